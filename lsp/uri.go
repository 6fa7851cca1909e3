package lsp

import (
	"net/url"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/vfs"
	"github.com/symls/symls/internal/workspace"
)

// schemeUntitled is that of a new buffer, which is in no file yet.
const schemeUntitled = "untitled"

// revisionSchemes are those under which editors show what a file was in version control.
var revisionSchemes = []string{"git", "gitlens", "gitsigns", "fugitive", "diffview", "hg", "svn"}

// isRevision reports whether a URI is that of an old version of a file, which must never be edited.
func isRevision(spelling uri.URI) bool {
	scheme, _, _ := strings.Cut(string(spelling), ":")
	return slices.Contains(revisionSchemes, strings.ToLower(scheme))
}

// localPath returns the path of a file URI, or false if the URI has another scheme or names another machine.
func localPath(id uri.URI) (string, bool) {
	if !id.IsFile() {
		return "", false
	}
	if id.Authority() == "localhost" {
		return pathComponent(id), true
	}
	return id.FsPath(), id.Authority() == "" || runtime.GOOS == "windows" // which has paths for other machines
}

// pathComponent returns the path in a URI as this system spells paths.
func pathComponent(id uri.URI) string {
	return uri.FileFor(uri.PlatformPOSIX, "/"+strings.TrimLeft(id.Path(), "/")).FsPath()
}

// filePath returns the path in the server's file system that a URI names, with its links unresolved. It reports false
// if the URI names something else.
func (v *view) filePath(id uri.URI) (string, bool) {
	if path, isLocal := localPath(id); isLocal {
		return path, true
	}
	inFolderScheme := slices.ContainsFunc(v.folders, func(f folder) bool { return originOf(f.id) == originOf(id) })
	return pathComponent(id), inFolderScheme
}

// originOf returns all of a URI but its path.
func originOf(id uri.URI) string {
	return id.Scheme() + "://" + id.Authority() + "?" + id.Query() + "#" + id.Fragment()
}

// pathOf returns the path under which the snapshot knows the document at a URI.
func (v *view) pathOf(id uri.URI) string {
	if path, isFile := v.filePath(id); isFile {
		return vfs.RealPath(v.files, path)
	}
	// A URI without a folder gets a name in the first workspace folder, where its imports are then looked for.
	folder, name := string(filepath.Separator), url.QueryEscape(id.String())
	hasFolder := strings.HasPrefix(id.Path(), "/")
	if hasFolder {
		folder = filepath.Dir(pathComponent(id))
	} else if len(v.folders) > 0 {
		folder = v.folders[0].path
	}
	if id.Scheme() == schemeUntitled {
		return filepath.Join(vfs.RealPath(v.files, folder), name)
	}
	if hasFolder {
		name = filepath.Base(pathComponent(id))
	}
	return workspace.VirtualPath(originOf(id), filepath.Join(v.files.Abs(folder), name))
}

// uriOf returns the URI of a file, spelt as the client spells it or its folder.
func (v *view) uriOf(path string) uri.URI {
	if doc := v.open[path]; doc != nil {
		return doc.spelling
	}
	for _, folder := range v.folders {
		if relative, inside := folder.relative(path); inside {
			escaped := uri.FileFor(uri.PlatformPOSIX, "/"+filepath.ToSlash(relative)).String()
			return uri.URI(strings.TrimSuffix(folder.spelling, "/") + strings.TrimPrefix(escaped, "file://"))
		}
	}
	return uri.File(path)
}
