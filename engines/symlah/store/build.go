package store

// A whole file is built beside the store under a temporary name, checked, synced and then renamed. So a process that
// is killed at any moment leaves the old file or the new one. Only the holder of a lock uses the temporary name, so
// whatever it finds there was left by such a process.

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"

	"github.com/rogpeppe/go-internal/lockedfile"
	bolt "go.etcd.io/bbolt"

	"github.com/symls/symls/engines"
)

const (
	temporarySuffix = ".new"
	// batchSize is about how much memory a builder fills before it commits, and recordCost what a record takes there
	// besides its text.
	batchSize, recordCost = 16 << 20, 256
	// fillPercent leaves a little room in each page, so that the first change to it need not split it.
	fillPercent = 0.9
)

var errExists = refusal("is already there; give a folder that has no store, or move that file away")

// testHookStep is called between the steps of building a file, so that a test can kill the process there.
var testHookStep = func() {}

// A filler gives the items of a new file to add. Those of one list must come in order.
type filler func(add func(item) error) error

// create makes a store's folder and its file, which is empty if fill is nil. It never replaces a file.
func create(path string, fill filler) error {
	if _, err := os.Lstat(path); err == nil {
		return errExists
	}
	folder := filepath.Dir(path)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return storeError{message: fmt.Sprintf("cannot make the store's folder: %v", err)}
	}
	lock, err := lockedfile.OpenFile(lockPath(path), os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	defer lock.Close()
	if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
		return cmp.Or[error](err, errExists)
	}
	err = buildAndRename(path, fill, func(string) error { return nil })
	syncFolder(filepath.Dir(folder)) // the store's folder may be new too
	return err
}

// Compact rewrites the store in a folder without its free pages, and returns the file's sizes before and after.
func Compact(folder string) (before, after int64, err error) {
	path := Path(folder)
	s, err := openChecked(path)
	if err == nil {
		err = s.rebuild()
	}
	if err != nil {
		return 0, 0, describe(path, err)
	}
	info, err := os.Stat(path)
	if err != nil {
		return 0, 0, describe(path, err)
	}
	return s.info.Size(), info.Size(), nil
}

// rebuild replaces the file by one in the current format with the same items, owner and permissions. It closes the
// store, whose lock keeps others from writing in the meantime.
func (s *Store) rebuild() error {
	defer s.db.Close()
	target, err := filepath.EvalSymlinks(s.path)
	if err != nil {
		return err
	}
	fill := func(add func(item) error) error { return (&scanner{visit: add}).scan(s.file) }
	err = buildAndRename(target, fill, func(temporary string) error {
		if runtime.GOOS == "windows" {
			return s.db.Close() // a file that is open cannot be replaced there
		}
		return copyPermissions(temporary, s.info)
	})
	if err == nil && isUnlinked(s.file) {
		s.retire()
	}
	return err
}

// retire marks a file that was replaced as being in the current format. An older symls may have opened it and be
// waiting for its lock. It then refuses the file, where it would have stored a run in one that has no name.
func (s *Store) retire() {
	_ = s.db.Update(func(tx *bolt.Tx) error { // the new file is in place, whatever happens here
		meta, err := tx.CreateBucketIfNotExists([]byte(metaBucket))
		if err != nil {
			return err
		}
		return meta.Put([]byte(formatKey), []byte(strconv.Itoa(currentFormat)))
	})
}

func buildAndRename(path string, fill filler, beforeRename func(temporary string) error) error {
	temporary := path + temporarySuffix
	if err := os.Remove(temporary); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	err := build(temporary, fill)
	if err == nil {
		err = beforeRename(temporary)
	}
	testHookStep()
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // the first error says more
		return err
	}
	testHookStep()
	syncFolder(filepath.Dir(path))
	return nil
}

// syncFolder makes a rename outlast a power cut. Some systems cannot sync a folder, and need not.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_ = errors.Join(folder.Sync(), folder.Close())
	}
}

// build writes a new file, and returns once it is whole and on disk.
func build(path string, fill filler) error {
	db, err := bolt.Open(path, 0o600, &bolt.Options{NoSync: true, NoGrowSync: true})
	if err != nil {
		return err
	}
	testHookStep()
	b := &builder{db: db}
	err = b.run(fill)
	if b.transaction != nil {
		_ = b.tx.Rollback() // it only fails after a commit
	}
	if err := cmp.Or(err, db.Close()); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	return cmp.Or(finishFile(file), file.Close())
}

func finishFile(file *os.File) error {
	both, err := readHeaders(file)
	if err != nil {
		return err
	}
	if err := both.mirror(file); err != nil {
		return err
	}
	// bbolt makes the file longer than it needs to be.
	if err := file.Truncate(int64(both[0].PageCount) * int64(both[0].PageSize)); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	return check(file)
}

// A builder fills a new file in many commits, so that it needs little memory.
type builder struct {
	db *bolt.DB
	*transaction
	// pending is about how much memory the transaction holds.
	pending int
	// list is the one that is being added to, and last is its length so far.
	list engines.List
	last int
}

func (b *builder) run(fill filler) error {
	if err := b.db.Update(createBuckets); err != nil {
		return err
	}
	if err := b.begin(); err != nil {
		return err
	}
	if fill != nil {
		if err := fill(b.add); err != nil {
			return err
		}
	}
	if err := b.putLength(b.list, b.last); err != nil {
		return err
	}
	return b.commit()
}

func createBuckets(tx *bolt.Tx) error {
	for _, name := range listBuckets {
		if _, err := tx.CreateBucket([]byte(name)); err != nil {
			return err
		}
	}
	meta, err := tx.CreateBucket([]byte(metaBucket))
	if err != nil {
		return err
	}
	if err := meta.Put([]byte(sumKey), encodeNumber(0)); err != nil {
		return err
	}
	return meta.Put([]byte(formatKey), []byte(strconv.Itoa(currentFormat)))
}

func (b *builder) begin() error {
	tx, err := b.db.Begin(true)
	if err != nil {
		return err
	}
	b.transaction, err = newTransaction(tx)
	if err != nil {
		_ = tx.Rollback() // the first error says more
		return err
	}
	for _, bucket := range b.buckets {
		bucket.FillPercent = fillPercent
	}
	b.pending = 0
	return nil
}

var errOutOfOrder = errors.New("the places of a variable must go up, and none may be given twice")

func (b *builder) add(next item) (err error) {
	if next.list != b.list {
		if err := b.putLength(b.list, b.last); err != nil {
			return err
		}
		b.list = next.list
		b.last, err = b.length(b.list)
		if err != nil {
			return err
		}
		b.pending += recordCost
	}
	if next.place <= b.last {
		return errOutOfOrder
	}
	b.last = next.place
	if err := b.put(next.list, next.place, next.text); err != nil {
		return err
	}
	b.pending += recordCost + len(next.text)
	if b.pending < batchSize {
		return nil
	}
	if err := b.commit(); err != nil {
		return err
	}
	testHookStep()
	return b.begin()
}
