package symploke

import (
	lang "github.com/symls/symls/internal/model/symploke"
)

// A compiler turns one function's expressions into instructions. Slots are taken and given back like a stack. Closures
// are flat: they copy what they capture, and a variable that may change after that lives in a box.
type compiler struct {
	*compilation
	*function
	outer *compiler

	variables map[*lang.Binding]variable
	locals    *local
	context   *surrounding
	// next is the first slot that is not in use.
	next int32
}

// A compilation is what the compilers of one unit share.
type compilation struct {
	m         *machine
	functions []*function
	// constants holds the handles of the constants that are in the heap.
	constants []int
}

// compile returns a closure of a lambda that captures nothing.
func (m *machine) compile(lambda *lang.Expr) value {
	c := (&compilation{m: m}).newCompiler(nil, "")
	c.functionBody(lambda)
	return c.link()
}

// compileCode returns a closure with no parameters that evaluates an expression. If halts, it is the code of the
// outermost frame, which has no caller to return to.
func (m *machine) compileCode(e *lang.Expr, name string, halts bool) value {
	c := (&compilation{m: m}).newCompiler(nil, name)
	result := c.take()
	if c.expr(e, result, !halts); halts {
		c.emit(e, instruction{op: opHalt, a: result})
	}
	return c.link()
}

func (u *compilation) newCompiler(outer *compiler, name string) *compiler {
	f := &function{name: name, size: 1}
	u.functions = append(u.functions, f)
	return &compiler{compilation: u, function: f, outer: outer, variables: map[*lang.Binding]variable{}, next: 1}
}

// link hands the unit to the machine, and returns a closure of this function, which holds the constants of them all.
func (c *compiler) link() value {
	m := c.m
	if m.code.bytes > m.code.collectAt {
		m.collectAll(0)
	}
	m.reserve(1 + len(c.constants) + closureCaptures)
	constants := m.newObject(vectorKind, len(c.constants))
	for i, handle := range c.constants {
		m.fields(constants)[i] = m.handles[handle]
	}
	m.code.add(c.functions)
	return m.newObjectOf(c.closureKind(), small(c.index), constants)
}

func (f *function) closureKind() value {
	if f.lambda != nil && f.lambda.Scope.IsMacro {
		return macroKind
	}
	return closureKind
}

func (c *compiler) functionBody(lambda *lang.Expr) {
	scope := lambda.Scope
	c.lambda, c.name, c.arity, c.fixed = lambda, scope.Name, scope.Arity(), int32(len(scope.Bindings))
	if c.name == "" {
		c.name = "lambda"
	}
	if scope.Rest {
		c.fixed = -1
	}
	for _, parameter := range scope.Bindings {
		c.bind(lambda, parameter, c.take())
	}
	c.declare(lambda)
	c.sequence(lambda, 0, c.take(), true)
}

// expr leaves an expression's value in a slot, or returns it if the expression is in tail position.
func (c *compiler) expr(e *lang.Expr, to int32, tail bool) {
	defer func(next int32) { c.next = next }(c.next)
	switch e.Op {
	case lang.If:
		c.conditional(e, to, tail)
		return
	case lang.And, lang.Or:
		c.junction(e, to, tail)
		return
	case lang.Sequence:
		c.sequence(e, 0, to, tail)
		return
	case lang.Let:
		c.let(e, to, tail)
		return
	case lang.Call:
		to = c.call(e, to, tail)
	case lang.Reference:
		if slot, ok := c.steadySlot(e); ok && tail {
			to = slot
		} else {
			c.reference(e, to)
		}
	case lang.Constant:
		c.constant(e, to)
	case lang.Set, lang.Define:
		c.assignment(e, to)
	case lang.Lambda:
		inner := c.newCompiler(c, "")
		inner.functionBody(e)
		c.children = append(c.children, inner.function)
		c.emit(e, instruction{op: opClosure, a: to, b: int32(len(c.children) - 1)})
	case lang.Template:
		c.template(e, to)
	default:
		c.load(e, to, empty)
	}
	c.finish(e, to, tail)
}

// argument compiles a part of an expression that waits for its value.
func (c *compiler) argument(e *lang.Expr, index int, to int32) {
	outer := c.context
	if c.m.observed() {
		c.context = &surrounding{expr: e, index: index, base: to - int32(index), outer: outer}
	}
	part := &e.Args[index]
	if part.Op == lang.Splice {
		part = &part.Args[0]
	}
	c.expr(part, to, false)
	c.context = outer
}

func (c *compiler) constant(e *lang.Expr, to int32) {
	handle := c.m.handleOf(e.Form)
	if v := c.m.handles[handle]; !v.isPointer() {
		c.load(e, to, v)
		return
	}
	c.constants = append(c.constants, handle)
	c.emit(e, instruction{op: opConstant, a: to, b: int32(len(c.constants) - 1)})
}

// take returns a slot that is not in use. It is given back at the end of the current expression.
func (c *compiler) take() int32 {
	c.next++
	c.size = max(c.size, int(c.next))
	return c.next - 1
}

// startRow returns the first of a row of slots that is still to be taken. That is to, if nothing lies above it.
func (c *compiler) startRow(to int32) int32 {
	if to == c.next-1 {
		return to
	}
	return c.take()
}

func (c *compiler) load(e *lang.Expr, to int32, v value) {
	c.emit(e, instruction{op: opLoad, a: to, b: int32(v), c: int32(v >> 32)})
}

func (c *compiler) move(e *lang.Expr, to, from int32) {
	if to != from {
		c.emit(e, instruction{op: opMove, a: to, b: from})
	}
}

func (c *compiler) finish(e *lang.Expr, slot int32, tail bool) {
	if tail {
		c.emit(e, instruction{op: opReturn, a: slot})
	}
}

// emit returns the instruction's address.
func (c *compiler) emit(e *lang.Expr, in instruction) int {
	at := e.Form.Location()
	if at.File == nil { // the reader has filled it in, like the () that ends a template
		at = c.m.location()
	}
	c.code, c.sites = append(c.code, in), append(c.sites, site{e, at, c.locals, c.context})
	return len(c.code) - 1
}

// land makes the jumps at the given addresses lead here.
func (c *compiler) land(jumps ...int) {
	for _, jump := range jumps {
		c.code[jump].b = int32(len(c.code))
	}
}
