package symlah

import (
	"cmp"
	"errors"
	"path/filepath"
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symlah"
)

const extension = ".symlah"

// pathStyle names a program without its extension. A path that starts with a slash starts at the service directory.
func pathStyle(s *assist.Site) assist.PathStyle {
	return assist.PathStyle{
		Quote: '\'',
		Folder: func(written string) string {
			if strings.HasPrefix(written, "/") {
				return filepath.Join(cmp.Or(s.Files().ServiceDirectory(), filepath.Dir(s.File.Path)), written)
			}
			return model.ResolvePath(s.File, written)
		},
		Name: func(entry string) string {
			if name := strings.TrimSuffix(entry, extension); isName(strings.TrimSuffix(name, "/")) {
				return name
			}
			return ""
		},
	}
}

func spellPath(old model.Import, from, to string) (string, error) {
	folder, prefix := filepath.Dir(from), ""
	if written := old.Path.Text(); strings.HasPrefix(written, "/") {
		// The service directory is as many folders above the file that the name led to as the name has parts.
		folder, prefix = old.Target, "/"
		for range strings.Count(written, "/") {
			folder = filepath.Dir(folder)
		}
	}
	path, err := filepath.Rel(folder, strings.TrimSuffix(to, extension))
	if err == nil && !filepath.IsLocal(path) {
		err = errors.New("a program's name cannot lead up")
	}
	return symlah.Quote(prefix + filepath.ToSlash(path)), err
}
