package engines

import "github.com/symls/symls/internal/source"

// Coverage is an observer that counts how often runs reach each place. It serves one run at a time.
type Coverage map[source.Location]int

// Observe implements Observer.
func (c Coverage) Observe(event *Event) error {
	if event.Kind == Before || event.Kind == Reached {
		c[event.Location]++
	}
	return nil
}

// Add adds the counts of other runs. An engine that has cached a part of a run uses it for that part.
func (c Coverage) Add(other Coverage) {
	for at, count := range other {
		c[at] += count
	}
}
