package symploke

import (
	"strings"

	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

// A primitive is the entry of a built-in.
type primitive struct {
	*lang.Builtin
	control control
	run     native
	// iteration is the code of one that iterates.
	iteration *function
}

// A native gets arguments whose number and types are those of its row. They are slots of the pile, so they stay valid
// through a collection.
type native func(m *machine, args []value) value

// A control is how a primitive comes by its value.
type control uint8

const (
	returns control = iota
	applies
	evaluates
	iterates
)

// primitives is parallel to lang.Builtins.
var primitives = func() []primitive {
	all := make([]primitive, len(lang.Builtins))
	for i, builtin := range lang.Builtins {
		all[i] = primitive{Builtin: builtin, run: natives[builtin.Name]}
		switch builtin.Name {
		case "apply":
			all[i].control = applies
		case "eval":
			all[i].control = evaluates
		case "map":
			all[i].control, all[i].iteration = iterates, newIteration(builtin, 0)
		case "filter":
			all[i].control, all[i].iteration = iterates, newIteration(builtin, 1)
		}
	}
	return all
}()

var natives = map[string]native{
	"+":        addition.fold,
	"-":        subtraction.fold,
	"*":        multiplication.fold,
	"/":        division.fold,
	"quotient": (*machine).quotient,
	"mod":      (*machine).mod,
	"abs":      (*machine).abs,
	"!":        (*machine).factorial,
	"=":        ordered(0, 0),
	"<":        ordered(-1, -1),
	">":        ordered(1, 1),
	"<=":       ordered(-1, 0),
	">=":       ordered(0, 1),
	"min":      extreme(-1),
	"max":      extreme(1),

	"cons":     func(m *machine, args []value) value { m.reserve(2); return m.newPair(args[0], args[1]) },
	"car":      func(m *machine, args []value) value { return m.car(args[0]) },
	"cdr":      func(m *machine, args []value) value { return m.cdr(args[0]) },
	"list":     func(m *machine, args []value) value { m.reserve(2 * len(args)); return m.newList(args, empty) },
	"length":   func(m *machine, args []value) value { return small(m.lengthFor("length", args[0])) },
	"append":   (*machine).append,
	"reverse":  (*machine).reverse,
	"set-car!": func(m *machine, args []value) value { m.store(args[0].address(), args[1]); return empty },
	"set-cdr!": func(m *machine, args []value) value { m.store(args[0].address()+1, args[1]); return empty },

	"not":       func(_ *machine, args []value) value { return truth(args[0].isFalse()) },
	"eq?":       func(m *machine, args []value) value { return truth(m.same(args[0], args[1])) },
	"equal?":    func(m *machine, args []value) value { return truth(m.equal(args[0], args[1])) },
	"null?":     is(lang.Nil),
	"pair?":     is(lang.Cons),
	"atom?":     is(lang.Any &^ lang.Cons),
	"number?":   is(lang.Number),
	"string?":   is(lang.String),
	"symbol?":   is(lang.Symbol),
	"function?": is(lang.Function),
	"type-of":   func(m *machine, args []value) value { return m.symbol(m.typeOf(args[0]).String()) },

	"vector": func(m *machine, args []value) value {
		m.reserve(1 + len(args))
		return m.newObjectOf(vectorKind, args...)
	},
	"make-vector":   (*machine).makeVector,
	"vector-ref":    func(m *machine, args []value) value { return m.words[m.element("vector-ref", args)] },
	"vector-set!":   func(m *machine, args []value) value { m.store(m.element("vector-set!", args), args[2]); return empty },
	"vector-length": func(m *machine, args []value) value { return small(len(m.fields(args[0]))) },

	"string-append":  (*machine).stringAppend,
	"string-length":  func(m *machine, args []value) value { return small(m.characters(args[0])) },
	"substring":      (*machine).substring,
	"symbol->string": func(m *machine, args []value) value { return m.string(m.symbolName(args[0])) },
	"string->symbol": func(m *machine, args []value) value {
		m.work(m.characters(args[0]))
		return m.symbol(string(m.bytes(args[0])))
	},
	"number->string": func(m *machine, args []value) value { return m.string(m.brief(args[0])) },

	"gensym":  func(m *machine, _ []value) value { m.gensyms++; return numbered(gensymKind, m.gensyms) },
	"error":   (*machine).raise,
	"display": func(m *machine, args []value) value { m.display(m.print(args[0], true)); return empty },
	"newline": func(m *machine, _ []value) value { m.display([]byte{'\n'}); return empty },
	"gc":      func(m *machine, _ []value) value { m.collectAll(0); return empty },
}

func is(types lang.Type) native {
	return func(m *machine, args []value) value { return truth(m.typeOf(args[0])&types != 0) }
}

func (m *machine) raise(args []value) value {
	const messageLength = 2000
	words := make([]string, len(args))
	for i, v := range args {
		words[i] = m.summary(v, messageLength/min(len(args), 20))
	}
	if m.kind(args[0]) == stringKind {
		words[0] = string(m.bytes(args[0]))
	}
	m.fail("%s", source.Printable(source.Shorten(strings.Join(words, " "), messageLength)))
	return empty
}
