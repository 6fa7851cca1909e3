package symlah

// The data format is k=v|k=v, with groups: k=v(c=x|c=y) and k(c=x). It is read into a flat list of items, each of which
// knows the item whose group it is in, so that groups can nest to any depth without recursion.

import (
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

// CheckData returns an *engines.Error if a text is not in the data format.
func CheckData(file *source.File) error {
	_, err := parseData(file)
	return err
}

// ReprintData reads data and prints it as a run would.
func ReprintData(file *source.File) (string, error) {
	items, err := parseData(file)
	return printItems(items), err
}

type item struct {
	name, value string
	kind        itemKind
	// depth is the number of groups around the item. The innermost is that of the last item before it that is less
	// deep.
	depth int
}

type itemKind uint8

const (
	valueItem itemKind = iota // k=v
	emptyItem                 // k=!
	groupItem                 // k(
)

type dataParser struct {
	file   *source.File
	text   string
	offset int
	// open holds the offsets of the groups' parentheses.
	open []int
}

func parseData(file *source.File) ([]item, error) {
	p := dataParser{file: file, text: withoutLineEnd(file.Text)}
	var items []item
	for {
		p.offset = len(p.text) - len(strings.TrimLeft(p.text[p.offset:], "| \t\r\n"))
		if p.offset == len(p.text) {
			break
		}
		if p.text[p.offset] == ')' && len(p.open) > 0 {
			if err := p.closeGroup(); err != nil {
				return nil, err
			}
			continue
		}
		it, err := p.item()
		if err != nil {
			return nil, err
		}
		items = append(items, it)
		if strings.HasPrefix(p.text[p.offset:], "(") {
			p.open = append(p.open, p.offset)
			p.offset++
		}
	}
	if len(p.open) > 0 {
		at := p.open[len(p.open)-1]
		return nil, engines.Errorf(file.At(at, at+1),
			`this group is never closed; add the ), or write \( if it is text`)
	}
	return items, nil
}

// withoutLineEnd drops the line end that a file has and any blank lines after it, but not a carriage return that is
// escaped.
func withoutLineEnd(text string) string {
	end := len(strings.TrimRight(text, " \t\r\n"))
	backslashes := end - len(strings.TrimRight(text[:end], `\`))
	if backslashes%2 == 1 &&
		strings.HasPrefix(text[end:], "\r") {
		end++
	}
	if spaces := strings.IndexAny(text[end:], "\r\n"); spaces >= 0 {
		return text[:end+spaces]
	}
	return text
}

func (p *dataParser) closeGroup() error {
	p.open, p.offset = p.open[:len(p.open)-1], p.offset+1
	if rest := strings.TrimLeft(p.text[p.offset:], " \t\r\n"); rest != "" && rest[0] != '|' && rest[0] != ')' {
		return engines.Errorf(p.file.At(p.offset-1, p.offset),
			`this ) ends a group, so a | must follow; if the group is text, write \( and \)`)
	}
	return nil
}

func (p *dataParser) item() (item, error) {
	start, end := p.offset, len(p.text)
	if i := strings.IndexAny(p.text[start:], "=(|"); i >= 0 {
		end = start + i
	}
	it := item{name: strings.TrimRight(p.text[start:end], " \t"), depth: len(p.open)}
	at := p.file.At(start, max(end, start+1))
	if strings.HasPrefix(it.name, "```") {
		return it, engines.Errorf(p.file.At(start, start+3), "this is a Markdown code fence, not data; remove it")
	}
	if end == len(p.text) || p.text[end] == '|' {
		return it, engines.Errorf(at, `expected name=value, but %s has no =; write \| for a | inside a value`,
			symlah.Quote(it.name))
	}
	if err := symlah.CheckName(it.name); err != nil {
		return it, engines.Errorf(at, "expected name=value: %v", err)
	}
	p.offset = end
	if p.text[end] == '(' {
		it.kind = groupItem
		return it, nil
	}
	p.offset++
	var err error
	it.value, err = p.value()
	if p.text[end+1:p.offset] == "!" {
		it.kind, it.value = emptyItem, ""
	}
	return it, err
}

func (p *dataParser) value() (string, error) {
	var value strings.Builder
	// plain counts the open parentheses that are text.
	for plain := 0; p.offset < len(p.text); p.offset++ {
		c := p.text[p.offset]
		switch {
		case c == '|', c == '(' && opensGroup(p.text[p.offset+1:]), c == ')' && plain == 0 && len(p.open) > 0:
			return value.String(), nil
		case (c == '\n' || c == '\r') && startsPair(p.text[p.offset+1:]):
			return "", p.lineBreakError()
		case c == '(':
			plain++
		case c == ')' && plain > 0:
			plain--
		case c == '\\' && p.offset+1 == len(p.text):
			return "", engines.Errorf(p.file.At(p.offset, p.offset+1),
				`nothing follows this backslash; write \\ for the character`)
		case c == '\\':
			p.offset++
			c = p.text[p.offset]
			if c == 'n' {
				c = '\n'
			}
		}
		value.WriteByte(c)
	}
	return value.String(), nil
}

// startsPair reports whether a line starts with name=, which is a sign that the line break before it is meant as a |.
func startsPair(line string) bool {
	const longest = 8 * symlah.MaxNameLength
	name, _, found := strings.Cut(line[:min(len(line), longest)], "=")
	return found && symlah.CheckName(strings.Trim(name, " \t")) == nil
}

func (p *dataParser) lineBreakError() error {
	start := p.offset + 1
	return engines.Errorf(p.file.At(start, start+strings.IndexByte(p.text[start:], '=')+1),
		`a line break does not separate pairs, so this would be part of the value before it; `+
			`end the line before with |, or write \n for a line break inside a value`)
}

func opensGroup(rest string) bool {
	const longest = 4*symlah.MaxNameLength + 1
	end := strings.IndexAny(rest[:min(len(rest), longest)], "=(")
	return end > 0 && symlah.CheckName(rest[:end]) == nil
}

var dataEscaper = strings.NewReplacer(`\`, `\\`, `|`, `\|`, `(`, `\(`, `)`, `\)`, "\n", `\n`, "\r", "\\\r")

func printItems(items []item) string {
	var printer dataPrinter
	for _, it := range items {
		printer.print(it)
	}
	return printer.finish()
}

type dataPrinter struct {
	text  strings.Builder
	depth int
	// opened is whether the last item was a name with its "(".
	opened bool
}

func (p *dataPrinter) print(it item) {
	switch {
	case it.depth > p.depth:
		p.text.WriteByte('(')
	case p.opened && it.depth == p.depth:
	case p.text.Len() > 0:
		p.text.WriteString(strings.Repeat(")", p.depth-it.depth) + "|")
	}
	p.depth, p.opened = it.depth, it.kind == groupItem
	p.text.WriteString(it.name)
	switch {
	case it.kind == groupItem:
		p.text.WriteByte('(')
		p.depth++
	case it.kind == emptyItem:
		p.text.WriteString("=!")
	case it.value == "!":
		p.text.WriteString(`=\!`)
	default:
		p.text.WriteByte('=')
		p.text.WriteString(dataEscaper.Replace(it.value))
	}
}

func (p *dataPrinter) finish() string { return p.text.String() + strings.Repeat(")", p.depth) }
