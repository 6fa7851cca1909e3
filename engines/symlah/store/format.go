package store

// This file has the keys and values of the formats, which docs/svm.md describes. They can never change. Format 2 is
// format 1 with a checksum after each record, and two more keys that vouch for the file as a whole.

import (
	"encoding/binary"
	"hash/crc32"
	"math"

	"github.com/symls/symls/engines"
)

const currentFormat = 2

// The bucket that describes the file, and its keys.
const (
	metaBucket = "symlah"
	formatKey  = "format"
	// sumKey has the sum of all the records' checksums, which shows a record that is lost or out of date.
	sumKey = "sum"
	// commitKey has the number of the last commit, which shows that the header and the rest belong together.
	commitKey = "commit"
)

// listBuckets names the bucket of each kind of list.
var listBuckets = [...]string{
	engines.Values:  "values",
	engines.Pointer: "pointers",
	engines.Links:   "links",
	engines.Parents: "parents",
}

const (
	// lengthPlace is the place under which a list's length is kept. Its items follow, from 1, without the empty ones.
	lengthPlace = 0
	maxLength   = math.MaxInt32

	numberSize   = 8
	checksumSize = 4
)

// An item is a list's text at a place, which counts from 1.
type item struct {
	list  engines.List
	place int
	text  string
}

// encodeKey returns the variable's name, a zero byte, and the place.
func encodeKey(list engines.List, place int) []byte {
	key := append(make([]byte, 0, len(list.Variable)+1+numberSize), list.Variable...)
	return binary.BigEndian.AppendUint64(append(key, 0), uint64(place))
}

func decodeKey(key []byte) (variable []byte, place int, ok bool) {
	end := len(key) - numberSize - 1
	if end < 0 || key[end] != 0 {
		return nil, 0, false
	}
	number := binary.BigEndian.Uint64(key[end+1:])
	return key[:end], int(number), number <= maxLength
}

func encodeNumber(number uint64) []byte { return binary.BigEndian.AppendUint64(nil, number) }

func decodeNumber(data []byte) (number uint64, ok bool) {
	if len(data) != numberSize {
		return 0, false
	}
	return binary.BigEndian.Uint64(data), true
}

func decodeLength(list engines.List, data []byte) (int, error) {
	length, ok := decodeNumber(data)
	if !ok || length == 0 || length > maxLength {
		return 0, damagef("the length of %s is not valid", describeList(list))
	}
	return int(length), nil
}

var (
	castagnoli = crc32.MakeTable(crc32.Castagnoli)
	// bucketChecksums has the checksum of each bucket's name, which those of its records start from.
	bucketChecksums = func() (checksums [len(listBuckets)]uint32) {
		for kind, name := range listBuckets {
			checksums[kind] = crc32.Checksum([]byte(name), castagnoli)
		}
		return checksums
	}()
)

// checksum returns the CRC-32C of a record's bucket name, key and data.
func checksum(kind engines.ListKind, key, data []byte) uint32 {
	return crc32.Update(crc32.Update(bucketChecksums[kind], castagnoli, key), castagnoli, data)
}

// encodeRecord returns the data followed by its checksum.
func encodeRecord(kind engines.ListKind, key []byte, data string) (record []byte, sum uint32) {
	record = append(make([]byte, 0, len(data)+checksumSize), data...)
	sum = checksum(kind, key, record)
	return binary.BigEndian.AppendUint32(record, sum), sum
}

// decodeRecord returns a record's data and its checksum, if the two agree.
func decodeRecord(kind engines.ListKind, key, record []byte) (data []byte, sum uint32, err error) {
	if end := len(record) - checksumSize; end > 0 {
		data, sum = record[:end], binary.BigEndian.Uint32(record[end:])
		if sum == checksum(kind, key, data) {
			return data, sum, nil
		}
	}
	if variable, _, ok := decodeKey(key); ok {
		list := engines.List{Kind: kind, Variable: string(variable)}
		return nil, 0, damagef("a checksum in %s is wrong", describeList(list))
	}
	return nil, 0, damagef("a checksum among the %s is wrong", listBuckets[kind])
}
