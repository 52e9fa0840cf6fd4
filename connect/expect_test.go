package connect_test

import (
	"strings"
	"testing"

	"github.com/vfd/vfd/connect"
)

// The large 9 and € hold the byte 0F, which the 160S321B1's UART cannot carry.
func TestAnEmulatorReadsAPriceThatLostDotsOnTheUART(t *testing.T) {
	const price = "9,99 € 012345"
	for _, options := range []string{"", "&raw0f&glass=raw0f"} {
		d, glass, err := connect.OpenEmulated("samsung160s:sim?font=11x16" + options)
		if err != nil {
			t.Fatal(err)
		}
		defer d.Close()
		if err := d.Show(price); err != nil {
			t.Fatal(err)
		}
		glass.Expect(t, price)
		if got := strings.TrimSpace(glass.Lines()[0]); got != price {
			t.Errorf("options %q: read %q, want %q", options, got, price)
		}
		if glass.Shows("8,99 € 012345") {
			t.Errorf("options %q: a 9 passes for an 8", options)
		}
	}
}
