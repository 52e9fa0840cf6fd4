// Gen writes the glyph tables of package font from the X11 misc-fixed fonts
// and the drawings in designs/. On Debian it needs the packages xfonts-base
// and pcf2bdf. Run it with go generate.
package main

import (
	"flag"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

func main() {
	fontDir := flag.String("fonts", "/usr/share/fonts/X11/misc", "`directory` of the misc-fixed .pcf.gz files")
	outDir := flag.String("out", "data", "`directory` for the tables")
	flag.Parse()
	log.SetFlags(0)
	log.SetPrefix("gen: ")

	src, err := loadSources(*fontDir)
	if err != nil {
		log.Fatal(err)
	}
	for name, face := range buildFaces(src) {
		if err := os.WriteFile(filepath.Join(*outDir, name+".bin"), face.encode(), 0o666); err != nil {
			log.Fatal(err)
		}
	}
}

// encode returns the format that package font's table type describes.
func (f face) encode() []byte {
	out := []byte{byte(f.width), byte(f.height)}
	for _, r := range slices.Sorted(maps.Keys(f.glyphs)) {
		out = append(out, byte(r>>8), byte(r))
		for y := range f.height {
			row := make([]byte, (f.width+7)/8)
			for x := range f.width {
				if f.glyphs[r].lit(x, y) {
					row[x/8] |= 0x80 >> (x % 8)
				}
			}
			out = append(out, row...)
		}
	}
	return out
}
