// Package view describes a till's screen once, for every module.
//
// A screen is a few parts, one below the other:
//
//	view.Line("Ginger Lemonade 750 ml", "5,20 €"),
//	view.Optional(view.Text("2 × 2,60 €")),
//	view.Total("Total", "12,90 €"),
//
// Give them to Set in package live, where text scrolls and clocks run, or to
// [Show] for a still screen. Either way the customer sees one update.
//
// # Room
//
// Text takes one row, whatever it says and even if it is empty, so a total keeps
// its place and size from one item to the next. [Large], [Wrap] and [List] share
// the rows that are left over, and on a graphic module so do [Total], [Picture]
// and [QR]. A nil part is left out.
//
// An amount is never cut, scrolled, reordered or replaced.
// What does not fit gives [ErrNoRoom]. The screen still changes to what does
// fit, with "#" for such an amount, so the last customer's total never stays.
//
// # Motion
//
// Text that is too long scrolls within its own room, after a rest at its start.
// While it rests, no number in it is cut in two.
//
// Motion belongs to a place on the screen, so a program can set its whole screen
// on every event. A name scrolls on while its amount changes, and a [Cycle] or a
// [Blink] goes on while its parts change. Only a new text starts again, and one
// whose numbers alone change is not new.
package view
