package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/source"
)

// completionTriggers leaves out "(", since in the block style Enter comes next, and would take the first item.
var completionTriggers = []string{"<", `\`, ".", "/", `"`, "'", "`"}

// completionKinds keeps to those that every client knows, so a folder is a module.
var completionKinds = [...]protocol.CompletionItemKind{
	assist.KeywordCompletion:  protocol.CompletionItemKindKeyword,
	assist.FunctionCompletion: protocol.CompletionItemKindFunction,
	assist.VariableCompletion: protocol.CompletionItemKindVariable,
	assist.ConstantCompletion: protocol.CompletionItemKindValue,
	assist.ModuleCompletion:   protocol.CompletionItemKindModule,
	assist.LabelCompletion:    protocol.CompletionItemKindReference,
	assist.FileCompletion:     protocol.CompletionItemKindFile,
	assist.FolderCompletion:   protocol.CompletionItemKindModule,
}

func (v *view) completion(_ context.Context, params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	v, d, offset, err := v.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	found := d.Complete(offset)
	list := &protocol.CompletionList{
		IsIncomplete: found.Truncated,
		Items:        make([]protocol.CompletionItem, len(found.Items)),
	}
	typed, word := v.rangeOf(found.Typed), v.rangeOf(found.Word)
	for i, completion := range found.Items {
		item := protocol.CompletionItem{Label: completion.Label, Kind: completionKinds[completion.Kind]}
		item.SortText.Set(fmt.Sprintf("%03d", i))
		text := completion.Text
		if completion.Snippet != "" && v.client.takesSnippets {
			text, item.InsertTextFormat = completion.Snippet, protocol.InsertTextFormatSnippet
		}
		if v.client.replacesWords && word != typed {
			item.TextEdit = &protocol.InsertReplaceEdit{Insert: typed, Replace: word, NewText: text}
		} else {
			item.TextEdit = &protocol.TextEdit{Range: typed, NewText: text}
		}
		if completion.Filter != completion.Label { // some versions of Neovim ignore the range of an item that has one
			item.FilterText.Set(completion.Filter)
		}
		if completion.Detail != "" {
			item.Detail.Set(source.Printable(completion.Detail))
		}
		if len(completion.Doc) > 0 {
			item.Documentation = documentation(v.client.markdownCompletion, d.Language.ID, completion.Doc...)
		}
		list.Items[i] = item
	}
	return list, nil
}
