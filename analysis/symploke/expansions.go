package symploke

import (
	"errors"

	"github.com/symls/symls/analysis"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

var expansions = &analysis.Analyzer{
	Name:  "calls of macros",
	Codes: []string{lang.CodeMalformed, codeArity, codeUnexpandedMacro},
	Run: func(pass *analysis.Pass) any {
		program := pass.Program.(*lang.Program)
		for _, finding := range program.MalformedExpansions {
			pass.Report(finding)
		}
		for _, expansion := range program.Expansions {
			if expansion.Failure != nil {
				reportUnexpanded(pass, program, expansion)
			}
		}
		return nil
	},
}

func reportUnexpanded(pass *analysis.Pass, program *lang.Program, expansion *lang.Expansion) {
	call, macro := expansion.Call, expansion.Macro
	// A syntax error in the call, or an error in the macro, has a report of its own.
	if program.NodeAt(call.Location()).Broken() || errors.Is(expansion.Failure, lang.ErrInvalidMacro) {
		return
	}
	if macro.Row().Type == lang.Macro && !call.Tail().Exists() {
		if finding, wrong := wrongArity(program, call, call.Len()-1, macro.Name, macro.Value.Scope); wrong {
			pass.Report(finding)
			return
		}
	}
	finding := source.Diagnose(codeUnexpandedMacro, opening(program, call),
		"this call of %s is not checked, since it could not be expanded: %v", macro.Name, expansion.Failure)
	pass.Report(withTemplate(finding, call))
}
