package symlah

import (
	"slices"
	"strings"
	"unicode"

	"github.com/symls/symls/analysis/internal/flow"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A lookup is a deref or a jump that takes a name from a value.
type lookup struct {
	statement *symlah.Statement
	// labels is the file in which a jump finds its label. It is nil for a deref.
	labels *symlah.Body
	names  *flow.Place
}

// Obstacle implements analysis.Values. A name cannot change if a deref or a jump may find it by a value.
func (v *values) Obstacle(text string, _ []syntax.Node) (source.Note, bool) {
	key := symlah.Key(text)
	for _, l := range v.lookups {
		if v.mayFind(l, key) {
			return source.Note{Location: l.statement.Node.Location(), Message: "may be looked up by a value at"}, true
		}
	}
	return source.Note{}, false
}

func (v *values) mayFind(l lookup, key string) bool {
	if l.labels != nil {
		if _, isLabel := l.labels.Labels[key]; !isLabel {
			return false
		}
	}
	spells := func(shape *flow.Shape) bool {
		return shape.Kind == flow.Atom && slices.Contains(wordsOf(shape.Text), key)
	}
	if !v.IsComplete() || l.names.Any(spells) {
		return true
	}
	// A variable to which the program gives values of its own is taken to hold no others from the store.
	isOwn := l.names.Any(func(shape *flow.Shape) bool {
		return shape.Kind == flow.Built || shape.Kind == flow.Atom && shape.Leaf.Exists()
	})
	isUnknown := func(shape *flow.Shape) bool {
		if shape.Kind == flow.Built {
			return shape.Variant == anyText || shape.Variant == composed && mayBuild(shape.Origin, key)
		}
		return !shape.IsKnown() && (shape.Kind != flow.Input || !isOwn)
	}
	entry := v.byKey[key]
	switch {
	case entry == nil || !l.names.Any(isUnknown):
		return false
	case l.labels == nil:
		return entry.isSet() || entry.reads > 0
	}
	// The value may be any text. It is not meant for a label that only names the result of a step on the way.
	index := l.labels.Labels[key]
	followsJump := index > 0 && slices.Contains(jumpsAway, l.labels.Statements[index-1].Op)
	return entry.reads == 0 || entry.jumps > 0 || followsJump
}

var jumpsAway = []symlah.Op{symlah.CallIf, symlah.Return, symlah.Exit}

// mayBuild reports whether a statement seems able to give a name. One whose literals have words is taken to give only
// the names that share a word with them, as 'row' does with row1.
func mayBuild(statement syntax.Node, key string) bool {
	hasWords := false
	for node := range statement.Walk() {
		if node.TokenKind() != syntax.String {
			continue
		}
		for _, word := range wordsOf(node.Text()) {
			if strings.Contains(key, word) && (len(word) > 1 || word == node.Text()) || strings.Contains(word, key) {
				return true
			}
			hasWords = hasWords || len(word) > 1 && strings.ContainsFunc(word, unicode.IsLetter)
		}
	}
	return !hasWords
}
