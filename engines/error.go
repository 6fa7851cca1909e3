package engines

import (
	"fmt"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// MaxTrail is the most notes that an error's trail should have. The last can be a RestOfTrail.
const MaxTrail = 12

// An Error is an error of a program or of its input.
type Error struct {
	// Location is in the program or in the input. An engine always sets it before it returns the error.
	Location source.Location
	Message  string
	// Limit means that the run was stopped at one of its limits.
	Limit bool
	// Trail lists the calls, rules or tests that led here, the latest first.
	Trail []source.Note
}

func (e *Error) Error() string { return e.Message }

// Errorf returns an error at a place.
func Errorf(at source.Location, format string, args ...any) *Error {
	return &Error{Location: at, Message: fmt.Sprintf(format, args...)}
}

// ErrorOf returns the error for a run that an error in a text keeps from starting.
func ErrorOf(problem source.Diagnostic) *Error {
	return &Error{Location: problem.Location, Message: problem.Message, Limit: problem.Code == syntax.CodeLimit}
}

// RestOfTrail returns the note that stands for the calls which a trail has no room for. It points at the outermost.
func RestOfTrail(calls int, outermost source.Location) source.Note {
	return source.Note{Location: outermost, Message: "… and " + spelling.Count(calls, "more call") + ", starting here"}
}

// ReadTerm returns the one term that an input holds.
func ReadTerm(input *source.File, reader syntax.Reader) (syntax.Node, error) {
	term, problem := syntax.ParseTerm(input, reader)
	if problem != nil {
		return term, ErrorOf(*problem)
	}
	return term, nil
}
