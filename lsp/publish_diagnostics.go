package lsp

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"
	"weak"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/workspace"
)

// typingPause is how long the work that can wait lets the user go on typing.
const typingPause = 60 * time.Millisecond

// publications remembers what the client has been told, so that it is told only what has changed.
type publications struct {
	// pushed is used only by the diagnoser, whose rounds do not overlap.
	pushed map[uri.URI]publication
	// programs is the diagnoser's too. For each open document, it holds the programs that the document was part of in
	// the last round: its own and those of its importers.
	programs map[*document][]weak.Pointer[workspace.Unit]

	mu sync.Mutex
	// pulls holds the fingerprint of the last answer about each document.
	pulls map[uri.URI]string
}

type publication struct {
	fingerprint string
	document    *document
}

// diagnose is one round of background work: the open documents at once, then their examples, then the closed files, and
// last the search for repairs.
func (s *server) diagnose(ctx context.Context) {
	v := s.currentView()
	if !s.client.pullsDiagnostics {
		v.publishOpen(ctx)
	}
	if !pause(ctx, typingPause) {
		return
	}
	v.checkOpen(ctx)
	if !pause(ctx, v.examplesPause()) {
		return
	}
	v = v.refreshOpenDocuments()
	v.noticeIndirectChanges()
	v.runLiveExamples(ctx)
	v.publishOpen(ctx)
	s.publishClosed(ctx)
	v.searchRepairs(ctx)
}

// checkOpen returns once the findings of the open documents are known, which a request may still be working out.
func (v *view) checkOpen(ctx context.Context) {
	for _, unit := range v.snapshot.Units(slices.Collect(maps.Keys(v.open))) {
		_, _ = v.snapshot.Findings(ctx, unit) // the only error is the context's
	}
}

// examplesPause is the further wait before examples are run. In a large file they cannot finish between two keystrokes,
// and would only slow the next.
func (v *view) examplesPause() time.Duration {
	const perByte, longest = 400 * time.Nanosecond, 500 * time.Millisecond
	size := 0
	for path, doc := range v.open {
		if unit, err := v.snapshot.Unit(path); err == nil && !v.verdicts.of(unit).Live && v.settings.LiveExamples {
			size += len(doc.file.Text)
		}
	}
	return min(time.Duration(size)*perByte, longest)
}

func (v *view) publishOpen(ctx context.Context) {
	stale := false
	for _, id := range slices.Sorted(maps.Keys(v.documents)) {
		doc := v.documents[id]
		own, d, err := v.document(id)
		if err != nil {
			findings := v.settingsFindings(doc.file.Path)
			if findings != nil || v.published.pushed[doc.spelling].fingerprint != "" {
				v.push(doc.spelling, doc, findings)
			}
			continue
		}
		findings, err := own.snapshot.Findings(ctx, d.Unit)
		if err != nil {
			return
		}
		switch examples := own.exampleFindings(d.Unit); {
		case !v.client.pullsDiagnostics:
			v.push(doc.spelling, doc, append(findings, examples...))
		case v.client.refreshesDiagnostics:
			v.push(doc.spelling, nil, nil)
			stale = v.published.outdate(id, fingerprint(v.diagnostics(append(findings, examples...)))) || stale
		default:
			v.push(doc.spelling, nil, examples) // the client cannot be told to pull again once they have run
		}
	}
	if stale {
		v.tell(protocol.MethodWorkspaceDiagnosticRefresh, nil)
	}
}

// push sends a file's diagnostics if they have changed, or if they are for a new version of a document.
func (v *view) push(id uri.URI, doc *document, findings []workspace.Finding) {
	items := v.diagnostics(findings)
	next := publication{fingerprint(items), doc}
	if last, known := v.published.pushed[id]; last == next || !known && doc == nil && len(items) == 0 {
		return
	}
	if v.published.pushed == nil {
		v.published.pushed = map[uri.URI]publication{}
	}
	v.published.pushed[id] = next
	params := &protocol.PublishDiagnosticsParams{URI: id, Diagnostics: items}
	if doc != nil {
		params.Version.Set(doc.version)
	}
	v.notify(protocol.MethodTextDocumentPublishDiagnostics, params)
}

func (p *publications) pulled(id uri.URI, fingerprint string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.pulls == nil {
		p.pulls = map[uri.URI]string{}
	}
	p.pulls[id] = fingerprint
}

// outdate reports whether the client has pulled other diagnostics than these, and has not been told so yet.
func (p *publications) outdate(id uri.URI, fingerprint string) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	last, pulled := p.pulls[id]
	if pulled && last != fingerprint {
		delete(p.pulls, id)
	}
	return pulled && last != fingerprint
}
