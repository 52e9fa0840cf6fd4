package futaba1202

import (
	"context"
	"fmt"
	"image"
	"maps"
	"slices"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/font"
	"github.com/vfd/vfd/internal/core"
	"github.com/vfd/vfd/internal/futaba"
	"github.com/vfd/vfd/internal/screen"
	"github.com/vfd/vfd/internal/wire"
	"github.com/vfd/vfd/transport"
)

// Picture is a picture in the module's flash. It stays valid until pictures are
// stored or erased again, so a program may save it and show it in a later run.
type Picture struct {
	Block         int // 0 to 3
	Offset        int // in bytes
	Width, Height int // in dots
}

// Flash is a GP1202B02C in its flash mode, in which the screen is dark. It is
// safe for concurrent use.
//
// Each of its calls erases first, which takes 12 seconds. progress, which may
// be nil, is told the share that is done, and must not call the Flash. After a
// cancelled erase, calls fail with [vfd.ErrState] until the module is done.
// After a cancelled or failed write, the next call or Close completes it with filler.
type Flash struct {
	session *core.Session
	link    *flashLink
}

// flashLink is the module in flash mode, where all there is to know is whether
// it waits for more data.
type flashLink struct {
	wire   *wire.Wire
	unsent int
}

func (l *flashLink) Restart(why core.Cause) {
	if why == core.Opened {
		l.wire.Command(flash, opEnterFlash)
		return
	}
	if l.unsent == 0 {
		return
	}
	l.wire.Fill(futaba.Filler, l.unsent)
	l.wire.Pause(writeTime)
	l.wire.Do(func() error {
		l.unsent = 0
		return nil
	})
}

func (*flashLink) Sync() {}

// NewFlash puts the module into flash mode. That works only as the first
// command after power-on: unplug the module, plug it in again, and call this
// before any program opens it. The module does not say whether it worked.
// The Flash owns the link, unless NewFlash fails.
func NewFlash(link transport.Stream) (*Flash, error) {
	if err := core.CheckLink(model, link); err != nil {
		return nil, err
	}
	l := &flashLink{wire: wire.OnStream(link)}
	f := &Flash{core.New(core.Config{Info: vfd.Info{Model: model}, Wire: l.wire, Module: l}), l}
	if err := f.session.Refresh(); err != nil {
		return nil, err
	}
	return f, nil
}

// StorePictures replaces all pictures in flash with images of at most 512×64
// dots, which together take at most 256 KB: 204 whole screens. Nothing is
// erased unless they fit.
func (f *Flash) StorePictures(ctx context.Context, images []image.Image, progress func(done float64)) ([]Picture, error) {
	data, places, err := futaba.Lay(images, memoryWidth, blocks)
	if err != nil {
		return nil, f.session.Wrap(err)
	}
	commands := make([][]byte, len(data))
	for block := range data {
		high, low := split(len(data[block]) - 1)
		commands[block] = append([]byte{flash, opWriteBlock, byte(block), high, low}, data[block]...)
	}
	if err := f.program(ctx, pictureField, commands, progress); err != nil {
		return nil, err
	}
	pictures := make([]Picture, len(places))
	for i, p := range places {
		pictures[i] = Picture(p)
	}
	return pictures, nil
}

// ErasePictures erases all pictures.
func (f *Flash) ErasePictures(ctx context.Context, progress func(done float64)) error {
	return f.program(ctx, pictureField, nil, progress)
}

// Glyph is the shape of one character in one size.
type Glyph struct {
	Rune rune
	Dots font.Glyph
}

// StoreGlyphs replaces all user glyphs in flash, with up to 16 of each size. A
// glyph of 6×8 or 8×16 dots replaces an ASCII character in that font. One of
// 16×16 stands for any character of two cells: StoreGlyphs returns those, for
// [Options.WideGlyphs]. See [Device.SetUserGlyphs].
func (f *Flash) StoreGlyphs(ctx context.Context, glyphs []Glyph, progress func(done float64)) (wideGlyphs string, err error) {
	commands, wide, err := glyphCommands(glyphs)
	if err != nil {
		return "", f.session.Wrap(err)
	}
	if err := f.program(ctx, glyphField, commands, progress); err != nil {
		return "", err
	}
	return string(wide), nil
}

func glyphCommands(glyphs []Glyph) (commands [][]byte, wide []rune, err error) {
	if len(glyphs) == 0 {
		return nil, nil, fmt.Errorf("%w: there are no glyphs to store", vfd.ErrRange)
	}
	ops := map[image.Point]byte{{16, 16}: opGlyphs16x16, {8, 16}: opGlyphs8x16, {6, 8}: opGlyphs6x8}
	chars, data := map[byte][]rune{}, map[byte][]byte{}
	for _, g := range glyphs {
		size := g.Dots.Bounds().Size()
		op, ok := ops[size]
		switch {
		case !ok:
			return nil, nil, fmt.Errorf("%w: the glyph for %q is %d×%d dots; use 6×8, 8×16 or 16×16", vfd.ErrRange, g.Rune, size.X, size.Y)
		case slices.Contains(chars[op], g.Rune):
			return nil, nil, fmt.Errorf("%w: %q has two glyphs of %d×%d dots", vfd.ErrRange, g.Rune, size.X, size.Y)
		case len(chars[op]) == glyphsPerSize:
			return nil, nil, fmt.Errorf("%w: there are more than %d glyphs of %d×%d dots", vfd.ErrRange, glyphsPerSize, size.X, size.Y)
		case op == opGlyphs16x16:
		case g.Rune == ' ' || !screen.IsASCII(g.Rune):
			return nil, nil, fmt.Errorf("%w: a glyph of %d×%d dots replaces a visible ASCII character, not %q", vfd.ErrRange, size.X, size.Y, g.Rune)
		default:
			data[op] = append(data[op], byte(g.Rune))
		}
		chars[op], data[op] = append(chars[op], g.Rune), append(data[op], screen.PackBytes(g.Dots)...)
	}
	for _, op := range slices.Sorted(maps.Keys(chars)) {
		commands = append(commands, append([]byte{flash, op, byte(len(chars[op]) - 1)}, data[op]...))
	}
	return commands, chars[opGlyphs16x16], checkWideGlyphs(chars[opGlyphs16x16])
}

// EraseGlyphs erases all user glyphs.
func (f *Flash) EraseGlyphs(ctx context.Context, progress func(done float64)) error {
	return f.program(ctx, glyphField, nil, progress)
}

func (f *Flash) program(ctx context.Context, field byte, commands [][]byte, progress func(float64)) error {
	return f.session.Run(ctx, progress, func(task *core.Task) error {
		// The erase counts as four commands.
		share := 1 / float64(len(commands)+4)
		f.session.Sync()
		f.link.wire.Command(flash, opErase, field)
		task.Wait(eraseTime, 4*share)
		for _, command := range commands {
			task.Send(command, share/2, &f.link.unsent)
			task.Wait(writeTime, share/2)
		}
		return nil
	})
}

// Close takes the module back to its normal mode and closes the link. If it
// fails, or comes during another call, flash mode lasts until a [Device] first draws,
// or a power cycle.
func (f *Flash) Close() error {
	return f.session.CloseAfter(func() {
		leaveFlashMode(f.link.wire)
		f.link.wire.Pause(resetTime)
		f.link.wire.Command(esc, opClear)
	})
}

// leaveFlashMode must be followed by a Clear. A module that is not in flash mode
// may take A1 for the first byte of a character, which the filler completes.
func leaveFlashMode(w *wire.Wire) {
	w.Command(flash, opLeaveFlash)
	w.Fill(futaba.Filler, 1)
}
