package svm

import (
	"net"
	"path/filepath"
	"strings"
	"testing"

	"github.com/symls/symls/internal/source"
)

var configPath, _ = filepath.Abs(filepath.FromSlash("/srv/svm.conf"))

func TestConfig(t *testing.T) {
	config, want := DefaultConfig(), DefaultConfig()
	want.Programs, want.Data = filepath.Join(
		filepath.Dir(configPath),
		"my programs",
	), filepath.Join(
		filepath.Dir(configPath),
		"data#1",
	)
	want.Address = "127.0.0.1:7000"
	err := config.Read(
		source.NewFile(configPath, "# ours\r\n  svm_dir\tmy programs # here\r\n\r\nsvm_data data#1\nsvm_port 7000"),
	)
	if err != nil || config != want {
		t.Errorf("got %+v, %v", config, err)
	}
	for text, want := range map[string]string{
		"\nsvm_prot 1":           `svm.conf:2: "svm_prot" is not a setting; did you mean svm_port?`,
		"svm_dir = a":            "with no =",
		"svm_dir # nothing":      "needs its value",
		"svm_port 65536":         "up to 65535",
		"svm_data a\nsvm_data b": "already set at line 1",
	} {
		if err := config.Read(source.NewFile(configPath, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}

func FuzzConfig(f *testing.F) {
	f.Add("svm_dir /a b # c\r\nsvm_data d\rsvm_port 80\n")
	f.Fuzz(func(t *testing.T, text string) {
		config := DefaultConfig()
		if err := config.Read(
			source.NewFile(configPath, text),
		); err != nil &&
			!strings.HasPrefix(err.Error(), configPath+":") {
			t.Errorf("the error %q has no place", err)
		}
		if host, _, err := net.SplitHostPort(config.Address); err != nil || host != loopback {
			t.Errorf("a file moved the server to %q", config.Address)
		}
	})
}
