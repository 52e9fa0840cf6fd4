//go:build !unix

package main

import (
	"fmt"
	"runtime"
)

func openPseudoPort() (pseudoPort, error) {
	return nil, fmt.Errorf("sim needs a pseudo-terminal, which %s does not have; run it under WSL, or use an address such as samsung20l2:sim", runtime.GOOS)
}
