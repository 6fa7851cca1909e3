package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symlah/store"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/workspace"
)

func (a *app) storeCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "store",
		Short: "Export, import, verify or compact Symlah's store",
		Long: "Export, import, verify or compact Symlah's store. FOLDER is the one that --data or svm_data names.\n" +
			"export and verify also work while a server has the store open.",
		RunE: func(*cobra.Command, []string) error {
			return errors.New("usage: symls store export|import|verify|compact FOLDER")
		},
	}
	export := &cobra.Command{
		Use:   "export FOLDER",
		Short: "Print a store as text, which is a consistent backup",
		Args:  cobra.MatchAll(arguments(1, 1), storeExists),
	}
	salvage := export.Flags().Bool("salvage", false, "print what can still be read of a damaged store")
	export.RunE = func(_ *cobra.Command, args []string) error { return a.exportStore(args[0], *salvage) }
	command.AddCommand(
		export,
		&cobra.Command{
			Use:   "import FOLDER [FILE]",
			Short: "Make a new store from an export in FILE, or on standard input",
			Args:  arguments(1, 2),
			RunE:  func(_ *cobra.Command, args []string) error { return a.importStore(args[0], args[1:]) },
		},
		&cobra.Command{
			Use:   "verify FOLDER",
			Short: "Check a store for damage",
			Args:  cobra.MatchAll(arguments(1, 1), storeExists),
			RunE:  func(_ *cobra.Command, args []string) error { return a.verifyStore(args[0]) },
		},
		&cobra.Command{
			Use:   "compact FOLDER",
			Short: "Shrink a store's file to what its data needs",
			Args:  cobra.MatchAll(arguments(1, 1), storeExists),
			RunE:  func(_ *cobra.Command, args []string) error { return a.compactStore(args[0]) },
		},
	)
	return command
}

func storeExists(_ *cobra.Command, args []string) error {
	if info, err := os.Stat(args[0]); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file; give the folder that holds the store", args[0])
	}
	if _, err := os.Stat(store.Path(args[0])); errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("there is no store %s; give the folder that --data or svm_data names", store.Path(args[0]))
	}
	return nil
}

func (a *app) exportStore(folder string, salvage bool) error {
	if !salvage {
		return a.reportDamage(store.Export(folder, a.stdout, nil))
	}
	reported := map[string]bool{}
	err := store.Export(folder, a.stdout, func(cause error) {
		if !reported[cause.Error()] {
			reported[cause.Error()] = true
			a.complain(fmt.Errorf("the store is damaged: %w", cause))
		}
	})
	if err == nil && len(reported) > 0 {
		a.complain(errors.New("the export has what could be read, and may lack the rest"))
		return errReported
	}
	return a.reportDamage(err)
}

func (a *app) importStore(folder string, files []string) error {
	if len(files) == 0 || files[0] == "-" {
		return store.Import(folder, "<stdin>", a.stdin)
	}
	file, err := os.Open(files[0])
	if err != nil {
		return fmt.Errorf("cannot read %s: %w", files[0], errors.Unwrap(err))
	}
	defer file.Close()
	return store.Import(folder, files[0], file)
}

func (a *app) verifyStore(folder string) error {
	summary, err := store.Verify(folder)
	if err != nil {
		return a.reportDamage(err)
	}
	values, variables := spelling.Count(summary.Values, "value"), spelling.Count(summary.Variables, "variable")
	a.stdout.Printf("no damage found: format %d, %s in %s\n", summary.Format, values, variables)
	if summary.Format == 1 {
		a.stdout.Printf("format 1 has no checksums, so only its structure was checked; the next run migrates it\n")
	}
	return nil
}

func (a *app) compactStore(folder string) error {
	before, after, err := store.Compact(folder)
	if err != nil {
		return a.reportDamage(err)
	}
	a.stdout.Printf("compacted from %d to %d bytes\n", before, after)
	return nil
}

// reportDamage gives a damaged store the exit status of an input with an error.
func (a *app) reportDamage(err error) error {
	if errors.Is(err, store.ErrDamaged) {
		a.complain(err)
		return errReported
	}
	return err
}

// runOnStore runs a program on the store in a folder, or on none if that is "".
func runOnStore(
	ctx context.Context,
	r runner.Runner,
	input *source.File,
	folder string,
) (outcome runner.Outcome, err error) {
	if folder == "" {
		return r.Run(ctx, input)
	}
	if !r.Unit.Language.UsesStore {
		return outcome, errNoStore(r.Unit)
	}
	opened, err := store.Open(folder)
	if err != nil {
		return outcome, err
	}
	storeErr := opened.Update(func(lent engines.Store) {
		r.Options.Store = lent
		outcome, err = r.Run(ctx, input)
	})
	return outcome, cmp.Or(storeErr, err, opened.Close())
}

func errNoStore(unit *workspace.Unit) error {
	return fmt.Errorf("--data is for Symlah's store, and this program is in %s", unit.Language.Name)
}
