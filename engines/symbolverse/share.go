package symbolverse

// A WRITE that has the same subterm twice has it rewritten once. Both copies have one writer, so they would go through
// the same steps to the same normal form, and the later one can take that of the first.
//
// Unknowns are the exception: each copy would make its own, and a solution changes terms that are already normal. So
// sharing ends with the first step of a run that makes or solves one.
//
// Compiled code leaves the first copy's normal form in its frame (opReuse). A walk follows the WRITE's pattern along
// with the term, to know which elements are copies. Both skip the same steps, so a run counts the same if observed.

// sharing is the part of the machine that lets a walk skip copies.
type sharing struct {
	// hasUnknowns means that a step has made or solved an unknown.
	hasUnknowns bool
	// nextWalk is the part of a WRITE that the term on top of the stack was built from, if it is about to be walked.
	nextWalk writePart
	// writeWalks are the lists of WRITEs with copies that are being walked, the innermost last.
	writeWalks []writeWalk
	// shared has a stretch for each of those WRITEs, with the normal forms of its first copies, or 0 until known.
	shared []term
}

// A writePart is a pattern in a WRITE, and where the stretch of that WRITE starts in shared.
type writePart struct {
	pattern *pattern
	start   int32
}

type writeWalk struct {
	writePart
	frame int32
}

// startWrite prepares for the walk of what a rule has just written.
func (m *machine) startWrite(r *rule) {
	if r.sharedCount > 0 && !m.hasUnknowns {
		m.nextWalk = writePart{r.write, int32(len(m.shared))}
	}
}

// enterWrite notes that the innermost frame walks a part of a WRITE.
func (m *machine) enterWrite(part writePart) {
	if r := m.rules[m.writer]; part.pattern == r.write {
		m.shared = append(m.shared, make([]term, r.sharedCount)...)
	}
	m.writeWalks = append(m.writeWalks, writeWalk{part, int32(len(m.frames) - 1)})
}

// leaveWrite undoes enterWrite.
func (m *machine) leaveWrite(w *writeWalk) {
	if w.pattern == m.rules[m.writer].write {
		m.shared = m.shared[:w.start]
	}
	m.writeWalks = m.writeWalks[:len(m.writeWalks)-1]
}

// walkedWrite returns the part of a WRITE that the innermost frame walks, or nil.
func (m *machine) walkedWrite() *writeWalk {
	last := len(m.writeWalks) - 1
	if last < 0 || int(m.writeWalks[last].frame) != len(m.frames)-1 {
		return nil
	}
	return &m.writeWalks[last]
}

// element returns the part that a frame's current element was built from.
func (w *writeWalk) element(f *frame) writePart {
	return writePart{w.pattern.elements[f.slot-f.base-1], w.start}
}

// remember keeps the normal form of a part for its copies.
func (m *machine) remember(part writePart, normal term) {
	if p := part.pattern; p.original == p {
		m.shared[part.start+p.sharedIndex] = normal
	}
}

// recall returns the normal form of an earlier copy of a part, or 0.
func (m *machine) recall(part writePart) term {
	if p := part.pattern; p.isCopy() {
		return m.shared[part.start+p.original.sharedIndex]
	}
	return 0
}

func (p *pattern) isCopy() bool { return p.original != nil && p.original != p }

// A copyFinder marks the equal subterms of one WRITE. It gives equal patterns the same number.
type copyFinder struct {
	*Engine
	rule    *rule
	numbers map[patternKey]int32
	// firsts has the first pattern with each number.
	firsts []*pattern
}

// A patternKey is a constant, a variable at a level, or a list: that of all its elements but the last, and the last.
type patternKey struct {
	atom        term
	slot        int32
	level       traits
	front, last int32
}

func (e *Engine) markCopies() {
	for _, r := range e.rules {
		f := copyFinder{Engine: e, rule: r, numbers: map[patternKey]int32{}}
		f.number(r.write)
		if r.sharedCount > 0 {
			// Code keeps every slot below that of a first copy.
			e.largestFrame = max(e.largestFrame, 2*(len(r.variables)+partCount(r.write)))
		}
	}
}

// number returns the number of a pattern, and points each part that is a copy to the first.
func (f *copyFinder) number(p *pattern) int32 {
	number := f.intern(patternKey{atom: p.atom, slot: p.slot, level: p.level})
	for _, element := range p.elements {
		number = f.intern(patternKey{front: number + 1, last: f.number(element)})
	}
	first := f.firsts[number]
	neverRewritten := p.atom != 0 && f.constants[p.atom+traitsWord]&^f.levelBits == 0
	if first == nil || neverRewritten {
		f.firsts[number] = p
		return number
	}
	if first.original == nil {
		first.original, first.sharedIndex = first, f.rule.sharedCount
		f.rule.sharedCount++
	}
	p.original = first
	return number
}

func (f *copyFinder) intern(key patternKey) int32 {
	number, known := f.numbers[key]
	if !known {
		number = int32(len(f.firsts))
		f.numbers[key] = number
		f.firsts = append(f.firsts, nil)
	}
	return number
}

func partCount(p *pattern) int {
	count := 1
	for _, element := range p.elements {
		count += partCount(element)
	}
	return count
}
