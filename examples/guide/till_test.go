package main

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/live"
	"github.com/vfd/vfd/vfdtest"
)

func TestTheTotalReturnsAfterAPulledCable(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const address = "futaba1212:hid"
		glass, _ := vfdtest.New("futaba1212", nil)
		info, _ := connect.Info(address)
		open := func() (vfd.Display, error) { return connect.OpenOn(glass, address) }
		d, _ := live.New(open, &live.Options{Info: info})
		defer d.Close()

		sale := till{display: d}
		if err := sale.scan("Espresso", 2, 240); err != nil {
			t.Error(err)
		}
		d.Flush(t.Context())
		glass.Expect(t, "Espresso\t4,80 €", "2 × 2,40 €", "Total 4,80 €")

		glass.Unplug()
		glass.PowerCycle()
		sale.scan("Käsekuchen", 1, 380)
		time.Sleep(time.Minute)
		glass.Plug()
		time.Sleep(time.Second)
		glass.Expect(t, "Käsekuchen\t3,80 €", "", "Total 8,60 €")
	})
}
