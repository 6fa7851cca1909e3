package lsp

// The server does not rely on the client's file events. A client may send none, they come late, and they do not cover
// what is outside the workspace folders or behind a link. So before it answers, the server compares what it knows with
// the file system, as widely as the answer reaches:
//
//   - Every request checks what its own document was built from (refreshDocument).
//   - Requests that come with every keystroke, but may mention other files, also check the known importers. They search
//     for new importers if the workspace is small (overImporters).
//   - Requests that list other files search and check the whole workspace (overWorkspace).
//   - Requests that edit other files also search where a walk does not go (overEveryFile).
//
// The open documents are checked now and then in the background as well, so that their diagnostics follow.

import (
	"context"
	"maps"
	"slices"
	"time"

	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/workspace"
)

const (
	// pollInterval is the time between two checks of the open documents that nothing has asked for.
	pollInterval = 2 * time.Second
	// maxImportersChecked bounds the cost of a keystroke while a much used library is open.
	maxImportersChecked = 100
	// maxRefreshRounds keeps a file that changes all the time from holding up an answer.
	maxRefreshRounds = 10
)

// overImporters makes a handler see the importers of the open documents as they now are. In a large workspace it does
// not wait for a search, but the client is asked to refresh if the search finds something.
func overImporters(handler requestHandler) requestHandler {
	return func(ctx context.Context, v *view, raw []byte) (any, error) {
		last := v.lastScan.Load()
		if last != nil && last.wasQuick() {
			return overWorkspace(handler)(ctx, v, raw)
		}
		if last != nil && last.isOld() {
			v.scanner.startIfIdle()
		}
		return handler(ctx, v.refreshOpenDocuments(), raw)
	}
}

// overWorkspace makes a handler see every file of the workspace as it now is.
func overWorkspace(handler requestHandler) requestHandler {
	return func(ctx context.Context, v *view, raw []byte) (any, error) {
		v, err := v.refreshWorkspace(ctx)
		if err != nil {
			return nil, err
		}
		return handler(ctx, v, raw)
	}
}

// overEveryFile is like overWorkspace, but adds the files that are hidden or excluded, which an edit would break too.
func overEveryFile(handler requestHandler) requestHandler {
	return overWorkspace(func(ctx context.Context, v *view, raw []byte) (any, error) {
		paths := v.searchExhaustively(ctx)
		v.snapshot.Units(paths) // in the server's own snapshot, so that the next request finds them built
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		wider := *v
		wider.snapshot = v.snapshot.WithMembers(append(paths, v.snapshot.Members()...))
		wider.isRefreshed = true
		return handler(ctx, &wider, raw)
	})
}

// refreshWorkspace returns the view after a scan that has begun since it was called.
func (v *view) refreshWorkspace(ctx context.Context) (*view, error) {
	v.scanner.restart()
	if err := v.scanner.wait(ctx); err != nil {
		return nil, err
	}
	return v.latest(), nil
}

// refreshDocument returns the view in which a document, and all that it imports, agree with the file system.
func (v *view) refreshDocument(id uri.URI) *view {
	if v.isRefreshed {
		return v
	}
	return v.followLinks(id).refresh(func(v *view) []workspace.Change {
		if doc := v.documents[id]; doc != nil {
			return v.snapshot.StaleIn(doc.file.Path)
		}
		return v.snapshot.StaleIn(v.pathOf(id))
	})
}

// refreshOpenDocuments is like refreshDocument, for all the open documents and their known importers.
func (v *view) refreshOpenDocuments() *view {
	return v.followLinks(slices.Collect(maps.Keys(v.documents))...).refresh(func(v *view) []workspace.Change {
		var paths []string
		for path := range v.open {
			paths = append(paths, path)
			importers := v.snapshot.Importers(path)
			for _, importer := range importers[:min(len(importers), maxImportersChecked)] {
				paths = append(paths, importer.File.Path)
			}
		}
		return v.snapshot.StaleIn(paths...)
	})
}

// refresh makes the server forget what is stale. That can take several rounds, since a changed file may import another
// one that was read long ago.
func (v *view) refresh(findStale func(*view) []workspace.Change) *view {
	for range maxRefreshRounds {
		changes := findStale(v)
		if len(changes) == 0 {
			break
		}
		v.update(func(next *view) { next.apply(changes...) })
		v = v.latest()
	}
	return v
}

// followLinks moves each of the given documents whose URI now leads to another file.
func (v *view) followLinks(ids ...uri.URI) *view {
	for _, id := range ids {
		doc := v.documents[id]
		if doc == nil {
			continue
		}
		if path := v.pathOf(id); path != doc.file.Path {
			v.update(func(next *view) {
				if current := next.documents[id]; current != nil {
					next.put(id, current.movedTo(path))
				}
			})
			v = v.latest()
		}
	}
	return v
}

// latest returns the server's current view, but with the texts that the documents have in this one. A request is about
// the texts as they were when it was sent.
func (v *view) latest() *view {
	next := *v.currentView()
	next.affected = affectedFiles{}
	for id, doc := range v.documents {
		switch current := next.documents[id]; {
		case current == nil:
			next.put(id, doc)
		case current.version != doc.version || current.file.Text != doc.file.Text:
			next.put(id, doc.movedTo(current.file.Path))
		}
	}
	return &next
}

// poll refreshes the open documents until the session ends.
func (s *server) poll() {
	for pause(s.ctx, pollInterval) {
		s.inBackground(func() { s.currentView().refreshOpenDocuments() })
	}
}
