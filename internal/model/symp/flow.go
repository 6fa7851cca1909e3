package symp

// A function is passed by its name, which is an atom like any other until a CALL takes it. To tell which atoms are such
// names, each parameter gets the calls that its value can reach: first those that have the parameter as their name, and
// then, backwards along every call that passes a parameter on, those of the parameter that receives it. A parameter
// keeps only a few calls, so each changes a bounded number of times and the whole is linear.

import "slices"

const maxCallsOfParameter = 8

// A Use is what becomes of the value of a parameter.
type Use struct {
	// Calls has one CALL for each module, and each number of arguments, with which the value can be called.
	Calls []CallSite
	// Tested means that the value is also looked at, or is lost track of, so that a given name may never be called.
	Tested bool
}

// A CallSite is a CALL and the definition that holds it.
type CallSite struct {
	Call   *Expression
	Within *Definition
}

// Passed returns what becomes of the argument of a call with the given index, where 0 is the name.
func (p *Program) Passed(call *Expression, index int) Use {
	if index == 0 || call.Callee == nil || index > len(call.Callee.Parameters) {
		return Use{}
	}
	return p.flow().of(call.Callee, index-1).Use
}

type flow struct {
	// first gives, for each definition, where its parameters start.
	first      []int
	parameters []parameterFlow
}

type parameterFlow struct {
	Use
	// sources are the parameters that are passed on to this one.
	sources []*parameterFlow
}

func (f *flow) of(d *Definition, parameter int) *parameterFlow {
	return &f.parameters[f.first[d.Index]+parameter]
}

func (p *Program) traceNames() *flow {
	f, count := &flow{first: make([]int, len(p.Definitions))}, 0
	for i, d := range p.Definitions {
		f.first[i] = count
		count += len(d.Parameters)
	}
	f.parameters = make([]parameterFlow, count)
	for _, d := range p.Definitions {
		if d.Body != nil {
			f.visit(d, d.Body, false)
		}
	}
	pending := make([]*parameterFlow, count)
	for i := range pending {
		pending[i] = &f.parameters[i]
	}
	for len(pending) > 0 {
		receiver := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, source := range receiver.sources {
			if source.add(receiver.Use) {
				pending = append(pending, source)
			}
		}
	}
	return f
}

func (f *flow) visit(d *Definition, e *Expression, inCondition bool) {
	if e.Kind == Parameter && (inCondition || !d.Valid) {
		f.of(d, int(e.Parameter)).Tested = true
	}
	for i := range e.Arguments {
		argument := &e.Arguments[i]
		if argument.Kind != Parameter || e.Kind != Call {
			f.visit(d, argument, inCondition || e.Kind == If && i == 0 || e.Kind == Eq || e.Kind == IsAtom)
			continue
		}
		source := f.of(d, int(argument.Parameter))
		source.Tested = source.Tested || !d.Valid || i > 0 && (inCondition || !e.Binds())
		if i == 0 {
			source.add(Use{Calls: []CallSite{{e, d}}})
		} else if e.Callee != nil && i <= len(e.Callee.Parameters) {
			receiver := f.of(e.Callee, i-1)
			receiver.sources = append(receiver.sources, source)
		}
	}
}

// add reports whether it changed the use.
func (u *Use) add(other Use) bool {
	calls, tested := len(u.Calls), u.Tested
	u.Tested = u.Tested || other.Tested
	for _, site := range other.Calls {
		switch {
		case slices.ContainsFunc(u.Calls, site.isLike):
		case len(u.Calls) < maxCallsOfParameter:
			u.Calls = append(u.Calls, site)
		default:
			u.Tested = true
		}
	}
	return len(u.Calls) != calls || u.Tested != tested
}

func (s CallSite) isLike(other CallSite) bool {
	return s.Within.Module == other.Within.Module && len(s.Call.Arguments) == len(other.Call.Arguments)
}
