package store

import (
	"errors"
	"fmt"
	"io/fs"

	bolterrors "go.etcd.io/bbolt/errors"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/source"
)

// ErrDamaged matches, with errors.Is, the error for a store whose file is not as symls left it.
var ErrDamaged = errors.New("the store is damaged")

// A damage says what is wrong in the file.
type damage string

func (d damage) Error() string { return string(d) }

func damagef(format string, args ...any) error { return damage(fmt.Sprintf(format, args...)) }

func isDamage(err error) bool { return errors.As(err, new(damage)) }

// A refusal says why a store cannot be used, as the rest of a sentence that starts with its name.
type refusal string

func (r refusal) Error() string { return string(r) }

// A storeError is an error in the user's terms.
type storeError struct {
	message string
	damaged bool
}

func (e storeError) Error() string { return e.message }

func (e storeError) Is(target error) bool { return e.damaged && target == ErrDamaged }

// describe puts an error with the store at a path into the user's terms.
func describe(path string, err error) error {
	subject := "the store " + path + " "
	switch {
	case err == nil || errors.As(err, new(storeError)):
		return err
	case errors.As(err, new(refusal)):
		return storeError{message: subject + err.Error()}
	case isDamage(err):
		const advice = `restore it from a backup, save what is left with "symls store export --salvage", ` +
			"or move it away to start an empty one"
		return storeError{message: fmt.Sprintf("%sis damaged (%v); %s", subject, err, advice), damaged: true}
	case errors.Is(err, bolterrors.ErrTimeout):
		const advice = "stop that, or send the run to it"
		return storeError{message: subject + "is in use by another process, such as symls svm; " + advice}
	}
	return storeError{message: fmt.Sprintf("%scannot be used: %v", subject, withoutPath(err))}
}

func withoutPath(err error) error {
	if pathError, hasPath := errors.AsType[*fs.PathError](err); hasPath {
		return pathError.Err
	}
	return err
}

func describeList(list engines.List) string {
	return fmt.Sprintf("the %s of %q", listBuckets[list.Kind], source.Shorten(list.Variable, 40))
}
