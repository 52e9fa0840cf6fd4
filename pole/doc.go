// Package pole drives the common pole displays of 20×2 characters: those that
// speak ESC/POS, CD5220 or Logic Controls' commands, on a serial port or on USB
// that appears as one. Most run at 9600 baud, 8N1, and many speak several sets,
// chosen by switches. "vfd selftest" finds out which.
//
// The drivers rest on manuals and on what public drivers send. None has been
// tried on a real display.
//
// No display answers, so a pulled cable goes unnoticed; call Refresh between
// sales, or use package live. No call sends a command that stores a setting.
//
// # Text
//
// An ESC/POS display shows what its code pages hold, and other characters as
// user glyphs. The makes number their pages differently, so only page 0 is used
// unless [Options.Pages] says more. The other two sets are trusted with ASCII
// only, and show a stand-in for all else: "E" for "€".
package pole
