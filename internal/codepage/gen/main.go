// Gen writes the two-byte sets of package codepage into the directory sets.
package main

import (
	"log"
	"os"
	"path/filepath"
)

func main() {
	for _, s := range standards {
		if err := os.WriteFile(filepath.Join("sets", s.file), s.table(), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}
