package connect

import (
	"runtime"
	"slices"

	"github.com/vfd/vfd/transport/uart"
)

const (
	uartName = "uart"

	// The rates that packages uart and tcp take.
	slowestRate, fastestRate = 50, 4_000_000

	noFlowControl, rtsCTS = false, true
)

var anyRate []int

// serialLinks are the ways to a module's UART.
func serialLinks(rates []int, flowControl bool) []link {
	return []link{uartLink(rates, flowControl), tcpLink(rates)}
}

func uartLink(rates []int, flowControl bool) link {
	o := uart.Options{FlowControl: flowControl}
	return link{
		name: uartName, needsDevice: true, deviceExample: examplePort(),
		options: []option{
			baud(&o.Baud, rates),
			parity(&o.Parity),
			choice("flow", &o.FlowControl, as(rtsCTS, "rtscts", "hardware", "on", "yes", "true"), as(noFlowControl, "none", "off", "no", "false")),
		},
		open: func(device string) (port, error) {
			p, err := uart.Open(device, &o)
			return port{stream: p}, err
		},
		plug: simWire(&o),
	}
}

func examplePort() string {
	switch runtime.GOOS {
	case "windows":
		return "COM3"
	case "darwin":
		return "/dev/cu.usbserial-1410"
	}
	return "/dev/ttyUSB0"
}

func parity(to *uart.Parity) option {
	return choice("parity", to, as(uart.NoParity, "none", "n", "no", "off"), as(uart.EvenParity, "even", "e"), as(uart.OddParity, "odd", "o"))
}

func baud(to *int, rates []int) option {
	o := number("baud", to, slowestRate, fastestRate)
	if rates == nil {
		return o
	}
	set := o.set
	o.takes = oneOf(rates)
	o.set = func(value string) error {
		if set(value) != nil || !slices.Contains(rates, *to) {
			return errValue
		}
		return nil
	}
	return o
}
