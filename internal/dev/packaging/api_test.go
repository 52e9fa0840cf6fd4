package packaging

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// releases are the commits whose API programs may have been written against.
var releases = []string{"3cdb227", "fd4cef5"}

// removeCommands deletes the main packages, which no program can import.
func removeCommands(t *testing.T, source shell) {
	t.Helper()
	dirs := source.run(t, "go", "list", "-f", `{{if eq .Name "main"}}{{.Dir}}{{end}}`, "./...")
	for dir := range strings.Lines(dirs) {
		// The packages below a command stay.
		files, err := filepath.Glob(filepath.Join(strings.TrimSpace(dir), "*.go"))
		check(t, err)
		for _, file := range files {
			check(t, os.Remove(file))
		}
	}
}

func TestProgramsOfEveryReleaseStillCompile(t *testing.T) {
	optIn(t)
	here, dir := shell{dir: checkout(t)}, t.TempDir()
	apidiff := filepath.Join(dir, "apidiff")
	here.run(t, "go", "build", "-o", apidiff, "golang.org/x/exp/cmd/apidiff")
	export := func(source shell, name string) string {
		file := filepath.Join(dir, name+".api")
		source.run(t, apidiff, "-m", "-w", file, module)
		return file
	}
	breaks := func(from, to string) string {
		return strings.TrimSpace(here.run(t, apidiff, "-m", "-incompatible", from, to))
	}
	now := export(here, "now")
	for _, commit := range releases {
		source, archive := shell{dir: filepath.Join(dir, commit)}, filepath.Join(dir, commit+".tar")
		check(t, os.Mkdir(source.dir, 0o755))
		here.run(t, "git", "archive", "--output", archive, commit)
		source.run(t, "tar", "-xf", archive)
		removeCommands(t, source)
		released := export(source, commit)
		if list := breaks(released, now); list != "" {
			t.Errorf("since %s:\n%s", commit, list)
		}
		if commit == releases[0] && !strings.Contains(breaks(now, released), "Batch: removed") {
			t.Error("apidiff does not see that going back to the first release would be a break")
		}
	}
}
