package lsp

import (
	"encoding/json"
	"testing"

	"github.com/symls/symls/internal/vfs"
)

func TestARemovedSettingReturnsToItsDefault(t *testing.T) {
	off := object{"referenceLenses": false}
	ways := map[string]func(s *session, section any){
		"pushed": func(s *session, section any) {
			s.notify("workspace/didChangeConfiguration", object{"settings": object{"symls": section}})
		},
		"pulled": func(s *session, section any) {
			s.mu.Lock()
			s.results = object{"workspace/configuration": []any{section}}
			s.mu.Unlock()
			s.notify("workspace/didChangeConfiguration", object{"settings": nil})
		},
	}
	for way, give := range ways {
		s := newMemorySession(t, &vfs.Memory{}, "")
		s.initialize(object{"initializationOptions": object{"runMessages": false}}, "workspace.configuration")
		for _, removed := range []any{object{}, nil, object{"referenceLenses": nil}} {
			give(s, off)
			s.eventually(func() bool { return !s.server.currentView().settings.ReferenceLenses })
			give(s, removed)
			s.eventually(func() bool { return s.server.currentView().settings.ReferenceLenses })
		}
		if s.server.currentView().settings.RunMessages {
			t.Errorf("%s settings have undone the initialization options", way)
		}
	}
}

func TestMarkupIsInTheFormatThatTheClientPrefers(t *testing.T) {
	for formats, want := range map[string]bool{
		`["markdown", "plaintext"]`: true,
		`["plaintext", "markdown"]`: false,
		`["html", "markdown"]`:      true,
		`[]`:                        false,
	} {
		list := json.RawMessage(formats)
		raw, _ := json.Marshal(object{"textDocument": object{
			"hover":         object{"contentFormat": list},
			"completion":    object{"completionItem": object{"documentationFormat": list}},
			"signatureHelp": object{"signatureInformation": object{"documentationFormat": list}},
		}})
		c := readCapabilities(raw)
		if c.markdownHover != want || c.markdownCompletion != want || c.markdownSignature != want {
			t.Errorf("%s gives %+v", formats, c)
		}
	}
}
