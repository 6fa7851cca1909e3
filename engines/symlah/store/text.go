package store

// The text of an export, which docs/svm.md describes, has a line for each item between a first and a last line:
//
//	values guest[2] "Ada"

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/symlah"
)

const (
	firstLine = "symlah store export 1"
	// lastLine shows that an export was not cut short.
	lastLine = "end"
)

// Export writes the store in a folder as text, and changes nothing. Of a damaged store it writes nothing, unless
// salvage is given: that is then told of each piece of damage, and all that can still be read is written.
func Export(folder string, out io.Writer, salvage func(cause error)) error {
	return describe(Path(folder), withSnapshot(Path(folder), func(snapshot *os.File) error {
		if salvage == nil {
			if err := check(snapshot); err != nil {
				return err
			}
		}
		return export(snapshot, out, salvage)
	}))
}

func export(file *os.File, out io.Writer, salvage func(cause error)) error {
	text := bufio.NewWriter(out) // it keeps its first error for later calls
	fmt.Fprintln(text, firstLine)
	s := scanner{salvage: salvage, visit: func(next item) error {
		_, err := fmt.Fprintln(text, next)
		return cannotWrite(err)
	}}
	if err := s.scan(file); isDamage(err) {
		return storeError{fmt.Sprintf("nothing can be read from the store (%v)", err), true}
	} else if err != nil {
		return err
	}
	fmt.Fprintln(text, lastLine)
	return cannotWrite(text.Flush())
}

func cannotWrite(err error) error {
	if err == nil {
		return nil
	}
	return storeError{message: fmt.Sprintf("cannot write the export: %v", withoutPath(err))}
}

// String returns the item's line in an export.
func (i item) String() string {
	return fmt.Sprintf("%s %s[%d] %q", listBuckets[i.list.Kind], spellName(i.list.Variable), i.place, i.text)
}

// spellName puts quotes around a name that no Symlah program could have, since a Go program can store any.
func spellName(name string) string {
	if symlah.CheckName(name) == nil && symlah.Key(name) == name {
		return name
	}
	return strconv.Quote(name)
}

// Import makes a store from the text of an export, in a folder that has none. The name is that of the text, for errors.
// If it fails, it leaves no store.
func Import(folder, name string, in io.Reader) error {
	err := create(Path(folder), func(add func(item) error) error {
		r := exportReader{lines: bufio.NewReader(in), name: name}
		return r.read(add)
	})
	return describe(Path(folder), err)
}

type exportReader struct {
	lines *bufio.Reader
	name  string
	// number is that of the last line read.
	number int
}

func (r *exportReader) read(add func(item) error) error {
	line, err := r.nextLine()
	if err != nil {
		return err
	}
	if strings.TrimPrefix(line, "\uFEFF") != firstLine {
		return r.errorf("this is no export that this symls can read; one starts with the line %q", firstLine)
	}
	for {
		line, err = r.nextLine()
		if err != nil {
			return err
		}
		if line == lastLine {
			break
		}
		if line == "" {
			return r.errorf("the export is cut short: its last line must be %q", lastLine)
		}
		next, err := parseItem(line)
		if err != nil {
			return r.errorf("%v", err)
		}
		if err := add(next); errors.Is(err, errOutOfOrder) {
			return r.errorf("%v", err)
		} else if err != nil {
			return err
		}
	}
	line, err = r.nextLine()
	if line != "" {
		return r.errorf("nothing may follow the line %q", lastLine)
	}
	return err
}

// nextLine returns the next line that is not blank, without the space around it, or "" at the end.
func (r *exportReader) nextLine() (string, error) {
	for {
		line, err := r.lines.ReadString('\n')
		r.number++
		if err != nil && !errors.Is(err, io.EOF) {
			return "", storeError{message: fmt.Sprintf("cannot read %s: %v", r.name, withoutPath(err))}
		}
		line = strings.TrimSpace(line)
		if line != "" || err != nil {
			return line, nil
		}
	}
}

func (r *exportReader) errorf(format string, args ...any) error {
	return storeError{message: fmt.Sprintf("%s:%d: %s", r.name, r.number, fmt.Sprintf(format, args...))}
}

// itemStart matches a line up to its text: the kind of list, the name and the place.
var itemStart = regexp.MustCompile(`^(\w+) +("(?:[^"\\]|\\.)*"|[^\s"\[]+)\[(\d+)\] +`)

func parseItem(line string) (item, error) {
	fields := itemStart.FindStringSubmatch(line)
	if fields == nil {
		return item{}, errors.New(`expected a line such as: values guest[1] "Ada"`)
	}
	kind := slices.Index(listBuckets[:], fields[1])
	if kind < 0 {
		return item{}, errors.New("a line must start with one of " + strings.Join(listBuckets[:], ", "))
	}
	name, err := parseName(fields[2])
	if err != nil {
		return item{}, err
	}
	place, err := strconv.Atoi(fields[3])
	if err != nil || place < 1 || place > maxLength {
		return item{}, fmt.Errorf("a place must be from 1 to %d", maxLength)
	}
	text, err := unquote(line[len(fields[0]):])
	return item{engines.List{Kind: engines.ListKind(kind), Variable: name}, place, text}, err
}

func parseName(spelt string) (string, error) {
	if spelt[0] == '"' {
		return unquote(spelt)
	}
	return symlah.Key(spelt), symlah.CheckName(spelt)
}

func unquote(quoted string) (string, error) {
	if !utf8.ValidString(quoted) {
		return "", errors.New("this line is not UTF-8; save the export in that encoding")
	}
	text, err := strconv.Unquote(quoted)
	if err != nil || quoted[0] != '"' {
		return "", errors.New(`a text must be in double quotes, with \" for a quote and \\ for a backslash inside it`)
	}
	return text, nil
}
