package symbolverse

// The heap is collected by copying what the stack reaches into a second space (Cheney's algorithm, which needs no stack
// of its own). That moves terms, so it happens only between the machine's actions. An action that runs out of room
// makes the heap larger instead.

import "github.com/symls/symls/engines"

const (
	firstHeapWords = 1 << 10
	// cachedHeapWords is what the heap grows to even if little is kept: large enough to make collections rare, and
	// small enough for the processor's cache.
	cachedHeapWords = 1 << 16
	// Up to smallHeapWords, memory is cheaper than copying, so the heap grows to smallHeapRatio times what is kept.
	smallHeapWords, smallHeapRatio = 1 << 20, 8
	maxHeapWords                   = 1 << 31

	wordBytes       = 4
	frameBytes      = 16
	writeWalkBytes  = 24
	textHeaderBytes = 16
	minTextBudget   = 1 << 20
)

type memory struct {
	heap, spare []uint32
	// top is the first free word. A collection is due once it is past full.
	top, full int
	// keptWords is what the latest collection kept.
	keptWords int

	// madeTexts are the texts of atoms that no rule spells.
	madeTexts             []string
	textBytes, textBudget int
	// compiledBytes is about what the matching trees and the code take.
	compiledBytes int
}

func (m *machine) allocate(words int) term {
	if m.top+words > len(m.heap) {
		m.hold((m.top + words) * wordBytes)
		m.resizeHeap(2 * (m.top + words))
	}
	m.top += words
	return term(m.top - words)
}

func (m *machine) resizeHeap(words int) {
	if int64(words) > maxHeapWords {
		m.fail(
			&engines.Error{Limit: true, Message: "the run reached the limit of 8GiB of terms, which cannot be raised"},
		)
	}
	heap := make([]uint32, words)
	copy(heap, m.heap[:m.top])
	m.heap, m.spare = heap, nil
}

func (m *machine) countText(bytes int) {
	m.textBytes += bytes + textHeaderBytes
	m.work(bytes)
	if m.textBytes > m.textBudget {
		m.full = 0
	}
}

// hold stops the run unless it may take this many bytes more than it keeps. A kept word counts three times: for itself,
// for its copy and for the room to work in.
func (m *machine) hold(bytes int) {
	bytes += (3*m.keptWords + len(m.stack) + cap(m.history) + cap(m.shared)) * wordBytes
	bytes += (cap(m.frames)+cap(m.firings))*frameBytes + cap(m.writeWalks)*writeWalkBytes
	m.check(m.meter.Hold(int64(bytes + min(m.textBytes, m.textBudget/2) + m.compiledBytes)))
}

// collect drops what the stack does not reach, and leaves room for at least the given number of words.
func (m *machine) collect(room int) {
	if len(m.spare) != len(m.heap) {
		m.spare = make([]uint32, len(m.heap))
		copy(m.spare, m.constants)
	}
	c := copier{
		from:      m.heap,
		to:        m.spare,
		constants: term(len(m.constants)),
		top:       term(len(m.constants)),
		sizes:     m.sizes,
	}
	c.forwardAll(m.stack[:m.height])
	c.forwardAll(m.history)
	c.forwardAll(m.shared)
	texts, firstMade := m.madeTexts, uint32(len(m.spellings))
	m.madeTexts, m.textBytes = nil, 0
	var newIDs []uint32
	for t := c.constants; t < c.top; {
		end := t + c.sizes[c.to[t]]
		if c.to[t] != otherAtom {
			c.forwardAll(c.to[t+headerWords : end])
		} else if id := c.to[t+textWord]; id >= firstMade {
			if newIDs == nil {
				newIDs = make([]uint32, len(texts))
			}
			id -= firstMade
			if newIDs[id] == 0 {
				newIDs[id] = firstMade + uint32(len(m.madeTexts))
				m.madeTexts = append(m.madeTexts, texts[id])
				m.textBytes += len(texts[id]) + textHeaderBytes
			}
			c.to[t+textWord] = newIDs[id]
		}
		t = end
	}
	m.heap, m.spare, m.top = c.to, c.from, int(c.top)
	m.keptWords, m.textBudget = m.top-len(m.constants), 2*m.textBytes+minTextBudget
	m.collections++
	m.hold(0)
	m.work(m.top)

	roomy := min(max(cachedHeapWords, smallHeapRatio*(m.top+m.height)), m.idleHeapWords)
	if needed := 2*(m.top+room) + m.height; needed > len(m.heap) {
		m.resizeHeap(needed + needed/2)
	} else if len(m.heap) < roomy && !m.collectsAlways {
		m.resizeHeap(2 * len(m.heap))
	}
	m.scheduleCollection()
}

// scheduleCollection leaves some room for the action that fills the heap to finish in.
func (m *machine) scheduleCollection() {
	m.full = len(m.heap) - (len(m.heap)-len(m.constants))/16
	if m.collectsAlways {
		m.full = 0
	}
}

type copier struct {
	from, to       []uint32
	constants, top term
	sizes          []uint32
}

// forwardAll replaces each term by its copy.
func (c *copier) forwardAll(terms []term) {
	from, to := c.from, c.to
	for i, t := range terms {
		if t < c.constants {
			continue
		}
		if id := from[t]; id != forwarded {
			size := c.sizes[id]
			for word := range size {
				to[c.top+word] = from[t+word]
			}
			from[t], from[t+1] = forwarded, c.top
			c.top += size
		}
		terms[i] = from[t+1]
	}
}

// reserveStack makes the stack at least this high.
func (m *machine) reserveStack(height int) {
	if height > len(m.stack) {
		m.growStack(height)
	}
}

func (m *machine) growStack(height int) {
	m.hold((2*height - len(m.stack)) * wordBytes)
	m.stack = append(make([]term, 0, 2*height), m.stack...)[:2*height]
}

func (m *machine) push(t term) {
	m.reserveStack(m.height + 1)
	m.stack[m.height] = t
	m.height++
}

func (m *machine) pushFrame(f frame) {
	if len(m.frames) == cap(m.frames) {
		m.growFrames()
	}
	m.frames = append(m.frames, f)
}

func (m *machine) growFrames() {
	m.hold(len(m.frames) * frameBytes)
	m.frames = append(make([]frame, 0, 2*len(m.frames)+16), m.frames...)
}
