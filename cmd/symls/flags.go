package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/syntax"
)

// limitFlags are the changes that the command line makes to the limits in the settings.
type limitFlags []func(*engines.Limits)

func (f *limitFlags) add(command *cobra.Command, defaultTime string) {
	defaults := engines.DefaultLimits()
	flag := func(name, usage string, set func(*engines.Limits, string) error) {
		command.Flags().Func(name, usage, func(value string) error {
			*f = append(*f, func(limits *engines.Limits) { _ = set(limits, value) }) // checked on the next line
			return set(&engines.Limits{}, value)
		})
	}
	flag("max-steps", fmt.Sprintf("stop a run after this `number` of steps; 0 for never (default %d)", defaults.Steps),
		func(limits *engines.Limits, value string) (err error) {
			limits.Steps, err = strconv.ParseInt(strings.ReplaceAll(value, "_", ""), 10, 64)
			if err != nil || limits.Steps < 0 {
				return errors.New("it must be a whole number, or 0 for no limit")
			}
			return nil
		})
	flag("max-memory", fmt.Sprintf("stop a run that keeps more than this `size` (default %v)", defaults.Memory),
		func(limits *engines.Limits, value string) (err error) {
			limits.Memory, err = engines.ParseSize(value)
			return err
		})
	flag("max-output", fmt.Sprintf("refuse to print a result past this `size` (default %v)", defaults.Output),
		func(limits *engines.Limits, value string) (err error) {
			limits.Output, err = engines.ParseSize(value)
			return err
		})
	flag("timeout", "stop a run after this `time`, such as 30s; 0 for never (default "+defaultTime+")",
		func(limits *engines.Limits, value string) (err error) {
			limits.Time, err = time.ParseDuration(value)
			if err != nil || limits.Time < 0 {
				return errors.New("it must be a time with a unit, such as 500ms, 30s or 2m")
			}
			return nil
		})
}

func (f limitFlags) over(limits engines.Limits) engines.Limits {
	for _, change := range f {
		change(&limits)
	}
	return limits
}

// A choice is a flag that takes one of a few words.
type choice struct {
	value   *string
	allowed []string
}

// addChoice adds a flag whose default is what value holds.
func addChoice(command *cobra.Command, value *string, name, usage string, allowed ...string) {
	command.Flags().Var(choice{value, allowed}, name, usage)
	completeWith(command, name, allowed)
}

// completeWith makes a shell offer some words, and no files, as the value of a flag.
func completeWith(command *cobra.Command, flag string, words []string) {
	completions := cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)
	cobra.CheckErr(command.RegisterFlagCompletionFunc(flag, completions))
}

func (c choice) Set(value string) error {
	if !slices.Contains(c.allowed, value) {
		return fmt.Errorf("it must be one of %s", strings.Join(c.allowed, ", "))
	}
	*c.value = value
	return nil
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return strings.Join(c.allowed, "|") }

// A languageFlag is the value of --lang.
type languageFlag syntax.Language

func (a *app) addLanguageFlag(command *cobra.Command) {
	usage := "the language, if a file's name and text do not tell: " + strings.Join(languageIDs(), ", ")
	command.Flags().Var(&a.lang, "lang", usage)
	completeWith(command, "lang", languageIDs())
}

func (f *languageFlag) Set(value string) error {
	value = strings.ToLower(value)
	if !slices.Contains(languageIDs(), value) {
		return fmt.Errorf("it must be one of %s", strings.Join(languageIDs(), ", "))
	}
	*f = languageFlag(value)
	return nil
}

func (f *languageFlag) String() string { return string(*f) }

func (f *languageFlag) Type() string { return "id" }

func languageIDs() []string { return append(language.IDs(), string(syntax.Data)) }
