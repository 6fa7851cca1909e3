package symbolverse

import "github.com/symls/symls/internal/model"

// Names implements model.Program.
func (p *Program) Names() *model.Names {
	p.namesOnce.Do(func() {
		p.names = &model.Names{}
		for _, scope := range p.Scopes {
			p.names.Add(&model.Symbol{Name: "REWRITE", Kind: model.Module, Form: scope.Form, Level: scope.Level})
		}
	})
	return p.names
}
