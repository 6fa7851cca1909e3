// Package primitives holds Symploke's built-in functions, and the printer. They work on the heap, and reach the rest of
// the machine only through a Runtime.
package primitives

import (
	"strings"

	"github.com/symls/symls/engines/symploke/internal/heap"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

// A Runtime is the machine, as the primitives see it. Its methods do not return if the run must end.
type Runtime interface {
	Fail(format string, args ...any)
	// Work counts effort that is not a step, and Hold asks for memory outside the heap.
	Work(units int)
	Hold(bytes int64)
	// CheckOutput ends the run unless it can print so many more bytes.
	CheckOutput(length int)
	Display(text []byte)

	// Intern returns the symbol for a name that the program has computed.
	Intern(name string) heap.Value
	Gensym() heap.Value
	SymbolName(symbol heap.Value) string
	// FunctionName returns the name of a function, a macro or a special form.
	FunctionName(function heap.Value) string
}

// A Context is what a primitive works with.
type Context struct {
	*heap.Heap
	Runtime
}

// A Primitive is the implementation of a built-in. Run or Loop is set, except for apply and eval, which the machine
// does itself, and for the built-ins that are not functions.
type Primitive struct {
	*lang.Builtin
	Run  Native
	Loop *Loop
}

// A Native gets arguments that have passed Check. They are slots of the stack, so they stay valid through a collection.
type Native func(c *Context, args []heap.Value) heap.Value

// All is parallel to lang.Builtins.
var All = func() []Primitive {
	all := make([]Primitive, len(lang.Builtins))
	for i, builtin := range lang.Builtins {
		all[i] = Primitive{Builtin: builtin, Run: nativeFor(builtin), Loop: loops[builtin.Name]}
	}
	return all
}()

// Check ends the run unless the primitive accepts the number and the types of its arguments.
func (p *Primitive) Check(c *Context, args []heap.Value) {
	if !p.Arity.Accepts(len(args)) {
		c.Fail("%s", p.Arity.Mismatch(p.Name, p.Keyword.Parameters, len(args)))
	}
	for i, v := range args {
		if wanted := p.Takes(i, len(args)); c.TypeOf(v)&wanted == 0 {
			c.Fail("%s needs %s, but gets %s", p.Name, wanted.Phrase(), c.Brief(v))
		}
	}
	for i := 0; p.Loop != nil && i < len(args); i++ {
		if args[i].IsPair() && p.Takes(i, len(args)) != lang.Any {
			c.LengthFor(p.Name, args[i])
		}
	}
}

func nativeFor(builtin *lang.Builtin) Native {
	if types := builtin.TestsFor; types != 0 {
		return func(c *Context, args []heap.Value) heap.Value { return heap.Bool(c.TypeOf(args[0])&types != 0) }
	}
	if path := strings.Trim(builtin.Name, "cr"); len(path) > 1 && strings.Trim(path, "ad") == "" {
		return accessor(builtin.Name, path)
	}
	return natives[builtin.Name]
}

var natives = map[string]Native{
	"+":              addition.fold,
	"-":              subtraction.fold,
	"*":              multiplication.fold,
	"/":              division.fold,
	"quotient":       quotient,
	"mod":            modulo("mod"),
	"modulo":         modulo("modulo"),
	"remainder":      remainder,
	"gcd":            gcd,
	"abs":            abs,
	"!":              factorial,
	"expt":           expt,
	"sqrt":           sqrt,
	"floor":          floor,
	"ceiling":        ceiling,
	"round":          round,
	"exact->inexact": toFloat,
	"inexact->exact": toInt,

	"=":         ordered(0, 0),
	"<":         ordered(-1, -1),
	">":         ordered(1, 1),
	"<=":        ordered(-1, 0),
	">=":        ordered(0, 1),
	"min":       extreme(-1),
	"max":       extreme(1),
	"zero?":     hasSign(0),
	"positive?": hasSign(1),
	"negative?": hasSign(-1),
	"even?":     hasParity("even?", true),
	"odd?":      hasParity("odd?", false),
	"integer?":  isInteger,

	"cons":      cons,
	"car":       func(c *Context, args []heap.Value) heap.Value { return c.Car(args[0]) },
	"cdr":       func(c *Context, args []heap.Value) heap.Value { return c.Cdr(args[0]) },
	"set-car!":  setCar,
	"set-cdr!":  setCdr,
	"list":      list,
	"list?":     isList,
	"length":    func(c *Context, args []heap.Value) heap.Value { return heap.Small(c.LengthFor("length", args[0])) },
	"append":    appendLists,
	"reverse":   reverse,
	"list-ref":  listRef,
	"list-tail": listTail,
	"last-pair": lastPair,
	"iota":      countUp,
	"member":    search{name: "member", byContent: true}.run,
	"memq":      search{name: "memq"}.run,
	"assoc":     search{name: "assoc", byContent: true, inKeys: true}.run,
	"assq":      search{name: "assq", inKeys: true}.run,

	"not":     func(_ *Context, args []heap.Value) heap.Value { return heap.Bool(args[0].IsFalse()) },
	"eq?":     same,
	"eqv?":    same,
	"equal?":  func(c *Context, args []heap.Value) heap.Value { return heap.Bool(c.Equal(args[0], args[1])) },
	"type-of": func(c *Context, args []heap.Value) heap.Value { return c.Intern(c.TypeOf(args[0]).String()) },

	"vector":        vector,
	"make-vector":   makeVector,
	"vector-ref":    vectorRef,
	"vector-set!":   vectorSet,
	"vector-length": func(c *Context, args []heap.Value) heap.Value { return heap.Small(c.FieldCount(args[0])) },
	"list->vector":  listToVector,
	"vector->list":  vectorToList,

	"string-append":  stringAppend,
	"string-length":  func(c *Context, args []heap.Value) heap.Value { return heap.Small(c.Characters(args[0])) },
	"substring":      substring,
	"string=?":       orderedStrings(0),
	"string<?":       orderedStrings(-1),
	"symbol->string": func(c *Context, args []heap.Value) heap.Value { return c.string(c.SymbolName(args[0])) },
	"string->symbol": stringToSymbol,
	"number->string": func(c *Context, args []heap.Value) heap.Value { return c.string(c.Brief(args[0])) },
	"string->number": stringToNumber,

	"gensym":  func(c *Context, _ []heap.Value) heap.Value { return c.Gensym() },
	"error":   raise,
	"display": output(Displayed),
	"write":   output(Written),
	"newline": newline,
	"gc":      collect,
}

func same(c *Context, args []heap.Value) heap.Value { return heap.Bool(c.Same(args[0], args[1])) }

func raise(c *Context, args []heap.Value) heap.Value {
	const messageLength = 2000
	words := make([]string, len(args))
	for i, v := range args {
		words[i] = c.Summary(v, messageLength/min(len(args), 20))
	}
	if c.Kind(args[0]) == heap.StringKind {
		words[0] = string(c.Bytes(args[0]))
	}
	c.Fail("%s", source.Printable(source.Shorten(strings.Join(words, " "), messageLength)))
	return heap.Empty
}

func output(style Style) Native {
	return func(c *Context, args []heap.Value) heap.Value {
		c.Display(c.Print(args[0], style))
		return heap.Empty
	}
}

func newline(c *Context, _ []heap.Value) heap.Value {
	c.Display([]byte{'\n'})
	return heap.Empty
}

func collect(c *Context, _ []heap.Value) heap.Value {
	c.CollectAll(0)
	return heap.Empty
}
