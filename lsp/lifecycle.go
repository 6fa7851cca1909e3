package lsp

import (
	"cmp"
	"encoding/json"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/process"
	"github.com/symls/symls/internal/version"
)

// openingPause delays the first scan, so that the document which the editor is about to open goes first, and is then
// not read from the disk as well.
const openingPause = 50 * time.Millisecond

func (s *server) initialize(raw []byte) (*protocol.InitializeResult, error) {
	// Only the few fields that are used are read, so that a client's quirk in another does no harm.
	var params struct {
		ProcessID             int
		RootPath, RootURI     string
		WorkspaceFolders      []folderName
		Capabilities          json.RawMessage
		InitializationOptions json.RawMessage
	}
	if err := json.Unmarshal(raw, &params); err != nil {
		return nil, invalidParams("bad parameters: %v", err)
	}
	s.client, s.phase = readCapabilities(params.Capabilities), running
	if len(params.WorkspaceFolders) == 0 && params.RootURI+params.RootPath != "" {
		params.WorkspaceFolders = []folderName{{cmp.Or(params.RootURI, uri.File(params.RootPath).String())}}
	}
	s.mu.Lock()
	s.view.folders = s.readFolders(params.WorkspaceFolders)
	s.view.configuration.initial = string(params.InitializationOptions)
	s.view.settings = s.view.configuration.settings()
	s.mu.Unlock()
	go s.watchClient(params.ProcessID)
	go s.poll()
	return &protocol.InitializeResult{
		ServerInfo:   protocol.ServerInfo{Name: "symls", Version: protocol.NewOptional(version.Number)},
		Capabilities: s.client.capabilities(),
	}, nil
}

func (s *server) initialized([]byte) error {
	if s.client.watchesFiles {
		// A program need not have an extension, and a folder that is removed is reported by its own name.
		everything := []protocol.FileSystemWatcher{{GlobPattern: protocol.Pattern("**/*")}}
		options := &protocol.DidChangeWatchedFilesRegistrationOptions{Watchers: everything}
		s.register("files", protocol.MethodWorkspaceDidChangeWatchedFiles, options)
	}
	if s.client.announcesSettings {
		// A client that is asked for its settings need not tell of a change unless the server has registered.
		s.register("settings", protocol.MethodWorkspaceDidChangeConfiguration, struct{}{})
	}
	s.askForSettings()
	s.scanner.delay(openingPause)
	s.scanner.restart()
	return nil
}

func (s *server) register(id, method string, options any) {
	registration := protocol.Registration{ID: id, Method: method, RegisterOptions: rawJSON(options)}
	params := &protocol.RegistrationParams{Registrations: []protocol.Registration{registration}}
	s.tell(protocol.MethodClientRegisterCapability, params)
}

func (s *server) exit([]byte) error {
	if s.phase == shutDown {
		s.stop(errEnded)
	} else {
		s.stop(ErrNoShutdown)
	}
	return nil
}

// watchClient ends the session when the editor dies while something else holds our input open.
func (s *server) watchClient(id int) {
	if id <= 0 || process.HasEnded(id) {
		return // there is no id, or it is from another machine or container
	}
	for pause(s.ctx, time.Second) {
		if process.HasEnded(id) {
			s.stop(errEnded)
		}
	}
}
