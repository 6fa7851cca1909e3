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
	old, now, start := previous.Data, tokens.Data, 0
	for len(old) > 0 && len(now) > 0 && [tokenWidth]uint32(old) == [tokenWidth]uint32(now) {
		old, now, start = old[tokenWidth:], now[tokenWidth:], start+tokenWidth
	}
	for len(old) > 0 && len(now) > 0 && [tokenWidth]uint32(old[len(old)-tokenWidth:]) == [tokenWidth]uint32(now[len(now)-tokenWidth:]) {
		old, now = old[:len(old)-tokenWidth], now[:len(now)-tokenWidth]
	}
	delta := &protocol.SemanticTokensDelta{ResultID: tokens.ResultID, Edits: []protocol.SemanticTokensEdit{}}
	if len(old)+len(now) > 0 {
		delta.Edits = append(
			delta.Edits,
			protocol.SemanticTokensEdit{Start: uint32(start), DeleteCount: uint32(len(old)), Data: now},
		)
	}
	return delta, nil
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
	tokens.ResultID, previous = new(strconv.Itoa(sent.lastID)), sent.byURI[id]
	sent.byURI = withEntry(sent.byURI, id, tokens)
	maps.DeleteFunc(sent.byURI, func(id uri.URI, _ *protocol.SemanticTokens) bool { return v.documents[id] == nil })
	return tokens, previous, nil
}

// encodeTokens gives one token for each line of a colour. It measures only the text between them, as a line may be
// long.
func (v *view) encodeTokens(file *source.File, colours []ide.SemanticToken) []uint32 {
	data := make([]uint32, 0, tokenWidth*len(colours))
	lastLine, lastStart := 0, 0
	for _, colour := range colours {
		for line := file.LineOf(colour.Start); line < file.LineCount(); line++ {
			span := file.LineSpan(line)
			if span.Start >= colour.End {
				break
			}
			if start, end := max(span.Start, colour.Start), min(span.End, colour.End); start < end {
				gap := v.client.unit.Length(file.Text[max(lastStart, span.Start):start])
				length := v.client.unit.Length(file.Text[start:end])
				data = append(
					data,
					uint32(line-lastLine),
					uint32(gap),
					uint32(length),
					uint32(colour.Type),
					uint32(colour.Modifiers),
				)
				lastLine, lastStart = line, start
			}
		}
	}
	return data
}
