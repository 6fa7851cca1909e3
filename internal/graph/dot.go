package graph

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/symls/symls/internal/source"
)

const (
	takenColour       = "#1a7f37"
	unreachableColour = "#a0a0a0"
	lineLength        = 120
)

// Links say how a picture refers to the source.
type Links struct {
	// URI returns that of a file.
	URI func(path string) string
	// Unit is what columns are counted in.
	Unit source.Unit
}

// DOT returns the graph in the language of Graphviz.
func (g *Graph) DOT(links Links) string {
	w := &dotWriter{Links: links}
	w.WriteString("digraph {\n")
	direction := "TB"
	if g.IsWide {
		direction = "LR"
	}
	fmt.Fprintf(w, "  graph [rankdir=%s, fontname=Helvetica, fontsize=11, tooltip=\" \", label=%s]\n",
		direction, dotText(g.Caption...))
	w.WriteString("  node [shape=box, style=rounded, fontname=Helvetica, fontsize=12]\n")
	w.WriteString("  edge [fontname=Helvetica, fontsize=10]\n")
	w.writeGroup(&g.Top, "  ")
	for _, e := range g.edges {
		fmt.Fprintf(w, "  %s -> %s", e.From.id, e.To.id)
		w.writeAttributes(&e.Element)
	}
	w.WriteString("}\n")
	return w.String()
}

type dotWriter struct {
	strings.Builder
	Links
}

func (w *dotWriter) writeGroup(g *Group, indent string) {
	for _, n := range g.nodes {
		w.WriteString(indent + n.id)
		w.writeAttributes(&n.Element)
	}
	for _, inner := range g.groups {
		fmt.Fprintf(w, "%ssubgraph %s {\n%[1]s  graph [id=%[2]s, label=%s]\n", indent, inner.id, dotText(inner.label))
		w.writeGroup(inner, deeper(indent))
		w.WriteString(indent + "}\n")
	}
}

func (w *dotWriter) writeAttributes(e *Element) {
	file, classes := e.At.File, e.classes()
	place := func(offset int, separator string) string {
		position := file.Position(offset, w.Unit)
		return fmt.Sprint(position.Line+1, separator, position.Column+1)
	}
	for _, span := range e.Covers {
		classes = append(classes, "range_"+place(span.Start, "_")+"_"+place(span.End, "_"))
	}
	// Graphviz reads escapes in a tooltip twice.
	tooltip := fmt.Sprintf("%s:%d", strings.ReplaceAll(filepath.Base(file.Path), `\`, "/"), e.At.Line())
	href := uriEscaper.Replace(w.URI(file.Path)) + "#L" + place(e.At.Start, ",")
	fmt.Fprintf(w, ` [id=%s, label=%s, class="%s", href="%s", tooltip=%s`,
		e.id, dotText(e.Label...), strings.Join(classes, " "), href, dotText(tooltip))
	switch e.Kind {
	case Terminal:
		w.WriteString(", shape=ellipse")
	case Folded, Unfolded:
		w.WriteString(", shape=folder, style=solid")
	case Member:
		w.WriteString(", style=dotted, arrowhead=none")
	case Indirect:
		w.WriteString(", style=dashed")
	}
	if e.Taken {
		fmt.Fprintf(w, ", color=%q, fontcolor=%[1]q, penwidth=2", takenColour)
	} else if e.Unreachable {
		fmt.Fprintf(w, ", color=%q, fontcolor=%[1]q", unreachableColour)
	}
	w.WriteString("]\n")
}

var (
	// Graphviz reads both backslashes and HTML's entities in a label.
	dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	uriEscaper = strings.NewReplacer(
		`\`, "%5C", `"`, "%22", "&", "%26", "<", "%3C", ">", "%3E", "\n", "%0A", "\r", "%0D",
	)
)

func dotText(lines ...string) string { return quote(lines, dotEscaper.Replace, `\n`) }

// quote returns lines as one string, each cut short, escaped, and without what XML cannot hold.
func quote(lines []string, escape func(string) string, lineEnd string) string {
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = escape(strings.Map(func(r rune) rune {
			if r == 0xFFFE || r == 0xFFFF {
				return 0xFFFD
			}
			return r
		}, source.Printable(source.Shorten(line, lineLength))))
	}
	return `"` + strings.Join(escaped, lineEnd) + `"`
}

// deeper stops indenting at some depth, or else the text would grow as the square of it.
func deeper(indent string) string {
	const deepest = 40
	return (indent + "  ")[:min(len(indent)+2, deepest)]
}
