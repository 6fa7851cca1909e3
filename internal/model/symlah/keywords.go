package symlah

import (
	"fmt"
	"strings"

	"github.com/symls/symls/internal/model"
)

// An Op is what a statement does.
type Op uint8

// The operations. Those from Add to SquareRoot are arithmetic, and those from Add to Deref only give a result.
const (
	Unknown Op = iota
	Add
	Subtract
	Multiply
	Divide
	Mod
	SquareRoot
	Not
	And
	Or
	Equal
	Greater
	Less
	GreaterOrEqual
	LessOrEqual
	Count
	Match
	Split
	Last
	Relations
	Now
	Whence
	Deref
	Substitute
	Assign
	Discard
	Persist
	Unique
	Output
	Associate
	Dissociate
	CallIf
	Return
	Exit
	LinkIf
	ForEach
	For
)

// isArithmetic reports whether the operation's results are added to those that it gave before.
func (o Op) isArithmetic() bool { return Add <= o && o <= SquareRoot }

// IsPure reports whether a result is all that the operation gives.
func (o Op) IsPure() bool { return Add <= o && o <= Deref }

// HasResult reports whether the operation sets its label.
func (o Op) HasResult() bool { return Add <= o && o <= Substitute }

// RunsProgram reports whether the operation calls another program.
func (o Op) RunsProgram() bool { return o >= LinkIf }

// A Use is what a keyword does with an argument, which decides what the argument may be.
type Use uint8

// The uses.
const (
	// AsValues, AsLabel, AsProgram, AsPattern, AsSeparator and AsSubstitution take a literal or a reference.
	AsValues Use = iota
	AsLabel
	AsProgram
	AsPattern
	AsSeparator
	AsSubstitution
	// AsPlaces and AsTarget take a reference, whose values the latter changes.
	AsPlaces
	AsTarget
	// AsVariable and AsLoopVariable take a bare name.
	AsVariable
	AsLoopVariable
	AsRange
)

// A keyword's parameters are its usage: one that ends in "…" repeats, and one that ends in "?" may be left out.
type keyword struct {
	name       string
	op         Op
	parameters string
	uses       []Use
	doc        string
}

const (
	placeByPlace = " With one operand it works over all its values; with several, place by place."
	comparesEach = " Gives `b[i]` for each that it holds for, or `'1'` if `b` is a literal. Two numbers compare as " +
		"numbers, anything else as text."
)

var keywords = []keyword{
	{
		"assign",
		Assign,
		"variable values…",
		[]Use{AsTarget},
		"Appends the values to the variable, and stores it. With an index they go to those places, one each.",
	},
	{
		"discard",
		Discard,
		"variables…",
		[]Use{AsTarget},
		"Empties each variable, in the store too. With an index it removes those places and closes the gaps.",
	},
	{"count", Count, "values", nil, "Gives the number of values."},
	{"output", Output, "variables…", []Use{AsPlaces}, "Adds variables to what is printed when the run ends."},
	{
		"deref",
		Deref,
		"reference",
		nil,
		"Makes the label a pointer: it stands for the reference that the first value spells, such as `a`, `a[2]` " +
			"or `a.b`.",
	},
	{"persist", Persist, "variables…", []Use{AsVariable}, "Copies a variable, or a pointer, to the store."},
	{
		"unique",
		Unique,
		"variables…",
		[]Use{AsVariable},
		"Makes a variable private to this call of the program: it keeps its values, and is neither stored nor " +
			"passed on.",
	},
	{
		"add",
		Add,
		"values…",
		nil,
		"Adds." + placeByPlace + " Several operands are joined as text where one is not a number.",
	},
	{"subtract", Subtract, "values…", nil, "Subtracts the later values from the first." + placeByPlace},
	{"multiply", Multiply, "values…", nil, "Multiplies." + placeByPlace},
	{"divide", Divide, "values…", nil, "Divides the first value by the later ones." + placeByPlace},
	{"mod", Mod, "a b", nil, "Gives the remainder of `a` divided by `b`, place by place. It has the sign of `b`."},
	{"modulus", Mod, "a b", nil, "Another name for `mod`."},
	{"squareroot", SquareRoot, "values", nil, "Gives the square root of each value."},
	{
		"not",
		Not,
		"values",
		nil,
		"Gives `'1'` for each empty value and an empty value for each other one. No values at all give `'1'`.",
	},
	{"and", And, "values…", nil, "Gives `'1'` if no value is empty, or else an empty value." + placeByPlace},
	{"or", Or, "values…", nil, "Gives `'1'` if some value is not empty, or else an empty value." + placeByPlace},
	{"equal", Equal, "a b", nil, "Tests whether the first value of `a` equals each value of `b`." + comparesEach},
	{
		"greater",
		Greater,
		"a b",
		nil,
		"Tests whether the first value of `a` is greater than each value of `b`." + comparesEach,
	},
	{"less", Less, "a b", nil, "Tests whether the first value of `a` is less than each value of `b`." + comparesEach},
	{
		"greaterorequal",
		GreaterOrEqual,
		"a b",
		nil,
		"Tests whether the first value of `a` is at least each value of `b`." + comparesEach,
	},
	{
		"lessorequal",
		LessOrEqual,
		"a b",
		nil,
		"Tests whether the first value of `a` is at most each value of `b`." + comparesEach,
	},
	{
		"match",
		Match,
		"values pattern",
		[]Use{AsValues, AsPattern},
		"Gives `v[i]` for each value that the Perl pattern `'/…/flags'` matches, or `'1'` for a literal.",
	},
	{
		"substitute",
		Substitute,
		"variable substitution",
		[]Use{AsTarget, AsSubstitution},
		"Applies `'s/pattern/text/flags'` to each value, and stores the variable. Gives `v[i]` for each that matched.",
	},
	{
		"split",
		Split,
		"value pattern",
		[]Use{AsValues, AsSeparator},
		"Gives the pieces of the first value between the matches of `'/…/flags'`, without empty ones at the end.",
	},
	{"last", Last, "", nil, "Gives the groups of the latest `match` or `substitute` that matched."},
	{
		"callif",
		CallIf,
		"condition label otherwise?",
		[]Use{AsValues, AsLabel},
		"Jumps to the label if the condition's first value is not empty, or else to the other one, and remembers " +
			"where from. Only the latest jump is remembered.",
	},
	{
		"return",
		Return,
		"",
		nil,
		"Goes on after the latest `callif` that jumped, and forgets it. If none is remembered, it does nothing.",
	},
	{"exit", Exit, "condition?", nil, "Ends this program, unless there is a condition and its first value is empty."},
	{
		"linkif",
		LinkIf,
		"condition program otherwise?",
		[]Use{AsValues, AsProgram},
		"Runs the program if the condition's first value is not empty, or else the other one. The flow is passed on " +
			"and taken back.",
	},
	{
		"foreach",
		ForEach,
		"variable values program",
		[]Use{AsLoopVariable, AsValues, AsProgram},
		"Runs the program for each value, each time in a new flow that holds only the variable.",
	},
	{
		"for",
		For,
		"variable range program",
		[]Use{AsLoopVariable, AsRange, AsProgram},
		"Runs the program for each number of a range such as `[1 to 9 step 2]`, each time in a new flow that holds " +
			"only the variable.",
	},
	{"now", Now, "", nil, "Gives the local time of the run's start, as `HH:MM:SS DD/MM/YY`."},
	{"whence", Whence, "", nil, "Gives the time of the run's start, in seconds since 1970."},
	{
		"associate",
		Associate,
		"parent children…",
		[]Use{AsPlaces},
		"Links the parent, or those of its places that an index names, to each child. `parent[i].child` then gives " +
			"the linked values.",
	},
	{
		"dissociate",
		Dissociate,
		"parent children…",
		[]Use{AsPlaces},
		"Removes all the links from the parent to each child that fall under the indexes.",
	},
	{
		"relations",
		Relations,
		"parent",
		[]Use{AsPlaces},
		"Gives the parent's links, each spelt as a reference, in the order they were made.",
	},
}

// Vocabulary is the table of keywords, in lower case.
var Vocabulary = model.NewVocabulary(describeKeywords())

var keywordsByName = func() map[string]*keyword {
	byName := map[string]*keyword{}
	for i := range keywords {
		byName[keywords[i].name] = &keywords[i]
	}
	return byName
}()

// UseOf returns what a keyword, which is in the Vocabulary, does with the argument that has the given index.
func UseOf(keyword *model.Keyword, index int) Use { return keywordsByName[keyword.Name].use(index) }

// IsControl reports whether a keyword, which is in the Vocabulary, decides what runs next.
func IsControl(keyword *model.Keyword) bool { return keywordsByName[keyword.Name].op >= CallIf }

// use returns the use of the argument with the given index. The last one that is listed goes for all later ones, except
// that what is assigned is only read.
func (k *keyword) use(index int) Use {
	if len(k.uses) == 0 || k.op == Assign && index > 0 {
		return AsValues
	}
	return k.uses[min(index, len(k.uses)-1)]
}

func describeKeywords() []model.Keyword {
	table := make([]model.Keyword, len(keywords))
	for i, k := range keywords {
		entry := model.Keyword{
			Name:    k.name,
			Builtin: k.op.IsPure(),
			Doc:     k.doc,
			Within:  []string{""},
			Snippet: "<" + k.name,
		}
		entry.Usage = "<" + strings.TrimSpace(k.name+" "+k.parameters) + ">"
		if k.op.IsPure() {
			entry.Usage = "result" + entry.Usage
		}
		entry.Parameters = strings.Fields(k.parameters)
		entry.MaxArguments = len(entry.Parameters)
		for position, parameter := range entry.Parameters {
			if strings.HasSuffix(parameter, "…") {
				entry.MaxArguments = model.Unbounded
			}
			if !strings.HasSuffix(parameter, "?") {
				entry.MinArguments++
				entry.Snippet += " " + placeholder(position+1, strings.TrimSuffix(parameter, "…"), k.use(position))
			}
		}
		entry.Snippet += ">"
		table[i] = entry
	}
	return table
}

func placeholder(number int, name string, use Use) string {
	switch use {
	case AsProgram:
		return fmt.Sprintf("'${%d:%s}'", number, name)
	case AsPattern, AsSeparator:
		return fmt.Sprintf("'/${%d:%s}/'", number, name)
	case AsSubstitution:
		return fmt.Sprintf("'s/${%d:pattern}/${%d:text}/g'", number, number+1)
	case AsRange:
		return fmt.Sprintf("[${%d:1 to 10}]", number)
	}
	return fmt.Sprintf("${%d:%s}", number, name)
}

// IsPattern reports whether the argument holds a regular expression.
func (u Use) IsPattern() bool { return u == AsPattern || u == AsSeparator || u == AsSubstitution }
