package workspace

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/symls/symls/internal/language"
)

// Walk returns the real paths of our files in a folder and below it. It passes over hidden folders, node_modules, links
// to folders and what symls.toml excludes. It goes on past a folder that cannot be read, and names those in its error.
func (s *Snapshot) Walk(ctx context.Context, folder string) ([]string, error) {
	var paths []string
	var unreadable []error
	root := RealPath(folder)
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		skipped := err == nil && s.skips(path)
		if byName, _ := language.ByName(path); err == nil && byName != "" && !skipped {
			_, err = entry.Info() // a folder may let its files be listed, but not reached
		}
		switch {
		case errors.Is(err, fs.ErrNotExist) && path != root:
		case err != nil:
			unreadable = append(
				unreadable,
				fmt.Errorf(
					"cannot read %s: %w",
					filepath.Join(folder, strings.TrimPrefix(path, root)),
					withoutPath(err),
				),
			)
		case path == root:
		case skipped:
			if entry.IsDir() {
				return filepath.SkipDir
			}
		case !entry.IsDir():
			if entry.Type()&fs.ModeSymlink != 0 {
				path = RealPath(path)
			}
			if IsOurs(path) {
				paths = append(paths, path)
			}
		}
		return ctx.Err()
	})
	return paths, errors.Join(append(unreadable, err)...)
}

// skips reports whether a walk passes over a file or folder when it comes to it.
func (s *Snapshot) skips(path string) bool {
	name := filepath.Base(path)
	return strings.HasPrefix(name, ".") || name == "node_modules" || s.Settings(path).excludes(path)
}

// IsOurs reports whether a file on disk is in one of our languages. It reads no more of it than it must.
func IsOurs(path string) bool {
	const sampleSize = 64 << 10
	byName, certain := language.ByName(path)
	if byName == "" || certain {
		return certain && stampOf(path).mode.IsRegular() && stampOf(path) != stamp{}
	}
	sample, err := readFile(path, sampleSize-1)
	return err == nil && language.Detect(sample) != ""
}
