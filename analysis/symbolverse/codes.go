package symbolverse

import (
	"github.com/symls/symls/analysis"
	sv "github.com/symls/symls/internal/model/symbolverse"
)

const (
	codeEscapeMismatch     = "symbolverse/escape-mismatch"
	codeMixedLevels        = "symbolverse/mixed-levels"
	codeOutOfScope         = "symbolverse/out-of-scope"
	codeResultLevel        = "symbolverse/result-level"
	codeStuckCall          = "symbolverse/stuck-call"
	codeEagerRecursion     = "symbolverse/eager-recursion"
	codeNearMiss           = "symbolverse/near-miss"
	codeDeadRule           = "symbolverse/dead-rule"
	codeShadowedRule       = "symbolverse/shadowed-rule"
	codeLoopingRule        = "symbolverse/looping-rule"
	codeUndeclaredVariable = "symbolverse/undeclared-variable"
	codeDuplicateVariable  = "symbolverse/duplicate-variable"
	codeBuiltinArity       = "symbolverse/builtin-arity"
	codeUnusedVariable     = "symbolverse/unused-variable"
	codeFreeVariable       = "symbolverse/free-variable"
)

// Codes defines the diagnostics of Symbolverse.
var Codes = []analysis.Code{
	{
		Name:     sv.CodeMalformed,
		Severity: analysis.Error,
		Summary:  "A form does not fit the grammar.",
		Explanation: "A program is a `REWRITE` of rules, fetched files and other `REWRITE`s. A rule has a `VAR` if " +
			"it needs one, then a " +
			"`READ` and a `WRITE`, each with one term inside `(EXP …)`. Keywords are in capitals.",
		Wrong: `(REWRITE
    (RULE (READ \ping) (WRITE (EXP \pong))))`,
		Right: `(REWRITE
    (RULE (READ (EXP \ping)) (WRITE (EXP \pong))))`,
	},
	{
		Name:     sv.CodeEscapeTooDeep,
		Severity: analysis.Error,
		Summary:  "An atom has more escapes than there are levels around it.",
		Explanation: "Each backslash before an atom takes it one level out, and there is nothing outside the input, " +
			"which is level 0. A " +
			"fetched file starts one level inside the scope that fetches it, and is judged there.",
		Wrong: `(REWRITE
    (RULE (READ (EXP \ping)) (WRITE (EXP \\pong))))`,
		Right: `(REWRITE
    (RULE (READ (EXP \ping)) (WRITE (EXP \pong))))`,
	},
	{
		Name:     sv.CodeEscapeBothSides,
		Severity: analysis.Error,
		Summary:  "An atom has escapes both before and after it.",
		Explanation: "Escapes before an atom take it outwards and those after it take it inwards, so it needs only " +
			"one kind. To have a " +
			"backslash in an atom's text, put the atom in quotes.",
		Wrong: `(REWRITE
    (RULE (READ (EXP \ping)) (WRITE (EXP \pong\))))`,
		Right: `(REWRITE
    (RULE (READ (EXP \ping)) (WRITE (EXP \pong))))`,
	},
	{
		Name:     sv.CodeEscapedDeclaration,
		Severity: analysis.Error,
		Summary:  "A name in `VAR` has an escape.",
		Explanation: "A variable has no level of its own. Each use in `READ` or `WRITE` has one, and that is where " +
			"the escapes go.",
		Wrong: `(REWRITE
    (RULE (VAR \Word) (READ (EXP (\echo \Word))) (WRITE (EXP \Word))))`,
		Right: `(REWRITE
    (RULE (VAR Word) (READ (EXP (\echo \Word))) (WRITE (EXP \Word))))`,
	},
	{
		Name:     codeEscapeMismatch,
		Severity: analysis.Warning,
		Summary:  "A `WRITE` and a `READ` mean each other, but are at different levels.",
		Explanation: "Atoms are equal only if their levels are, so the rule never gets the term, and the run ends " +
			"with it left over. " +
			"Change the escapes on either side. This is not reported if a variable can carry the term to the " +
			"reader's level. If " +
			"the `READ` is the entry to a fetched file, the finding is at the `WRITE`.",
		Wrong: `(REWRITE
    (RULE (VAR Letter) (READ (EXP (\post \Letter))) (WRITE (EXP (stamp Letter))))
    (REWRITE
        (RULE (VAR Letter) (READ (EXP (stamp Letter))) (WRITE (EXP (\\sent \\Letter))))))`,
		Right: `(REWRITE
    (RULE (VAR Letter) (READ (EXP (\post \Letter))) (WRITE (EXP (stamp Letter))))
    (REWRITE
        (RULE (VAR Letter) (READ (EXP (\stamp \Letter))) (WRITE (EXP (\\sent \\Letter))))))`,
	},
	{
		Name:     codeMixedLevels,
		Severity: analysis.Warning,
		Summary:  "A list has atoms at different levels, and nothing on the other side expects that.",
		Explanation: "No input is such a list and no variable can hold one, so it is of use only when one rule " +
			"writes it and another " +
			"reads it just so, or when rewriting its parts evens it out. Otherwise one atom has a backslash too few " +
			"or too many.",
		Wrong: `(REWRITE
    (RULE (VAR A B) (READ (EXP (\swap \A \B))) (WRITE (EXP (\pair \B A)))))`,
		Right: `(REWRITE
    (RULE (VAR A B) (READ (EXP (\swap \A \B))) (WRITE (EXP (\pair \B \A)))))`,
	},
	{
		Name:     codeResultLevel,
		Severity: analysis.Warning,
		Summary:  "A rule leaves its result at another level than the one where it is needed.",
		Explanation: "The result takes the place of the call. If the list around the call is at another " +
			"level, no rule " +
			"matches that list. If the call was the input, the result is printed with backslashes. Most often " +
			"the rule " +
			"that hands a result back to an outer scope lacks its escapes.",
		Wrong: `/ input: ` + "`ping` output: `pong`" + ` /
(REWRITE
    (RULE (READ (EXP \ping)) (WRITE (EXP pong))))`,
		Right: `/ input: ` + "`ping` output: `pong`" + ` /
(REWRITE
    (RULE (READ (EXP \ping)) (WRITE (EXP \pong))))`,
	},
	{
		Name:     codeStuckCall,
		Severity: analysis.Warning,
		Summary:  "No rule takes a call with the arguments that can arrive there.",
		Explanation: "The call is left over in the result. Add a rule for that case, or correct the argument. " +
			"This is not " +
			"reported for a head that is also read inside other terms, or that an example expects, since that is data.",
		Wrong: `(REWRITE
    (RULE (READ (EXP \press)) (WRITE (EXP (lamp dimmed))))
    (RULE (READ (EXP (lamp on))) (WRITE (EXP \light)))
    (RULE (READ (EXP (lamp off))) (WRITE (EXP \dark))))`,
		Right: `(REWRITE
    (RULE (READ (EXP \press)) (WRITE (EXP (lamp on))))
    (RULE (READ (EXP \press-again)) (WRITE (EXP (lamp off))))
    (RULE (READ (EXP (lamp on))) (WRITE (EXP \light)))
    (RULE (READ (EXP (lamp off))) (WRITE (EXP \dark))))`,
	},
	{
		Name:     codeEagerRecursion,
		Severity: analysis.Warning,
		Summary:  "A function's only rule calls that function again in a branch of an `if`.",
		Explanation: "An `if` is a rule like any other, so both its branches are rewritten before it picks one. The " +
			"recursive call is therefore always made, and the run ends only at a limit. Put a rule for the case that " +
			"ends the recursion above this one.",
		Wrong: `(REWRITE
    (RULE (VAR A B) (READ (EXP (\if () \A \B))) (WRITE (EXP \A)))
    (RULE (VAR L A B) (READ (EXP (\if \L \A \B))) (WRITE (EXP \B)))
    (RULE (VAR L) (READ (EXP (\size \L))) (WRITE (EXP (\if \L \z (\s (\size (TAILL \L))))))))`,
		Right: `(REWRITE
    (RULE (READ (EXP (\size ()))) (WRITE (EXP \z)))
    (RULE (VAR L) (READ (EXP (\size \L))) (WRITE (EXP (\s (\size (TAILL \L)))))))`,
	},
	{
		Name:     codeOutOfScope,
		Severity: analysis.Warning,
		Summary:  "A `WRITE` and a `READ` agree, but the writer cannot see the reader.",
		Explanation: "The atoms at a scope's own level are private: a rule that reads them is not tried on what a " +
			"neighbouring scope " +
			"writes. Escape both sides to a level that the two scopes share.",
		Wrong: `(REWRITE
    (REWRITE
        (RULE (READ (EXP \\knock)) (WRITE (EXP bell))))
    (REWRITE
        (RULE (READ (EXP bell)) (WRITE (EXP \\welcome)))))`,
		Right: `(REWRITE
    (REWRITE
        (RULE (READ (EXP \\knock)) (WRITE (EXP \bell))))
    (REWRITE
        (RULE (READ (EXP \bell)) (WRITE (EXP \\welcome)))))`,
	},
	{
		Name:     codeNearMiss,
		Severity: analysis.Warning,
		Summary:  "A name or a list occurs once, and is one edit away from what the other rules or the examples have.",
		Explanation: "A misspelt name or a missing argument is no error in Symbolverse: the term just matches " +
			"nothing. This is reported " +
			"only when no other rule has that name, or that head with that many arguments. If the odd one is meant " +
			"to come from " +
			"the input or go to the output, an example that shows it says so.",
		Wrong: `(REWRITE
    (RULE (VAR Letter) (READ (EXP (\post \Letter))) (WRITE (EXP (stmap Letter))))
    (RULE (VAR Letter) (READ (EXP (stamp Letter))) (WRITE (EXP (\sent \Letter)))))`,
		Right: `(REWRITE
    (RULE (VAR Letter) (READ (EXP (\post \Letter))) (WRITE (EXP (stamp Letter))))
    (RULE (VAR Letter) (READ (EXP (stamp Letter))) (WRITE (EXP (\sent \Letter)))))`,
	},
	{
		Name:     codeDeadRule,
		Severity: analysis.Warning,
		Summary:  "No input can make a rule fire.",
		Explanation: "The input is at level 0, and the rule reads an atom at a level where no rule puts it and no " +
			"variable can carry it. " +
			"Most often its escapes are missing. Rules that wait only for this one are listed with it. The entries " +
			"to a fetched " +
			"file are never called dead, and an input is taken to hold no calls of built-ins.",
		Wrong: `(REWRITE
    (RULE (READ (EXP ping)) (WRITE (EXP \pong))))`,
		Right: `(REWRITE
    (RULE (READ (EXP \ping)) (WRITE (EXP \pong))))`,
	},
	{
		Name:     codeShadowedRule,
		Severity: analysis.Warning,
		Summary:  "An earlier rule of the same scope matches all that this one does.",
		Explanation: "The first rule that matches wins, however much closer a later one fits. Put special cases " +
			"before the general one.",
		Wrong: `(REWRITE
    (RULE (VAR Noun) (READ (EXP (\plural \Noun))) (WRITE (EXP (\many \Noun))))
    (RULE (READ (EXP (\plural \mouse))) (WRITE (EXP \mice))))`,
		Right: `(REWRITE
    (RULE (READ (EXP (\plural \mouse))) (WRITE (EXP \mice)))
    (RULE (VAR Noun) (READ (EXP (\plural \Noun))) (WRITE (EXP (\many \Noun)))))`,
	},
	{
		Name:     codeLoopingRule,
		Severity: analysis.Warning,
		Summary:  "Once a rule fires, it is certain to fire for ever.",
		Explanation: "What a rule writes is rewritten in its turn. If it always matches the same rule again, " +
			"directly or by way of " +
			"others, the run ends only at a limit.",
		Wrong: `(REWRITE
    (RULE (VAR A B) (READ (EXP (\pair \A \B))) (WRITE (EXP (\pair \B \A)))))`,
		Right: `(REWRITE
    (RULE (VAR A B) (READ (EXP (\swap \A \B))) (WRITE (EXP (\pair \B \A)))))`,
	},
	{
		Name:     codeUndeclaredVariable,
		Severity: analysis.Warning,
		Summary:  "An atom looks like a variable, but its rule does not declare it.",
		Explanation: "Only `VAR` makes an atom a variable; without it, the rule matches just that very word. This is " +
			"reported when the atom is one edit away from a variable that is missing from the rule, when the other " +
			"rules declare it, or when it is spelt like the variables and every rule of its function has it in the " +
			"same place.",
		Wrong: `(REWRITE
    (RULE (VAR A B) (READ (EXP (\first \A \B))) (WRITE (EXP \A)))
    (RULE (VAR A B) (READ (EXP (\second \A \B))) (WRITE (EXP \B)))
    (RULE (READ (EXP (\twice \A))) (WRITE (EXP (\A \A)))))`,
		Right: `(REWRITE
    (RULE (VAR A B) (READ (EXP (\first \A \B))) (WRITE (EXP \A)))
    (RULE (VAR A B) (READ (EXP (\second \A \B))) (WRITE (EXP \B)))
    (RULE (VAR A) (READ (EXP (\twice \A))) (WRITE (EXP (\A \A)))))`,
	},
	{
		Name: codeDuplicateVariable, Severity: analysis.Warning,
		Summary:     "A `VAR` has the same name twice.",
		Explanation: "The second declaration does nothing. Often another name was meant.",
		Wrong: `(REWRITE
    (RULE (VAR Word Word) (READ (EXP (\echo \Word))) (WRITE (EXP \Word))))`,
		Right: `(REWRITE
    (RULE (VAR Word) (READ (EXP (\echo \Word))) (WRITE (EXP \Word))))`,
	},
	{
		Name: codeBuiltinArity, Severity: analysis.Warning,
		Summary:     "A built-in is written with the wrong number of arguments.",
		Explanation: "A call that does not apply is no error at run time: it stays in the result as it is.",
		Wrong: `(REWRITE
    (RULE (VAR noun) (READ (EXP (\plural \noun))) (WRITE (EXP (CONSA \noun)))))`,
		Right: `(REWRITE
    (RULE (VAR noun) (READ (EXP (\plural \noun))) (WRITE (EXP (CONSA \noun \s)))))`,
	},
	{
		Name: codeUnusedVariable, Severity: analysis.Hint,
		Summary:     "A variable is declared, but is in neither side of its rule.",
		Explanation: "It has no effect, and can be removed.",
		Wrong: `(REWRITE
    (RULE (VAR Word Other) (READ (EXP (\echo \Word))) (WRITE (EXP \Word))))`,
		Right: `(REWRITE
    (RULE (VAR Word) (READ (EXP (\echo \Word))) (WRITE (EXP \Word))))`,
	},
	{
		Name:     codeFreeVariable,
		Severity: analysis.Hint,
		Summary:  "A variable is in the `WRITE` but not in the `READ`.",
		Explanation: "It becomes a new unknown each time the rule fires, which later rules can solve. That is how " +
			"type inference is " +
			"written; anywhere else it means that the `READ` lacks the variable.",
		Wrong: `(REWRITE
    (RULE (VAR A B) (READ (EXP (\swap \A))) (WRITE (EXP (\B \A)))))`,
		Right: `(REWRITE
    (RULE (VAR A B) (READ (EXP (\swap \A \B))) (WRITE (EXP (\B \A)))))`,
	},
	{
		Name:     sv.CodeFetchMissing,
		Severity: analysis.Error,
		Summary:  "A fetched file cannot be read.",
		Explanation: "The path starts from the folder of the file that holds the `FETCH`. One with a `/` needs " +
			"quotes, or the `/` starts " +
			"a comment.",
		Wrong: `(FETCH pign.sv)
-- ping.sv --
(REWRITE
    (RULE (READ (EXP \ping)) (WRITE (EXP \pong))))`,
		Right: `(FETCH ping.sv)
-- ping.sv --
(REWRITE
    (RULE (READ (EXP \ping)) (WRITE (EXP \pong))))`,
	},
	{
		Name:     sv.CodeFetchCycle,
		Severity: analysis.Error,
		Summary:  "A file fetches itself, directly or by way of others.",
		Explanation: "`FETCH` puts a file's whole program in its place, so a cycle would never end. Rules see those " +
			"of the scopes around " +
			"them, and need not fetch them.",
		Wrong: `(FETCH ping.sv)
-- ping.sv --
(REWRITE
    (FETCH ping.sv)
    (RULE (READ (EXP \ping)) (WRITE (EXP \pong))))`,
		Right: `(FETCH ping.sv)
-- ping.sv --
(REWRITE
    (RULE (READ (EXP \ping)) (WRITE (EXP \pong))))`,
	},
}
