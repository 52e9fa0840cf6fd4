package parallel_test

import (
	"fmt"
	"log"

	"periph.io/x/conn/v3/gpio"
	"periph.io/x/conn/v3/gpio/gpioreg"

	"github.com/vfd/vfd/transport/parallel"
)

// printedPin stands in for a host's pin, and prints each level that it is given.
type printedPin struct {
	gpio.PinIO
	name string
}

func (p *printedPin) Name() string { return p.name }
func (p *printedPin) Number() int  { return 0 }

func (p *printedPin) Out(level gpio.Level) error {
	fmt.Printf(" %s=%s", p.name, level)
	return nil
}

// The pin calls for one character on a 4-bit bus. Only pins that change are touched.
func Example() {
	pin := func(name string) gpio.PinIO { return &printedPin{name: name} }
	fmt.Print("start:")
	bus, err := parallel.New(parallel.Pins{
		RS:   pin("RS"),
		E:    pin("E"),
		Data: []gpio.PinIO{pin("DB4"), pin("DB5"), pin("DB6"), pin("DB7")},
	}, nil)
	if err != nil {
		log.Fatal(err)
	}
	defer bus.Close()

	fmt.Print("\nwrite:")
	if err := bus.WriteData([]byte("w")); err != nil { // 0111 0111
		log.Fatal(err)
	}
	// Output:
	// start: RS=Low DB4=High DB5=High DB6=High DB7=High E=Low
	// write: RS=High DB7=Low E=High E=Low E=High E=Low
}

// A 4-bit bus on a Raspberry Pi, with the module's R/W pin grounded. The
// program calls periph.io's host.Init first, and gives the bus to a model
// package such as samsung16t2.
func ExampleNew() {
	pin := gpioreg.ByName
	bus, err := parallel.New(parallel.Pins{
		RS:   pin("GPIO25"),
		E:    pin("GPIO24"),
		Data: []gpio.PinIO{pin("GPIO23"), pin("GPIO17"), pin("GPIO18"), pin("GPIO22")},
	}, nil)
	if err != nil {
		log.Fatal(err)
	}
	defer bus.Close()
	fmt.Println(bus)
}
