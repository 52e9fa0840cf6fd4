package packaging

import (
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A graph gives each package of the module its imports, less the standard
// library. The module's own are "vfd" and "vfd/...".
type graph map[string][]string

// readGraph reads every file but tests, whatever system it is built for.
func readGraph(t *testing.T) graph {
	t.Helper()
	g, source := graph{}, os.DirFS(checkout(t))
	check(t, fs.WalkDir(source, ".", func(file string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && file != "." && (entry.Name() == "testdata" || strings.HasPrefix(entry.Name(), ".")):
			return fs.SkipDir
		case !strings.HasSuffix(file, ".go") || strings.HasSuffix(file, "_test.go"):
			return nil
		}
		pkg := path.Join("vfd", path.Dir(file))
		imports := append(g[pkg], importsOf(t, source, file)...)
		slices.Sort(imports)
		g[pkg] = slices.Compact(imports)
		return nil
	}))
	return g
}

func importsOf(t *testing.T, source fs.FS, file string) (imports []string) {
	t.Helper()
	text, err := fs.ReadFile(source, file)
	check(t, err)
	syntax, err := parser.ParseFile(token.NewFileSet(), file, text, parser.ImportsOnly)
	check(t, err)
	for _, spec := range syntax.Imports {
		name, err := strconv.Unquote(spec.Path.Value)
		check(t, err)
		if host, _, _ := strings.Cut(name, "/"); strings.Contains(host, ".") {
			imports = append(imports, strings.Replace(name, module, "vfd", 1))
		}
	}
	return imports
}

// matches takes patterns as the go command does: "a/..." is a and all below it.
func matches(pkg string, patterns ...string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		top, isTree := strings.CutSuffix(pattern, "/...")
		return pkg == top || isTree && strings.HasPrefix(pkg, top+"/")
	})
}

func (g graph) packages(t *testing.T, pattern string) []string {
	t.Helper()
	found := slices.DeleteFunc(slices.Sorted(maps.Keys(g)), func(pkg string) bool { return !matches(pkg, pattern) })
	if len(found) == 0 {
		t.Fatalf("no package is %s", pattern)
	}
	return found
}

// models are the top-level packages built on the core, so a new one is held to the rules too.
func (g graph) models(t *testing.T) []string {
	t.Helper()
	models := slices.DeleteFunc(g.packages(t, "vfd/..."), func(pkg string) bool {
		return path.Dir(pkg) != "vfd" || !slices.Contains(g[pkg], "vfd/internal/core")
	})
	if len(models) < 5 {
		t.Fatalf("found only the models %q", models)
	}
	return models
}

// chain returns the imports that lead from pkg to one that is forbidden, or nil.
func (g graph) chain(pkg string, forbidden []string) []string {
	for _, next := range g[pkg] {
		if matches(next, forbidden...) {
			return []string{pkg, next}
		}
		if rest := g.chain(next, forbidden); rest != nil {
			return append([]string{pkg}, rest...)
		}
	}
	return nil
}

func TestPackagesImportOnlyWhatTheirLayerMay(t *testing.T) {
	g := readGraph(t)
	const sys = "golang.org/x/sys/..."
	allowed := map[string][]string{
		"vfd":                    {"vfd/internal/frame", "vfd/internal/iface"},
		"vfd/internal/frame":     nil,
		"vfd/internal/iface":     nil,
		"vfd/transport":          nil,
		"vfd/transport/uart":     {"vfd/transport", "go.bug.st/serial", sys},
		"vfd/transport/tcp":      {"vfd/transport", sys},
		"vfd/transport/usbhid":   {"vfd/transport", "github.com/karalabe/hid", sys},
		"vfd/transport/i2c":      {"vfd/transport", "periph.io/x/conn/v3/..."},
		"vfd/transport/parallel": {"vfd/transport", "periph.io/x/conn/v3/..."},
		"vfd/live":               {"vfd", "vfd/view", "vfd/layout", "vfd/internal/..."},
		"vfd/view":               {"vfd", "vfd/font", "vfd/layout", "vfd/picture", "vfd/internal/...", "rsc.io/qr/coding"},
	}
	for _, model := range g.models(t) {
		allowed[model] = []string{"vfd", "vfd/transport", "vfd/font", "vfd/internal/..."}
	}
	for pattern, may := range allowed {
		for _, pkg := range g.packages(t, pattern) {
			for _, imported := range g[pkg] {
				if !matches(imported, may...) {
					t.Errorf("%s imports %s; beside the standard library it may import %q", pkg, imported, may)
				}
			}
		}
	}
}

func TestToolAndExamplesUseOnlyPublicPackages(t *testing.T) {
	g := readGraph(t)
	for _, pkg := range slices.Concat(g.packages(t, "vfd/cmd/..."), g.packages(t, "vfd/examples/...")) {
		for _, imported := range g[pkg] {
			// Package imagefile gives a program the same reader, but for an animation's later frames.
			playsGIFs := pkg == "vfd/cmd/vfd" && imported == "vfd/internal/picturefile"
			if matches(imported, "vfd/internal/...") && !playsGIFs {
				t.Errorf("%s imports %s, which a user's program cannot", pkg, imported)
			}
		}
	}
}

// The decoders are large, and register themselves with package image.
func TestOnlyImagefileLinksTheDecoders(t *testing.T) {
	g := readGraph(t)
	for _, pkg := range g.packages(t, "vfd/...") {
		if matches(pkg, "vfd/picture/imagefile", "vfd/cmd/...", "vfd/examples/...", "vfd/internal/dev/...") {
			continue
		}
		if chain := g.chain(pkg, []string{"vfd/internal/picturefile"}); chain != nil {
			t.Error(strings.Join(chain, " imports "))
		}
	}
}

func TestModelsReachNoRealLinkAndNoOtherModel(t *testing.T) {
	g := readGraph(t)
	models := g.models(t)
	links := slices.DeleteFunc(g.packages(t, "vfd/transport/..."), func(pkg string) bool { return pkg == "vfd/transport" })
	forbidden := slices.Concat(models, links, []string{"go.bug.st/serial/...", "github.com/karalabe/hid", "periph.io/..."})
	for _, model := range models {
		if chain := g.chain(model, forbidden); chain != nil {
			t.Error(strings.Join(chain, " imports "))
		}
	}
}

// An emulator that shared a driver's code would share its mistakes.
func TestEmulatorsReachNoDriverCode(t *testing.T) {
	g := readGraph(t)
	forbidden := g.models(t)
	for _, name := range []string{"core", "wire", "plan", "screen", "futaba", "escpos"} {
		forbidden = append(forbidden, g.packages(t, "vfd/internal/"+name+"/...")...)
	}
	for _, pkg := range g.packages(t, "vfd/vfdtest/...") {
		if chain := g.chain(pkg, forbidden); chain != nil {
			t.Error(strings.Join(chain, " imports "))
		}
	}
}

func TestLibraryReachesNothingThatOnlyChecksIt(t *testing.T) {
	g := readGraph(t)
	for _, pkg := range g.packages(t, "vfd/...") {
		if chain := g.chain(pkg, []string{"vfd/internal/dev/..."}); chain != nil && !matches(pkg, "vfd/internal/dev/...") {
			t.Error(strings.Join(chain, " imports "))
		}
	}
}

func TestTheArchitecturePictureShowsImports(t *testing.T) {
	g := readGraph(t)
	page, err := os.ReadFile(path.Join(checkout(t), "docs/architecture.md"))
	check(t, err)
	inModule := func(name string) string { return strings.TrimSuffix(path.Join("vfd", name), "/vfd") }
	arrows := regexp.MustCompile(`(?m)^ +(\S+) .*--> (\S+)`).FindAllStringSubmatch(string(page), -1)
	for _, arrow := range arrows {
		if !slices.Contains(g[inModule(arrow[1])], inModule(arrow[2])) {
			t.Errorf("%s does not import %s", arrow[1], arrow[2])
		}
	}
	if len(arrows) < 10 {
		t.Errorf("found only %d arrows", len(arrows))
	}
}
