package frame

import (
	"errors"
	"fmt"
	"image"
	"reflect"
)

// Taker is a display that takes a frame as one update.
type Taker interface {
	// Take clips what lies off the screen, and does not change f.
	Take(f *Frame) error
}

// Renewer is a Taker whose refresh can go in slices, with updates between them.
type Renewer interface {
	// Renew sends one slice, which takes at most a tenth of a second, and
	// reports whether it was the last.
	Renew(r Renewal) (last bool, err error)
}

// Renewal names one slice of a refresh.
type Renewal struct {
	// Slice counts from 0. A refresh may be left unfinished.
	Slice int
	// Asked says that the program asked for the refresh, so that it does all that
	// Refresh does. Any other repeats only what is harmless to repeat.
	Asked bool
}

var takers = map[reflect.Type]func(reflect.Value) Taker{}

// Register says, from an init function, how displays of one type take frames.
// A method could not: a program's wrapper would inherit it by embedding, and
// frames would then pass its own Show and Draw by without its having an Unwrap.
func Register[Display any](taker func(Display) Taker) {
	takers[reflect.TypeFor[Display]()] = func(v reflect.Value) Taker { return taker(v.Interface().(Display)) }
}

// TakerOf returns nil for a display that has only its ordinary methods.
func TakerOf(d Printer) Taker {
	if taker, ok := takers[reflect.TypeOf(d)]; ok {
		return taker(reflect.ValueOf(d))
	}
	return nil
}

// Printer is the part of vfd.Display that draws.
type Printer interface {
	Show(lines ...string) error
	PrintAt(col, row int, text string) error
}

// Replay makes the calls that a frame stands for, in order.
func (f *Frame) Replay(d Printer) error {
	if f.Whole {
		if err := d.Show(f.Lines...); err != nil {
			return err
		}
	}
	for it := range f.All() {
		if err := it.Replay(d); err != nil {
			return err
		}
	}
	return nil
}

// Replay makes the call that an item stands for.
func (it Item) Replay(d Printer) error {
	if it.Kind == Text {
		return d.PrintAt(it.Area.Min.X, it.Area.Min.Y, it.Text)
	}
	g, ok := d.(interface {
		Draw(image.Rectangle, image.Image, image.Point) error
	})
	if !ok {
		return fmt.Errorf("%w: %T has no Draw method", errors.ErrUnsupported, d)
	}
	it = it.AsDots()
	return g.Draw(it.Area, it.Image, it.From)
}
