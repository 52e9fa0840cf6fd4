package main

import (
	"errors"
	"testing"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/samsung20l2"
	"github.com/vfd/vfd/vfdtest"
)

// Any error shows as a wrong screen. Expect also fails on a byte that the datasheet forbids.
func TestTillShowsTheTotal(t *testing.T) {
	glass := vfdtest.NewSamsung20L2(nil)
	d, _ := samsung20l2.New(glass.UART(), nil)
	sale := till{display: d, total: 840}
	sale.scan("Crème brûlée", 450)
	glass.Expect(t, "Crème brûlée  4,50 €", "Total        12,90 €")
}

func TestSaleSurvivesAPulledCable(t *testing.T) {
	glass := vfdtest.NewSamsung20L2(nil)
	d, _ := samsung20l2.New(glass.UART(), nil)
	sale := till{display: d}

	glass.Unplug()
	if err := sale.scan("Käse", 320); !errors.Is(err, vfd.ErrLink) {
		t.Errorf("unplugged, the error is %v", err)
	}
	glass.PowerCycle()
	glass.Plug()
	sale.scan("Brot", 280)
	glass.Expect(t, "Brot          2,80 €", "Total         6,00 €")
}

func Example() {
	main()
	// Output:
	// |Voucher      -0,50 €|
	// |Total         2,70 €|
}
