// Command traffic prints, as Markdown tables, how long a customer waits for each
// screen of a day at the till, and what each workload costs on each module and
// link. Beside both stand models of other libraries' update algorithms.
//
// Run it from the root of the checkout:
//
//	go run ./internal/dev/traffic [-links 'GP1212A02A UART']
//
// Its output is kept in record.md, and a test fails when a figure grows past
// that. This rewrites the record, and the figures that the manual quotes:
//
//	go test ./internal/dev/traffic -run Record -update
package main

import (
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"testing"
	"testing/synctest"
)

func main() {
	dir := flag.String("workloads", "testdata/workloads", "the `directory` of the workloads")
	var only regexp.Regexp
	flag.TextVar(&only, "links", regexp.MustCompile(""), "run only the modules and links whose name matches this `regexp`")
	// Only a test can have a simulated clock.
	testing.Main(regexp.MatchString, []testing.InternalTest{{Name: "Traffic", F: func(t *testing.T) {
		chosen := slices.DeleteFunc(links, func(l link) bool { return !only.MatchString(l.name) })
		if len(chosen) == 0 {
			t.Fatalf("no link matches %q; record.md has their names", &only)
		}
		synctest.Test(t, func(t *testing.T) {
			if err := printAll(os.Stdout, os.DirFS(*dir), chosen); err != nil {
				t.Fatal(err)
			}
		})
		os.Exit(0)
	}}}, nil, nil)
}

// printAll runs in a testing/synctest bubble.
func printAll(w io.Writer, dir fs.FS, links []link) error {
	for _, workload := range dayWorkloads {
		days, err := playAll(dir, workload, links)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "## %s\n\n", workload)
		printDays(w, days)
		fmt.Fprintln(w)
	}
	results, err := measureAll(dir, links)
	fmt.Fprint(w, "## Show and Draw\n\n")
	printTraffic(w, results)
	return err
}
