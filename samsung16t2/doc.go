// Package samsung16t2 drives the Samsung 16T202DA1J, a 16×2 character module
// that takes the place of an HD44780 LCD. [Options.Cols] suits it to its wider
// siblings.
//
// # Wiring
//
//	pin 1      GND
//	pin 2      VCC, 5 V
//	pin 3      /RST, with JP1 closed
//	pin 4      RS
//	pin 5      R/W, or to GND for writing only (/WR in i80 mode)
//	pin 6      E (/RD in i80 mode)
//	pins 7–14  DB0–DB7; a 4-bit bus uses DB4–DB7
//
// Use transport/parallel for GPIO pins, or transport/i2c for a PCF8574
// backpack. Logic high is 3.5 V and the module drives 5 V when read, so a 3.3 V
// board needs a level shifter.
//
// # Text
//
// Show and PrintAt put up to eight characters that the ROM lacks, such as €,
// into user glyphs by themselves.
//
// Each row of the module's memory holds 40 cells, of which the first are on the glass.
// The methods that work at the cursor count columns in that memory, and Shift
// brings the others into view. What they write is part of the screen that
// Refresh restores. PrintAt counts columns on the glass, and Show undoes any shift.
package samsung16t2
