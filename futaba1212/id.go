package futaba1212

import (
	"time"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/screen"
)

const (
	idTimeout = time.Second
	idLength  = 7
	stx, etx  = 0x02, 0x03
)

// ID returns the version of the module's software, such as "00.10". On a link
// with no way back, such as I²C, it fails with [vfd.ErrUnsupported].
func (d *Device) ID() (string, error) {
	var reply []byte
	err := d.session.Do(func() (err error) {
		m := d.module
		if err := d.checkNotRecording("ID"); err != nil {
			return err
		}
		if !m.wire.CanReply() {
			return d.session.Errorf(vfd.ErrUnsupported, "the module cannot answer on this link; use USB or the UART")
		}
		d.session.Sync()
		reply, err = m.askID(idTimeout)
		switch {
		case err != nil:
			return d.session.Errorf(vfd.ErrReply, "reading the ID: %w", err)
		case len(reply) == 0:
			return d.session.Errorf(vfd.ErrReply, "no ID within %v; check the cable, and on a UART the module's TXD wire, baud rate and parity", idTimeout)
		case !isID(reply):
			return d.session.Errorf(vfd.ErrReply, "% X is not an ID; on a UART check the baud rate and parity", reply)
		}
		return nil
	})
	if err != nil {
		return "", err
	}
	return string(reply[1 : idLength-1]), nil
}

// answers reports whether the module gives its ID, and so waits for no data.
func (m *module) answers(timeout time.Duration) bool {
	reply, _ := m.askID(timeout)
	m.answered = isID(reply)
	return m.answered
}

func (m *module) askID(timeout time.Duration) ([]byte, error) {
	m.wire.Command(esc, other, opID, 0x44)
	return m.wire.Reply(idLength, timeout)
}

func isID(reply []byte) bool {
	if len(reply) != idLength || reply[0] != stx || reply[idLength-1] != etx {
		return false
	}
	for _, b := range reply[1 : idLength-1] {
		if !screen.IsASCII(rune(b)) {
			return false
		}
	}
	return true
}
