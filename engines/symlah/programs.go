package symlah

import (
	"path/filepath"
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

// A loadedBody is a body with what this run has looked up for it.
type loadedBody struct {
	*symlah.Body
	slots []*variable
	// callees holds the programs that it has named as it ran.
	callees map[string]*loadedBody
}

func (m *machine) callee(target *symlah.Argument) *loadedBody {
	if target.Program != nil {
		return m.load(target.Program)
	}
	caller, name := m.frame.body, m.first(target)
	if known := caller.callees[name]; known != nil {
		return known
	}
	if name == "" && target.Literal == nil {
		m.failAt(target.Node.Location(), "%s holds no program's name; if it is the name itself, put it in quotes",
			target.Node.Brief())
	}
	if m.options.Files == nil {
		m.failAt(target.Node.Location(), "the program %s cannot be reached, because this run has no files",
			symlah.Quote(name))
	}
	service := symlah.Service{Files: m.options.Files, Directory: m.program.ServiceDirectory}
	tree, err := service.Find(filepath.Dir(caller.Tree.File.Path), name)
	if err != nil {
		m.failAt(target.Node.Location(), "%v", err)
	}
	var callee *loadedBody
	for body, loaded := range m.loaded {
		if body.Tree.File.Path == tree.File.Path {
			callee = loaded
		}
	}
	if callee == nil {
		m.allocate(len(tree.File.Text) * stringCost)
		callee = m.load(symlah.ReadBody(tree))
	}
	caller.callees[name] = callee
	return callee
}

// load readies a body for this run. One with an error ends the run, since it is about to be called.
func (m *machine) load(body *symlah.Body) *loadedBody {
	if loaded := m.loaded[body]; loaded != nil {
		return loaded
	}
	if problems := slices.Concat(body.Tree.Diagnostics, body.Problems); len(problems) > 0 && m.frame != nil {
		trail := []source.Note{{Location: m.frame.location(), Message: "linked from here"}}
		panic(
			engines.Abort{
				Err: &engines.Error{Location: problems[0].Location, Message: problems[0].Message, Trail: trail},
			},
		)
	}
	m.loaded[body] = &loadedBody{Body: body, slots: make([]*variable, body.Slots), callees: map[string]*loadedBody{}}
	return m.loaded[body]
}
