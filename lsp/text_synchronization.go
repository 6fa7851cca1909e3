package lsp

import (
	"fmt"
	"maps"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// A document is one version of a buffer that the client has open.
type document struct {
	// spelling is its URI exactly as the client wrote it.
	spelling uri.URI
	version  int32
	// language is "" if the client's id is none of ours.
	language syntax.Language
	file     *source.File
}

// movedTo returns the same document with another path.
func (d document) movedTo(path string) *document {
	d.file = source.NewFile(path, d.file.Text)
	return &d
}

func (s *server) didOpen(raw []byte) error {
	// The protocol's own type would put the URI in canonical form.
	var params struct {
		TextDocument struct {
			URI        string `json:"uri"`
			LanguageID string `json:"languageId"`
			Text       string `json:"text"`
			Version    int32  `json:"version"`
		} `json:"textDocument"`
	}
	if err := protocol.Unmarshal(raw, &params); err != nil {
		return err
	}
	item := params.TextDocument
	id, err := uri.Parse(item.URI)
	if err != nil || item.URI == "" {
		return fmt.Errorf("%q is not a URI", item.URI)
	}
	doc := &document{spelling: uri.URI(item.URI), version: item.Version}
	if known := language.ByID(syntax.Language(item.LanguageID)); known != nil {
		doc.language = known.ID
	}
	doc.file = source.NewFile(s.currentView().pathOf(id), item.Text)
	s.update(func(v *view) { v.put(id, doc) })
	if !s.client.watchesFiles || !s.currentView().listed[doc.file.Path] {
		s.scanner.restart()
	}
	return nil
}

func (s *server) didChange(params *protocol.DidChangeTextDocumentParams) error {
	current, id := s.currentView(), params.TextDocument.URI
	if current.documents[id] == nil {
		return fmt.Errorf("%s is not open", id)
	}
	doc := *current.documents[id]
	doc.version = params.TextDocument.Version
	doc.file = applyChanges(doc.file, params.ContentChanges, s.client.unit)
	s.update(func(v *view) { v.put(id, &doc) })
	return nil
}

func (s *server) didSave(*protocol.DidSaveTextDocumentParams) error {
	if s.client.watchesFiles {
		s.diagnoser.restart() // which checks what the watcher cannot see
	} else {
		s.scanner.restart()
	}
	return nil
}

func (s *server) didClose(params *protocol.DidCloseTextDocumentParams) error {
	if id := params.TextDocument.URI; s.currentView().documents[id] != nil {
		s.update(func(v *view) { v.remove(id) })
	}
	return nil
}

// put adds a document, or a new version of it, to a view that is being made.
func (v *view) put(id uri.URI, doc *document) {
	old := v.documents[id]
	if old != nil && old.file.Path != doc.file.Path {
		v.remove(id)
	}
	if shown := v.open[doc.file.Path]; shown == nil || shown.spelling != doc.spelling {
		v.affected.all = true
	}
	v.documents = withEntry(v.documents, id, doc)
	v.show(doc)
}

// remove takes a document out of a view that is being made.
func (v *view) remove(id uri.URI) {
	path := v.documents[id].file.Path
	v.documents, v.open = maps.Clone(v.documents), maps.Clone(v.open)
	delete(v.documents, id)
	delete(v.open, path)
	v.apply(workspace.Change{Path: path, Close: true})
	v.affected.all = true
	for _, other := range v.documents {
		if other.file.Path == path {
			v.show(other)
		}
	}
}

// show lays a document's text over its file, in a view that is being made.
func (v *view) show(doc *document) {
	v.open = withEntry(v.open, doc.file.Path, doc)
	v.apply(workspace.Change{Path: doc.file.Path, Buffer: doc.file, Language: doc.language})
}

func withEntry[K comparable, V any](m map[K]V, key K, value V) map[K]V {
	next := make(map[K]V, len(m)+1)
	maps.Copy(next, m)
	next[key] = value
	return next
}
