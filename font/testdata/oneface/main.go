// This program uses one face, for the test of what gets linked.
package main

import "github.com/vfd/vfd/font"

func main() {
	g, _ := font.Face5x7().Lookup('€')
	println(g.String())
}
