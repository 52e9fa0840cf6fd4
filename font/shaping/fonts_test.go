package shaping_test

import (
	"encoding/binary"
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/font/shaping"
)

func readFile(t testing.TB, path string) []byte {
	file, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// collection joins fonts into a TTC file, in which tables are placed from its start.
func collection(fonts ...[]byte) []byte {
	be := binary.BigEndian
	file := be.AppendUint32([]byte("ttcf\x00\x01\x00\x00"), uint32(len(fonts)))
	file = append(file, make([]byte, 4*len(fonts))...)
	for i, font := range fonts {
		start := len(file)
		be.PutUint32(file[12+4*i:], uint32(start))
		file = append(file, font...)
		for table := range int(be.Uint16(font[4:])) {
			offset := file[start+12+16*table+8:]
			be.PutUint32(offset, be.Uint32(offset)+uint32(start))
		}
	}
	return file
}

func TestCollectionGivesAllItsFonts(t *testing.T) {
	file := collection(readFile(t, "testdata/devanagari.ttf"), readFile(t, "testdata/thai.ttf"))
	fonts, err := shaping.Parse(file)
	if err != nil {
		t.Fatal(err)
	}
	clear(file) // it is the caller's again
	if got, want := line(t, fonts, "दूध ข้าว", 16), line(t, shopFonts(t), "दूध ข้าว", 16); !slices.Equal(got.Pix, want.Pix) {
		t.Errorf("got\n%s\nwant\n%s", columns(got), columns(want))
	}
}

func TestBadFilesAreRefused(t *testing.T) {
	good := readFile(t, "testdata/thai.ttf")
	for want, file := range map[string][]byte{
		"empty":          nil,
		"not a TrueType": []byte("<html>Not found</html>"),
		"for the web":    []byte("wOF2\x00\x01\x00\x00"),
		"ends too soon":  good[:len(good)-8],
		"collection":     collection(),
		"damaged":        slices.Concat(good[:12], make([]byte, len(good))),
	} {
		_, err := shaping.Parse(good, file)
		if !errors.Is(err, vfd.ErrUnsupported) || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "file 2 of 2") {
			t.Errorf("%v; want %q", err, want)
		}
	}
	if _, err := shaping.Open(); !errors.Is(err, vfd.ErrRange) {
		t.Errorf("no files: %v", err)
	}
	if _, err := shaping.Open("testdata/absent.ttf"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("an absent file: %v", err)
	}
	if _, err := shaping.Open("testdata/OFL.txt"); err == nil || !strings.Contains(err.Error(), "OFL.txt") {
		t.Errorf("a text file: %v", err)
	}
}

func TestHugeFilesAreRefusedUnread(t *testing.T) {
	for _, c := range []struct {
		start string
		size  int64
		want  string
	}{{"OTTO", 600 << 20, "over 256 MB"}, {"RIFF", 200 << 20, "not a TrueType"}} {
		name := filepath.Join(t.TempDir(), "huge.ttf")
		if err := errors.Join(os.WriteFile(name, []byte(c.start), 0o666), os.Truncate(name, c.size)); err != nil {
			t.Fatal(err)
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := shaping.Open(name)
		runtime.ReadMemStats(&after)
		if !errors.Is(err, vfd.ErrUnsupported) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v; want %q", err, c.want)
		}
		if taken := after.TotalAlloc - before.TotalAlloc; taken > 10<<20 {
			t.Errorf("refusing %d bytes took %d bytes of memory", c.size, taken)
		}
	}
}

func TestDamagedFontsDoNotPanic(t *testing.T) {
	random, drawn := rand.New(rand.NewPCG(1, 2)), 0
	for _, name := range []string{"devanagari", "arabic", "thai"} {
		good := readFile(t, "testdata/"+name+".ttf")
		for range 100 {
			file := slices.Clone(good)
			for range 1 << random.IntN(7) {
				file[random.IntN(len(file))] = byte(random.Uint32())
			}
			if fonts, err := shaping.Parse(file); err == nil {
				dots, _ := fonts.Line("क्षत्रिय हिंदी 12.50 المجموع ข้าวที่", 16)
				checkLine(t, dots, 16)
				drawn++
			}
		}
	}
	if drawn == 0 {
		t.Error("every font was refused, so drawing went untested")
	}
}

func TestOnlyImportersLinkTheShaper(t *testing.T) {
	const module = "github.com/vfd/vfd"
	out, err := exec.Command("go", "list", "-f", "{{.ImportPath}} {{.Name}} {{.Deps}}", module+"/...").Output()
	if err != nil {
		t.Fatal(err)
	}
	var linkers []string
	for line := range strings.Lines(string(out)) {
		fields := strings.Fields(line)
		isLibrary := fields[1] != "main" && !strings.Contains(fields[0], "/internal/dev/") && !strings.Contains(fields[0], "/cmd/vfd/internal/")
		if isLibrary && strings.Contains(line, "go-text/typesetting") {
			linkers = append(linkers, fields[0])
		}
	}
	if !slices.Equal(linkers, []string{module + "/font/shaping"}) {
		t.Errorf("the shaper is linked by %q", linkers)
	}
}
