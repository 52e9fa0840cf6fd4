package vfdtest_test

import (
	"fmt"

	"github.com/vfd/vfd/vfdtest"
)

// An emulator takes what a module would: here a till's own bytes.
func Example() {
	glass := vfdtest.NewSamsung20L2(nil)
	fmt.Fprint(glass.UART(), "\x1bt\x01K\x84se\x1f$\x11\x023,20")
	fmt.Printf("%q\n", glass.Lines())
	fmt.Println(glass.Settings()["code page"], glass.Violations())
	// Output:
	// ["Käse                " "                3,20"]
	// PC850 []
}

func ExampleOptions_trace() {
	glass := vfdtest.NewSamsung20L2(&vfdtest.Options{Trace: func(command string) { fmt.Println(command) }})
	fmt.Fprint(glass, "\x0cTotal\x1f$\x10\x0212,90")
	// Output:
	// CLR clear screen
	// text "Total"
	// US $ move cursor [16 2]
	// text "12,90"
}

func ExampleNewLink() {
	link := vfdtest.NewLink()
	link.FailAfter(3)
	_, err := link.Write([]byte("Total"))
	fmt.Printf("%s: %v\n", link.Bytes(), err)
	// Output: Tot: injected fault
}
