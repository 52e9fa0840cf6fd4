package tcp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"strconv"
	"sync"
	"time"

	"github.com/vfd/vfd/transport"
)

// closeTimeout is how long Close waits for the server to let go of its port.
const closeTimeout = 500 * time.Millisecond

// keepAlive finds a silent loss on an idle link, and at once a server that has
// restarted and forgotten the connection.
var keepAlive = net.KeepAliveConfig{Enable: true, Idle: time.Second, Interval: time.Second, Count: 3}

// Conn is an open connection to a serial server. Its methods are safe from any
// goroutine.
type Conn struct {
	address string
	options Options
	socket  net.Conn

	closing   context.Context // ends as Close begins
	interrupt context.CancelCauseFunc
	closeOnce sync.Once

	connection context.Context // ends with the cause that calls report
	disconnect context.CancelCauseFunc

	outputMu  sync.Mutex // held for a whole Write, Drain or Close
	wireFree  time.Time  // when the last byte sent will have left the server, at the earliest
	undrained bool       // a Write has succeeded since the last drain or error
	failed    bool       // a Write or Drain has reported the loss of the connection

	listener     sync.WaitGroup
	inputMu      sync.Mutex
	unread       []byte
	readDeadline time.Time
	inputChanged chan struct{} // closed and replaced when either of those changes
}

var (
	_ transport.Stream  = (*Conn)(nil)
	_ transport.Replier = (*Conn)(nil)
	_ transport.Drainer = (*Conn)(nil)
	_ transport.Rated   = (*Conn)(nil)
)

// Open connects to a server at HOST:PORT, such as "till-server:4001" or
// "[fd00::7]:4001", and sends nothing. Nil options mean the defaults.
//
// A server that refuses or does not answer is [transport.ErrNotFound]. A bad
// address or option is [transport.ErrConfig]. Some servers accept a connection
// that they cannot serve, so [transport.ErrInUse] comes from a later call.
func Open(address string, options *Options) (*Conn, error) {
	var socket net.Conn
	o, err := options.resolve()
	if err == nil {
		socket, err = dial(address, o.Timeout)
	}
	if err != nil {
		return nil, fmt.Errorf("tcp %s: %w", address, err)
	}
	return newConn(address, o, socket), nil
}

func dial(address string, timeout time.Duration) (net.Conn, error) {
	host, port, _ := net.SplitHostPort(address)
	if n, err := strconv.ParseUint(port, 10, 16); host == "" || err != nil || n == 0 {
		return nil, errAddress
	}
	dialer := net.Dialer{Timeout: timeout, KeepAliveConfig: keepAlive}
	socket, err := dialer.Dial("tcp", address)
	if err != nil {
		return nil, dialError(err)
	}
	// Keep-alive rests while output is unacknowledged, and the system would
	// then go on for minutes, and deliver old screens when the server is back.
	control(socket, func(fd uintptr) { limitRetransmission(fd, timeout) })
	return socket, nil
}

// control calls f with the socket's descriptor, if it has one and is open.
func control(socket net.Conn, f func(fd uintptr)) {
	if s, ok := socket.(*net.TCPConn); ok {
		if raw, err := s.SyscallConn(); err == nil {
			_ = raw.Control(f)
		}
	}
}

func newConn(address string, o Options, socket net.Conn) *Conn {
	c := &Conn{address: address, options: o, socket: socket, inputChanged: make(chan struct{})}
	c.closing, c.interrupt = context.WithCancelCause(context.Background())
	c.connection, c.disconnect = context.WithCancelCause(context.Background())
	c.listener.Go(c.listen)
	return c
}

// String names the link, as in "tcp till-server:4001".
func (c *Conn) String() string { return "tcp " + c.address }

// ByteTime is the time that one byte takes on the server's wire, with its
// start, parity and stop bits.
func (c *Conn) ByteTime() time.Duration { return c.options.byteTime() }

// Close lets finished Writes leave the server, and fails if it finds that they
// have not, as when the server says within half a second that it cannot open its
// port. A call in progress fails with [transport.ErrClosed]. Closing twice
// is harmless.
func (c *Conn) Close() error {
	var err error
	c.closeOnce.Do(func() {
		c.interrupt(transport.ErrClosed)
		_ = c.socket.SetWriteDeadline(time.Now()) // ends a Write that is stuck
		c.outputMu.Lock()
		defer c.outputMu.Unlock()
		if c.undrained {
			err = c.sleep(c.connection, time.Until(c.wireFree))
		}
		if err == nil && !c.failed {
			err = c.hangUp()
		}
		c.lose(transport.ErrClosed)
		c.listener.Wait()
	})
	return c.named(err)
}

// hangUp waits for the server to hang up too: one that takes a single client
// would turn the next Open away until then. It fails if that shows that output
// has not arrived.
func (c *Conn) hangUp() error {
	socket, ok := c.socket.(interface{ CloseWrite() error })
	if !ok {
		return nil
	}
	_ = socket.CloseWrite() // fails if the server has hung up, perhaps with a reason
	err := c.sleep(c.connection, closeTimeout)
	if _, refused := errors.AsType[refusal](err); refused {
		return err
	}
	const fin = 1 // the end of the output counts as a byte
	if c.unacknowledged() > fin {
		return errStalled
	}
	return nil
}

// lose ends the connection. The first cause is the one that calls report.
func (c *Conn) lose(err error) {
	c.disconnect(err)
	if s, ok := c.socket.(*net.TCPConn); ok && (err != transport.ErrClosed || c.unacknowledged() > 0) {
		_ = s.SetLinger(0) // so that no old screen arrives after a new one
	}
	_ = c.socket.Close()
}

// state is nil until ctx or the connection ends.
func (c *Conn) state(ctx context.Context) error {
	return cmp.Or(context.Cause(ctx), context.Cause(c.connection))
}

// sleep waits for d, or less if the state becomes an error, and returns the state.
func (c *Conn) sleep(ctx context.Context, d time.Duration) error {
	if d > 0 {
		select {
		case <-time.After(d):
		case <-c.connection.Done():
		case <-ctx.Done():
		}
	}
	return c.state(ctx)
}

func (c *Conn) named(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%v: %w", c, err)
}
