package store

import (
	"bytes"
	"maps"
	"slices"
	"strings"

	bolt "go.etcd.io/bbolt"

	"github.com/symls/symls/engines"
)

// A transaction reads and writes the lists of a file in the current format.
type transaction struct {
	tx      *bolt.Tx
	meta    *bolt.Bucket
	buckets [len(listBuckets)]*bolt.Bucket
	// sum is that of all the checksums in the file, with the changes so far.
	sum   uint64
	wrote bool
}

func newTransaction(tx *bolt.Tx) (*transaction, error) {
	t := &transaction{tx: tx, meta: tx.Bucket([]byte(metaBucket))}
	for kind, name := range listBuckets {
		t.buckets[kind] = tx.Bucket([]byte(name))
	}
	if t.meta == nil || slices.Contains(t.buckets[:], nil) {
		return nil, damage("a bucket is missing")
	}
	sum, ok := decodeNumber(t.meta.Get([]byte(sumKey)))
	if !ok {
		return nil, damage("the sum of its checksums is missing")
	}
	t.sum = sum
	return t, nil
}

func (t *transaction) commit() error {
	if err := t.meta.Put([]byte(sumKey), encodeNumber(t.sum)); err != nil {
		return err
	}
	if err := t.meta.Put([]byte(commitKey), encodeNumber(uint64(t.tx.ID()))); err != nil {
		return err
	}
	return t.tx.Commit()
}

func (t *transaction) length(list engines.List) (length int, err error) {
	err = t.each(list, lengthPlace, lengthPlace, func(_ int, data []byte) (err error) {
		length, err = decodeLength(list, data)
		return err
	})
	return length, err
}

func (t *transaction) read(list engines.List, from, to int) ([]string, error) {
	items := make([]string, to-from)
	return items, t.each(list, from+1, to, func(place int, data []byte) error {
		items[place-from-1] = string(data)
		return nil
	})
}

// each visits a list's records from one place to another. The file was whole when it was opened, but a server keeps it
// open for long, so every record is checked again. A record with a damaged key would pass for one that is not there,
// so where an end of the range has no record, the neighbour beyond it is checked too.
func (t *transaction) each(list engines.List, first, last int, visit func(place int, data []byte) error) error {
	start, end := encodeKey(list, first), encodeKey(list, last)
	cursor := t.buckets[list.Kind].Cursor()
	key, record := cursor.Seek(start)
	if !bytes.Equal(key, start) {
		if before, itsRecord := cursor.Prev(); before != nil {
			if _, _, err := decodeRecord(list.Kind, before, itsRecord); err != nil {
				return err
			}
		}
		key, record = cursor.Seek(start)
	}
	for ; key != nil; key, record = cursor.Next() {
		data, _, err := decodeRecord(list.Kind, key, record)
		order := bytes.Compare(key, end)
		if err != nil || order > 0 {
			return err
		}
		_, place, _ := decodeKey(key)
		if err := visit(place, data); err != nil || order == 0 {
			return err
		}
	}
	return nil
}

func (t *transaction) write(changes []engines.Change) error {
	// Until the commit bbolt keeps new keys in one sorted slice, so they are best put in order.
	byVariable := func(a, b engines.Change) int { return strings.Compare(a.List.Variable, b.List.Variable) }
	for _, change := range slices.SortedFunc(slices.Values(changes), byVariable) {
		if err := t.change(change); err != nil {
			return err
		}
	}
	return nil
}

func (t *transaction) change(change engines.Change) error {
	list := change.List
	oldLength, err := t.length(list)
	if err != nil {
		return err
	}
	length := change.Keep + len(change.Append)
	if length < oldLength {
		if err := t.remove(list, length+1, oldLength); err != nil {
			return err
		}
	}
	if err := t.putLength(list, length); err != nil {
		return err
	}
	for _, index := range slices.Sorted(maps.Keys(change.Replace)) {
		if err := t.put(list, index+1, change.Replace[index]); err != nil {
			return err
		}
	}
	for i, text := range change.Append {
		place := change.Keep + i + 1
		if text == "" && place > oldLength {
			continue
		}
		if err := t.put(list, place, text); err != nil {
			return err
		}
	}
	return nil
}

func (t *transaction) remove(list engines.List, first, last int) error {
	var places []int
	err := t.each(list, first, last, func(place int, _ []byte) error {
		places = append(places, place)
		return nil
	})
	if err != nil {
		return err
	}
	for _, place := range places {
		if err := t.put(list, place, ""); err != nil {
			return err
		}
	}
	return nil
}

func (t *transaction) putLength(list engines.List, length int) error {
	if length == 0 {
		return t.put(list, lengthPlace, "")
	}
	return t.put(list, lengthPlace, string(encodeNumber(uint64(length))))
}

// put sets a record, or removes it if the data is empty. It writes only what differs, so that a run which changes
// nothing needs no commit.
func (t *transaction) put(list engines.List, place int, data string) error {
	bucket, key := t.buckets[list.Kind], encodeKey(list, place)
	if old := bucket.Get(key); old != nil {
		oldData, sum, err := decodeRecord(list.Kind, key, old)
		if err != nil || string(oldData) == data {
			return err
		}
		t.sum -= uint64(sum)
	} else if data == "" {
		return nil
	}
	t.wrote = true
	if data == "" {
		return bucket.Delete(key)
	}
	record, sum := encodeRecord(list.Kind, key, data)
	t.sum += uint64(sum)
	return bucket.Put(key, record)
}
