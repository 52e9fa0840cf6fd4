package i2c_test

import (
	"fmt"
	"log"

	"periph.io/x/conn/v3/i2c/i2ctest"

	"github.com/vfd/vfd/transport/i2c"
)

func Example() {
	bus := &i2ctest.Record{} // on a real host, from i2creg.Open
	link, err := i2c.New(bus, 0x70)
	if err != nil {
		log.Fatal(err)
	}
	defer link.Close()

	// A program gives the link to a model package; this clears a GP1212A02A.
	if _, err := link.Write([]byte{0x1B, 0x4A, 0x43, 0x44}); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: % X\n", link, bus.Ops[0].W)
	// Output: I²C device 0x70 on record: 1B 4A 43 44
}

// A backpack with the data on P0–P3.
func ExampleNewBackpack() {
	bus := &i2ctest.Record{} // on a real host, from i2creg.Open
	link, err := i2c.NewBackpack(bus, 0x20, &i2c.Wiring{RS: 6, RW: 5, E: 4, Data: [4]int{0, 1, 2, 3}})
	if err != nil {
		log.Fatal(err)
	}
	defer link.Close()

	if err := link.WriteData([]byte("A")); err != nil {
		log.Fatal(err)
	}
	// One byte lowers E after power-on, and three carry each nibble.
	fmt.Printf("% X\n", bus.Ops[0].W)
	// Output: EF C4 D4 C4 C1 D1 C1
}
