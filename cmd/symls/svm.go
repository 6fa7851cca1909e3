package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/symls/symls/engines/symlah/store"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
	"github.com/symls/symls/svm"
)

type svmFlags struct {
	configPath string
	// given holds what the flags say, which wins over the file.
	given  svm.Config
	limits limitFlags
}

func (a *app) svmCommand() *cobra.Command {
	var flags svmFlags
	command := &cobra.Command{
		Use:   "svm",
		Short: "Serve Symlah programs over TCP",
		Long: "Serve Symlah programs over TCP.\n" +
			"The settings come from " + svm.DefaultConfigPath + ", and the flags override them.",
		Args: arguments(0, 0),
		RunE: func(command *cobra.Command, _ []string) error { return a.serveSymlah(command.Context(), flags) },
	}
	defaults, set := svm.DefaultConfig(), command.Flags()
	set.StringVar(&flags.configPath, "config", "", "read the settings from this `file`")
	set.StringVar(&flags.given.Programs, "dir", "", "the service directory: the `folder` that holds the programs")
	set.StringVar(&flags.given.Data, "data", "", "the `folder` that holds the store")
	set.StringVar(&flags.given.Address, "listen", "", "listen on this `HOST:PORT` (default "+defaults.Address+")")
	const idleUsage = "close a connection that is idle for this `time`; 0 for never"
	set.DurationVar(&flags.given.Idle, "idle-timeout", defaults.Idle, idleUsage)
	const connectionsUsage = "refuse clients past this `number`"
	set.IntVar(&flags.given.MaxConnections, "max-connections", defaults.MaxConnections, connectionsUsage)
	flags.limits.add(command, defaults.Limits.Time.String())
	return command
}

func (a *app) serveSymlah(ctx context.Context, flags svmFlags) error {
	config, err := a.svmConfig(flags)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	server, err := svm.Listen(config)
	if err != nil {
		return err
	}
	a.stderr.Printf("listening on %v\n", server.Address())
	path := store.Path(workspace.RealPath(config.Data))
	a.stderr.Printf("the store is %s\n", source.Printable(path))
	if address, isTCP := server.Address().(*net.TCPAddr); isTCP && !address.IP.IsLoopback() {
		a.stderr.Printf("warning: SVMP has no login, " +
			"so whoever can reach this address can run the programs and change the store\n")
	}
	server.OnStoreError = a.complain
	return server.Serve(ctx)
}

func (a *app) svmConfig(flags svmFlags) (svm.Config, error) {
	config, given, path := svm.DefaultConfig(), flags.given, cmp.Or(flags.configPath, svm.DefaultConfigPath)
	if _, err := os.Stat(path); flags.configPath != "" || err == nil {
		file, err := a.readFile(path)
		if err == nil {
			err = config.Read(file)
		}
		if err != nil {
			return config, err
		}
	} else if given.Programs == "" && given.Data == "" {
		const advice = "write one, name another with --config, or give --dir and --data"
		return config, fmt.Errorf("there is no %s; %s", path, advice)
	}
	config.Programs, config.Data = cmp.Or(given.Programs, config.Programs), cmp.Or(given.Data, config.Data)
	config.Address, config.Limits = cmp.Or(given.Address, config.Address), flags.limits.over(config.Limits)
	config.Idle, config.MaxConnections = given.Idle, given.MaxConnections
	switch {
	case config.Programs == "":
		return config, fmt.Errorf("the programs' folder is not set; give --dir, or svm_dir in %s", path)
	case config.Data == "":
		return config, fmt.Errorf("the store's folder is not set; give --data, or svm_data in %s", path)
	case config.MaxConnections < 1 || config.MaxConnections > 1<<20:
		return config, errors.New("--max-connections must be from 1 to 1048576")
	case config.Idle < 0:
		return config, errors.New("--idle-timeout must not be negative")
	}
	return config, nil
}
