package uart_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/transport/uart"
)

func Example() {
	port, err := uart.Open("/dev/ttyUSB0", &uart.Options{Baud: 19200, Parity: uart.EvenParity})
	if err != nil {
		log.Fatal(err)
	}
	defer port.Close()

	// A program would hand the port to a model package, such as samsung20l2.
	if _, err := port.Write([]byte("Hello")); err != nil {
		log.Print(err)
	}
}

func ExampleOpen_missingPort() {
	_, err := uart.Open("/dev/ttyUSB999", nil)
	fmt.Println(errors.Is(err, transport.ErrNotFound))
	// Output: true
}

func ExampleList() {
	ports, err := uart.List()
	if err != nil {
		log.Fatal(err)
	}
	for _, name := range ports {
		fmt.Println(name)
	}
}
