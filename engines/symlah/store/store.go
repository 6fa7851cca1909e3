// Package store keeps Symlah's data in a bbolt file. docs/svm.md describes the format, which every later version must
// be able to read.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"github.com/symls/symls/engines"
)

const (
	fileName = "symlah.db"
	format   = 1
	// lockWait lets commands that are started together take turns.
	lockWait = 2 * time.Second
)

var metaBucket, formatKey = []byte("symlah"), []byte("format")

// A Store is an open store, which no other process can open.
type Store struct {
	db   *bolt.DB
	path string
}

// Open opens the store in a folder, and makes either if it is not there. A file that it refuses is left as it was.
func Open(folder string) (*Store, error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the store's folder: %w", err)
	}
	s := &Store{path: filepath.Join(folder, fileName)}
	// Opening a file for writing may already change it, so one that is there is first only read.
	if info, err := os.Stat(s.path); err == nil && info.Size() > 0 {
		if err := s.open(true); err != nil {
			return nil, err
		}
		if err := s.Close(); err != nil {
			return nil, err
		}
	}
	if err := s.open(false); err != nil {
		return nil, err
	}
	return s, nil
}

// Close lets go of the file.
func (s *Store) Close() error { return s.describe(s.db.Close()) }

// Update lends the store to one or more runs, which must take turns, and returns once what they wrote is on disk. If it
// returns an error, none of that is stored.
func (s *Store) Update(runs func(engines.Store)) error {
	t := &transaction{store: s}
	if err := t.try(func() (err error) { t.tx, err = s.db.Begin(true); return err }); err != nil {
		return err
	}
	defer func() { _ = s.guard(t.tx.Rollback) }() // it only fails after a commit
	if runs(t); !t.wrote {
		return t.err
	}
	return t.try(t.tx.Commit)
}

func (s *Store) open(readOnly bool) error {
	err := s.guard(func() (err error) {
		s.db, err = bolt.Open(
			s.path,
			0o600,
			&bolt.Options{Timeout: lockWait, ReadOnly: readOnly, FreelistType: bolt.FreelistMapType},
		)
		if err != nil {
			return err
		}
		isNew := false
		if err = s.db.View(
			func(tx *bolt.Tx) (err error) { isNew, err = s.inspect(tx); return err },
		); err != nil || !isNew ||
			readOnly {
			return err
		}
		return s.initialise()
	})
	if err != nil && s.db != nil {
		_ = s.db.Close() // the first error says more
	}
	return err
}

// inspect checks the file's format. A file is new if it has no buckets, as when its maker was killed at once.
func (s *Store) inspect(tx *bolt.Tx) (isNew bool, err error) {
	if info, err := os.Stat(s.path); err != nil || info.Size() < tx.Size() {
		return false, s.damaged("it is cut short")
	}
	if first, _ := tx.Cursor().First(); first == nil {
		return true, nil
	}
	meta := tx.Bucket(metaBucket)
	if meta == nil {
		return false, s.errorf("is some other program's database; give a folder of its own")
	}
	version, err := strconv.Atoi(string(meta.Get(formatKey)))
	if err != nil || version < 1 {
		return false, s.damaged("it has no format number")
	}
	if version > format {
		return false, s.errorf(
			"has format %d, from a newer symls than this one, which reads up to format %d; upgrade symls",
			version,
			format,
		)
	}
	return false, nil
}

func (s *Store) initialise() error {
	err := s.db.Update(func(tx *bolt.Tx) error {
		for _, name := range listBuckets {
			if _, err := tx.CreateBucket(name); err != nil {
				return err
			}
		}
		meta, err := tx.CreateBucket(metaBucket)
		if err != nil {
			return err
		}
		return meta.Put(formatKey, []byte(strconv.Itoa(format)))
	})
	// A new file only outlasts a power cut once its folder does. Some systems cannot sync a folder, and need not.
	for _, path := range []string{filepath.Dir(s.path), filepath.Dir(filepath.Dir(s.path))} {
		if folder, err := os.Open(path); err == nil {
			_ = errors.Join(folder.Sync(), folder.Close())
		}
	}
	return err
}

// guard runs something that uses the file. bbolt trusts its pages, so a damaged one shows as a panic or a memory error.
func (s *Store) guard(use func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			err = s.damaged(cause)
		}
		err = s.describe(err)
	}()
	return use()
}

// describe turns an error of bbolt or of the system into one in the user's terms.
func (s *Store) describe(err error) error {
	switch {
	case err == nil || errors.As(err, new(storeError)):
		return err
	case errors.Is(err, bolterrors.ErrTimeout):
		return s.errorf("is in use by another process, such as symls svm; stop that, or send the run to it")
	case errors.Is(err, bolterrors.ErrInvalid) || errors.Is(err, bolterrors.ErrChecksum):
		return s.damaged(err)
	}
	if pathError, hasPath := errors.AsType[*fs.PathError](err); hasPath {
		err = pathError.Err
	}
	return s.errorf("cannot be used: %v", err)
}

func (s *Store) damaged(cause any) error {
	return s.errorf("is damaged (%v); restore it from a backup, or move it away to start an empty one", cause)
}

type storeError string

func (e storeError) Error() string { return string(e) }

func (s *Store) errorf(format string, args ...any) error {
	return storeError("the store " + s.path + " " + fmt.Sprintf(format, args...))
}
