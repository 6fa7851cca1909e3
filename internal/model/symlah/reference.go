package symlah

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// MaxNameLength is the most characters that a name can have.
const MaxNameLength = 30

// NoSlot is the Slot of a name that is in no body, because it was read from a value.
const NoSlot = -1

// A Reference is a variable, or a path over links from one variable to the next.
type Reference []Part

// A Part is a name with its index, which may be nil.
type Part struct {
	Name
	Index *Index
}

// A Name is one mention of a variable or a label.
type Name struct {
	Leaf syntax.Node
	// Text is the name as it is written, and Key what all its spellings share.
	Text, Key string
	// Slot numbers the keys of a body from 0.
	Slot int
}

// An Index is a list of terms, or a range whose terms are its start, its end and perhaps its step.
type Index struct {
	Node    syntax.Node
	IsRange bool
	Terms   []Term
	// Fixed holds the numbers of a list that has no names.
	Fixed []int
}

// A Term is a number, or a name if its Key is not "".
type Term struct {
	Name
	Number int
}

// Key returns what all the spellings of a name share.
func Key(name string) string { return strings.ToLower(name) }

func appendKey(key []byte, name string) []byte {
	start := len(key)
	key = append(key, name...)
	for i, c := range key[start:] {
		key[start+i] = plainLower[c]
		if plainLower[c] == 0 {
			return append(key[:start], Key(name)...)
		}
	}
	return key
}

// plainLower has the lower case of each ASCII letter and digit, and 0 for any other byte.
var plainLower = func() (table [256]byte) {
	for c := range rune(utf8.RuneSelf) {
		if !isNotInName(c) {
			table[c] = byte(unicode.ToLower(c))
		}
	}
	return table
}()

// CheckName returns what is wrong with a name, or nil.
func CheckName(name string) error {
	plain := 0
	for plain < len(name) && plainLower[name[plain]] != 0 {
		plain++
	}
	if plain == len(name) && 0 < plain && plain <= MaxNameLength {
		return nil
	}
	if i := strings.IndexFunc(name, isNotInName); i >= 0 {
		r, _ := utf8.DecodeRuneInString(name[i:])
		return fmt.Errorf("a name is made of letters and digits, but %s has %q",
			source.Printable(source.Shorten(name, 40)), r)
	}
	if length := utf8.RuneCountInString(name); length > MaxNameLength {
		return fmt.Errorf("a name has at most %d characters, but %s has %d; shorten it",
			MaxNameLength, source.Shorten(name, 40), length)
	}
	if name == "" {
		return errors.New("a name is missing")
	}
	return nil
}

// ParseReference reads a reference that a value spells. The names' leaves are in a file of their own, in which the text
// starts at referenceOffset.
func ParseReference(text string) (Reference, error) {
	statement, err := ParseStatement(referencePrefix + text + ">")
	if err != nil || len(statement.Arguments) != 1 || statement.Arguments[0].Node.Source() != strings.TrimSpace(text) {
		return nil, fmt.Errorf("%s is not a reference such as a, a[2] or a[2].b", Quote(text))
	}
	return statement.Arguments[0].Reference, nil
}

const (
	referencePrefix = "<output "
	referenceOffset = len(referencePrefix)
)

// ParseStatement reads one statement that is in no file.
func ParseStatement(text string) (*Statement, error) {
	tree := Parse(source.NewFile("", text))
	reader := bodyReader{body: &Body{Tree: tree}}
	statement := reader.statement(tree.Root().Child(0))
	if problems := append(tree.Diagnostics, reader.body.Problems...); len(problems) > 0 {
		return nil, errors.New(problems[0].Message)
	}
	if tree.Root().Len() != 1 {
		return nil, errors.New("expected one statement")
	}
	return &statement, nil
}

// Quote returns a value as a literal for use in a message, cut short if it is long.
func Quote(value string) string {
	return syntax.QuoteLiteral(source.Printable(source.Shorten(value, 40)))
}

// IsName reports whether the reference is a name and no more.
func (r Reference) IsName() bool { return len(r) == 1 && r[0].Index == nil }

// Count returns how many places an index names, if that is the same in every run.
func (x *Index) Count() (int, bool) {
	if !x.IsRange {
		return len(x.Fixed), x.Fixed != nil
	}
	bounds := [3]int{2: 1}
	for i, term := range x.Terms {
		bounds[i] = term.Number
		if term.Key != "" {
			return 0, false
		}
	}
	return RangeLength(bounds[0], bounds[1], bounds[2]), true
}

// MaxIndex bounds the numbers in an index, so that no sum of them overflows.
const MaxIndex = math.MaxInt >> 2

// RangeLength returns how many numbers a range has. One that runs against its step has none.
func RangeLength(from, to, step int) int {
	if step == 0 || step > 0 && from > to || step < 0 && from < to {
		return 0
	}
	return (to-from)/step + 1
}

func isNotInName(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
