package symlah

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// FrameCount implements engines.State.
func (m *machine) FrameCount() int { return len(m.frames) }

// Frame implements engines.State.
func (m *machine) Frame(index int) engines.Frame {
	f := m.frames[len(m.frames)-1-index]
	view := m.view(f)
	flow := engines.Scope{Name: "Flow"}
	store := engines.Scope{Name: "Store", Background: true}
	associations := engines.Scope{Name: "Associations"}
	byKey := func(a, b *variable) int { return strings.Compare(a.key, b.key) }
	for _, v := range slices.SortedFunc(slices.Values(m.known), byKey) {
		if m.isInFlow(v, f) {
			flow.Variables = append(flow.Variables, engines.Variable{Name: v.name, Value: view.cell(v.seenBy(f))})
		}
		if v.stored.len() > 0 || v.stored.pointer != nil {
			store.Variables = append(store.Variables, engines.Variable{Name: v.name, Value: view.cell(&v.stored)})
		}
		if v.links != nil && len(v.links.all) > 0 {
			associations.Variables = append(associations.Variables,
				engines.Variable{Name: v.name, Value: view.links(v)})
		}
	}
	return engines.Frame{
		Name:     symlah.ProgramName(f.body.Tree.File),
		Location: f.location(),
		Scopes:   []engines.Scope{flow, store, associations},
	}
}

// Evaluate implements engines.State. An expression is a reference, a literal, or a statement that only gives a result,
// whose < and > may be left out.
func (m *machine) Evaluate(
	ctx context.Context,
	frame int,
	expression string,
	limits engines.Limits,
) (engines.Value, error) {
	expression = strings.TrimSpace(expression)
	statement, err := symlah.ParseStatement("<count " + expression + ">")
	isOperand := err == nil
	if !isOperand && !strings.Contains(expression, " ") && !strings.Contains(expression, "<") {
		return nil, err
	} else if !isOperand {
		statement, err = symlah.ParseStatement("<" + strings.TrimSuffix(strings.TrimPrefix(expression, "<"), ">") + ">")
		if err != nil {
			return nil, err
		}
	}
	if !statement.Op.IsPure() || statement.Op == symlah.Deref {
		return nil, errors.New(
			"only a reference, a literal or a statement that changes nothing, such as <less i '3'>, can be evaluated",
		)
	}
	view := m.view(m.frames[len(m.frames)-1-frame])
	view.meter = engines.NewMeter(ctx, limits)
	view.meter.MeasureWith(view.measure)
	err = engines.Catch(func() {
		if isOperand {
			view.results = view.values(&statement.Arguments[0])
		} else {
			view.compute(statement)
		}
	})
	// Variables that the expression was the first to name are the run's from now on, though they hold nothing new.
	m.known = view.known
	return values{len(view.results), func(index int) string { return view.results[index] }}, err
}

// view returns a copy of the machine that reads as a frame does, and shares none of the run's limits or scratch space.
func (m *machine) view(f *frame) *machine {
	view := *m
	view.frame, view.meter = f, engines.NewMeter(context.Background(), engines.Limits{})
	view.results, view.operands, view.patterns, view.groups, view.indirections = nil, nil, nil, slices.Clone(
		m.groups,
	), 0
	return &view
}

func (m *machine) cell(c *cell) engines.Value {
	if c.pointer != nil {
		return engines.Text("stands for " + c.pointer.text)
	}
	return m.list(&c.list)
}

func (m *machine) list(l *list) values {
	return values{l.len(), func(index int) (value string) {
		if err := engines.Catch(func() { value = m.at(l, index+1) }); err != nil {
			return err.Error()
		}
		return value
	}}
}

func (m *machine) links(v *variable) values {
	all := m.linksOf(v).all
	return values{len(all), func(index int) string { return all[index].String() }}
}

// values is a list as an engines.Value.
type values struct {
	length int
	at     func(index int) string
}

func (v values) Summary(limit int) string {
	if v.length == 0 {
		return "no values"
	}
	var text strings.Builder
	for i := 0; i < v.length && text.Len() <= 4*limit; i++ {
		text.WriteString(" " + syntax.QuoteLiteral(source.Printable(source.Shorten(v.at(i), limit))))
	}
	return source.Shorten(text.String()[1:], limit)
}

func (v values) Len() int {
	if v.length == 1 {
		return 0
	}
	return v.length
}

func (v values) Parts(from, to int) []engines.Variable {
	var parts []engines.Variable
	for i := from; i < min(to, v.Len()); i++ {
		one := values{1, func(int) string { return v.at(i) }}
		parts = append(parts, engines.Variable{Name: "[" + strconv.Itoa(i+1) + "]", Value: one})
	}
	return parts
}

func (v values) True() bool { return v.length > 0 && v.at(0) != "" }
