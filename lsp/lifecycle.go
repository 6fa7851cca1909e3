package lsp

import (
	"cmp"
	"encoding/json"
	"errors"
	"os"
	"syscall"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/version"
)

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
	s.view.folders = addFolders(nil, params.WorkspaceFolders)
	s.view.settings = readSettings(params.InitializationOptions)
	s.mu.Unlock()
	go s.watchClient(params.ProcessID)
	return &protocol.InitializeResult{
		ServerInfo:   protocol.ServerInfo{Name: "symls", Version: protocol.NewOptional(version.Number)},
		Capabilities: s.client.capabilities(),
	}, nil
}

func (s *server) initialized([]byte) error {
	if s.client.watchesFiles {
		// Symlah's programs need no extension, and a folder that is removed is reported by its own name.
		watchAll := protocol.DidChangeWatchedFilesRegistrationOptions{
			Watchers: []protocol.FileSystemWatcher{{GlobPattern: protocol.Pattern("**/*")}},
		}
		s.tell(
			protocol.MethodClientRegisterCapability,
			&protocol.RegistrationParams{Registrations: []protocol.Registration{
				{
					ID:              "files",
					Method:          protocol.MethodWorkspaceDidChangeWatchedFiles,
					RegisterOptions: rawJSON(&watchAll),
				},
			}},
		)
	}
	if s.client.announcesSettings {
		// A client that is asked for its settings need not tell of a change unless the server has registered.
		s.tell(
			protocol.MethodClientRegisterCapability,
			&protocol.RegistrationParams{Registrations: []protocol.Registration{
				{
					ID:              "settings",
					Method:          protocol.MethodWorkspaceDidChangeConfiguration,
					RegisterOptions: rawJSON(struct{}{}),
				},
			}},
		)
	}
	s.askForSettings()
	// The document that the editor is about to open goes first, and is then not read from the disk as well.
	s.scanner.delay(openingPause)
	s.scanner.restart()
	return nil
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
	if id <= 0 {
		return
	}
	process, err := os.FindProcess(id)
	if err != nil {
		return
	}
	defer process.Release() //nolint:errcheck // nothing can be done about it
	gone := func() bool { return errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone) }
	if gone() {
		return // the id is from another machine or container
	}
	for pause(s.ctx, time.Second) {
		if gone() {
			s.stop(errEnded)
		}
	}
}
