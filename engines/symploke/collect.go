package symploke

// A copier is one collection, after Cheney: the copies that have not been scanned yet are the queue.
type copier struct {
	from, to []value
	// What lies from low up to high is moved: to the old space if it is below promoteBelow, and otherwise to the young.
	low, high, promoteBelow int
	youngFree, oldFree      int
	// old is where the old space of to begins, and remembered lists its slots that still point to young objects.
	old        int
	remembered []int
	// running marks the functions whose closures survive. It is nil in a minor collection.
	running []bool
	// oldBefore is where the old space of from begins, and promoted counts the words that come to it from below.
	oldBefore, promoted int
}

func (m *machine) collectYoung(promoteAll bool) {
	target := m.young - m.half
	c := copier{
		from: m.words, to: m.words, low: m.half, high: m.half + m.young, promoteBelow: m.aged,
		youngFree: target, oldFree: m.oldFree, old: m.old, oldBefore: m.old, remembered: m.remembered[:0],
	}
	if promoteAll {
		c.promoteBelow = c.high
	}
	for _, slot := range m.remembered {
		c.update(slot)
	}
	copied := m.copyReachable(&c, target, m.oldFree)
	if m.options.StressCollector {
		clear(m.words[m.half:][:m.youngUsed()]) // so that a stale pointer shows
	}
	m.minors++
	m.resume(&c, target)
	m.work(copied + m.rootCount())
}

// collectAll collects both generations, and the code, and leaves room in the old space for need more words.
func (m *machine) collectAll(need int) {
	if limit := int64(m.options.Limits.Memory); limit > 0 && int64(need) > limit/wordSize {
		m.hold(int64(need) * wordSize)
	}
	young := max(youngSize(m.options), m.rootCount()/2)
	c := copier{
		from: m.words, to: m.nextArray(young, m.used()+need), high: len(m.words), promoteBelow: len(m.words),
		oldFree: 2 * young, old: 2 * young, oldBefore: m.old, running: make([]bool, len(m.code.functions)),
	}
	m.peak = max(m.peak, int64(len(c.from)+len(c.to)))
	m.live = m.copyReachable(&c, 0, c.old)
	m.code.sweep(c.running)
	m.code.collectAt = 2*m.code.bytes + wordSize*int64(m.live+2*young)
	m.words, m.spare, m.young, m.old = c.to, nil, young, c.old
	if len(c.from) <= largestSpare {
		m.spare = c.from
	}
	m.majors++
	m.resume(&c, 0)

	room := max(m.live, 2*young)
	if limit := int64(m.options.Limits.Memory); limit > 0 {
		room = max(min(room, int((limit-m.held())/wordSize)-need), m.live/8)
	}
	m.oldLimit = min(m.oldFree+need+room, len(m.words)-young)
	m.hold(int64(need) * wordSize)
	m.work(m.live + m.rootCount())
}

// nextArray returns an array for a major collection of which so many words may survive.
func (m *machine) nextArray(young, words int) []value {
	room := max(words, 2*young)
	if limit := int(m.options.Limits.Memory / wordSize); limit > 0 {
		room = max(min(room, limit-words), words/8)
	}
	size := 3*young + words + room
	if len(m.spare) >= size-room/2 && len(m.spare) <= 4*size {
		return m.spare
	}
	return make([]value, size)
}

// copyReachable returns the number of words that it copied.
func (m *machine) copyReachable(c *copier, youngStart, oldStart int) int {
	for _, roots := range [...][]value{m.pile[:m.top], m.globals, m.handles} {
		for i, v := range roots {
			if v.isPointer() {
				roots[i] = c.forward(v)
			}
		}
	}
	// A frame does not clear its slots, so none may be left with an address from before this collection.
	clear(m.pile[m.top:])
	for young, old := youngStart, oldStart; young < c.youngFree || old < c.oldFree; {
		young, old = c.scan(young, &c.youngFree), c.scan(old, &c.oldFree)
	}
	copied := c.youngFree - youngStart + c.oldFree - oldStart
	m.copied += int64(copied)
	return copied
}

// resume goes on making objects after those that survived in a half.
func (h *heap) resume(c *copier, half int) {
	h.allocated += int64(h.free - h.start)
	h.promoted += int64(c.promoted)
	h.half, h.aged, h.start, h.free, h.limit = half, c.youngFree, c.youngFree, c.youngFree, half+h.young
	h.oldFree, h.remembered = c.oldFree, c.remembered
}

// scan forwards the slots from at up to end, which moves on as it does so. Pairs and objects can be told apart because
// no value looks like a header.
func (c *copier) scan(at int, end *int) int {
	for ; at < *end; at++ {
		switch word := c.to[at]; {
		case word.isPointer():
			c.update(at)
		case !word.isHeader():
		case word&kindMask >= stringKind:
			at += word.number()
		case word&kindMask >= closureKind && c.running != nil:
			c.running[c.to[at+closureFunction]>>1] = true
		}
	}
	return at
}

func (c *copier) update(slot int) {
	if v := c.to[slot]; v.isPointer() {
		v = c.forward(v)
		if c.to[slot] = v; slot >= c.old && v.address() < c.old {
			c.remembered = append(c.remembered, slot)
		}
	}
}

// forward returns the new address of an object, which it copies unless a forwarding pointer says that that is done.
func (c *copier) forward(v value) value {
	at := v.address()
	if at < c.low || at >= c.high {
		return v
	}
	first := c.from[at]
	if first&kindMask == forwardKind {
		return pointer(first.number(), v&tagMask)
	}
	size := 2
	if first.isHeader() {
		size = 1 + first.number()
	}
	free := &c.youngFree
	if at < c.promoteBelow {
		if free = &c.oldFree; at < c.oldBefore {
			c.promoted += size
		}
	}
	to := *free
	if *free += size; size == 2 {
		c.to[to], c.to[to+1] = first, c.from[at+1]
	} else {
		copy(c.to[to:to+size], c.from[at:])
	}
	c.from[at] = numbered(forwardKind, to)
	return pointer(to, v&tagMask)
}
