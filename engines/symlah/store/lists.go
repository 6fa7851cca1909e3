package store

import (
	"bytes"
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"strings"

	bolt "go.etcd.io/bbolt"

	"github.com/symls/symls/engines"
)

var listBuckets = [...][]byte{
	engines.Values: []byte(
		"values",
	),
	engines.Pointer: []byte("pointers"),
	engines.Links:   []byte("links"),
	engines.Parents: []byte("parents"),
}

// lengthPlace is the place under which a list's length is kept. Its items follow, from 1, without the empty ones.
const lengthPlace = 0

// key returns the variable's name, a zero byte, and the place as eight bytes, high first.
func key(list engines.List, place int) []byte {
	k := append(make([]byte, 0, len(list.Variable)+9), list.Variable...)
	return binary.BigEndian.AppendUint64(append(k, 0), uint64(place))
}

// A transaction implements engines.Store. After one error it commits nothing, since a write may be half done.
type transaction struct {
	store *Store
	tx    *bolt.Tx
	wrote bool
	err   error
}

func (t *transaction) try(use func() error) error {
	if t.err == nil {
		t.err = t.store.guard(use)
	}
	return t.err
}

func (t *transaction) bucket(list engines.List) *bolt.Bucket {
	return t.tx.Bucket(listBuckets[list.Kind])
}

func (t *transaction) Len(list engines.List) (length int, err error) {
	err = t.try(func() error {
		stored := t.bucket(list).Get(key(list, lengthPlace))
		if stored == nil {
			return nil
		}
		if len(stored) != 8 || binary.BigEndian.Uint64(stored) > math.MaxInt32 {
			return t.store.damaged("the length of " + list.Variable + " makes no sense")
		}
		length = int(binary.BigEndian.Uint64(stored))
		return nil
	})
	return length, err
}

func (t *transaction) Read(list engines.List, from, to int) ([]string, error) {
	items := make([]string, to-from)
	return items, t.try(func() error {
		t.each(list, from+1, to, func(place int, item []byte) { items[place-from-1] = string(item) })
		return nil
	})
}

// each visits the items that are not empty, from one place to another.
func (t *transaction) each(list engines.List, first, last int, visit func(place int, item []byte)) {
	cursor, end := t.bucket(list).Cursor(), key(list, last)
	for k, item := cursor.Seek(key(list, first)); k != nil && bytes.Compare(k, end) <= 0; k, item = cursor.Next() {
		visit(int(binary.BigEndian.Uint64(k[len(k)-8:])), item)
	}
}

func (t *transaction) Write(changes []engines.Change) error {
	// Until the commit bbolt keeps new keys in one sorted slice, so they are best put in order.
	byVariable := func(a, b engines.Change) int { return strings.Compare(a.List.Variable, b.List.Variable) }
	for _, change := range slices.SortedFunc(slices.Values(changes), byVariable) {
		length, err := t.Len(change.List)
		if err == nil {
			err = t.try(func() error { return t.write(change, length) })
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// write touches only what differs, so that a run which changes nothing needs no commit.
func (t *transaction) write(change engines.Change, oldLength int) (err error) {
	bucket, length := t.bucket(change.List), change.Keep+len(change.Append)
	put := func(place int, item []byte) {
		k := key(change.List, place)
		if err != nil || place <= oldLength && bytes.Equal(bucket.Get(k), item) {
			return
		}
		if len(item) > 0 {
			t.wrote, err = true, bucket.Put(k, item)
		} else if place <= oldLength {
			t.wrote, err = true, bucket.Delete(k)
		}
	}
	var surplus []int
	if length < oldLength {
		t.each(change.List, length+1, oldLength, func(place int, _ []byte) { surplus = append(surplus, place) })
	}
	for _, place := range surplus {
		put(place, nil)
	}
	if length > 0 {
		put(lengthPlace, binary.BigEndian.AppendUint64(nil, uint64(length)))
	} else {
		put(lengthPlace, nil)
	}
	for _, index := range slices.Sorted(maps.Keys(change.Replace)) {
		put(index+1, []byte(change.Replace[index]))
	}
	for i, item := range change.Append {
		put(change.Keep+i+1, []byte(item))
	}
	return err
}
