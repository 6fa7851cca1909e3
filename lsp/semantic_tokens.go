package lsp

import (
	"context"
	"maps"
	"strconv"
	"sync"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/source"
)

// tokenWidth is the count of numbers that stand for one semantic token.
const tokenWidth = 5

// sentTokens holds the last semantic tokens of each open document, for the next delta.
type sentTokens struct {
	mu     sync.Mutex
	lastID int
	byURI  map[uri.URI]*protocol.SemanticTokens
}

func (v *view) semanticTokens(
	_ context.Context,
	params *protocol.SemanticTokensParams,
) (*protocol.SemanticTokens, error) {
	tokens, _, err := v.wholeTokens(params.TextDocument.URI)
	return tokens, err
}

func (v *view) semanticTokensRange(
	_ context.Context,
	params *protocol.SemanticTokensRangeParams,
) (*protocol.SemanticTokens, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return &protocol.SemanticTokens{
		Data: v.encodeTokens(d.File, d.SemanticTokens(v.locate(d.File, params.Range).Span)),
	}, nil
}

func (v *view) semanticTokensDelta(_ context.Context, params *protocol.SemanticTokensDeltaParams) (any, error) {
	tokens, previous, err := v.wholeTokens(params.TextDocument.URI)
	if err != nil || previous == nil || *previous.ResultID != params.PreviousResultID {
		return tokens, err
	}
	return &protocol.SemanticTokensDelta{ResultID: tokens.ResultID, Edits: tokenEdits(previous.Data, tokens.Data)}, nil
}

// tokenEdits returns at most one edit, which covers all but the tokens that two lists start and end with.
func tokenEdits(old, now []uint32) []protocol.SemanticTokensEdit {
	type token = [tokenWidth]uint32
	last := func(data []uint32) token { return token(data[len(data)-tokenWidth:]) }
	start := 0
	for len(old) > 0 && len(now) > 0 && token(old) == token(now) {
		old, now = old[tokenWidth:], now[tokenWidth:]
		start += tokenWidth
	}
	for len(old) > 0 && len(now) > 0 && last(old) == last(now) {
		old, now = old[:len(old)-tokenWidth], now[:len(now)-tokenWidth]
	}
	if len(old)+len(now) == 0 {
		return []protocol.SemanticTokensEdit{}
	}
	return []protocol.SemanticTokensEdit{{Start: uint32(start), DeleteCount: uint32(len(old)), Data: now}}
}

// wholeTokens returns a document's tokens, and those that were sent before, if any were.
func (v *view) wholeTokens(id uri.URI) (tokens, previous *protocol.SemanticTokens, err error) {
	v, d, err := v.document(id)
	if err != nil {
		return nil, nil, err
	}
	tokens = &protocol.SemanticTokens{
		Data: v.encodeTokens(d.File, d.SemanticTokens(source.Span{End: len(d.File.Text)})),
	}
	sent := &v.sentTokens
	sent.mu.Lock()
	defer sent.mu.Unlock()
	sent.lastID++
	tokens.ResultID = new(strconv.Itoa(sent.lastID))
	previous = sent.byURI[id]
	sent.byURI = withEntry(sent.byURI, id, tokens)
	maps.DeleteFunc(sent.byURI, func(id uri.URI, _ *protocol.SemanticTokens) bool { return v.documents[id] == nil })
	return tokens, previous, nil
}

// encodeTokens splits a token that spans lines into one for each line. It measures only the text since the last token,
// as a line may be long.
func (v *view) encodeTokens(file *source.File, tokens []ide.SemanticToken) []uint32 {
	data := make([]uint32, 0, tokenWidth*len(tokens))
	lastLine, lastStart := 0, 0
	for _, token := range tokens {
		for line := file.LineOf(token.Start); line < file.LineCount(); line++ {
			span := file.LineSpan(line)
			if span.Start >= token.End {
				break
			}
			start, end := max(span.Start, token.Start), min(span.End, token.End)
			if start >= end {
				continue
			}
			gap := v.client.unit.Length(file.Text[max(lastStart, span.Start):start])
			length := v.client.unit.Length(file.Text[start:end])
			data = append(data, uint32(line-lastLine), uint32(gap), uint32(length))
			data = append(data, uint32(token.Type), uint32(token.Modifiers))
			lastLine, lastStart = line, start
		}
	}
	return data
}
