package store

// A bbolt file starts with two headers, its "meta pages", and commits write to them in turn. If the newer one is lost,
// bbolt goes back to the older one, and so drops a commit in silence. Two things prevent that here. Both headers must
// be valid, and after each commit the new header is copied over the old one, as in a backup that bbolt makes. A header
// that is out of date then loses nothing, and one that is destroyed can be salvaged from the other.

import (
	"encoding/binary"
	"errors"
	"hash/fnv"
	"io"
)

const (
	boltMagic   = 0xED0CDAED
	boltVersion = 2

	minPageSize, maxPageSize = 1 << 10, 1 << 24
)

// A header is bbolt's description of the file as of one commit. The zero value stands for one that is not valid.
type header struct {
	Magic, Version, PageSize, Flags uint32
	// Root and FreeList are page numbers.
	Root, Sequence, FreeList    uint64
	PageCount, Commit, Checksum uint64
}

const headerSize = 64

// headers holds the file's two headers.
type headers [2]header

func readHeaders(file io.ReaderAt) (h headers, err error) {
	h[0], err = readHeader(file, 0)
	if err != nil {
		return h, err
	}
	if h[0].isValid() {
		h[1], err = readHeader(file, int64(h[0].PageSize))
		return h, err
	}
	for pageSize := int64(minPageSize); pageSize <= maxPageSize; pageSize *= 2 {
		second, err := readHeader(file, pageSize)
		if err != nil || int64(second.PageSize) == pageSize {
			return headers{1: second}, err
		}
	}
	return h, nil
}

func readHeader(file io.ReaderAt, pageOffset int64) (h header, err error) {
	data := make([]byte, headerSize)
	if _, err := file.ReadAt(data, pageOffset+pageHeaderSize); errors.Is(err, io.EOF) {
		return h, nil
	} else if err != nil {
		return h, err
	}
	if _, err := binary.Decode(data, binary.NativeEndian, &h); err != nil {
		return h, err
	}
	hash := fnv.New64a()
	hash.Write(data[:headerSize-numberSize])
	isBolt := h.Magic == boltMagic && h.Version == boltVersion
	if !isBolt || h.Checksum != hash.Sum64() || h.PageSize < minPageSize || h.PageSize > maxPageSize {
		return header{}, nil
	}
	return h, nil
}

func (h header) isValid() bool { return h != header{} }

// newest returns the index of the header that counts.
func (h headers) newest() int {
	if !h[0].isValid() || h[1].Commit > h[0].Commit {
		return 1
	}
	return 0
}

func (h headers) check() error {
	newer, older := h[h.newest()], h[1-h.newest()]
	switch {
	case !older.isValid():
		return damage("one of its two headers is not valid")
	case newer.Commit-older.Commit > 1:
		return damage("one of its two headers is out of date")
	}
	return nil
}

// mirror copies the newer header over the older. It need not reach the disk at once: the commit is there already.
func (h *headers) mirror(file io.WriterAt) error {
	newer, older := h[h.newest()], 1-h.newest()
	data, err := binary.Append(nil, binary.NativeEndian, newer)
	if err != nil {
		return err
	}
	if _, err := file.WriteAt(data, int64(older)*int64(newer.PageSize)+pageHeaderSize); err != nil {
		return err
	}
	h[older] = newer
	return nil
}
