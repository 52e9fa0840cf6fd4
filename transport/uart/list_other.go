//go:build darwin || freebsd || openbsd || windows

package uart

import (
	"slices"
	"strings"

	"go.bug.st/serial"
)

func listPorts() ([]string, error) {
	ports, err := serial.GetPortsList()
	// macOS shows each port twice; the tty. name is for incoming calls.
	return slices.DeleteFunc(ports, func(name string) bool { return strings.HasPrefix(name, "/dev/tty.") }), err
}
