package ide

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/syntax"
)

func symbolproseTraits() *traits {
	return &traits{describe: describeStdlib, complete: completeSymbolprose, completeExample: completeSymbolproseExample}
}

func describeStdlib(_ Document, leaf syntax.Node, symbol *model.Symbol) []Paragraph {
	if call := leaf.Parent(); symbol != nil || leaf.Text() != symbolprose.StdlibName || call.Head() != "RUN" ||
		call.Child(1) != leaf {
		return nil
	}
	return []Paragraph{
		{`(RUN stdlib ("function" argument…))`, Code},
		{"The standard library: `" + strings.Join(slices.Collect(symbolprose.Stdlib.Names()), "`, `") + "`.", Markdown},
	}
}
