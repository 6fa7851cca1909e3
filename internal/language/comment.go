package language

import (
	"github.com/symls/symls/internal/syntax"
)

// A Comment has the marks around a comment. Close is "" for one that runs to the end of its line.
type Comment struct{ Open, Close string }

// always returns the Comment of a language that has only one dialect.
func always(comment Comment) func(*syntax.Tree) Comment {
	return func(*syntax.Tree) Comment { return comment }
}

// commentOfReader is the Comment of a language whose dialects have different readers.
func commentOfReader(tree *syntax.Tree) Comment {
	if tree.Reader == syntax.CStyle {
		return cStyleComment
	}
	return slashComment
}

// The comments that several languages have.
var (
	slashComment  = Comment{"/", "/"}
	cStyleComment = Comment{Open: "//"}
)
