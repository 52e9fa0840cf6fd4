// Cjk shows Chinese, Japanese and Korean on one screen of a GP1202B02C. The
// program passes UTF-8, and the driver finds each character in the module's fonts.
//
// Where those languages share a character, each in its own shape, the address
// says which wins: futaba1202:hid?language=ja.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/layout"
)

var totals = []struct{ label, amount string }{
	{"总计", "98.50元"},
	{"總計", "NT$420"},
	{"お会計", "1,280円"},
	{"합계", "12,900원"},
}

func main() {
	address := flag.String("d", "futaba1202:sim", "the display's `address`, such as futaba1202:hid")
	flag.Parse()
	d, glass, err := connect.OpenEmulated(*address) // glass is nil on a real display
	if err != nil {
		log.Fatal(err)
	}
	if err := cmp.Or(show(d, os.Stderr), d.Close()); err != nil {
		log.Fatal(err)
	}
	if glass != nil {
		fmt.Printf("|%s|\n", strings.Join(glass.Lines(), "|\n|"))
	}
}

func show(d vfd.Display, warnings io.Writer) error {
	var rows []string
	for _, total := range totals {
		// Pair knows that these characters take two cells, so the amounts line up.
		rows = append(rows, layout.Pair(total.label, total.amount, d.Info().Cols))
	}
	if missing := vfd.Missing(d, strings.Join(rows, "")); len(missing) > 0 {
		fmt.Fprintln(warnings, "this display has only stand-ins for", strings.Join(missing, " "))
	}
	return d.Show(rows...)
}
