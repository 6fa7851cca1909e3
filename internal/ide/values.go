package ide

// These are the parts of hover, completion and rename that rest on the flow of values.

import (
	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// quickValues returns a program's flow of values, or nil if that would hold up a feature that follows each keystroke.
func quickValues(unit *workspace.Unit) analysis.Values {
	if !isSmall(unit) {
		return nil
	}
	return unit.Values()
}

func isSmall(unit *workspace.Unit) bool {
	const mostTokens = 30_000
	tokens := 0
	for _, tree := range unit.Program.Common().Trees() {
		tokens += tree.TokenCount()
	}
	return tokens <= mostTokens
}

// describeValues says what can arrive at a variable.
func (d Document) describeValues(symbol *model.Symbol) []assist.Paragraph {
	if symbol.Kind != model.Variable && symbol.Kind != model.Parameter {
		return nil
	}
	values := quickValues(d.Snapshot.Roots(d.Unit)[0])
	if values == nil {
		return nil
	}
	switch shapes, others := values.Describe(leavesOf(symbol), d.assist().SpellConstant); {
	case shapes == "" && others == "":
		return nil
	case shapes == "":
		return []assist.Paragraph{assist.Plain("Can hold " + others + ".")}
	case others == "":
		return []assist.Paragraph{assist.Plain("Can hold:"), assist.Code(source.Printable(shapes))}
	default:
		return []assist.Paragraph{assist.Plain("Can hold " + others + ", or:"), assist.Code(source.Printable(shapes))}
	}
}

// preferFittingConstants puts first the constants that one written at the site would be compared with. It finds them
// by writing a new word there.
func (d Document) preferFittingConstants(s *assist.Site) {
	if d.Language.Values == nil || s.InQuotes() || !isSmall(d.Snapshot.Roots(d.Unit)[0]) {
		return
	}
	start := s.Start + len(s.Stem)
	word := d.File.At(start, s.End)
	after, err := d.applied([]source.Edit{word.Replace(s.SpellConstant("awordthatisnew") + " ")})
	if err != nil {
		return
	}
	unit, err := after.Unit(d.File.Path)
	if err != nil {
		return
	}
	for _, constant := range after.Roots(unit)[0].Values().Meets(unit.Tree.LeafAt(start)) {
		text := s.SpellConstant(constant.Text)
		if constant.Leaf.Exists() {
			text = constant.Leaf.Body().Text()
		}
		s.Prefer(constant.Text, assist.Completion{Text: s.Stem + text, Kind: assist.ConstantCompletion})
	}
}

// checkObstacles refuses a name that a run may build or take apart.
func (d Document) checkObstacles(e entity, name string) error {
	for _, unit := range e.units() {
		values := unit.Values()
		if values == nil {
			continue
		}
		own := leavesOf(e.symbols[unit]...)
		if obstacle, found := values.Obstacle(name, append(own, values.SameName(own)...)); found {
			return refuse("%s %s %s, so a rename could change what the program does",
				name, obstacle.Message, d.assist().DescribePlace(obstacle.Location))
		}
	}
	return nil
}

// checkNewMeetings refuses edits after which the renamed constants meet another that has the new name already, or an
// atom that is built at run time.
func (d Document) checkNewMeetings(here mention, edits []source.Edit, name string) error {
	after, err := d.applied(edits)
	if err != nil {
		return err
	}
	unit, err := after.Unit(d.File.Path)
	if err != nil {
		return err
	}
	edited, shift := Document{after, unit}, newShift(edits)
	there, found := edited.mentionAt(shift.of(here.Location).start)
	if !found {
		return nil
	}
	isRenamed := map[place]bool{}
	for _, edit := range edits {
		isRenamed[shift.of(edit.Location)] = true
	}
	e := edited.entityOf(there, (*workspace.Unit).Values)
	for _, occurrence := range e.occurrences {
		if at := occurrence.Location; !isRenamed[placeOf(at)] {
			return refuse("%s would clash with the %[1]s at %s", name, edited.assist().DescribePlace(at))
		}
	}
	return edited.checkObstacles(e, name)
}
