package allot_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"allot/internal/testkit"
)

func pages(t *testing.T) []string {
	all, err := filepath.Glob("docs/*.md")
	testkit.Must(t, err)
	return append(all, "README.md")
}

var (
	shellBlock = regexp.MustCompile("(?s)```sh\n(.*?)```")
	studyBlock = regexp.MustCompile("(?s)```toml\n(.*?)```")
)

// Each page's commands run in order in a folder of their own.
// Those of make are run by the tests of installing, or run the tests.
func TestEveryCommandInTheManualWorks(t *testing.T) {
	programs := t.TempDir()
	testkit.Tool(t, "go", "build", "-o", programs, "./cmd/allot")
	t.Setenv("PATH", programs+string(os.PathListSeparator)+os.Getenv("PATH"))
	ran := 0
	for _, page := range pages(t) {
		folder := t.TempDir()
		markdown := string(testkit.Read(t, page))
		testkit.Must(t, os.CopyFS(filepath.Join(folder, "assets"), os.DirFS("assets")))
		testkit.Must(t, os.CopyFS(filepath.Join(folder, "studies"),
			fstest.MapFS{"example.toml": {Data: testkit.Read(t, "studies/example.toml")}}))
		for _, block := range studyBlock.FindAllStringSubmatch(markdown, -1) {
			testkit.Equal(t, "the study shown", block[1], string(testkit.Read(t, "studies/example.toml")))
		}
		for _, block := range shellBlock.FindAllStringSubmatch(markdown, -1) {
			var script strings.Builder
			for line := range strings.Lines(block[1]) {
				words := strings.Fields(line)
				if words[0] == "make" {
					testkit.Holds(t, string(testkit.Read(t, "Makefile")), "\n"+words[1]+":")
					continue
				}
				if words[0] == "allot" {
					ran++
				}
				script.WriteString(line)
			}
			cmd := exec.CommandContext(t.Context(), "sh", "-exc", script.String())
			cmd.Dir = folder
			if out, err := cmd.CombinedOutput(); err != nil {
				t.Errorf("%s: %v\n%s", page, err, out)
			}
		}
		if page == "README.md" {
			testkit.Equal(t, "units exported", len(testkit.Open(t, filepath.Join(folder, "zones.shp")).Rows), 281)
		}
	}
	if ran < 20 {
		t.Errorf("only %d commands were found", ran)
	}
}

// references is what a page refers to, and the anchors by which others can refer to its headings.
type references struct{ links, pictures, anchors []string }

func referencesOf(t *testing.T, page string) (found references) {
	markdown := goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.Footnote),
		goldmark.WithParserOptions(parser.WithAutoHeadingID()),
	)
	document := markdown.Parser().Parse(text.NewReader(testkit.Read(t, page)))
	testkit.Must(t, ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch node := node.(type) {
		case *ast.Link:
			found.links = append(found.links, string(node.Destination))
		case *ast.Image:
			found.pictures = append(found.pictures, filepath.Join(filepath.Dir(page), string(node.Destination)))
		case *ast.Heading:
			anchor, _ := node.AttributeString("id")
			found.anchors = append(found.anchors, string(anchor.([]byte)))
		}
		return ast.WalkContinue, nil
	}))
	return found
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	index := referencesOf(t, "README.md").links
	for _, page := range pages(t) {
		if page != "README.md" && !slices.Contains(index, filepath.ToSlash(page)) {
			t.Errorf("the README does not list %s", page)
		}
		for _, link := range referencesOf(t, page).links {
			file, anchor, hasAnchor := strings.Cut(link, "#")
			target := page
			if file != "" {
				target = filepath.Join(filepath.Dir(page), file)
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if hasAnchor && !slices.Contains(referencesOf(t, target).anchors, anchor) {
				t.Errorf("%s: %s leads to no heading", page, link)
			}
		}
	}
}

func TestTheManualShowsExactlyItsPictures(t *testing.T) {
	var shown []string
	for _, page := range pages(t) {
		pictures := referencesOf(t, page).pictures
		if strings.HasPrefix(filepath.Base(page), "job-") && len(pictures) == 0 {
			t.Errorf("%s has no picture", page)
		}
		shown = append(shown, pictures...)
	}
	stored, err := filepath.Glob("docs/*.png")
	testkit.Must(t, err)
	testkit.Equal(t, "pictures", slices.Compact(slices.Sorted(slices.Values(shown))), stored)
}

func TestEveryLinkedModuleHasItsNotice(t *testing.T) {
	notices := string(testkit.Read(t, "NOTICES.txt"))
	modules := strings.Fields(testkit.Tool(t, "go", "list", "-deps", "-f",
		"{{with .Module}}{{if not .Main}}{{.Path}}{{end}}{{end}}", "./cmd/..."))
	for _, module := range slices.Compact(slices.Sorted(slices.Values(modules))) {
		if !strings.Contains(notices, "== "+module+": ") {
			t.Errorf("NOTICES.txt lacks %s: run make notices", module)
		}
	}
}
