package heap

// A copier is one collection, by Cheney's algorithm: the copies that have not been scanned yet are the queue.
type copier struct {
	from, to []Value
	// What lies from low up to high is moved: to the old space if it is below promoteBelow, and otherwise to the young.
	low, high, promoteBelow int
	youngFree, oldFree      int
	// old is where the old space of to begins, and remembered lists its slots that still point to young objects.
	old        int
	remembered []int
	// liveCode marks the functions whose closures survive. It is nil in a minor collection.
	liveCode []bool
	// oldBefore is where the old space of from begins, and promoted counts the words that come to it from below.
	oldBefore, promoted int
}

func (h *Heap) collectYoung(promoteAll bool) {
	target := h.young - h.half
	c := copier{
		from: h.words, to: h.words, low: h.half, high: h.half + h.young, promoteBelow: h.aged,
		youngFree: target, oldFree: h.oldFree, old: h.old, oldBefore: h.old, remembered: h.remembered[:0],
	}
	if promoteAll {
		c.promoteBelow = c.high
	}
	for _, slot := range h.remembered {
		c.update(slot)
	}
	copied := h.copyReachable(&c, target, h.oldFree)
	if h.options.Stress {
		clear(h.words[h.half:][:h.youngUsed()]) // so that a stale pointer shows
	}
	h.minors++
	h.resume(&c, target)
	h.mutator.Work(copied + h.mutator.RootCount())
}

// CollectAll collects both generations, and the code, and leaves room in the old space for need more words.
func (h *Heap) CollectAll(need int) {
	limit := h.options.Limit
	if limit > 0 && int64(need) > limit/WordSize {
		h.mutator.Hold(int64(need) * WordSize)
	}
	young := max(h.options.youngSize(), h.mutator.RootCount()/2)
	c := copier{
		from: h.words, to: h.nextArray(young, h.Used()+need), high: len(h.words), promoteBelow: len(h.words),
		oldFree: 2 * young, old: 2 * young, oldBefore: h.old, liveCode: make([]bool, h.mutator.FunctionCount()),
	}
	h.peak = max(h.peak, int64(len(c.from)+len(c.to)))
	h.live = h.copyReachable(&c, 0, c.old)
	h.words = c.to
	h.spare = nil
	h.young = young
	h.old = c.old
	if len(c.from) <= largestSpare {
		h.spare = c.from
	}
	h.majors++
	h.resume(&c, 0)
	h.mutator.SweepCode(c.liveCode)

	room := max(h.live, 2*young)
	if limit > 0 {
		room = max(min(room, int((limit-h.mutator.Held())/WordSize)-need), h.live/8)
	}
	h.oldLimit = min(h.oldFree+need+room, len(h.words)-young)
	h.mutator.Hold(int64(need) * WordSize)
	h.mutator.Work(h.live + h.mutator.RootCount())
}

// nextArray returns an array for a major collection of which so many words may survive.
func (h *Heap) nextArray(young, words int) []Value {
	room := max(words, 2*young)
	if limit := int(h.options.Limit / WordSize); limit > 0 {
		room = max(min(room, limit-words), words/8)
	}
	size := 3*young + words + room
	if len(h.spare) >= size-room/2 && len(h.spare) <= 4*size {
		return h.spare
	}
	return make([]Value, size)
}

// copyReachable returns the number of words that it copied.
func (h *Heap) copyReachable(c *copier, youngStart, oldStart int) int {
	for _, roots := range h.mutator.Roots() {
		for i, v := range roots {
			if v.IsPointer() {
				roots[i] = c.forward(v)
			}
		}
	}
	for young, old := youngStart, oldStart; young < c.youngFree || old < c.oldFree; {
		young = c.scan(young, &c.youngFree)
		old = c.scan(old, &c.oldFree)
	}
	copied := c.youngFree - youngStart + c.oldFree - oldStart
	h.copied += int64(copied)
	return copied
}

// resume goes on making objects after those that survived in a half.
func (h *Heap) resume(c *copier, half int) {
	h.allocated += int64(h.free - h.start)
	h.promoted += int64(c.promoted)
	h.half, h.limit = half, half+h.young
	h.aged = c.youngFree
	h.start = c.youngFree
	h.free = c.youngFree
	h.oldFree, h.remembered = c.oldFree, c.remembered
}

// scan forwards the slots from at up to end, which moves on as it does so. Pairs and objects can be told apart because
// no value looks like a header.
func (c *copier) scan(at int, end *int) int {
	for ; at < *end; at++ {
		switch word := c.to[at]; {
		case word.IsPointer():
			c.update(at)
		case !word.isHeader():
		case word.lowByte() >= StringKind:
			at += word.Number()
		case word.lowByte() >= ClosureKind && c.liveCode != nil:
			c.liveCode[c.to[at+closureFunction]>>1] = true
		}
	}
	return at
}

func (c *copier) update(slot int) {
	if v := c.to[slot]; v.IsPointer() {
		v = c.forward(v)
		c.to[slot] = v
		if slot >= c.old && v.Address() < c.old {
			c.remembered = append(c.remembered, slot)
		}
	}
}

// forward returns the new address of an object, which it copies unless a forwarding pointer shows that this is done.
func (c *copier) forward(v Value) Value {
	at := v.Address()
	if at < c.low || at >= c.high {
		return v
	}
	first := c.from[at]
	if first.lowByte() == forwardKind {
		return pointer(first.Number(), v&tagMask)
	}
	size := PairWords
	if first.isHeader() {
		size = ObjectWords(first.Number())
	}
	free := &c.youngFree
	if at < c.promoteBelow {
		free = &c.oldFree
		if at < c.oldBefore {
			c.promoted += size
		}
	}
	to := *free
	*free += size
	if size == 2 {
		c.to[to], c.to[to+1] = first, c.from[at+1]
	} else {
		copy(c.to[to:to+size], c.from[at:])
	}
	c.from[at] = Immediate(forwardKind, to)
	return pointer(to, v&tagMask)
}
