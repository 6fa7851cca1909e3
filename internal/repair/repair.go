// Package repair searches for the small edit that makes a program's failing examples pass.
//
// The method is generate and validate, in three parts that know little of each other. suspicion.go ranks the places
// where the mistake may be, the edits_*.go files list the edits at a place, and judge.go runs the examples on an edited
// program. search.go joins them in a best-first search.
//
// All that is ranked has a cost, which estimates the negative logarithm of its probability. So costs add up, and an
// edit that costs 1 more than another is about a third as likely.
//
// The package names no language. It works on trees, on the models' names and on the vocabulary. It writes no file, and
// gives no run a store.
package repair

import (
	"context"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// maxSuggestions is the most edits that a search returns.
const maxSuggestions = 3

// A Request asks for the repair of one program, of which an example is known to fail.
type Request struct {
	Snapshot *workspace.Snapshot
	Unit     *workspace.Unit
	// Extra holds examples that must pass as well as the program's own.
	Extra []model.Example
	// Outcomes are those of the runs that the caller has made. They tell the search how much work an example needs.
	Outcomes []runner.Outcome
	// Limits are those of an example. No run of the search exceeds them, and runs that could together exceed the
	// limit on memory take turns.
	Limits engines.Limits
	Effort Effort
}

// An Effort bounds a search.
type Effort struct {
	// Candidates bounds the number of edits that are tried. An edit whose runs are long counts as several.
	Candidates int
	// Time bounds the whole search, unless it is 0.
	Time time.Duration
}

// The usual efforts. Quick is for suggestions that nobody has asked for, and Thorough for a repair.
var (
	Quick    = Effort{Candidates: 20_000, Time: 2 * time.Second}
	Thorough = Effort{Candidates: 50_000, Time: 30 * time.Second}
)

// A Result is what a search found. The same request gives the same result, unless the search runs out of time.
type Result struct {
	// Suggestions are the best edits under which all the examples pass, the best first.
	Suggestions []Suggestion
	// Tied is the number of the first suggestions that fit equally well, if that is at least two. It is otherwise 0.
	Tied int
	// Distinction tells the tied suggestions apart. It is nil if no input that does was found.
	Distinction *Distinction
	// Tried is the number of edits that were tried.
	Tried int
	// TimedOut means that the time ran out before the search was done.
	TimedOut bool
}

// A Suggestion is an edit under which all the examples pass.
type Suggestion struct {
	source.Fix
	// Location is the text that its first edit replaces, which is empty for an insertion.
	Location source.Location
}

// Advice returns the suggestion's title as it reads inside a sentence.
func (s Suggestion) Advice() string {
	first, size := utf8.DecodeRuneInString(s.Title)
	return string(unicode.ToLower(first)) + s.Title[size:]
}

// Search returns the best edits of the program, or of a file that it imports, under which all its examples pass. They
// break no passing example of another program among the snapshot's members. The only error is the context's.
func Search(ctx context.Context, request Request) (Result, error) {
	j := newJudge(ctx, request)
	defer j.close()
	result := Result{}
	if j.runExamples() {
		result = newSearch(j).run(request.Effort.Candidates)
	}
	result.TimedOut = j.stopped()
	return result, ctx.Err()
}
