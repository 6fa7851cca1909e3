package lsp

import (
	"context"
	"errors"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

type (
	requestHandler      func(ctx context.Context, v *view, params []byte) (any, error)
	notificationHandler func(s *server, params []byte) error
)

func requestHandlers() map[string]requestHandler {
	return map[string]requestHandler{
		protocol.MethodTextDocumentCodeLens:                overImporters(request((*view).codeLens)),
		protocol.MethodTextDocumentDiagnostic:              request((*view).pullDiagnostics),
		protocol.MethodTextDocumentDefinition:              overImporters(request((*view).definition)),
		protocol.MethodTextDocumentReferences:              overWorkspace(request((*view).references)),
		protocol.MethodTextDocumentDocumentHighlight:       request((*view).highlights),
		protocol.MethodTextDocumentDocumentLink:            request((*view).links),
		protocol.MethodTextDocumentDocumentSymbol:          request((*view).documentSymbols),
		protocol.MethodWorkspaceSymbol:                     overWorkspace(request((*view).workspaceSymbols)),
		protocol.MethodTextDocumentPrepareCallHierarchy:    request((*view).prepareCallHierarchy),
		protocol.MethodCallHierarchyIncomingCalls:          overWorkspace(request((*view).incomingCalls)),
		protocol.MethodCallHierarchyOutgoingCalls:          overWorkspace(request((*view).outgoingCalls)),
		protocol.MethodTextDocumentCompletion:              request((*view).completion),
		protocol.MethodTextDocumentHover:                   request((*view).hover),
		protocol.MethodTextDocumentSignatureHelp:           request((*view).signatureHelp),
		protocol.MethodTextDocumentInlayHint:               request((*view).inlayHints),
		protocol.MethodTextDocumentInlineValue:             request((*view).inlineValues),
		protocol.MethodTextDocumentFoldingRange:            request((*view).foldingRanges),
		protocol.MethodTextDocumentSelectionRange:          request((*view).selectionRanges),
		protocol.MethodTextDocumentSemanticTokensFull:      request((*view).semanticTokens),
		protocol.MethodTextDocumentSemanticTokensFullDelta: request((*view).semanticTokensDelta),
		protocol.MethodTextDocumentSemanticTokensRange:     request((*view).semanticTokensRange),
		protocol.MethodTextDocumentPrepareRename:           request((*view).prepareRename),
		protocol.MethodTextDocumentRename:                  overEveryFile(request((*view).rename)),
		protocol.MethodWorkspaceWillRenameFiles:            overEveryFile(request((*view).willRenameFiles)),
		protocol.MethodTextDocumentCodeAction:              overImporters(request((*view).codeActions)),
		protocol.MethodTextDocumentFormatting:              request((*view).format),
		protocol.MethodTextDocumentRangeFormatting:         request((*view).formatRange),
		protocol.MethodTextDocumentOnTypeFormatting:        request((*view).formatOnType),
		protocol.MethodWorkspaceExecuteCommand:             request((*view).executeCommand),
		methodProgramsWithExamples:                         overWorkspace(request((*view).programsWithExamples)),
	}
}

func notificationHandlers() map[string]notificationHandler {
	return map[string]notificationHandler{
		protocol.MethodInitialized:                        (*server).initialized,
		protocol.MethodExit:                               (*server).exit,
		protocol.MethodCancelRequest:                      notification((*server).cancelRequest),
		protocol.MethodWindowWorkDoneProgressCancel:       notification((*server).cancelProgress),
		protocol.MethodTextDocumentDidOpen:                (*server).didOpen,
		protocol.MethodTextDocumentDidChange:              notification((*server).didChange),
		protocol.MethodTextDocumentDidSave:                notification((*server).didSave),
		protocol.MethodTextDocumentDidClose:               notification((*server).didClose),
		protocol.MethodWorkspaceDidChangeWatchedFiles:     notification((*server).didChangeWatchedFiles),
		protocol.MethodWorkspaceDidRenameFiles:            (*server).didRenameFiles,
		protocol.MethodWorkspaceDidChangeWorkspaceFolders: (*server).didChangeWorkspaceFolders,
		protocol.MethodWorkspaceDidChangeConfiguration:    notification((*server).didChangeConfiguration),
	}
}

// request makes a handler of a method with typed parameters. A document that is not ours gets the answer null.
func request[Params, Result any](method func(*view, context.Context, *Params) (Result, error)) requestHandler {
	return func(ctx context.Context, v *view, raw []byte) (any, error) {
		var params Params
		if err := decode(raw, &params); err != nil {
			return nil, err
		}
		result, err := method(v, ctx, &params)
		if errors.Is(err, errNotOurs) {
			return nil, nil
		}
		return result, err
	}
}

func notification[Params any](method func(*server, *Params) error) notificationHandler {
	return func(s *server, raw []byte) error {
		var params Params
		if err := decode(raw, &params); err != nil {
			return err
		}
		return method(s, &params)
	}
}

func invalidParams(format string, args ...any) error {
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, format, args...)
}

// each translates a list. The result is never nil, which would be sent as null.
func each[From, To any](items []From, translate func(From) To) []To {
	translated := make([]To, len(items))
	for i, item := range items {
		translated[i] = translate(item)
	}
	return translated
}
