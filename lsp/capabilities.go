package lsp

import (
	"maps"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/source"
)

// capabilities returns what the server offers this client.
func (c client) capabilities() protocol.ServerCapabilities {
	yes := protocol.Boolean(true)
	anyFile := protocol.FileOperationRegistrationOptions{
		Filters: []protocol.FileOperationFilter{
			{Scheme: new("file"), Pattern: protocol.FileOperationPattern{Glob: "**/*"}},
		},
	}
	capabilities := protocol.ServerCapabilities{
		PositionEncoding: protocol.PositionEncodingKindUTF16,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: &protocol.SaveOptions{},
		},
		DefinitionProvider:              yes,
		ReferencesProvider:              yes,
		DocumentHighlightProvider:       yes,
		RenameProvider:                  yes,
		CallHierarchyProvider:           yes,
		DocumentSymbolProvider:          yes,
		WorkspaceSymbolProvider:         yes,
		HoverProvider:                   yes,
		InlayHintProvider:               yes,
		InlineValueProvider:             yes,
		FoldingRangeProvider:            yes,
		SelectionRangeProvider:          yes,
		DocumentFormattingProvider:      yes,
		DocumentRangeFormattingProvider: yes,

		DocumentOnTypeFormattingProvider: protocol.DocumentOnTypeFormattingOptions{
			FirstTriggerCharacter: "\n",
			MoreTriggerCharacter:  []string{")", "<", ">"},
		},
		CompletionProvider:   &protocol.CompletionOptions{TriggerCharacters: completionTriggers},
		DocumentLinkProvider: &protocol.DocumentLinkOptions{},
		SignatureHelpProvider: &protocol.SignatureHelpOptions{
			TriggerCharacters:   []string{" "},
			RetriggerCharacters: []string{")"},
		},
		SemanticTokensProvider: &protocol.SemanticTokensOptions{
			Legend: protocol.SemanticTokensLegend{
				TokenTypes:     ide.TokenTypeNames,
				TokenModifiers: ide.TokenModifierNames,
			},
			Range: yes,
			Full:  &protocol.SemanticTokensFullDelta{Delta: new(true)},
		},
		CodeLensProvider: &protocol.CodeLensOptions{},
		ExecuteCommandProvider: protocol.ExecuteCommandOptions{
			Commands:                slices.Sorted(maps.Keys(commands)),
			WorkDoneProgressOptions: protocol.WorkDoneProgressOptions{WorkDoneProgress: new(true)},
		},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{
				Supported:           new(true),
				ChangeNotifications: yes,
			},
			FileOperations: &protocol.FileOperationOptions{WillRename: anyFile, DidRename: anyFile},
		},
	}
	if c.unit == source.Bytes {
		capabilities.PositionEncoding = protocol.PositionEncodingKindUTF8
	}
	if c.pullsDiagnostics {
		capabilities.DiagnosticProvider = &protocol.DiagnosticOptions{
			Identifier:            new("symls"),
			InterFileDependencies: true,
		}
	}
	if c.preparesRename {
		capabilities.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	if c.actionLiterals {
		kinds := each(ide.ActionKinds, func(kind assist.ActionKind) protocol.CodeActionKind {
			return protocol.CodeActionKind(kind)
		})
		capabilities.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: kinds}
	}
	return capabilities
}
