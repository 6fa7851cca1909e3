package lsp

import (
	"encoding/json"

	"go.lsp.dev/protocol"
)

// settings are the editor's "symls" section. All else is set in symls.toml, which the command line reads too.
type settings struct {
	// LiveExamples runs the examples of open files after each edit.
	LiveExamples bool `json:"liveExamples"`
	// RunMessages shows the result of a run as a message. A client that shows it by itself turns this off.
	RunMessages bool `json:"runMessages"`
	// ResultHints shows the results of examples among the inlay hints. A client that shows them by itself turns this
	// off.
	ResultHints bool `json:"resultHints"`
	// ReferenceLenses counts the references above each definition.
	ReferenceLenses bool `json:"referenceLenses"`
}

func defaultSettings() settings {
	return settings{LiveExamples: true, RunMessages: true, ResultHints: true, ReferenceLenses: true}
}

func readSettings(raw []byte) settings { return defaultSettings().with(raw) }

// with returns the settings after those that a JSON object gives, either directly or under "symls".
func (s settings) with(raw []byte) settings {
	// A value of the wrong type leaves its setting as it is.
	_ = json.Unmarshal(raw, &s)
	_ = json.Unmarshal(raw, &struct{ Symls *settings }{&s})
	return s
}

func (s *server) didChangeConfiguration(params *protocol.DidChangeConfigurationParams) error {
	s.applySettings(params.Settings)
	s.askForSettings()
	return nil
}

// applySettings also takes away the results and the lenses that a setting has turned off.
func (s *server) applySettings(raw []byte) {
	var before, after settings
	s.update(func(v *view) {
		before, after = v.settings, v.settings.with(raw)
		v.settings = after
	})
	if before.LiveExamples && !after.LiveExamples {
		s.verdicts.keepOnly(nil)
		s.diagnoser.restart()
	}
	if before != after {
		s.refreshResults()
	}
}

func (s *server) askForSettings() {
	if !s.client.givesSettings {
		return
	}
	go func() {
		var answers []protocol.LSPAny
		params := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new("symls")}}}
		if _, err := s.conn.Call(
			s.ctx,
			protocol.MethodWorkspaceConfiguration,
			params,
			&answers,
		); err == nil &&
			len(answers) == 1 {
			s.applySettings(answers[0])
		}
	}()
}
