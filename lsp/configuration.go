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

// with returns the settings after those that a JSON object gives, either directly or under "symls".
func (s settings) with(raw []byte) settings {
	// A value of the wrong type leaves its setting as it is.
	_ = json.Unmarshal(raw, &s)
	_ = json.Unmarshal(raw, &struct{ Symls *settings }{&s})
	return s
}

// A configuration holds the latest JSON from each of the three ways in which a client gives settings. A new one takes
// the place of the old one as a whole, so a setting that the user has removed returns to its default.
type configuration struct {
	// initial is from "initialize", pushed from "didChangeConfiguration" and pulled from "workspace/configuration".
	initial, pushed, pulled string
	// lastRequest is the number of the request that pulled answers, since answers can overtake one another.
	lastRequest int
}

func (c configuration) settings() settings {
	return defaultSettings().with([]byte(c.initial)).with([]byte(c.pushed)).with([]byte(c.pulled))
}

func (s *server) didChangeConfiguration(params *protocol.DidChangeConfigurationParams) error {
	s.configure(func(c *configuration) { c.pushed = string(params.Settings) })
	s.askForSettings()
	return nil
}

// configure changes the configuration, and takes away the results and the lenses that it has turned off.
func (s *server) configure(change func(*configuration)) {
	var before, after settings
	s.update(func(v *view) {
		change(&v.configuration)
		before, after = v.settings, v.configuration.settings()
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
	s.settingsRequests++
	go s.pullSettings(s.settingsRequests)
}

func (s *server) pullSettings(request int) {
	var answers []protocol.LSPAny
	params := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new("symls")}}}
	_, err := s.conn.Call(s.ctx, protocol.MethodWorkspaceConfiguration, params, &answers)
	if err != nil || len(answers) != 1 {
		return
	}
	s.configure(func(c *configuration) {
		if request > c.lastRequest {
			c.pulled, c.lastRequest = string(answers[0]), request
		}
	})
}
