package tcp

import (
	"errors"
	"fmt"
	"io"
	"net"
	"syscall"

	"github.com/vfd/vfd/transport"
)

var (
	errAddress = fmt.Errorf("%w: write HOST:PORT with a port from 1 to 65535, as in till-server:4001 or [fd00::7]:4001",
		transport.ErrConfig)
	errTelnet = fmt.Errorf("%w: the server speaks Telnet or RFC 2217, which would change the bytes; set its port to raw TCP",
		transport.ErrConfig)
	// errStalled is ErrNotFound too, since the connection does not outlast it.
	errStalled = fmt.Errorf("%w: the server takes no more output (%w); check its network cable and power, and open the link again",
		transport.ErrNotFound, transport.ErrTimeout)
	errHungUp = fmt.Errorf("%w: the server hung up, as when it restarts or gives its port to another client; "+
		"stop any other client, or have the server keep the first (in ser2net, kickolduser: false)", transport.ErrNotFound)
	errNoReply = fmt.Errorf("%w: nothing received; check the wire from the module's TXD, and the server's baud rate and parity",
		transport.ErrTimeout)
)

func dialError(err error) error {
	if dns, ok := errors.AsType[*net.DNSError](err); ok {
		return fmt.Errorf("%w: the name %s has no address (%s); check it, or use the server's IP address",
			transport.ErrNotFound, dns.Name, dns.Err)
	}
	if op, ok := errors.AsType[*net.OpError](err); ok && op.Timeout() {
		return fmt.Errorf("%w: the server does not answer; check its address, network cable and power", transport.ErrNotFound)
	}
	return fmt.Errorf("%w: no server there (%w); check the address and the port, and that the server is running and has no other client",
		transport.ErrNotFound, cause(err))
}

// lostError explains the end of a connection for which the server gave no reason.
func lostError(err error) error {
	const windowsReset = syscall.Errno(10054) // WSAECONNRESET
	for _, hangUp := range []error{io.EOF, syscall.ECONNRESET, syscall.EPIPE, windowsReset} {
		if errors.Is(err, hangUp) {
			return errHungUp
		}
	}
	return fmt.Errorf("%w: the connection is lost (%w); check the server and the network, and open the link again",
		transport.ErrNotFound, cause(err))
}

// cause drops the addresses from a socket's error. The local port differs each
// time, and would make every loss look like a new kind.
func cause(err error) error {
	if op, ok := errors.AsType[*net.OpError](err); ok {
		return op.Err
	}
	return err
}
