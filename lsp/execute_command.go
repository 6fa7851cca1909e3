package lsp

import (
	"context"
	"encoding/json"
	"errors"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

const (
	commandRun         = "symls.run"
	commandRunExample  = "symls.runExample"
	commandRunExamples = "symls.runExamples"
	commandExamples    = "symls.examples"
	commandCover       = "symls.cover"
	commandWhy         = "symls.why"
	commandGraph       = "symls.graph"
	commandReferences  = "symls.references"
	commandSelect      = "symls.select"
	commandExpandMacro = "symls.expandMacro"
	commandResult      = "symls.result"
	commandSteps       = "symls.steps"
	commandExplanation = "symls.explanation"
	commandEvaluate    = "symls.evaluate"
)

var commands = map[string]func(*invocation, context.Context) (any, error){
	commandRun:         (*invocation).run,
	commandRunExample:  (*invocation).runExample,
	commandRunExamples: (*invocation).runExamples,
	commandExamples:    (*invocation).examples,
	commandCover:       (*invocation).cover,
	commandWhy:         (*invocation).why,
	commandGraph:       (*invocation).graph,
	commandReferences:  (*invocation).listReferences,
	commandSelect:      (*invocation).selectRange,
	commandExpandMacro: (*invocation).expandMacro,
	commandResult:      (*invocation).result,
	commandSteps:       (*invocation).steps,
	commandExplanation: (*invocation).explanation,
	commandEvaluate:    (*invocation).evaluate,
}

// A commandArgument is the one argument of a command.
type commandArgument struct {
	URI      string             `json:"uri"`
	Index    *int               `json:"index,omitzero"`
	Input    *string            `json:"input,omitzero"`
	Position *protocol.Position `json:"position,omitzero"`
	Range    *protocol.Range    `json:"range,omitzero"`
	// First and Count choose a page of steps.
	First int64 `json:"first,omitzero"`
	Count int   `json:"count,omitzero"`
	// Grouped, Open and OnlyPath simplify a graph.
	Grouped  bool     `json:"grouped,omitzero"`
	Open     []string `json:"open,omitzero"`
	OnlyPath bool     `json:"onlyPath,omitzero"`
}

// A runAnswer is the answer to a run.
type runAnswer struct {
	Status   runner.Status `json:"status"`
	Output   string        `json:"output"`
	Expected string        `json:"expected"`
	Message  string        `json:"message"`
	Steps    int64         `json:"steps"`
}

// An invocation is a command that is being carried out on a program.
type invocation struct {
	*view
	commandArgument
	ide.Document
	runner   runner.Runner
	progress *progress
}

func (v *view) executeCommand(ctx context.Context, params *protocol.ExecuteCommandParams) (any, error) {
	command := commands[params.Command]
	if command == nil {
		return nil, invalidParams("there is no command %s", params.Command)
	}
	var argument commandArgument
	if len(params.Arguments) != 1 || json.Unmarshal(params.Arguments[0], &argument) != nil || argument.URI == "" {
		const shape = `an object with a "uri", and perhaps a number "index" or a text "input"`
		return nil, invalidParams("%s takes one argument: %s", params.Command, shape)
	}
	id, err := uri.Parse(argument.URI)
	if err != nil {
		return nil, invalidParams("%q is not a URI", argument.URI)
	}
	v, err = v.refreshFor(ctx, params.Command)
	if err != nil {
		return nil, err
	}
	v, d, err := v.document(id)
	if errors.Is(err, errNotOurs) {
		return nil, invalidParams("%s cannot be read, or is in none of the languages of symls", argument.URI)
	} else if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	progress := v.startProgress(ctx, params.WorkDoneToken, "Running", cancel)
	defer progress.end()
	return command(&invocation{v, argument, d, ide.Runner(v.snapshot, d.Unit), progress}, ctx)
}

// refreshFor checks as much of the file system as a command may use.
func (v *view) refreshFor(ctx context.Context, command string) (*view, error) {
	switch command {
	case commandExamples, commandSelect:
		return v, nil // these follow edits, and use only the document
	case commandReferences:
		return v.refreshWorkspace(ctx)
	}
	v.forgetStale() // a run can reach files that its program does not name
	return v.latest(), nil
}

func (in *invocation) run(ctx context.Context) (any, error) {
	input, err := in.input()
	if err != nil {
		return nil, err
	}
	outcome, err := in.runner.Run(ctx, input)
	if err != nil {
		return nil, err
	}
	in.showMessage(outcome.Status.OK(), ide.DescribeRun(input, outcome))
	return answer(outcome), nil
}

func (in *invocation) runExample(ctx context.Context) (any, error) {
	example, err := in.example()
	if err != nil {
		return nil, err
	}
	outcome, err := in.runner.RunExample(ctx, example)
	if err != nil {
		return nil, err
	}
	in.showVerdicts(*in.Index, outcome)
	in.showMessage(outcome.Status.OK(), ide.DescribeRun(example.Input, outcome))
	return answer(outcome), nil
}

func (in *invocation) runExamples(ctx context.Context) (any, error) {
	answers, outcomes := []runAnswer{}, []runner.Outcome{}
	defer func() { in.showVerdicts(0, outcomes...) }()
	for index, example := range in.Examples {
		in.progress.report(index, len(in.Examples))
		outcome, err := in.runner.RunExample(ctx, example)
		if err != nil {
			return nil, err
		}
		answers, outcomes = append(answers, answer(outcome)), append(outcomes, outcome)
	}
	summary, ok := ide.DescribeRuns(in.Unit, outcomes)
	in.showMessage(ok, summary)
	return answers, nil
}

// example returns the example that the argument's index names.
func (in *invocation) example() (model.Example, error) {
	if in.Index == nil || *in.Index < 0 || *in.Index >= len(in.Examples) {
		examples := spelling.Count(len(in.Examples), "example")
		return model.Example{}, invalidParams(`"index" must be the number, from 0, of one of the file's %s`, examples)
	}
	return in.Examples[*in.Index], nil
}

// input returns the argument's input, or else what "symls run" would take without one.
func (in *invocation) input() (*source.File, error) {
	if in.Input != nil && (*in.Input != "" || !in.Language.InputIsOptional) {
		return source.NewFile(model.InputPath, *in.Input), nil
	}
	if input, ok := in.DefaultInput(); ok {
		return input, nil
	}
	return nil, invalidParams(`a program in %s needs an "input"`, in.Language.Name)
}

// exampleOrInput returns the example that the argument names, or else one that has only its input.
func (in *invocation) exampleOrInput() (example model.Example, err error) {
	if in.Index != nil {
		return in.example()
	}
	example.Input, err = in.input()
	return example, err
}

// showVerdicts records the outcomes of the examples from the given index on.
func (in *invocation) showVerdicts(first int, outcomes ...runner.Outcome) {
	in.verdicts.change(in.Unit, func(results ide.Results) ide.Results { return results.With(first, outcomes) })
	in.refreshResults()
	in.diagnoser.restart()
}

func (in *invocation) showMessage(ok bool, message string) {
	kind := protocol.MessageTypeInfo
	if !ok {
		kind = protocol.MessageTypeWarning
	}
	if in.settings.RunMessages {
		in.notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: kind, Message: message})
	}
}

func answer(outcome runner.Outcome) runAnswer {
	return runAnswer{outcome.Status, outcome.Output, outcome.Expected, ide.PlacedMessage(outcome), outcome.Steps}
}
