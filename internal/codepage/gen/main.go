// Gen writes the tables of package codepage into the current directory.
package main

import (
	"flag"
	"log"
	"os"
	"path/filepath"
)

func main() {
	charmaps := flag.String("charmaps", "/usr/share/i18n/charmaps", "`directory` of the GNU C Library's gzipped charmaps")
	flag.Parse()

	source, err := pagesSource(*charmaps)
	if err != nil {
		log.Fatal(err)
	}
	files := map[string][]byte{"tables.go": source}
	for _, s := range standards {
		files[filepath.Join("sets", s.file)] = s.table()
	}
	for name, data := range files {
		if err := os.WriteFile(name, data, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}
