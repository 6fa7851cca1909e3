package analysis

// A look-alike is a character that is drawn like another, such as the Cyrillic letter U+0430 and the Latin a. It is
// reported only where there is a sign that the other was meant, because programs are written in every script.

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func lookAlikeAnalyzer(vocabulary *model.Vocabulary) *Analyzer {
	run := func(pass *Pass) any {
		c := lookAlikeChecker{pass: pass, vocabulary: vocabulary}
		c.check()
		return nil
	}
	return &Analyzer{Name: "look-alike characters", Codes: []string{CodeLookAlike}, Run: run}
}

type lookAlikeChecker struct {
	pass       *Pass
	vocabulary *model.Vocabulary
	// usual holds, for each skeleton, the leaf with its usual spelling: the one in ASCII, or else the first.
	usual map[string]syntax.Node
	// usesOtherAlphabets means that the code has Greek or Cyrillic letters that look like no Latin ones.
	usesOtherAlphabets bool
}

func (c *lookAlikeChecker) check() {
	trees := c.pass.Program.Common().Trees()
	var candidates []syntax.Node
	for _, tree := range trees {
		if tree.Refused || isASCII(tree.File.Text) {
			continue
		}
		for leaf := range leaves(tree) {
			if !leaf.Broken() && !isASCII(leaf.Source()) {
				candidates = append(candidates, leaf)
			}
		}
	}
	if len(candidates) == 0 {
		return
	}
	c.index(trees, candidates)
	for _, leaf := range candidates {
		c.checkLeaf(leaf)
	}
}

func (c *lookAlikeChecker) index(trees []*syntax.Tree, candidates []syntax.Node) {
	c.usual = map[string]syntax.Node{}
	for _, leaf := range candidates {
		if skeleton := source.Skeleton(leaf.Text()); !c.usual[skeleton].Exists() {
			c.usual[skeleton] = leaf
		}
		c.usesOtherAlphabets = c.usesOtherAlphabets || strings.ContainsFunc(leaf.Text(), source.IsDistinctlyNonLatin)
	}
	for _, tree := range trees {
		for leaf := range leaves(tree) {
			text := leaf.Text()
			if earlier := c.usual[text]; earlier.Exists() && earlier.Text() != text && isASCII(text) {
				c.usual[text] = leaf
			}
		}
	}
}

func (c *lookAlikeChecker) checkLeaf(leaf syntax.Node) {
	text := leaf.Text()
	skeleton := source.Skeleton(text)
	twin := c.usual[skeleton]
	isBare := !isQuoted(leaf.TokenKind())
	switch {
	case twin.Text() != text && c.mayBeMistakenFor(leaf):
		if finding, found := diagnoseLookAlike(leaf, twin.Text()); found {
			c.pass.Report(finding.WithNote(twin.Location(), "the other spelling is here"))
		}
	case isBare && skeleton != text && c.isMeantAsASCII(leaf, skeleton):
		c.report(leaf, skeleton)
	case isBare:
		c.report(leaf, source.InOneAlphabet(text))
	}
}

// mayBeMistakenFor rules out the leaves that differ from their twins on purpose, as in a table that transliterates.
func (c *lookAlikeChecker) mayBeMistakenFor(leaf syntax.Node) bool {
	text := leaf.Text()
	if !strings.ContainsFunc(text, unicode.IsLetter) {
		return utf8.RuneCountInString(text) > 1
	}
	isLatin := func(r rune) bool { return unicode.Is(unicode.Latin, r) }
	if strings.ContainsFunc(text, isLatin) {
		return utf8.RuneCountInString(text) > 1
	}
	// A word that is wholly in another alphabet is honest in a program that uses that alphabet.
	return !c.usesOtherAlphabets || !isASCII(source.Skeleton(text))
}

var negativeNumber = regexp.MustCompile(`\A-\.?\d[\d.]*\z`)

// isMeantAsASCII reports whether a bare word looks like a keyword, a negative number or a parenthesis.
func (c *lookAlikeChecker) isMeantAsASCII(leaf syntax.Node, skeleton string) bool {
	isHead := leaf == leaf.Parent().Child(0)
	if c.vocabulary.Lookup(skeleton) != nil && isHead || negativeNumber.MatchString(skeleton) {
		return true
	}
	// Chinese and Japanese text has its own parentheses, but in pairs or next to its own letters.
	return isASCII(skeleton) && strings.Count(skeleton, "(") != strings.Count(skeleton, ")") && len(skeleton) > 1
}

func (c *lookAlikeChecker) report(leaf syntax.Node, meant string) {
	if finding, found := diagnoseLookAlike(leaf, meant); found {
		c.pass.Report(finding)
	}
}

// diagnoseLookAlike returns the finding for a leaf that looks like another text. There is none if the two differ in an
// invisible character, which has a finding of its own.
func diagnoseLookAlike(leaf syntax.Node, meant string) (source.Diagnostic, bool) {
	text, at := leaf.Text(), leaf.Body()
	has, wanted, found := source.HiddenDifference(text, meant)
	if !found || wanted == source.NoCharacter && isReportedAsInvisible(leaf) || has == source.NoCharacter {
		return source.Diagnostic{}, false
	}
	finding := source.Diagnose(CodeLookAlike, at, "%s looks like %s, but has %s in place of %s",
		brief(text), brief(meant), has, wanted)
	if start := strings.Index(at.Text(), text); start >= 0 {
		written := at.File.At(at.Start+start, at.Start+start+len(text))
		if isQuoted(leaf.TokenKind()) && strings.ContainsAny(meant, `"'\`) {
			return finding, true
		}
		finding = finding.WithFix("Change to "+brief(meant), written.Replace(meant))
	}
	return finding, true
}

func isReportedAsInvisible(leaf syntax.Node) bool {
	first, _ := leaf.TokenRange()
	return len(invisibleIn(leaf.Tree(), leaf.Tree().Token(first))) > 0
}
