package symlah

import (
	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/model/symlah"
)

const (
	codeUnknownLabel        = "symlah/unknown-label"
	codeIndexCount          = "symlah/index-count"
	codeAssociationConflict = "symlah/association-conflict"
	codeUnreachable         = "symlah/unreachable-statement"
	codeLostReturn          = "symlah/lost-return"
	codeGrowingResult       = "symlah/growing-result"
	codeResultDropped       = "symlah/result-dropped"
	codeUnquotedLiteral     = "symlah/unquoted-literal"
	codeUnsetVariable       = "symlah/unset-variable"
	codeStaleValue          = "symlah/stale-value"
	codeMisspeltLiteral     = "symlah/misspelt-literal"
	codeMisspeltVariable    = "symlah/misspelt-variable"
)

// Codes defines Symlah's diagnostics.
var Codes = []analysis.Code{
	{
		Name:     symlah.CodeMalformed,
		Severity: analysis.Error,
		Summary:  "A line is not made of statements.",
		Explanation: "A statement is an optional label, `<`, a keyword, its arguments and `>`, all on one line. " +
			"Arguments are separated by " +
			"spaces, literals are in single quotes, and a comment starts with `#`.",
		Wrong: "<assign colours 'red', 'green'>\n",
		Right: "<assign colours 'red' 'green'>\n",
	},
	{
		Name: symlah.CodeUnknownKeyword, Severity: analysis.Error,
		Summary:     "A statement starts with a word that is not a keyword.",
		Explanation: "The keywords are fixed. To run a program of your own, use `linkif`.",
		Wrong:       "area<multiplu width height>\n",
		Right:       "area<multiply width height>\n",
	},
	{
		Name:     codeUnknownLabel,
		Severity: analysis.Error,
		Summary:  "A `callif` names a label that no statement has.",
		Explanation: "A name without quotes may also be a variable that holds a label. It is taken as one if the " +
			"program, a program that " +
			"it links to or the input of one of its examples sets it.",
		Wrong: "<callif guest gret>\n<exit>\ngreet<assign reply 'welcome'>\n",
		Right: "<callif guest greet>\n<exit>\ngreet<assign reply 'welcome'>\n",
	},
	{
		Name:     symlah.CodeUnknownProgram,
		Severity: analysis.Error,
		Summary:  "A `linkif`, `foreach` or `for` names a program that is not there.",
		Explanation: "A name is made of letters and digits, with `/` between folders, and without `.symlah`. It " +
			"starts from the caller's " +
			"folder, or from the service directory if it starts with `/`, and may not lead out of that, even " +
			"by a link.",
		Wrong: "<foreach guest guests 'invte'>\n-- invite.symlah --\n<assign invited guest>\n",
		Right: "<foreach guest guests 'invite'>\n-- invite.symlah --\n<assign invited guest>\n",
	},
	{
		Name:     symlah.CodeArity,
		Severity: analysis.Error,
		Summary:  "A keyword gets the wrong number or kind of arguments.",
		Explanation: "What is only read may be a literal. What is changed, printed or linked must be a variable, and " +
			"only `for` takes a " +
			"range on its own.",
		Wrong: "adult<greaterorequal age>\n",
		Right: "adult<greaterorequal age '18'>\n",
	},
	{
		Name: symlah.CodeBadName, Severity: analysis.Error,
		Summary:     "A name has more than 30 characters, or one that is not a letter or a digit.",
		Explanation: "Names ignore case, so capitals can mark the words in one.",
		Wrong:       "<assign first_name 'Ada'>\n",
		Right:       "<assign firstName 'Ada'>\n",
	},
	{
		Name: symlah.CodeBadIndex, Severity: analysis.Error,
		Summary:     "An index is below 1, or a range has step 0.",
		Explanation: "A variable's places are counted from 1. Only the range of a `for` may go below that.",
		Wrong:       "<assign winner runners[0]>\n",
		Right:       "<assign winner runners[1]>\n",
	},
	{
		Name:     codeIndexCount,
		Severity: analysis.Error,
		Summary:  "An `assign` or a one-one `associate` is sure to have more places on one side than on the other.",
		Explanation: "An `assign` with an index needs one value for each place. An `associate` with several places " +
			"of the parent pairs " +
			"them with the child's. Otherwise the run fails.",
		Wrong: "<assign podium[1 to 3] 'gold' 'silver'>\n",
		Right: "<assign podium[1 to 3] 'gold' 'silver' 'bronze'>\n",
	},
	{
		Name:     symlah.CodeBadRegex,
		Severity: analysis.Error,
		Summary:  "A pattern is not valid.",
		Explanation: "`match` and `split` take `'/pattern/flags'`, and `substitute` takes `'s/pattern/text/flags'`. " +
			"The flags are `g`, " +
			"`i`, `m`, `s` and `x`. Whatever would run code in Perl is refused.",
		Wrong: "digits<match code '/^[0-9+$/'>\n",
		Right: "digits<match code '/^[0-9]+$/'>\n",
	},
	{
		Name:     codeAssociationConflict,
		Severity: analysis.Error,
		Summary:  "One value is linked to all of a child that its whole variable is already linked to.",
		Explanation: "A many-many association can be narrowed for one value, by naming the child's places. Linking " +
			"that value to all of " +
			"the child again fails the run.",
		Wrong: "<associate door key>\n<associate door[2] key>\n",
		Right: "<associate door key>\n<associate door[2] key[1]>\n",
	},
	{
		Name:     codeUnreachable,
		Severity: analysis.Warning,
		Summary:  "No path leads to a statement.",
		Explanation: "Literal conditions count: `<callif '1' …>` always jumps, and what follows it runs only if a " +
			"`return` comes back. " +
			"An `output` takes effect only if it runs, so put it before the `exit`.",
		Wrong: "<assign reply 'done'>\n<exit>\n<output reply>\n",
		Right: "<assign reply 'done'>\n<output reply>\n<exit>\n",
	},
	{
		Name:     codeLostReturn,
		Severity: analysis.Warning,
		Summary:  "A `callif` makes the program forget an earlier one, whose `return` then does nothing.",
		Explanation: "There is room to remember one jump only, so calls do not nest, and a part that ends with " +
			"`return` cannot hold a " +
			"jump of its own. Each call of a program has its own room, so `linkif` nests to any depth.",
		Wrong: "<callif order pack>\n<exit>\npack<callif fragile pad>\n<return>\npad<assign box 'foam'>\n<return>\n",
		Right: "<callif order pack>\n<exit>\npack<linkif fragile 'pad'>\n<return>\n-- pad.symlah --\n" +
			"<assign box 'foam'>\n",
	},
	{
		Name:     codeGrowingResult,
		Severity: analysis.Warning,
		Summary:  "Arithmetic in a loop has a label without an index, and the loop reads that label as one value.",
		Explanation: "Arithmetic puts its results after those that it gave before. A counter written this way keeps " +
			"its first value for " +
			"ever, and doubles in length. With `[1]` on the label, each result replaces the last.",
		Wrong: "fuel<subtract fuel '5'>\nleft<greater fuel '0'>\n<callif left fuel>\n",
		Right: "fuel[1]<subtract fuel '5'>\nleft<greater fuel '0'>\n<callif left fuel>\n",
	},
	{
		Name:     codeResultDropped,
		Severity: analysis.Warning,
		Summary:  "A keyword that only gives a result has no label.",
		Explanation: "Such a keyword changes none of its arguments. Its result goes to the statement's label, " +
			"or is lost.",
		Wrong: "<add score bonus>\n",
		Right: "score[1]<add score bonus>\n",
	},
	{
		Name:     codeUnquotedLiteral,
		Severity: analysis.Warning,
		Summary:  "A number has no quotes.",
		Explanation: "Digits make a name as letters do, so this reads a variable that has no values. Numbers are " +
			"bare only in an index.",
		Wrong: "minutes<multiply hours 60>\n",
		Right: "minutes<multiply hours '60'>\n",
	},
	{
		Name:     codeMisspeltVariable,
		Severity: analysis.Warning,
		Summary:  "A variable is never set, or never read, and is one edit away from another.",
		Explanation: "A variable that was never set has no values, so a typo in its name fails in silence. Any " +
			"variable " +
			"may come from the input or the store, so more is found in a program with examples, whose inputs " +
			"show what " +
			"it is given. A called program is checked with what its callers and their examples provide.",
		Wrong: "# input: `width=2|height=3`\narea<multiply width hegiht>\n",
		Right: "# input: `width=2|height=3`\narea<multiply width height>\n",
	},
	{
		Name:     codeMisspeltLiteral,
		Severity: analysis.Warning,
		Summary:  "A literal is written only once, and is compared with a value that is a single edit away.",
		Explanation: "The two are never equal. The other value may be in the program, or in an example's input or " +
			"output. If the literal is meant, add an example that shows it.",
		Wrong: "# input: `light=green`\nmayGo<equal light 'grene'>\n<output mayGo>\n",
		Right: "# input: `light=green`\nmayGo<equal light 'green'>\n<output mayGo>\n",
	},
	{
		Name:     codeUnsetVariable,
		Severity: analysis.Hint,
		Summary:  "A program with examples prints a variable that nothing sets.",
		Explanation: "Neither the program, nor one that it calls or is called by, nor an example's input gives it a " +
			"value. It is printed only if another program has left it in the store.",
		Wrong: "# input: `price=2`\ntotal<add price>\n<output total sum>\n",
		Right: "# input: `price=2`\ntotal<add price>\n<output total>\n",
	},
	{
		Name:     codeStaleValue,
		Severity: analysis.Hint,
		Summary:  "A scratch variable is appended to and never emptied, and only its first value is read.",
		Explanation: "`assign` appends, and what it assigns is stored. On a store that is kept, the second run " +
			"therefore " +
			"reads the value of the first. Give the variable the index `[1]`, or `discard` it first.",
		Wrong: "<assign guess answer>\nright<equal guess '42'>\n<output right>\n",
		Right: "<assign guess[1] answer>\nright<equal guess '42'>\n<output right>\n",
	},
}
