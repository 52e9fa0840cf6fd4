package samsung160s_test

import (
	"errors"
	"math"
	"testing"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/samsung160s"
)

func writing(text string) func(device) error {
	return func(d device) error { return d.WriteText(text) }
}

func shifting(n int) func(device) error { return func(d device) error { return d.Shift(n) } }

func at(col, row int) func(device) error {
	return func(d device) error { return d.SetCursor(col, row) }
}

func entering(backward bool, text string) func(device) error {
	return func(d device) error {
		return errors.Join(d.SetEntryMode(samsung160s.EntryMode{Backward: backward}), d.WriteText(text))
	}
}

func TestCursorCommands(t *testing.T) {
	bus.Check(t, commands{
		{Name: "end of row 1", Call: at(25, 0), Sends: "99"},
		{Name: "row 2", Call: at(0, 1), Sends: "9A"},
		{Name: "end of row 2", Call: at(25, 1), Sends: "B3"},
		{Name: "row 3", Call: at(0, 2), Sends: "C0"},
		{Name: "row 4", Call: at(0, 3), Sends: "DA"},
		{Name: "end of row 4", Call: at(25, 3), Sends: "F3"},
		{Name: "backward", Before: at(3, 0), Call: entering(true, "ab"), Sends: "04 ['ab']", Shows: "  ba"},
		{Name: "forward", Before: entering(true, ""), Call: entering(false, "ab"), Sends: "06 ['ab']", Shows: "ab"},
		{Name: "into the next row", Before: at(0, 1), Call: writing(alphabet + "!"), Sends: "['" + alphabet + "'] C0 ['!']", Shows: "\n" + alphabet + "\n!"},
		{Name: "from the last cell", Before: at(25, 3), Call: writing(" !"), Sends: "[' '] 80 ['!']", Shows: "!"},
		{Name: "back from the first cell", Call: entering(true, "! "), Sends: "04 ['!'] F3 [' ']", Shows: "!"},
		{Name: "shift left", Before: writing("  ab"), Call: shifting(-2), Sends: "18 18", Shows: "ab"},
		{Name: "shift right", Before: writing("ab"), Call: shifting(1), Sends: "1C", Shows: " ab"},
		{
			Name: "home", Before: func(d device) error { return errors.Join(d.WriteText("ab"), d.Shift(3)) },
			Call: func(d device) error { return errors.Join(d.Home(), d.WriteText("*")) }, Sends: "02 ['*']", Shows: "*b",
		},
		{
			Name: "Show undoes a shift", Before: func(d device) error { return errors.Join(d.Show("ab"), d.Shift(3)) },
			Call: func(d device) error { return d.Show("ab") }, Sends: "02", Shows: "ab",
		},
		{
			Name: "clear", Before: writing("ab"),
			Call: func(d device) error { return errors.Join(d.Clear(), d.WriteText("*")) }, Sends: "01 ['*']", Shows: "*",
		},
	})
	large.Check(t, commands{
		{Name: "large: end of row 1", Call: at(13, 0), Sends: "8D"},
		{Name: "large: end of row 2", Call: at(13, 1), Sends: "CD"},
	})
	uart.Check(t, commands{{Name: "0F in text", Call: writing("a\x0F\x01b"), Sends: "'ab'", Shows: "ab"}})
}

func TestCursorCommandsSpareTheDots(t *testing.T) {
	bus.Run(t, func(b *bench) {
		d := b.Device
		b.Must(d.WriteText("9 €"))
		b.Link.Forget()
		b.Must(d.Home(), d.SetEntryMode(samsung160s.EntryMode{Backward: true}), d.SetCursor(5, 0))
		b.Sent("")
		b.Must(d.WriteText("xy"))
		b.Shows("9 € yx")
	})
}

func TestTextOverDotsThatStayDotsDoesNotClear(t *testing.T) {
	bus.Run(t, func(b *bench) {
		d := b.Device
		b.Must(d.Show("€", "stays"))
		b.Link.Forget()
		b.Must(d.WriteText("9€"))
		for _, write := range b.Link.Writes() {
			if string(write) == "\x01" {
				b.T.Error("the screen was cleared")
			}
		}
		b.Shows("9€", "stays")
	})
}

func TestCursorRefusals(t *testing.T) {
	bus.Refuses(t, vfd.ErrRange, calls{
		"column 26": at(26, 0), "row 4": at(0, 4), "row -1": at(0, -1),
		"105 cells": shifting(105), "least int": shifting(math.MinInt),
		"code 0F": func(d device) error { return d.WriteCodes([]byte{'a', 0x0F, 0x01}) },
	})
	large.Refuses(t, vfd.ErrRange, calls{"large: column 14": at(14, 0), "large: row 2": at(0, 2)})
	bus.Refuses(t, vfd.ErrState, calls{
		"shifting dots":     shifting(1),
		"codes beside dots": func(d device) error { return d.WriteCodes([]byte{0x80}) },
	})
}
