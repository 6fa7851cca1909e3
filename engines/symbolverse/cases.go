package symbolverse

// A caseTable leads from shapes to nodes. It is a hash table with open addressing, whose length is a power of two.
type caseTable []treeCase

type treeCase struct {
	shape shapeID
	// count, in the first entry, is the number of entries in use.
	count uint32
	next  *node
}

// home returns the entry in which a shape is most likely to be.
func (t caseTable) home(id shapeID) *treeCase { return &t[int(id)&(len(t)-1)] }

// entry returns the entry that has the shape, or else the free one that it would get.
func (t caseTable) entry(id shapeID) *treeCase {
	for probe := id; ; probe++ {
		if c := t.home(probe); c.shape == id || c.next == nil {
			return c
		}
	}
}

func (t caseTable) find(id shapeID) *node { return t.entry(id).next }

func (t *caseTable) add(id shapeID, next *node) {
	// A small table also grows to give each shape its home, which is all that the fast path looks at.
	const small = 64
	old := *t
	if 2*int(old[0].count+1) > len(old) || old.home(id).next != nil && len(old) < small {
		*t = make(caseTable, 2*len(old))
		for _, c := range old {
			if c.next != nil {
				t.add(c.shape, c.next)
			}
		}
		t.add(id, next)
		return
	}
	c := old.entry(id)
	c.shape, c.next = id, next
	old[0].count++
}
