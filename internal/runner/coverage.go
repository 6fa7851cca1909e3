package runner

import (
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/workspace"
)

// Places returns the places of some programs and of their imports, each once, in order.
func Places(units ...*workspace.Unit) []model.Place {
	var places []model.Place
	for _, unit := range units {
		places = append(places, unit.Program.Places()...)
	}
	slices.SortStableFunc(places, func(a, b model.Place) int { return a.Location.Compare(b.Location) })
	return slices.CompactFunc(places, func(a, b model.Place) bool { return a.Location == b.Location })
}
