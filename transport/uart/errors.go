package uart

import (
	"fmt"
	"strings"
	"syscall"

	"github.com/vfd/vfd/transport"
)

var (
	errNoName = fmt.Errorf("%w: no port named; give one such as /dev/ttyUSB0 or COM3", transport.ErrConfig)
	errInUse  = fmt.Errorf("%w: the port is already open; close the program that has it, such as a till, a terminal or a modem manager",
		transport.ErrInUse)
	errNotSerial = fmt.Errorf("%w: not a serial port; give one such as /dev/ttyUSB0 or COM3", transport.ErrConfig)
	errNoReply   = fmt.Errorf("%w: nothing received; check the wire from the module's TXD, the baud rate and the parity",
		transport.ErrTimeout)
)

// missingError names the ports that are there, as one of them is usually meant.
func missingError() error {
	ports, _ := List() // the hint is optional
	if len(ports) == 0 {
		return fmt.Errorf("%w: no such port, and no other; plug the adapter in and check that its driver is installed",
			transport.ErrNotFound)
	}
	return fmt.Errorf("%w: no such port; plug the adapter in, or use one of %s", transport.ErrNotFound, strings.Join(ports, ", "))
}

func refusedError(o Options, cause error) error {
	return fmt.Errorf("%w: the port refused its settings (%w); check that it can do %d baud with this parity and flow control",
		transport.ErrConfig, cause, o.Baud)
}

// errorGenFailure is Windows's error 31, "A device attached to the system is not functioning".
const errorGenFailure = syscall.Errno(31)

// comSetupError explains why Windows could not set up a port. Error 31 says
// nothing about the settings (avrdude, issue 1328); any other is otherwise.
func comSetupError(cause, otherwise error) error {
	if cause != errorGenFailure {
		return otherwise
	}
	return fmt.Errorf("%w: the adapter's driver failed (%w); replug the adapter, or for a CH340 install another driver, such as version 3.5.2019.1",
		transport.ErrNotFound, cause)
}

// lostError is any failure of a port that had opened. Drivers report a pulled
// adapter in too many ways to tell it from other causes, and the cure is the same.
func lostError(cause error) error {
	return fmt.Errorf("%w: the port is gone (%w); plug it back in and open it again", transport.ErrNotFound, cause)
}

func stalledError(flowControl bool) error {
	if flowControl {
		return fmt.Errorf("%w: output is held back by CTS; check that the module has power and that its RTS reaches CTS, "+
			"or turn flow control off for a three-wire cable", transport.ErrTimeout)
	}
	return fmt.Errorf("%w: the port takes no more output; replug the adapter, or check that the other end is reading",
		transport.ErrTimeout)
}
