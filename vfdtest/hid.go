package vfdtest

import (
	"fmt"
	"iter"

	"github.com/vfd/vfd/transport"
	"github.com/vfd/vfd/vfdtest/internal/glass"
)

const (
	reportSize  = 64
	payloadSize = reportSize - 1
	// continued is the length byte of each report of a command but the last.
	continued = 0x40
)

// PacketLink is a fake USB-HID link. It frames each write into reports.
type PacketLink struct {
	duplex
	continued byte
}

var (
	_ transport.Packeted   = (*PacketLink)(nil)
	_ transport.PartWriter = (*PacketLink)(nil)
	_ transport.Replier    = (*PacketLink)(nil)
)

// HID returns a new USB link to a Futaba module. It marks continued reports as
// the module expects: with length 40, or 3F under [Options.Continue3F].
func (e *Emulator) HID() *PacketLink {
	l := &PacketLink{continued: continued}
	if e.opts.Continue3F && e.model.part == part1202 {
		l.continued = payloadSize
	}
	l.attach(e, "USB-HID", viaHID, true)
	return l
}

// SetContinued changes the length byte of continued reports, to play a host
// and a module that disagree about it.
func (l *PacketLink) SetContinued(length byte) {
	l.e.locked(func() { l.continued = length })
}

// PacketSize is 63, the payload of one report.
func (l *PacketLink) PacketSize() int { return payloadSize }

// Write delivers one command, or the last part of one.
func (l *PacketLink) Write(p []byte) (int, error) { return l.send(p, true) }

// WritePart delivers whole reports of a command that goes on.
func (l *PacketLink) WritePart(p []byte) error {
	if len(p)%payloadSize != 0 {
		return fmt.Errorf("%w: a part of %d bytes does not fill whole %d-byte reports", transport.ErrConfig, len(p), payloadSize)
	}
	_, err := l.send(p, false)
	return err
}

func (l *PacketLink) send(p []byte, ends bool) (int, error) {
	e := l.e
	e.mu.Lock()
	defer e.unlock()
	n, err := l.admit(len(p))
	if err != nil {
		n, ends = n-n%payloadSize, false
	}
	l.record(Data, p[:n], (n+payloadSize-1)/payloadSize)
	e.answer = l.keep
	for report := range reports(p[:n], l.continued, ends) {
		e.receiveReport(report)
	}
	return n, err
}

// reports frames p. Unless it ends the message, the last report is continued too.
func reports(p []byte, continued byte, ends bool) iter.Seq[[reportSize]byte] {
	return func(yield func([reportSize]byte) bool) {
		for rest := p; len(rest) > 0; {
			report := [reportSize]byte{continued}
			n := copy(report[1:], rest)
			if rest = rest[n:]; ends && len(rest) == 0 {
				report[0] = byte(n)
			}
			if !yield(report) {
				return
			}
		}
	}
}

func (e *Emulator) receiveReport(report [reportSize]byte) {
	if !e.lost() {
		e.module.(glass.Reporter).ReceiveReport(report)
	}
}

// WriteReport gives a Futaba module one raw output report: a length byte and
// 63 bytes, with no report id. Any other size is refused with transport.ErrConfig.
func (e *Emulator) WriteReport(p []byte) error {
	e.mu.Lock()
	defer e.unlock()
	if err := (&tap{e: e, name: "USB-HID", via: viaHID}).usable(); err != nil {
		return err
	}
	if len(p) != reportSize {
		return fmt.Errorf("%w: a report has %d bytes, not %d", transport.ErrConfig, reportSize, len(p))
	}
	e.answer = func(reply []byte) {
		for report := range reports(reply, continued, true) {
			e.rawReplies = append(e.rawReplies, report[:]...)
		}
	}
	e.receiveReport([reportSize]byte(p))
	return nil
}
