package term

// Two values that were each doubled many times by sharing have few cells but countless paths. So a comparison that has
// gone on for long starts to remember the pairs of elements that it has met, and passes over those that it meets again:
// if they differ, the first meeting finds that.

const (
	cellsBeforeRemembering = 1 << 22
	pairSize               = 16
)

// Equal reports whether two terms have the same structure. If the run must stop first, it gives false, and the meter
// has an Err.
func (h *Heap) Equal(a, b *Term) bool {
	if a.tag != b.tag {
		return false
	}
	return a == b || a.head == nil && a.tag&longText == 0 || h.equalParts(a, b)
}

type pair struct{ a, b *Term }

func (h *Heap) equalParts(a, b *Term) bool {
	var met map[pair]bool
	pending := append(make([]pair, 0, 16), pair{a, b})
	for cells := 0; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if cells > cellsBeforeRemembering {
			if met[next] {
				continue
			}
			if met == nil {
				met = map[pair]bool{}
			}
			met[next] = true
			h.meter.Hold(int64(len(met)) * 3 * pairSize)
		}
		for a, b = next.a, next.b; a != b && a.head != nil; a, b = a.tail, b.tail {
			cells++
			if a.tag != b.tag || a.head.tag != b.head.tag || !h.meter.Work(1) {
				return false
			}
			if a.head.head != nil && a.head != b.head {
				pending = append(pending, pair{a.head, b.head})
			} else if !h.equalAtoms(a.head, b.head) {
				return false
			}
		}
		if !h.equalAtoms(a, b) {
			return false
		}
	}
	return true
}

func (h *Heap) equalAtoms(a, b *Term) bool {
	return a == b || h.meter.Work(len(a.Text())) && SameAtom(a, b)
}
