package wire

import "github.com/vfd/vfd/transport"

// A part of a long command takes about a quarter of a second at 9600 baud, and
// less on USB.
const (
	partBytes   = 256
	partPackets = 16
)

// Long sends one long command in parts. After each it calls more with the
// count of bytes sent, and stops if that returns false.
func (w *Wire) Long(command []byte, more func(sent int) bool) {
	size, writePart := partBytes, w.write
	if w.packet > 0 {
		size = len(command)
		if parts, ok := w.link.(transport.PartWriter); ok && w.packet < len(command) {
			size, writePart = partPackets*w.packet, parts.WritePart
		}
	}
	w.send()
	for sent := 0; sent < len(command); {
		part := command[sent:min(sent+size, len(command))]
		last := sent+len(part) == len(command)
		w.Do(func() error {
			if last {
				return w.write(part)
			}
			return writePart(part)
		})
		sent += len(part)
		if w.err != nil || !more(sent) {
			return
		}
	}
}
