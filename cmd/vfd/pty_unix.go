//go:build unix

package main

import (
	"fmt"
	"os"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

// pseudoTerminal holds the client's end open too, so that the port and its
// settings outlast each client.
type pseudoTerminal struct {
	*os.File
	client *os.File
}

func openPseudoPort() (pseudoPort, error) {
	module, client, err := pty.Open()
	if err != nil {
		return nil, fmt.Errorf("opening a pseudo-terminal: %w", err)
	}
	// Otherwise a client that just writes would have each 0A turned into 0D 0A.
	if _, err := term.MakeRaw(int(client.Fd())); err != nil {
		client.Close()
		module.Close()
		return nil, fmt.Errorf("setting %s to raw mode: %w", client.Name(), err)
	}
	return pseudoTerminal{module, client}, nil
}

func (p pseudoTerminal) path() string { return p.client.Name() }
func (p pseudoTerminal) unlock()      { _ = unix.IoctlSetInt(int(p.client.Fd()), unix.TIOCNXCL, 0) }
func (p pseudoTerminal) hangUp()      { _ = p.client.Close() }
