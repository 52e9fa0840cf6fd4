package view

import (
	"math"
	"slices"
	"strings"

	"rsc.io/qr/coding"
)

// qrModes are the kinds of segment of ISO/IEC 18004.
var qrModes = [...]struct {
	alphabet string // "" for any byte
	segment  func(string) coding.Encoding
}{
	{"0123456789", func(s string) coding.Encoding { return coding.Num(s) }},
	{"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:", func(s string) coding.Encoding { return coding.Alpha(s) }},
	{"", func(s string) coding.Encoding { return coding.String(s) }},
}

// qrSegments cuts a payload into the segments that take the fewest bits in a
// version, and returns those bits.
func qrSegments(payload string, v coding.Version) (segments []coding.Encoding, bits int) {
	// A way encodes the payload so far, and ends in a segment that can go on.
	type way struct {
		sixths      int // of a bit, since digits go in threes and capitals in twos
		mode, start int
		before      *way
	}
	byCost := func(a, b way) int { return a.sixths - b.sixths }
	impossible := way{sixths: math.MaxInt32 / 2}
	ways := slices.Repeat([]way{impossible}, len(qrModes))
	var best way
	for i := range len(payload) {
		for n, mode := range qrModes {
			if mode.alphabet != "" && strings.IndexByte(mode.alphabet, payload[i]) < 0 {
				ways[n] = impossible
				continue
			}
			header := mode.segment("").Bits(v)
			if anew := 6 * (ceilDiv(best.sixths, 6) + header); anew < ways[n].sixths {
				ways[n] = way{anew, n, i, new(best)}
			}
			ways[n].sixths += mode.segment("000000").Bits(v) - header
		}
		best = slices.MinFunc(ways, byCost)
	}
	for w := &best; payload != ""; w = w.before {
		segments = slices.Insert(segments, 0, qrModes[w.mode].segment(payload[w.start:]))
		payload = payload[:w.start]
	}
	return segments, ceilDiv(best.sixths, 6)
}
