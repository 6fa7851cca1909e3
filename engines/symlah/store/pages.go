package store

// bbolt trusts its pages. Given a damaged one, it can skip keys, recurse for ever, or write over data that is in use.
// So a file is first read by the code here, which trusts nothing: each page must be in the B+ tree or in the free list
// exactly once, each key and value must lie inside its page, and the keys must be in order.

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"slices"
)

// The layout of bbolt's pages. Numbers are in the machine's byte order.
const (
	// A page starts with its number (8 bytes), its type (2), its count of elements (2), and how many more pages it
	// runs on into (4).
	pageHeaderSize = 16
	elementSize    = 16
	// A bucket's value starts with the number of its root page. If that is 0, the page follows inside the value.
	bucketHeaderSize = 16

	branchPage, leafPage, freeListPage = 0x01, 0x02, 0x10
	bucketElement                      = 0x01

	// A free list with this count has its real count in its first element.
	longFreeList = math.MaxUint16
	noFreeList   = math.MaxUint64
)

var native = binary.NativeEndian

// A page has the bytes of a page, and of those that it runs on into.
type page []byte

func (p page) number() uint64   { return native.Uint64(p) }
func (p page) kind() uint16     { return native.Uint16(p[8:]) }
func (p page) count() int       { return int(native.Uint16(p[10:])) }
func (p page) overflow() uint64 { return uint64(native.Uint32(p[12:])) }

// An element of a branch page has a key and a child. One of a leaf page has a key, a value and flags.
type element struct {
	key, value []byte
	flags      uint32
	child      uint64
}

func (p page) element(index int) (e element, ok bool) {
	start := pageHeaderSize + index*elementSize
	if start+elementSize > len(p) {
		return e, false
	}
	fields, rest := p[start:start+elementSize], p[start:]
	var offset, keySize, valueSize uint32
	if p.kind() == branchPage {
		offset, keySize, e.child = native.Uint32(fields), native.Uint32(fields[4:]), native.Uint64(fields[8:])
	} else {
		e.flags, offset = native.Uint32(fields), native.Uint32(fields[4:])
		keySize, valueSize = native.Uint32(fields[8:]), native.Uint32(fields[12:])
	}
	if keySize == 0 || uint64(offset)+uint64(keySize)+uint64(valueSize) > uint64(len(rest)) {
		return e, false
	}
	e.key, e.value = rest[offset:][:keySize], rest[offset:][keySize:][:valueSize]
	return e, true
}

// A pageReader reads each page of a file at most once.
type pageReader struct {
	file   io.ReaderAt
	header header
	// used says which pages have been found in a tree or in the free list.
	used []bool
	// tolerate is given each error, and returns nil if reading should go on past it.
	tolerate func(error) error
}

// read returns a page, in the given buffer if that is large enough.
func (r *pageReader) read(number uint64, buffer []byte) (page, error) {
	if err := r.use(number); err != nil {
		return nil, err
	}
	size := int(r.header.PageSize)
	offset := int64(number) * int64(size)
	p := page(slices.Grow(buffer[:0], size)[:size])
	if _, err := r.file.ReadAt(p, offset); err != nil {
		return nil, err
	}
	if p.number() != number {
		return nil, invalidPage(number)
	}
	if p.overflow() == 0 {
		return p, nil
	}
	for i := range p.overflow() {
		if err := r.use(number + 1 + i); err != nil {
			return nil, err
		}
	}
	p = append(p, make([]byte, int(p.overflow())*size)...)
	_, err := r.file.ReadAt(p[size:], offset+int64(size))
	return p, err
}

func (r *pageReader) use(number uint64) error {
	if number >= uint64(len(r.used)) {
		return damagef("page %d is missing", number)
	}
	if r.used[number] {
		return damagef("page %d is used twice", number)
	}
	r.used[number] = true
	return nil
}

func invalidPage(number uint64) error { return damagef("page %d is not valid", number) }

// walkRoot visits the file's buckets. Like walkBucket, it gives elements that are valid only until visit returns.
func (r *pageReader) walkRoot(visit func(element) error) error {
	w := treeWalk{pageReader: r, visit: visit, flags: bucketElement}
	return w.subtree(r.header.Root, nil, 0)
}

// walkBucket visits the records of a bucket in order.
func (r *pageReader) walkBucket(bucket []byte, visit func(element) error) error {
	w := treeWalk{pageReader: r, visit: visit}
	if len(bucket) == bucketHeaderSize {
		return w.subtree(native.Uint64(bucket), nil, 0)
	}
	if len(bucket) >= bucketHeaderSize+pageHeaderSize && native.Uint64(bucket) == 0 {
		if inline := page(bucket[bucketHeaderSize:]); inline.kind() == leafPage {
			return w.elements(inline, nil, 0)
		}
	}
	return damage("a bucket is not valid")
}

// A treeWalk goes through one B+ tree in the order of its keys.
type treeWalk struct {
	*pageReader
	visit func(element) error
	// flags are those that each element of a leaf must have.
	flags   uint32
	lastKey []byte
	// buffers has one for each level of the tree.
	buffers [][]byte
}

// subtree walks the page with a number. Its first key must be the one that its parent has for it, unless that is nil.
func (w *treeWalk) subtree(number uint64, firstKey []byte, depth int) error {
	if depth == len(w.buffers) {
		w.buffers = append(w.buffers, nil)
	}
	p, err := w.read(number, w.buffers[depth])
	if err != nil {
		return w.tolerate(err)
	}
	w.buffers[depth] = p
	isEmptyRoot := p.kind() == leafPage && depth == 0
	if p.kind() != branchPage && p.kind() != leafPage || p.count() == 0 && !isEmptyRoot {
		return w.tolerate(invalidPage(number))
	}
	return w.elements(p, firstKey, depth)
}

func (w *treeWalk) elements(p page, firstKey []byte, depth int) error {
	for i := range p.count() {
		e, ok := p.element(i)
		if ok && i == 0 && firstKey != nil && !bytes.Equal(e.key, firstKey) {
			if err := w.tolerate(invalidPage(p.number())); err != nil {
				return err
			}
		}
		var err error
		switch {
		case ok && p.kind() == branchPage:
			err = w.subtree(e.child, e.key, depth+1)
		case ok && e.flags == w.flags && bytes.Compare(e.key, w.lastKey) > 0:
			err = w.record(e)
		default:
			err = invalidPage(p.number())
		}
		err = w.tolerate(err)
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *treeWalk) record(e element) error {
	// A damaged key must not become the one that later keys are compared with.
	if err := w.visit(e); err != nil {
		return err
	}
	w.lastKey = append(w.lastKey[:0], e.key...)
	return nil
}

// checkFreeList checks that the free list has exactly the pages that the trees, which have all been walked, do not.
func (r *pageReader) checkFreeList() error {
	if r.header.FreeList == noFreeList {
		return nil // another tool may leave the list out, and bbolt then makes it from the trees
	}
	p, err := r.read(r.header.FreeList, nil)
	if err != nil {
		return err
	}
	count, numbers := uint64(p.count()), p[pageHeaderSize:]
	if count == longFreeList {
		count, numbers = native.Uint64(numbers), numbers[numberSize:]
	}
	if p.kind() != freeListPage || count > uint64(len(numbers)/numberSize) {
		return invalidPage(p.number())
	}
	for i := range count {
		if err := r.use(native.Uint64(numbers[i*numberSize:])); err != nil {
			return err
		}
	}
	if lost := slices.Index(r.used, false); lost >= 0 {
		return damagef("page %d is neither in use nor free", lost)
	}
	return nil
}
