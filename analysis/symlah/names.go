package symlah

import (
	"math"
	"strings"
	"unicode"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/spelling"
)

// names is what a program, and those that it links to, do with each variable and label.
type names struct {
	// checked are the files that get findings.
	checked []*symlah.Body
	byKey   map[string]*name
	// keys are in the order of first mention.
	keys   []string
	blocks model.Blocks[name]
	typos  *spelling.Index

	// examples are those of all the files.
	examples []model.Example
	// uses says which operations occur.
	uses [math.MaxUint8 + 1]bool
	// mayDissociate means that there is a dissociate, or a program that is named only at run time.
	mayDissociate bool
	// unset counts the names that are read and never set.
	unset int
}

// A name is a variable, a label or both.
type name struct {
	// first is the first mention, and statement the one that holds it.
	first     symlah.Mention
	statement *symlah.Statement
	// mentions counts all of them. Sets give it a value, reads use that, and jumps name it as their target.
	mentions, sets, reads, jumps int
	// singleReads counts the reads that take only its first value.
	singleReads int

	// isInput and isExpected mean that an example's input, or its output, has it.
	isInput, isExpected bool
	isLabel, isOutput   bool
	// isAssigned means that it is stored, and isDiscarded that it is emptied or made unique somewhere.
	isAssigned, isDiscarded bool
	mayBePointer            bool
	// isInLiteral means that a literal spells it, from which a pointer or a jump may reach it.
	isInLiteral bool
	// isInBrokenLine means that a line which cannot be read has this word, and may do anything with it.
	isInBrokenLine bool
	// isExplained means that a finding already accounts for it.
	isExplained bool
}

func (n *name) isSet() bool { return n.sets > 0 || n.isInput }

func newNames(program *symlah.Program) *names {
	n := &names{checked: program.Bodies, byKey: make(map[string]*name, program.Main().Slots)}
	for _, body := range program.Bodies {
		for i := range body.Statements {
			n.addStatement(body, &body.Statements[i])
		}
		for argument := range body.Arguments(symlah.AsProgram) {
			n.mayDissociate = n.mayDissociate || argument.Program == nil
		}
		n.examples = append(n.examples, model.Examples(body.Tree)...)
	}
	n.mayDissociate = n.mayDissociate || n.uses[symlah.Dissociate]
	for _, example := range n.examples {
		for _, item := range itemsOf(example.Input.Text) {
			n.of(item.key).isInput = true
		}
		if example.Expected != nil && !example.ExpectsError {
			for _, item := range itemsOf(example.Expected.Text) {
				n.of(item.key).isExpected = true
			}
		}
	}
	for _, entry := range n.byKey {
		if entry.isUnset() {
			n.unset++
		}
	}
	return n
}

// of returns the entry for a key, which it makes if need be.
func (n *names) of(key string) *name {
	entry := n.byKey[key]
	if entry == nil {
		entry = n.blocks.New(name{})
		n.byKey[key], n.keys = entry, append(n.keys, key)
	}
	return entry
}

// index returns the index of the keys.
func (n *names) index() *spelling.Index {
	if n.typos == nil {
		n.typos = spelling.NewIndex(n.keys)
	}
	return n.typos
}

func (n *names) addStatement(body *symlah.Body, s *symlah.Statement) {
	n.uses[s.Op] = true
	if s.Node.Broken() || s.Invalid {
		for _, key := range wordsOf(s.Node.Source()) {
			entry := n.of(key)
			entry.isExplained = true
			entry.isInBrokenLine = entry.isInBrokenLine || s.Node.Broken() || s.Op == symlah.Unknown
		}
	}
	for mention := range body.Mentions(s) {
		n.addMention(mention, s)
	}
	for _, key := range readAsOneValue(s) {
		n.of(key).singleReads++
	}
	for i := range s.Arguments {
		switch a := &s.Arguments[i]; {
		case a.Use == symlah.AsLabel && a.Word() != "":
			n.of(a.Word()).jumps++
		case a.Literal != nil && a.Use != symlah.AsProgram && strings.ContainsFunc(a.Literal[0], unicode.IsLetter):
			for _, key := range wordsOf(a.Literal[0]) {
				n.of(key).isInLiteral = true
			}
		}
	}
}

func (n *names) addMention(mention symlah.Mention, s *symlah.Statement) {
	entry := n.of(mention.Key)
	if entry.mentions == 0 {
		entry.first, entry.statement = mention, s
	}
	entry.mentions++
	switch {
	case mention.Role == model.Definition:
		entry.isLabel = true
		entry.mayBePointer = entry.mayBePointer || s.Op == symlah.Deref
		if s.Op.HasResult() {
			entry.sets++
		}
	case mention.Role == model.Call:
	case s.Op == symlah.Unique, s.Op == symlah.Discard && mention.Role == model.Write:
		entry.isDiscarded = true
	case mention.Role == model.Write && s.Op != symlah.Substitute:
		entry.sets++
		entry.isAssigned = entry.isAssigned || s.Op == symlah.Assign
	default:
		entry.reads++
		entry.isOutput = entry.isOutput || s.Op == symlah.Output
	}
}

// isUnknownLabel reports whether the target of a jump is neither a label nor a variable that may hold one.
func (n *names) isUnknownLabel(a *symlah.Argument) bool {
	if a.Jump != symlah.NoJump || a.Literal == nil && !a.Reference.IsName() {
		return false
	}
	// Without examples, a name that is also read as a value is taken to come from the input.
	entry := n.of(a.Word())
	mayBeInput := len(n.examples) == 0 && entry.reads > entry.jumps
	return a.Literal != nil || !entry.isSet() && !mayBeInput
}

// An item is one name=value of an example's input or output.
type item struct{ key, value string }

// itemsOf reads an example loosely, since one that cannot be read has a diagnostic of its own.
func itemsOf(data string) []item {
	var items []item
	for text := range strings.FieldsFuncSeq(data, func(r rune) bool { return r == '|' || r == '(' }) {
		text = strings.TrimSpace(text)
		rest := strings.TrimLeftFunc(text, isInWord)
		if name := strings.TrimSuffix(text, rest); name != "" {
			_, value, _ := strings.Cut(rest, "=")
			items = append(items, item{symlah.Key(name), strings.TrimRight(value, ")")})
		}
	}
	return items
}

func isInWord(r rune) bool { return unicode.IsLetter(r) || '0' <= r && r <= '9' }

func isNotInWord(r rune) bool { return !isInWord(r) }

// wordsOf returns the keys of the words in a text.
func wordsOf(text string) []string { return strings.FieldsFunc(symlah.Key(text), isNotInWord) }
