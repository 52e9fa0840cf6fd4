package main

import (
	"strings"
	"testing"

	"periph.io/x/conn/v3/gpio"
	"periph.io/x/conn/v3/gpio/gpioreg"

	"github.com/vfd/vfd/vfdtest"
)

func Example() {
	main()
	// Output:
	// |Äpfel    1,25 kg|
	// |Total     3,74 €|
}

func TestPinsByName(t *testing.T) {
	glass := vfdtest.NewSamsung16T2(nil)
	pins := glass.Pins(vfdtest.M68)
	var names []string
	for _, pin := range append([]gpio.PinIO{pins.RS, pins.E}, pins.Data[4:]...) {
		if err := gpioreg.Register(pin); err != nil {
			t.Fatal(err)
		}
		defer gpioreg.Unregister(pin.Name())
		names = append(names, pin.Name())
	}
	if err := showOn(names); err != nil {
		t.Fatal(err)
	}
	glass.Expect(t, "Äpfel    1,25 kg", "Total     3,74 €")

	if err := showOn(names[:5]); err == nil || !strings.Contains(err.Error(), "name six") {
		t.Errorf("five pins: error %v", err)
	}
	if err := showOn(append(names[:5], "nowhere")); err == nil || !strings.Contains(err.Error(), `"nowhere"`) {
		t.Errorf("an unknown pin: error %v", err)
	}
}
