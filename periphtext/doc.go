// Package periphtext lets a program written for periph.io's character displays
// use any [vfd.Display]. Graphic modules need no adapter to be a
// display.Drawer.
//
// The adapter is a small terminal. Positions count from 1, as on periph.io's
// HD44780. Text is UTF-8, and a character may be split over several writes. It
// wraps at the end of a row, and past the last row it goes on at the top, or
// scrolls the screen up if AutoScroll is on. Filling the last cell scrolls
// nothing. "\n" goes to the start of the next row, "\r" to the start of this
// one and "\b" one cell back; a tab is one space, and other control characters
// are dropped.
//
// The adapter owns the whole screen: each change replaces what was put there by
// other means. Closing the display is left to the caller.
package periphtext
