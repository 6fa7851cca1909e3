package runner

import (
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// Coverage is an observer that counts how often runs reach each place. It serves one run at a time.
type Coverage map[source.Location]int

// Observe implements engines.Observer.
func (c Coverage) Observe(event *engines.Event) error {
	if event.Kind == engines.Before || event.Kind == engines.Reached {
		c[event.Location]++
	}
	return nil
}

// Places returns the places of some programs and of their imports, each once, in order.
func Places(units ...*workspace.Unit) []model.Place {
	var places []model.Place
	for _, unit := range units {
		places = append(places, unit.Program.Places()...)
	}
	slices.SortStableFunc(places, func(a, b model.Place) int { return a.Location.Compare(b.Location) })
	return slices.CompactFunc(places, func(a, b model.Place) bool { return a.Location == b.Location })
}
