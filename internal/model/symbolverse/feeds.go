package symbolverse

import "iter"

// A Feed is a part of one rule's WRITE that another rule, or the same one, is there to read.
type Feed struct {
	Writer, Reader *Rule
	Written        *Pattern
}

// Feeds yields the feeds that can be seen in the text, by writer: the two patterns start with the same constant at the
// same level, nothing else in them clashes, and the reader is in the writer's sight. It does not follow a term that a
// variable carries. A program can have as many feeds as the square of its rules, so a caller stops when it has enough.
func (p *Program) Feeds() iter.Seq[Feed] {
	readers := map[outline][]*Rule{}
	for _, rule := range p.Rules {
		if key, ok := outlineOf(rule.Read); ok {
			readers[key] = append(readers[key], rule)
		}
	}
	return func(yield func(Feed) bool) {
		for _, writer := range p.Rules {
			for written := range writer.Write.Walk() {
				key, _ := outlineOf(written)
				for _, reader := range readers[key] {
					if writer.Scope.Sees(reader) && !elementsClash(written, reader.Read, readers) &&
						!yield(Feed{writer, reader, written}) {
						return
					}
				}
			}
		}
	}
}

// An outline is what a pattern starts with, and its length, which is -1 for an atom.
type outline struct {
	text   TextID
	level  int32
	length int
}

func outlineOf(pattern *Pattern) (outline, bool) {
	if pattern == nil || pattern.Lead() == nil || pattern.Lead().Kind != ConstantPattern {
		return outline{}, false
	}
	lead := pattern.Lead()
	if lead == pattern {
		return outline{lead.Text, lead.Level, -1}, true
	}
	return outline{lead.Text, lead.Level, len(pattern.Elements)}, true
}

// elementsClash reports whether an element that is written, and that no rule or built-in changes first, cannot be read.
func elementsClash(written, read *Pattern, readers map[outline][]*Rule) bool {
	for i := range written.Elements {
		w, r := &written.Elements[i], &read.Elements[i]
		key, known := outlineOf(w)
		settled := known && readers[key] == nil && w.Lead().Builtin == NoBuiltin ||
			w.Kind == ListPattern && len(w.Elements) == 0
		if !settled || r.Kind == VariablePattern {
			continue
		}
		if w.Kind != r.Kind || w.Text != r.Text || w.Level != r.Level || len(w.Elements) != len(r.Elements) ||
			elementsClash(w, r, readers) {
			return true
		}
	}
	return false
}
