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
	if g.isWide {
		w.WriteString("flowchart LR\n")
	} else {
		w.WriteString("flowchart TB\n")
	}
	writeMermaidGroup(&w, &g.top, "  ")
	for i, e := range g.edges {
		arrow := "-->"
		if e.kind == indirect {
			arrow = "-.->"
		}
		if len(e.label) > 0 {
			arrow += "|" + mermaidText(e.label...) + "|"
		}
		fmt.Fprintf(&w, "  %s %s %s\n", e.from.id, arrow, e.to.id)
		if style := mermaidStyle(&e.element); style != "" {
			fmt.Fprintf(&w, "  linkStyle %d %s\n", i, style)
		}
	}
	if len(g.caption) > 0 {
		fmt.Fprintf(&w, "  caption[%s]\n  style caption fill:none,stroke:none\n", mermaidText(g.caption...))
	}
	return w.String()
}

func writeMermaidGroup(w *strings.Builder, g *group, indent string) {
	for _, n := range g.nodes {
		shape := "%s%s(%s)\n"
		if n.kind == terminal {
			shape = "%s%s([%s])\n"
		}
		fmt.Fprintf(w, shape, indent, n.id, mermaidText(n.label...))
		if style := mermaidStyle(&n.element); style != "" {
			fmt.Fprintf(w, "%sstyle %s %s\n", indent, n.id, style)
		}
	}
	for _, inner := range g.groups {
		fmt.Fprintf(w, "%ssubgraph %s [%s]\n", indent, inner.id, mermaidText(inner.label))
		writeMermaidGroup(w, inner, deeper(indent))
		w.WriteString(indent + "end\n")
	}
}

func mermaidStyle(e *element) string {
	switch {
	case e.taken:
		return "color:" + takenColour + ",stroke:" + takenColour + ",stroke-width:2px"
	case e.unreachable:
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
