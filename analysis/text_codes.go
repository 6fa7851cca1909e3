package analysis

import "github.com/symls/symls/internal/syntax"

// The codes of the checks of the text.
const (
	CodeInvisibleCharacter = "text/invisible-character"
	CodeLookAlike          = "text/look-alike"
	CodeMixedEncoding      = "text/mixed-encoding"
	CodeForeignComment     = "text/foreign-comment"
	CodeSlashInWord        = "text/slash-in-word"
	CodeQuoteInWord        = "text/quote-in-word"
)

// TextCodes defines the diagnostics about pasted text.
var TextCodes = []Code{
	{
		Name:      syntax.CodeMarkdownFence,
		Severity:  Error,
		Extension: ".symp",
		Summary:   "A line is a Markdown code fence.",
		Explanation: "Web pages and chats put a line of backticks above and below a program. Those lines are not " +
			"part of it. The fix removes them.",
		Wrong: "~~~symp\n(SYMP (CONSTANT north (0 1)))\n~~~\n",
		Right: "(SYMP (CONSTANT north (0 1)))\n",
	},
	{
		Name:      CodeInvisibleCharacter,
		Severity:  Warning,
		Extension: ".symp",
		Summary:   "A name or a text holds a character that cannot be seen.",
		Explanation: "It is then not equal to what it looks like. A direction control is reported in a comment too, " +
			"as it can reorder the line on the screen. The joiners that emoji and many scripts need are not " +
			"reported. If you mean the character, write it in quotes as an escape, such as `\\u200b`. The wrong " +
			"example has a zero-width space after `up`.",
		Wrong: "(SYMP (FUNCTION rises (PARAMS way) (RESULT (EQ way up\u200B))))\n",
		Right: "(SYMP (FUNCTION rises (PARAMS way) (RESULT (EQ way up))))\n",
	},
	{
		Name:      CodeLookAlike,
		Severity:  Warning,
		Extension: ".symp",
		Summary:   "A word has a character that only looks like the one that is meant.",
		Explanation: "It is reported if the word looks like a keyword, a negative number or another word of the " +
			"program, or if it is Latin but for Greek or Cyrillic letters that look Latin. An accented letter " +
			"that is written once as one character and once as two counts too. The wrong example has a Cyrillic " +
			"letter in `north`.",
		Wrong: "(SYMP (CONSTANT start (n\u043Erth 1)))\n",
		Right: "(SYMP (CONSTANT start (north 1)))\n",
	},
	{
		Name:      CodeMixedEncoding,
		Severity:  Warning,
		Extension: ".symp",
		Summary:   "A UTF-8 file holds a byte that is not UTF-8.",
		Explanation: "This happens when text from a file in Windows-1252 is added to one in UTF-8. The byte is kept " +
			"as it is, so it is not equal to the letter that it stood for. In the examples, `␦` stands for the " +
			"byte 0xE9.",
		Wrong: "(SYMP (CONSTANT menu (crème caf␦)))\n",
		Right: "(SYMP (CONSTANT menu (crème café)))\n",
	},
	{
		Name:      CodeForeignComment,
		Severity:  Warning,
		Extension: ".symp",
		Summary:   "A term holds a comment that is written as in another language.",
		Explanation: "Its sign and its words are then atoms of the term. It is not reported if the program uses the " +
			"sign as data elsewhere. If you mean it as data here, put it in quotes.",
		Wrong: "(SYMP (CONSTANT north (0 ; no step east\n    1)))\n",
		Right: "(SYMP (CONSTANT north (0 // no step east\n    1)))\n",
	},
	{
		Name:      CodeSlashInWord,
		Severity:  Warning,
		Extension: ".symbolverse",
		Summary:   "Two slashes inside words are read as a comment.",
		Explanation: "Where comments are written `/like this/`, a slash starts one even in the middle of a word, as " +
			"in a fraction, a date or a path. An atom that holds a slash needs quotes.",
		Wrong: "(REWRITE (RULE (READ (EXP \\today)) (WRITE (EXP \\9/4/2031))))\n",
		Right: "(REWRITE (RULE (READ (EXP \\today)) (WRITE (EXP \\\"9/4/2031\"))))\n",
	},
	{
		Name:      CodeQuoteInWord,
		Severity:  Warning,
		Extension: ".symp",
		Summary:   "A quoted text touches the atom before it.",
		Explanation: "In the C-style reader a quote opens a text only at the start of a token, so that `v'` is a " +
			"name. Without a space before it, the quoted text is part of the atom.",
		Wrong: "(SYMP (CONSTANT sign (say\"stop\")))\n",
		Right: "(SYMP (CONSTANT sign (say \"stop\")))\n",
	},
}
