package ide

import (
	"strings"

	"github.com/symls/symls/formatter"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

// ExpandMacro returns the formatted code of the macro that is called around a cursor, or "" if there is none.
func (d Document) ExpandMacro(offset int) (string, error) {
	expand := d.hooks().ExpandMacro
	if expand == nil {
		return "", nil
	}
	code, err := expand(d.assist(), offset)
	if code == "" {
		return "", err
	}
	// A macro can make values that cannot be read back. If the formatter refuses those, the code stays on one line.
	tree := d.Language.Parse(source.NewFile(d.File.Path, code))
	if formatted, err := formatter.Format(tree, d.FormatOptions()); err == nil {
		code = strings.TrimSpace(formatted)
	}
	return code, nil
}

// expandAction is offered anywhere in a call on request, but lights the bulb only on the macro's name.
func (d Document) expandAction(request ActionRequest) []Action {
	expand, offset := d.hooks().ExpandMacro, request.Selection.Start
	if expand == nil || request.Automatic && !d.isAtMacro(offset) {
		return nil
	}
	const title = "Expand macro"
	switch code, err := expand(d.assist(), offset); {
	case err != nil:
		return []Action{{Title: title, Kind: ExpandMacro, Refusal: err.Error()}}
	case code != "":
		return []Action{{Title: title, Kind: ExpandMacro, Expand: d.File.At(offset, offset)}}
	}
	return nil
}

func (d Document) isAtMacro(offset int) bool {
	here, ok := d.mentionAt(offset)
	return ok && here.symbol.Kind == model.Macro
}
