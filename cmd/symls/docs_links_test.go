package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestLinksInDocsLeadSomewhere(t *testing.T) {
	link, heading := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`), regexp.MustCompile(`(?m)^#+ (.*)$`)
	forEachPage(t, func(t *testing.T, path, text string) {
		for _, match := range link.FindAllStringSubmatch(fencedBlock.ReplaceAllString(text, ""), -1) {
			target := path
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(path), match[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("there is no %s", match[1])
				continue
			}
			page, _ := os.ReadFile(target) // a folder has no headings
			isMeant := func(h []string) bool { return anchor(h[1]) == match[2] }
			if match[2] != "" && !slices.ContainsFunc(heading.FindAllStringSubmatch(string(page), -1), isMeant) {
				t.Errorf("%s has no heading #%s", target, match[2])
			}
		}
	})
}

var droppedFromAnchors = regexp.MustCompile(`[^\pL\d _-]`)

func anchor(heading string) string {
	return strings.ReplaceAll(droppedFromAnchors.ReplaceAllString(strings.ToLower(heading), ""), " ", "-")
}
