// Package futaba1212 drives the Futaba GP1212A02A, a graphic module of 256×64
// dots with a Japanese font, over USB-HID, RS-232 or I²C.
//
// # Wiring
//
//	CN1 I²C     1 +5 V, 2 SCL, 3 SDA, 4 GND; address 0x70, at most 400 kHz
//	CN2 RS-232  1 RTS, 2 CTS, 3 GND, 4 RXD, 5 TXD, 6 +5 V; 9600 baud, no parity
//	CN3 USB     1 VBUS, 2 D+, 3 D−, 4 GND, 5 frame, 6 GND, 7 +5 V; id 1008:1015
//
// The tube needs up to 1.4 A at 5 V, also on USB. The module signals that it is
// busy with RTS, so open a serial port with flow control.
//
// # Ordinary drawing and the module's own
//
// Show, PrintAt and Draw send ROM text where the ROM has it and dots for the
// rest, and only what has changed. On RS-232 and I²C they use the module's RAM as
// a cache for other characters, large digits and logos. Once the
// caller uses a size of glyph, or the data memory, the cache stays out of it.
//
// The module can also draw by itself: styled text, boxes, pictures from flash,
// a clock and a scroll box. PrintAt and Draw replace only the part of that which
// they cover, and go around a running clock or scroll. Show and Clear replace
// all of it, and stop the clock and the scroll.
//
// The Device remembers the last 64 such writes, to the screen or to the memory,
// and Refresh repeats those that have not been covered. It cannot restore the
// text in a text box, or an earlier write that such a box overlaps.
//
// The module addresses dots in bytes, eight high. So its own commands take
// positions and rectangles whose y is a multiple of 8, and a Draw over part of
// such a byte blanks the rest of it.
package futaba1212
