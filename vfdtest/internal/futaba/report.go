package futaba

import (
	"fmt"
	"slices"
)

// The two readings of the length byte that marks a report as continued.
const (
	Continued40 = 0x40
	Continued3F = 0x3F
)

// ReceiveReport takes one HID output report, in which a length byte equal to
// continued means 63 bytes with more to come. A report whose length is invalid
// is dropped; after any other framing violation the bytes still count.
func (p *Parser) ReceiveReport(report *[64]byte, continued byte) {
	length := report[0]
	if length > continued {
		p.host.Violation(fmt.Sprintf("Report: length %02X is above %02X", length, continued))
		return
	}
	end := min(1+int(length), len(report))
	payload, padding := report[1:end], report[end:]
	if !allZero(padding) {
		p.host.Violation(fmt.Sprintf("Report: the padding after %d bytes is not zero", length))
	}

	commands, inText, ended := 0, false, false
	if !p.idle() {
		commands, inText = 1, p.command != nil && p.command.Text
	}
	for _, b := range payload {
		between := p.idle()
		if between && b != 0 {
			text := p.set.startsText(b)
			if !text || !inText {
				commands++
			}
			inText = text
		}
		p.Receive(b)
		ended = !between && p.idle()
	}

	if commands > 1 {
		p.host.Violation(fmt.Sprintf("Report: %d commands in one report", commands))
	}
	if !p.idle() && length != continued {
		p.host.Violation(fmt.Sprintf("Report: length %02X does not mark it as continued, but command % X is unfinished", length, p.code))
	}
	// Zeros that flush out a half-received command cannot know where it ends.
	if length == Continued40 && ended && !inText && !allZero(payload) {
		p.host.Violation("Report: marked as continued, but its command ends with it")
	}
}

func (s *Set) startsText(b byte) bool {
	n := s.root.next[b]
	return n != nil && n.command != nil && n.command.Text
}

func allZero(p []byte) bool {
	return !slices.ContainsFunc(p, func(b byte) bool { return b != 0 })
}
