package engines

// A Store is the data that outlasts a run of Symlah: lists of strings, by name. It does not change while a run reads
// it. A run that succeeds ends with one Write, and a run that fails with none, which is what makes a run atomic.
type Store interface {
	// Len returns the length of a list, which is 0 for one that was never written.
	Len(list List) (int, error)
	// Read returns the items of a list from one index up to another. They count from 0, and are within its length.
	Read(list List, from, to int) ([]string, error)
	// Write makes the changes, each to a different list.
	Write(changes []Change) error
}

// A List names one of a store's lists.
type List struct {
	Kind ListKind
	// Variable is a name in lower case.
	Variable string
}

// A ListKind is what a list says about its variable.
type ListKind uint8

// The kinds of list.
const (
	// Values holds the variable's values.
	Values ListKind = iota
	// Pointer holds the one reference that the variable stands for, if it is a pointer.
	Pointer
	// Links holds the links from the variable, each spelt as a reference, in the order they were made.
	Links
	// Parents holds the variables that have, or have had, a link which names this one.
	Parents
)

// A Change is what a run did to one list.
type Change struct {
	List List
	// Keep is how many of the list's first items stay. Replace changes some of those, by index, and Append follows
	// them.
	Keep    int
	Replace map[int]string
	Append  []string
}
