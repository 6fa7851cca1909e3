package store

import (
	"bytes"
	"fmt"
	"os"
	"strconv"

	"github.com/symls/symls/engines"
)

// A scanner reads a whole file in any format, and checks all that can be checked. Both its functions may be nil.
type scanner struct {
	// visit gets the items in order. Of the empty ones it gets only a list's last, which gives the list's length.
	visit func(item) error
	// salvage is told of damage, which the scanner then reads past.
	salvage func(cause error)

	pages *pageReader
	// format is the file's, and sum that of the checksums so far.
	format int
	sum    uint64
	// list is the one being read, which has the given length and has been read up to place.
	list          engines.List
	length, place int
}

// check returns an error if a file is damaged, or is no store that this version can read.
func check(file *os.File) error { return new(scanner).scan(file) }

func (s *scanner) scan(file *os.File) error {
	if err := s.start(file); err != nil {
		return err
	}
	buckets := map[string][]byte{}
	if err := s.pages.walkRoot(collectInto(buckets)); err != nil {
		return err
	}
	// The first release made the buckets in a commit of their own, and may have been killed before it.
	if len(buckets) == 0 && s.pages.header.Commit <= 1 {
		s.format = 1
		return nil
	}
	meta, err := s.readMeta(buckets)
	if err != nil {
		return err
	}
	for kind, name := range listBuckets {
		if err := s.tolerate(s.readLists(engines.ListKind(kind), buckets[name])); err != nil {
			return err
		}
	}
	if err := s.tolerate(s.checkTotals(meta)); err != nil {
		return err
	}
	return s.tolerate(s.pages.checkFreeList())
}

// start reads the headers.
func (s *scanner) start(file *os.File) error {
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if info.Size() == 0 {
		return damage("it is empty")
	}
	both, err := readHeaders(file)
	if err != nil {
		return err
	}
	newest := both[both.newest()]
	if !newest.isValid() {
		return damage("it has no valid header")
	}
	problem := both.check()
	pageCount := min(newest.PageCount, uint64(info.Size())/uint64(newest.PageSize))
	if pageCount < newest.PageCount {
		problem = damage("it is cut short")
	}
	s.pages = &pageReader{file: file, header: newest, used: make([]bool, pageCount), tolerate: s.tolerate}
	copy(s.pages.used, []bool{true, true}) // the headers
	return s.tolerate(problem)
}

func (s *scanner) tolerate(err error) error {
	if err != nil && s.salvage != nil && isDamage(err) {
		s.salvage(err)
		return nil
	}
	return err
}

func collectInto(values map[string][]byte) func(element) error {
	return func(e element) error {
		values[string(e.key)] = bytes.Clone(e.value)
		return nil
	}
}

// readMeta returns what the meta bucket holds, and sets the format.
func (s *scanner) readMeta(buckets map[string][]byte) (map[string][]byte, error) {
	if buckets[metaBucket] == nil {
		if len(buckets) > 0 && buckets[listBuckets[engines.Pointer]] == nil {
			return nil, refusal("is some other program's database; give a folder of its own")
		}
		return nil, damage("it has no format number")
	}
	meta := map[string][]byte{}
	if err := s.pages.walkBucket(buckets[metaBucket], collectInto(meta)); err != nil {
		return nil, err
	}
	format, err := strconv.Atoi(string(meta[formatKey]))
	switch {
	case err != nil || format < 1 || format == 1 && len(meta) > 1:
		return nil, damage("its format number is not valid")
	case format > currentFormat:
		const message = "has format %d, from a newer symls than this one, which reads up to format %d; upgrade symls"
		return nil, refusal(fmt.Sprintf(message, format, currentFormat))
	}
	s.format = format
	return meta, nil
}

func (s *scanner) readLists(kind engines.ListKind, bucket []byte) error {
	if bucket == nil {
		return damagef("it has lost its %s", listBuckets[kind])
	}
	s.list = engines.List{Kind: kind}
	if err := s.pages.walkBucket(bucket, s.readRecord); err != nil {
		return err
	}
	return s.endList()
}

func (s *scanner) readRecord(e element) error {
	data := e.value
	if s.format > 1 {
		checked, sum, err := decodeRecord(s.list.Kind, e.key, e.value)
		if err != nil {
			return err
		}
		data, s.sum = checked, s.sum+uint64(sum)
	}
	variable, place, ok := decodeKey(e.key)
	if !ok || len(data) == 0 {
		return damagef("a record among the %s is not valid", listBuckets[s.list.Kind])
	}
	if string(variable) != s.list.Variable {
		if err := s.endList(); err != nil {
			return err
		}
		s.list.Variable = string(variable)
	}
	if place == lengthPlace {
		var err error
		s.length, err = decodeLength(s.list, data)
		return err
	}
	if place > s.length {
		if err := s.tolerate(damagef("%s go on past their length", describeList(s.list))); err != nil {
			return err
		}
	}
	s.place = place
	if s.visit == nil {
		return nil
	}
	return s.visit(item{s.list, place, string(data)})
}

func (s *scanner) endList() error {
	last := item{list: s.list, place: s.length}
	endsEmpty := s.place < s.length
	s.length, s.place = 0, 0
	if endsEmpty && s.visit != nil {
		return s.visit(last)
	}
	return nil
}

func (s *scanner) checkTotals(meta map[string][]byte) error {
	switch {
	case s.format == 1:
		return nil
	case !bytes.Equal(meta[commitKey], encodeNumber(s.pages.header.Commit)):
		return damage("its header and its data are from different commits")
	case !bytes.Equal(meta[sumKey], encodeNumber(s.sum)):
		return damage("some of its records are lost or out of date")
	}
	return nil
}
