package font_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestProgramLinksOnlyTheFacesItUses(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a program")
	}
	path := filepath.Join(t.TempDir(), "oneface")
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", path, "./testdata/oneface").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	program, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"5x7", "6x8", "8x16", "11x16", "12x24", "16x32", "wide"} {
		table, err := os.ReadFile(filepath.Join("data", name+".bin"))
		if err != nil {
			t.Fatal(err)
		}
		if linked := bytes.Contains(program, table); linked != (name == "5x7") {
			t.Errorf("table %s linked: %v", name, linked)
		}
	}
}
