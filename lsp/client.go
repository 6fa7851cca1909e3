package lsp

import (
	"encoding/json"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/source"
)

// client is what the editor has said that it can do.
type client struct {
	// unit is what its columns count.
	unit source.Unit

	pullsDiagnostics, relatedInformation, fadesText               bool
	refreshesDiagnostics, refreshesLenses                         bool
	refreshesHints, refreshesTokens, wantsResults                 bool
	showsProgress, watchesFiles, givesSettings, announcesSettings bool
	markdownHover, markdownSignature, parameterOffsets            bool
	markdownCompletion, takesSnippets, disablesActions            bool
	definitionLinks, nestsSymbols, replacesWords, showsDocuments  bool
	actionLiterals, versionsEdits, preparesRename                 bool
}

func readCapabilities(raw []byte) client {
	var c capabilityTree
	_ = json.Unmarshal(raw, &c) // what cannot be read is not offered
	const (
		diagnostics = "textDocument.publishDiagnostics."
		signature   = "textDocument.signatureHelp.signatureInformation."
		completion  = "textDocument.completion.completionItem."
		unnecessary = float64(protocol.DiagnosticTagUnnecessary)
	)
	result := client{
		unit:                 source.UTF16,
		pullsDiagnostics:     c.at("textDocument.diagnostic") != nil,
		relatedInformation:   c.has(diagnostics + "relatedInformation"),
		fadesText:            c.lists(diagnostics+"tagSupport.valueSet", unnecessary),
		refreshesDiagnostics: c.has("workspace.diagnostics.refreshSupport"),
		refreshesLenses:      c.has("workspace.codeLens.refreshSupport"),
		refreshesHints:       c.has("workspace.inlayHint.refreshSupport"),
		refreshesTokens:      c.has("workspace.semanticTokens.refreshSupport"),
		wantsResults:         c.has("experimental.symlsResults"),
		showsProgress:        c.has("window.workDoneProgress"),
		watchesFiles:         c.has("workspace.didChangeWatchedFiles.dynamicRegistration"),
		markdownHover:        c.prefersMarkdown("textDocument.hover.contentFormat"),
		markdownSignature:    c.prefersMarkdown(signature + "documentationFormat"),
		parameterOffsets:     c.has(signature + "parameterInformation.labelOffsetSupport"),
		markdownCompletion:   c.prefersMarkdown(completion + "documentationFormat"),
		takesSnippets:        c.has(completion + "snippetSupport"),
		replacesWords:        c.has(completion + "insertReplaceSupport"),
		showsDocuments:       c.has("window.showDocument.support"),
		definitionLinks:      c.has("textDocument.definition.linkSupport"),
		nestsSymbols:         c.has("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"),
		actionLiterals:       c.at("textDocument.codeAction.codeActionLiteralSupport") != nil,
		disablesActions:      c.has("textDocument.codeAction.disabledSupport"),
		versionsEdits:        c.has("workspace.workspaceEdit.documentChanges"),
		preparesRename:       c.has("textDocument.rename.prepareSupport"),
		announcesSettings:    c.has("workspace.didChangeConfiguration.dynamicRegistration"),
		givesSettings:        c.has("workspace.configuration"),
	}
	if c.lists("general.positionEncodings", "utf-8") {
		result.unit = source.Bytes
	}
	return result
}

// A capabilityTree is read loosely, since clients written in Lua or Lisp send [] or null for an empty object.
type capabilityTree map[string]any

func (c capabilityTree) at(path string) any {
	var value any = map[string]any(c)
	for name := range strings.SplitSeq(path, ".") {
		object, _ := value.(map[string]any)
		value = object[name]
	}
	return value
}

func (c capabilityTree) has(path string) bool { return c.at(path) == true }

func (c capabilityTree) lists(path string, wanted any) bool {
	list, _ := c.at(path).([]any)
	return slices.Contains(list, wanted)
}

// prefersMarkdown reads a list of formats, which is in the order of the client's preference.
func (c capabilityTree) prefersMarkdown(path string) bool {
	formats, _ := c.at(path).([]any)
	for _, format := range formats {
		if format == "markdown" || format == "plaintext" {
			return format == "markdown"
		}
	}
	return false
}
