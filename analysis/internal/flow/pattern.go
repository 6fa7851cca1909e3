package flow

// A Pattern takes values apart. It is a constant, a variable, the empty list or a pair.
type Pattern struct {
	// Atom is set for a constant, and Head and Tail for a pair.
	Atom       *Shape
	Head, Tail *Pattern
	// IsVariable means that it takes any value, or with AtomOnly any atom, and gives that to the variable in Slot.
	IsVariable, AtomOnly bool
	Slot                 int32
	// HasVariables means that the pattern is or holds a variable.
	HasVariables bool
}

// A Condition is something that the solver may find to be possible.
type Condition struct {
	holds   bool
	waiting []func()
}

// Then calls a function once the condition holds.
func (c *Condition) Then(action func()) {
	if c.holds {
		action()
	} else {
		c.waiting = append(c.waiting, action)
	}
}

func (c *Condition) satisfy() {
	waiting := c.waiting
	c.holds, c.waiting = true, nil
	for _, action := range waiting {
		action()
	}
}

// always is never written to, so all graphs can share it.
var always = &Condition{holds: true}

type matchKey struct {
	pattern *Pattern
	place   *Place
}

// Match returns the condition that some value of a place fits a pattern. It compares the pattern's constants with the
// atoms that they meet, from left to right, as far as the values fit.
func (g *Graph) Match(pattern *Pattern, place *Place) *Condition {
	// A variable matches even where nothing arrives, so that one mistake does not starve all that follows it.
	if pattern.IsVariable && !pattern.AtomOnly {
		return always
	}
	key := matchKey{pattern, place}
	if known := g.matches[key]; known != nil {
		return known
	}
	fits := &Condition{}
	if !g.pass.Spend() {
		return fits
	}
	g.matches[key] = fits
	if pattern.Atom != nil {
		g.comparisons = append(g.comparisons, comparison{atom: pattern.Atom, right: place})
	}
	g.Watch(place, func(shape *Shape) { g.matchShape(pattern, shape, fits.satisfy) })
	return fits
}

// matchShape calls a function if some of a shape's values fit a pattern.
func (g *Graph) matchShape(pattern *Pattern, shape *Shape, action func()) {
	var fits bool
	switch {
	case pattern.IsVariable:
		fits = !pattern.AtomOnly || shape.MayBeAtom()
	case pattern.Atom != nil:
		fits = MayEqual(pattern.Atom, shape)
	case pattern.Head == nil:
		fits = shape.Kind == Empty || shape.Kind >= Input
	case shape.Kind == Pair || shape.Kind >= Input:
		head, tail := g.partsOf(shape)
		g.Match(pattern.Head, head).Then(func() { g.Match(pattern.Tail, tail).Then(action) })
	}
	if fits {
		action()
	}
}

func (g *Graph) partsOf(shape *Shape) (head, tail *Place) {
	if shape.Kind == Pair {
		return shape.Head, shape.Tail
	}
	unknown := g.Unknown(shape.Kind, shape.Variant)
	return unknown, unknown
}

// MayEqual reports whether a value of a shape may be equal to an atom.
func MayEqual(atom, shape *Shape) bool {
	if shape.Kind == Atom {
		return shape.Word == atom.Word && shape.Variant == atom.Variant
	}
	return shape.Kind >= Built
}

// A Binding holds the variables of one use of a pattern.
type Binding struct {
	Variables []*Place
	bound     map[matchKey]bool
}

// Binding returns a binding of some variables, at which nothing arrives yet.
func (g *Graph) Binding(variables int) *Binding {
	binding := &Binding{Variables: make([]*Place, variables)}
	for i := range binding.Variables {
		binding.Variables[i] = g.Place()
	}
	return binding
}

// Bind lets the parts of those values of a place that fit a pattern flow to the pattern's variables.
func (g *Graph) Bind(binding *Binding, pattern *Pattern, place *Place) {
	key := matchKey{pattern, place}
	if !pattern.HasVariables || binding.bound[key] || !g.pass.Spend() {
		return
	}
	if binding.bound == nil {
		binding.bound = map[matchKey]bool{}
	}
	binding.bound[key] = true
	switch {
	case pattern.AtomOnly:
		g.Flow(g.Filter(place, (*Shape).MayBeAtom), binding.Variables[pattern.Slot])
	case pattern.IsVariable:
		g.Flow(place, binding.Variables[pattern.Slot])
	default:
		g.Watch(place, func(shape *Shape) {
			g.matchShape(pattern, shape, func() {
				head, tail := g.partsOf(shape)
				g.Bind(binding, pattern.Head, head)
				g.Bind(binding, pattern.Tail, tail)
			})
		})
	}
}
