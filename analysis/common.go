package analysis

import (
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// CodeBadSettings is the code of an error in symls.toml.
const CodeBadSettings = "settings/invalid"

// CodeIncomplete is the code of the notice that an analyzer has run out of budget.
const CodeIncomplete = "analysis/incomplete"

// CommonCodes defines the diagnostics that belong to no one language.
var CommonCodes = []Code{
	{
		Name:      syntax.CodeUnclosedList,
		Severity:  Error,
		Extension: ".symp",
		Summary:   "A `(`, or Symlah's `<`, has no closer.",
		Explanation: "It is reported at the list that seems to lack one, judged by indentation and keywords. The fix " +
			"inserts the " +
			"closer where that list seems to end. Within one line that is a guess, so look at the result.",
		Wrong: "(SYMP\n    (CONSTANT north (0 1)\n    (CONSTANT east (1 0)))\n",
		Right: "(SYMP\n    (CONSTANT north (0 1))\n    (CONSTANT east (1 0)))\n",
	},
	{
		Name:      syntax.CodeUnexpectedClose,
		Severity:  Error,
		Extension: ".symp",
		Summary:   "A closer has no opener.",
		Explanation: "It is reported at the closer that ends a list too early, which need not be the last. Remove " +
			"it, or add the opener.",
		Wrong: "(SYMP\n    (CONSTANT north (0 1)))\n    (CONSTANT east (1 0)))\n",
		Right: "(SYMP\n    (CONSTANT north (0 1))\n    (CONSTANT east (1 0)))\n",
	},
	{
		Name:      syntax.CodeUnclosedString,
		Severity:  Error,
		Extension: ".symp",
		Summary:   "A quote, or a fence of quotes, is not closed.",
		Explanation: "Text in quotes ends on the line where it starts. For several lines use a fence: three quotes " +
			"with nothing after " +
			"them, and three more on a later line with the same indentation.",
		Wrong: "(SYMP (CONSTANT motto \"less is more))\n",
		Right: "(SYMP (CONSTANT motto \"less is more\"))\n",
	},
	{
		Name:      syntax.CodeUnclosedComment,
		Severity:  Error,
		Extension: ".symbolverse",
		Summary:   "A comment is not closed.",
		Explanation: "A `/` comment needs a second `/` on its line, and `/*` needs `*/`. A `///` fence must have " +
			"nothing after it on its " +
			"line, and ends at the next `///` with the same indentation.",
		Wrong: "/ flips a switch\n(REWRITE (RULE (READ (EXP (\\flip \\on))) (WRITE (EXP \\off))))\n",
		Right: "/ flips a switch /\n(REWRITE (RULE (READ (EXP (\\flip \\on))) (WRITE (EXP \\off))))\n",
	},
	{
		Name:      syntax.CodeBadString,
		Severity:  Error,
		Extension: ".symp",
		Summary:   "A backslash in quotes starts no escape.",
		Explanation: "The escapes are JSON's: `\\\"`, `\\\\`, `\\/`, `\\b`, `\\f`, `\\n`, `\\r`, `\\t` and " +
			"`\\uXXXX`. The C-style reader also has `\\'`.",
		Wrong: "(SYMP (CONSTANT home \"C:\\Users\"))\n",
		Right: "(SYMP (CONSTANT home \"C:\\\\Users\"))\n",
	},
	{
		Name:      syntax.CodeTypographicQuote,
		Severity:  Error,
		Extension: ".symp",
		Summary:   "A token starts with a curly quote.",
		Explanation: "Word processors and web pages turn straight quotes into curly ones, which quote nothing. The " +
			"fix turns them back.",
		Wrong: "(SYMP (CONSTANT motto “less is more”))\n",
		Right: "(SYMP (CONSTANT motto \"less is more\"))\n",
	},
	{
		Name: syntax.CodeTrailingForm, Severity: Error, Extension: ".symp",
		Summary:     "A second form follows the program.",
		Explanation: "A program in Symbolverse, Symbolprose or Symp is one form. Move the second inside the first.",
		Wrong:       "(SYMP (CONSTANT north (0 1)))\n(CONSTANT east (1 0))\n",
		Right:       "(SYMP\n    (CONSTANT north (0 1))\n    (CONSTANT east (1 0)))\n",
	},
	{
		Name:      syntax.CodeLimit,
		Severity:  Error,
		Extension: ".symp",
		Summary:   "A file is too large, or its lists or imports nest too deep.",
		Explanation: "A file may have 32 MiB, and its lists may nest 10,000 deep. These limits cannot be raised. " +
			"Values that are built at " +
			"run time have no such limit. In the examples, `…` stands for 10,000 more of the character before it.",
		Wrong: "(SYMP (CONSTANT deep (… x )…))\n",
		Right: "(SYMP (CONSTANT deep ((x))))\n",
	},
	{
		Name:      syntax.CodeNotText,
		Severity:  Error,
		Extension: ".symp",
		Summary:   "A file holds NUL bytes.",
		Explanation: "The file is binary, or is UTF-16 that lacks its byte-order mark or is cut short. Save it as " +
			"UTF-8. In the examples, " +
			"`␀` stands for a NUL byte.",
		Wrong: "(␀S␀Y␀M␀P␀ ␀)␀\n",
		Right: "(SYMP (CONSTANT north (0 1)))\n",
	},
	{
		Name:      model.CodeExampleMalformed,
		Severity:  Warning,
		Extension: ".symp",
		Summary:   "An example cannot be read, or has a result that would not be compared.",
		Explanation: "The input and the result are written in the program's own syntax, between backticks, after " +
			"`input:` and `output:`. A result with another label, without backticks or without an input would " +
			"let the example pass whatever it gives. In the slash languages, an input with alternatives such as " +
			"`a/b` needs an output with as many.",
		Wrong: "// input: `(CALL north` output: `(0 1)`\n(SYMP (CONSTANT north (0 1)))\n",
		Right: "// input: `(CALL north)` output: `(0 1)`\n(SYMP (CONSTANT north (0 1)))\n",
	},
	{
		Name:      model.CodeExampleFailed,
		Severity:  Warning,
		Extension: ".symp",
		Summary:   "An example does not give its expected result.",
		Explanation: "The editor and `symls test` report this; `symls check` runs nothing. If the program is right, " +
			"the fix or " +
			"`symls test --update` writes the actual result. If not, ask `symls why`.",
		Wrong: "// input: `(CALL north)` output: `(1 0)`\n(SYMP (CONSTANT north (0 1)))\n",
		Right: "// input: `(CALL north)` output: `(0 1)`\n(SYMP (CONSTANT north (0 1)))\n",
	},
	{
		Name:      model.CodeExampleSuspect,
		Severity:  Hint,
		Extension: ".symp",
		Summary:   "An example fails, and all the examples pass after a small edit here.",
		Explanation: "The editor reports this once its search for a repair has found the edit, and `symls " +
			"test` prints " +
			"the same edit. It is the likeliest one that fits the examples, which does not prove it right: the " +
			"example itself may be wrong.",
	},
	{
		Name:      CodeIncomplete,
		Severity:  Hint,
		Extension: ".symbolverse",
		Summary:   "A check was cut short, so some findings may be missing.",
		Explanation: "Each check may take a number of steps in proportion to the size of the program. That is enough " +
			"unless thousands of rules or definitions all have to be compared with each other. The other checks are " +
			"not affected.",
	},
	{
		Name:        CodeBadSettings,
		Severity:    Error,
		Extension:   ".symp",
		Summary:     "symls.toml is not TOML, or has an unknown key, an unknown code or a bad value.",
		Explanation: "A setting that is misspelt would otherwise do nothing, in silence.",
		Wrong: "(SYMP (CONSTANT north (0 1)))\n-- symls.toml --\n[severity]\n" +
			"\"symp/unused-parametr\" = \"off\"\n",
		Right: "(SYMP (CONSTANT north (0 1)))\n-- symls.toml --\n[severity]\n" +
			"\"symp/unused-parameter\" = \"off\"\n",
	},
}
