package svm

import (
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/symls/symls/internal/source"
)

var configPath, _ = filepath.Abs(filepath.FromSlash("/srv/svm.conf"))

func TestConfig(t *testing.T) {
	config, want := DefaultConfig(), DefaultConfig()
	want.Programs = filepath.Join(filepath.Dir(configPath), "my programs")
	want.Data = filepath.Join(filepath.Dir(configPath), "data#1")
	want.Address = "127.0.0.1:7000"
	text := "# ours\r\n  svm_dir\tmy programs # here\r\n\r\nsvm_data data#1\nsvm_port 7000"
	err := config.Read(source.NewFile(configPath, text))
	if err != nil || config != want {
		t.Errorf("got %+v, %v", config, err)
	}
	for text, want := range map[string]string{
		"\nsvm_prot 1":             `svm.conf:2: "svm_prot" is not a setting; did you mean svm_port?`,
		`svm_data "a`:              "around the whole path",
		`svm_data "a"/b`:           "around the whole path",
		"svm_data ~ada/x":          "what ~ada stands for",
		"svm_data $NO_SUCH_NAME/x": "what $NO_SUCH_NAME stands for",
		"svm_dir = a":              "with no =",
		"svm_dir # nothing":        "needs its value",
		"svm_port 65536":           "up to 65535",
		"svm_data a\nsvm_data b":   "already set at line 1",
	} {
		if err := config.Read(source.NewFile(configPath, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}

func TestPathsInConfig(t *testing.T) {
	folder, home := t.TempDir(), t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	must(t, os.MkdirAll(filepath.Join(folder, "$HOME", "old"), 0o777))
	for text, want := range map[string]string{
		"~":                    home,
		"~/data # here":        filepath.Join(home, "data"),
		"$HOME/data":           filepath.Join(home, "data"),
		`"${HOME}/a #1" # two`: filepath.Join(home, "a #1"),
		`'$HOME'`:              filepath.Join(folder, "$HOME"),
		"c$/a~":                filepath.Join(folder, "c$", "a~"),
		"$HOME/old":            filepath.Join(folder, "$HOME", "old"),
	} {
		var config Config
		err := config.Read(source.NewFile(filepath.Join(folder, "svm.conf"), "svm_data "+text))
		if err != nil || config.Data != want {
			t.Errorf("%s gives %q, %v; want %q", text, config.Data, err, want)
		}
	}
}

func FuzzConfig(f *testing.F) {
	f.Add("svm_dir /a b # c\r\nsvm_data d\rsvm_port 80\n")
	f.Add("svm_dir \"~/${A} #\" # c\nsvm_data '$B'")
	f.Fuzz(func(t *testing.T, text string) {
		config := DefaultConfig()
		err := config.Read(source.NewFile(configPath, text))
		if err != nil && !strings.HasPrefix(err.Error(), configPath+":") {
			t.Errorf("the error %q has no place", err)
		}
		if host, _, err := net.SplitHostPort(config.Address); err != nil || host != loopback {
			t.Errorf("a file moved the server to %q", config.Address)
		}
	})
}
