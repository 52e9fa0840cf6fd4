package uart

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// List returns the machine's serial ports, sorted, as names for [Open].
//
// On Linux it opens none of them, leaves out ttyS nodes with no hardware
// behind them, and gives a USB adapter its /dev/serial/by-id name, which stays
// the same over a replug. On macOS it gives the /dev/cu names.
func List() ([]string, error) {
	ports, err := listPorts()
	if err != nil {
		return nil, fmt.Errorf("uart: listing ports: %w", err)
	}
	slices.SortFunc(ports, compareNames)
	return ports, nil
}

// compareNames puts COM2 before COM10.
func compareNames(a, b string) int {
	const digits = "0123456789"
	return cmp.Or(
		strings.Compare(strings.TrimRight(a, digits), strings.TrimRight(b, digits)),
		cmp.Compare(len(a), len(b)),
		strings.Compare(a, b))
}
