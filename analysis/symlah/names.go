package symlah

import (
	"regexp"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symlah"
)

var (
	word      = regexp.MustCompile(`[\pL\d]+`)
	inputName = regexp.MustCompile(`(?:^|[|(])\s*([\pL\d]+)\s*`)
)

func (c *checker) readNames() {
	c.isSet, c.mayBePointer, c.isDiscarded = map[string]bool{}, map[string]bool{}, map[string]bool{}
	c.inBrokenLine, c.uses = map[string]bool{}, map[symlah.Op]bool{}
	for _, body := range c.program.Bodies {
		for i := range body.Statements {
			c.readStatement(&body.Statements[i])
		}
		for argument := range body.Arguments(symlah.AsProgram) {
			c.mayDissociate = c.mayDissociate || argument.Program == nil
		}
	}
	c.mayDissociate = c.mayDissociate || c.uses[symlah.Dissociate]
	for _, example := range model.Examples(c.body.Tree) {
		if c.isInput == nil {
			c.isInput = map[string]bool{}
		}
		for _, match := range inputName.FindAllStringSubmatch(example.Input.Text, -1) {
			key := symlah.Key(match[1])
			c.isSet[key], c.isInput[key] = true, true
		}
	}
}

func (c *checker) readStatement(s *symlah.Statement) {
	c.uses[s.Op] = true
	if s.Node.Broken() || s.Op == symlah.Unknown {
		for _, key := range wordsOf(s) {
			c.inBrokenLine[key] = true
		}
	}
	if s.Label != nil && s.Op.HasResult() {
		c.isSet[s.Label[0].Key] = true
		if s.Op == symlah.Deref {
			c.mayBePointer[s.Label[0].Key] = true
		}
	}
	for i := range s.Arguments {
		if a := &s.Arguments[i]; a.Reference != nil && s.Op == symlah.Discard {
			c.isDiscarded[a.Reference[len(a.Reference)-1].Key] = true
		} else if a.Reference != nil && (a.Use == symlah.AsTarget && s.Op == symlah.Assign || a.Use == symlah.AsLoopVariable) {
			c.isSet[a.Reference[len(a.Reference)-1].Key] = true
		}
	}
}

func wordsOf(s *symlah.Statement) []string {
	return word.FindAllString(symlah.Key(s.Node.Source()), -1)
}
