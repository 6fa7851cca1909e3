package graph

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"
)

// Mermaid returns the graph as a Mermaid flowchart.
func (g *Graph) Mermaid() string {
	var w strings.Builder
	if g.IsWide {
		w.WriteString("flowchart LR\n")
	} else {
		w.WriteString("flowchart TB\n")
	}
	writeMermaidGroup(&w, &g.Top, "  ")
	for i, e := range g.edges {
		arrow := "-->"
		if e.Kind == Indirect {
			arrow = "-.->"
		}
		if len(e.Label) > 0 {
			arrow += "|" + mermaidText(e.Label...) + "|"
		}
		fmt.Fprintf(&w, "  %s %s %s\n", e.From.id, arrow, e.To.id)
		if style := mermaidStyle(&e.Element); style != "" {
			fmt.Fprintf(&w, "  linkStyle %d %s\n", i, style)
		}
	}
	if len(g.Caption) > 0 {
		fmt.Fprintf(&w, "  caption[%s]\n  style caption fill:none,stroke:none\n", mermaidText(g.Caption...))
	}
	return w.String()
}

func writeMermaidGroup(w *strings.Builder, g *Group, indent string) {
	for _, n := range g.nodes {
		shape := "%s%s(%s)\n"
		if n.Kind == Terminal {
			shape = "%s%s([%s])\n"
		}
		fmt.Fprintf(w, shape, indent, n.id, mermaidText(n.Label...))
		if style := mermaidStyle(&n.Element); style != "" {
			fmt.Fprintf(w, "%sstyle %s %s\n", indent, n.id, style)
		}
	}
	for _, inner := range g.groups {
		fmt.Fprintf(w, "%ssubgraph %s [%s]\n", indent, inner.id, mermaidText(inner.label))
		writeMermaidGroup(w, inner, deeper(indent))
		w.WriteString(indent + "end\n")
	}
}

func mermaidStyle(e *Element) string {
	switch {
	case e.Taken:
		return "color:" + takenColour + ",stroke:" + takenColour + ",stroke-width:2px"
	case e.Unreachable:
		return "color:" + unreachableColour + ",stroke:" + unreachableColour + ",stroke-width:1px"
	}
	return ""
}

// mermaidText spells as a number each sign that Mermaid, its Markdown or HTML could give a meaning.
func mermaidText(lines ...string) string {
	return quote(lines, func(line string) string {
		var text strings.Builder
		for _, r := range cmp.Or(line, " ") {
			if r < utf8.RuneSelf && strings.ContainsRune("\"#$%&*:;<>[\\]_`|~", r) {
				fmt.Fprintf(&text, "#%d;", r)
			} else {
				text.WriteRune(r)
			}
		}
		return text.String()
	}, "<br>")
}
