package syntax

// The tree of a Symlah file has this shape. Punctuation, "to" and "step" are tokens of their node, not children.
//
//	Root       Statement...
//	Statement  Reference? List      the label, and what stands in < >. One that is Broken may lack the List
//	List       Leaf argument...     the keyword, a Word. An argument is a String, a Reference, an Index or a Range
//	Reference  (Leaf (Index | Range)?)...   a[1].b has the children a, [1] and b
//	Index      Leaf...              [1, n]: each an Int or a Word
//	Range      Leaf Leaf Leaf?      [1 to n step 2]
//
// In <for i [1 to 3] ...> the range is an argument of its own. Anywhere else it belongs to the name before it.
//
// A statement ends with its line, so a mistake costs only that line, which gets one diagnostic.

import (
	"strings"

	"github.com/symls/symls/internal/source"
)

const codeMalformedStatement = "symlah/malformed"

type statementParser struct {
	*parser
	b *builder
	// scanned holds all the tokens. Those before next are in the tree, and those before lineStop are on the current
	// line.
	scanned        []token
	next, lineStop int
	lineReported   bool
}

func (p *parser) parseStatements() {
	if p.refuse() {
		p.build()
		return
	}
	p.scanStatements()
	s := &statementParser{parser: p, scanned: p.tokens, b: newBuilder(p.Tree, len(p.tokens)*7/8)}
	p.tokens = p.tokens[:0] // each is written back to its own place
	for s.next < len(s.scanned) {
		if s.scanned[s.next].kind.IsTrivia() {
			s.b.add(s.scanned[s.next])
			s.next++
			continue
		}
		if s.next >= s.lineStop {
			s.startLine()
		}
		s.statement()
	}
	s.b.finish()
}

func (s *statementParser) startLine() {
	end := int32(s.lineEnd(int(s.scanned[s.next].start)))
	for s.lineStop = s.next; s.lineStop < len(s.scanned) && s.scanned[s.lineStop].start < end; {
		s.lineStop++
	}
	s.lineReported = false
}

func (s *statementParser) statement() {
	s.b.open(Statement, s.peek())
	defer s.b.close()
	first := s.next
	if s.peek() == Word && !startsForeignComment(s.at(first).Text()) {
		s.reference(true)
	}
	if s.peek() != LeftAngle {
		s.skipStrayText(first)
		return
	}
	s.operation()
}

// skipStrayText passes over the rest of a line that is no statement.
func (s *statementParser) skipStrayText(first int) {
	closer, opened := -1, false
	for s.peek() != Space {
		opened = opened || s.peek() == LeftAngle
		if s.peek() == RightAngle && !opened && closer < 0 {
			closer = s.ahead()
		}
		s.take()
	}
	at := s.File.At(s.at(first).Start, s.at(s.next-1).End)
	switch {
	case startsForeignComment(at.Text()):
		s.report(
			source.Diagnose(codeMalformedStatement, at, "this text is outside any statement; a comment starts with #").
				WithFix("Make it a comment", at.InsertBefore("# ")),
		)
	case closer == first:
		s.report(source.Diagnose(CodeUnexpectedClose, s.at(closer), "this > has no < to match; remove it").
			WithFix("Remove the >", s.at(closer).Remove()))
	case closer >= 0:
		s.report(
			source.Diagnose(CodeUnexpectedClose, s.at(closer), "this > has no < to match; put one before the keyword"),
		)
	default:
		s.report(source.Diagnose(codeMalformedStatement, at,
			"expected a statement, such as <keyword …> or label<keyword …>, all on one line; a comment starts with #"))
	}
}

func startsForeignComment(text string) bool { return strings.IndexByte("/;*-", text[0]) >= 0 }

func (s *statementParser) operation() {
	s.skipTrivia()
	opener := s.at(s.next)
	s.b.openList(s.scanned[s.next])
	s.next++
	keyword := ""
	if s.peek() == Word {
		keyword, opener.End = s.at(s.ahead()).Text(), s.at(s.ahead()).End
		s.leaf()
	} else if s.peek() != Space {
		s.expected("a keyword, such as assign")
	}
	for count := 0; s.peek() != RightAngle; count++ {
		switch s.peek() {
		case Space:
			end := s.at(s.next - 1)
			s.report(
				source.Diagnose(CodeUnclosedList, opener, "this statement is never closed; a > is missing at the end "+
					"of its line").
					WithFix("Insert the missing >", end.InsertAfter(">")),
			)
			s.b.abandonList()
			return
		case Word:
			s.reference(count > 0 || !strings.EqualFold(keyword, "for"))
		case String:
			s.leaf()
		case LeftBracket:
			s.index()
		default:
			s.skipStrayArgument()
		}
	}
	s.skipTrivia()
	s.b.closeList(s.scanned[s.next])
	s.next++
}

func (s *statementParser) skipStrayArgument() {
	switch at := s.at(s.ahead()); s.peek() {
	case LeftAngle:
		s.report(source.Diagnose(
			codeMalformedStatement,
			at,
			"a statement cannot hold another; close the first with >, or give the inner one a line and a label "+
				"of its own",
		))
	case Comma:
		s.report(source.Diagnose(codeMalformedStatement, at, "arguments are separated by spaces, not commas").
			WithFix("Remove the comma", at.Replace(" ")))
	default:
		s.expected("a name, a 'literal' or >")
	}
	s.take()
}

func (s *statementParser) reference(indexed bool) {
	s.skipTrivia()
	s.b.open(Reference, Word)
	defer s.b.close()
	for {
		s.leaf()
		if indexed && s.peek() == LeftBracket {
			s.index()
		}
		if s.peek() != Dot {
			return
		}
		s.take()
		if s.peek() != Word {
			s.expected("a name after the dot")
			return
		}
	}
}

func (s *statementParser) index() {
	s.skipTrivia()
	s.b.open(Index, LeftBracket)
	defer s.b.close()
	s.take()
	s.term()
	closers := "a comma or ]"
	if s.takeWord("to") {
		s.b.innermost().kind, closers = Range, "step or ]"
		s.term()
		if s.takeWord("step") {
			s.term()
			closers = "]"
		}
	}
	for s.b.innermost().kind == Index && s.peek() == Comma {
		s.take()
		s.term()
	}
	if s.peek() != RightBracket {
		s.expected(closers)
		return
	}
	s.take()
}

func (s *statementParser) term() {
	if s.peek() != Int && s.peek() != Word {
		s.expected("a whole number without quotes, or a name")
		return
	}
	s.leaf()
}

// ahead returns the index of the line's next token that is not trivia, or lineStop.
func (s *statementParser) ahead() int {
	i := s.next
	for i < s.lineStop && s.scanned[i].kind.IsTrivia() {
		i++
	}
	return i
}

// peek returns the kind of that token, or Space at the end of the line.
func (s *statementParser) peek() TokenKind {
	if i := s.ahead(); i < s.lineStop {
		return s.scanned[i].kind
	}
	return Space
}

func (s *statementParser) skipTrivia() {
	for stop := s.ahead(); s.next < stop; s.next++ {
		s.b.add(s.scanned[s.next])
	}
}

func (s *statementParser) take() {
	s.skipTrivia()
	s.b.add(s.scanned[s.next])
	s.next++
}

func (s *statementParser) takeWord(word string) bool {
	found := s.peek() == Word && strings.EqualFold(s.at(s.ahead()).Text(), word)
	if found {
		s.take()
	}
	return found
}

func (s *statementParser) leaf() {
	s.skipTrivia()
	if s.scanned[s.next].invalid {
		s.report(diagnoseLiteral(s.at(s.next)))
	}
	s.b.addLeaf(s.scanned[s.next])
	s.next++
}

func (s *statementParser) at(index int) source.Location {
	end := len(s.text)
	if index+1 < len(s.scanned) {
		end = int(s.scanned[index+1].start)
	}
	return s.File.At(int(s.scanned[index].start), end)
}

func (s *statementParser) expected(what string) {
	if s.peek() == Space {
		s.report(source.Diagnose(codeMalformedStatement, s.at(s.next-1), "expected %s, but the line ends here", what))
		return
	}
	at := s.at(s.ahead())
	s.report(source.Diagnose(codeMalformedStatement, at, "expected %s, but found %s",
		what, source.Shorten(source.Printable(at.Text()), 30)))
}

// report marks the open node as broken, and reports the first error of a line.
func (s *statementParser) report(diagnostic source.Diagnostic) {
	s.b.innermost().flags |= broken
	if !s.lineReported {
		s.lineReported = true
		s.parser.report(diagnostic)
	}
}
