package store

import (
	"errors"
	"io/fs"
	"os"

	"github.com/symls/symls/engines"
)

// Update lends the store to one or more runs, which must take turns, and returns once what they wrote is on disk. If it
// returns an error, none of that is stored.
func (s *Store) Update(runs func(engines.Store)) error {
	lent := &lentStore{store: s}
	if err := lent.try(lent.begin); err != nil {
		return err
	}
	defer func() { _ = s.guard(lent.tx.Rollback) }() // it only fails after a commit
	runs(lent)
	if !lent.wrote {
		return lent.err
	}
	return lent.try(lent.finish)
}

// A lentStore implements engines.Store. After one error it commits nothing, since a write may be half done.
type lentStore struct {
	*transaction
	store *Store
	err   error
}

func (l *lentStore) Len(list engines.List) (length int, err error) {
	err = l.try(func() (err error) {
		length, err = l.length(list)
		return err
	})
	return length, err
}

func (l *lentStore) Read(list engines.List, from, to int) (items []string, err error) {
	err = l.try(func() (err error) {
		items, err = l.read(list, from, to)
		return err
	})
	return items, err
}

func (l *lentStore) Write(changes []engines.Change) error {
	return l.try(func() error { return l.write(changes) })
}

func (l *lentStore) try(use func() error) error {
	if l.err == nil {
		l.err = describe(l.store.path, l.store.guard(use))
	}
	return l.err
}

func (l *lentStore) begin() error {
	if err := l.store.checkUntouched(); err != nil {
		return err
	}
	tx, err := l.store.db.Begin(true)
	if err != nil {
		return err
	}
	l.transaction, err = newTransaction(tx)
	if err != nil {
		_ = tx.Rollback() // the first error says more
	}
	return err
}

func (l *lentStore) finish() error {
	s := l.store
	defer lockAgainstCopies(s.path)()
	if err := s.checkUntouched(); err != nil {
		return err
	}
	if err := l.commit(); err != nil {
		return err
	}
	var err error
	s.headers, err = readHeaders(s.file)
	if err != nil {
		return err
	}
	_ = s.headers.mirror(s.file) // the commit stands without its second header
	s.info, err = s.stat()
	return err
}

// checkUntouched makes sure that no other program has removed or changed the file since this one last wrote it.
func (s *Store) checkUntouched() error {
	info, err := s.stat()
	if err != nil {
		return err
	}
	if info.Size() != s.info.Size() || !info.ModTime().Equal(s.info.ModTime()) {
		if err := check(s.file); err != nil {
			return err
		}
	}
	found, err := readHeaders(s.file)
	if err != nil {
		return err
	}
	if found != s.headers {
		return refusal("was overwritten while it was open; start symls again")
	}
	s.info = info
	return nil
}

// stat describes the file at the store's path, if that is still the one that is open.
func (s *Store) stat() (fs.FileInfo, error) {
	info, err := os.Stat(s.path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && !os.SameFile(info, s.info) {
		return nil, errReplaced
	}
	return info, err
}

var errReplaced = refusal("was removed or replaced while it was open; put it back, or start symls again")
