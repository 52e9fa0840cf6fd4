package main

import (
	"bytes"
	"errors"
	"image"
	"strings"
	"testing"

	"github.com/vfd/vfd/connect"
	"github.com/vfd/vfd/picture"
	"github.com/vfd/vfd/vfdtest"
)

func kiosk(t *testing.T, model, total string) (*vfdtest.Emulator, error) {
	t.Helper()
	d, glass, err := connect.OpenEmulated(model + ":sim")
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	if err := d.Show("Welcome"); err != nil {
		t.Fatal(err)
	}
	return glass, show(d, total)
}

// shapes returns the bounds of each run of columns that have a lit dot.
func shapes(dots *image.Gray) (found []image.Rectangle) {
	var shape image.Rectangle
	for x := range dots.Rect.Dx() + 1 {
		for y := range dots.Rect.Dy() {
			if dots.GrayAt(x, y).Y != 0 {
				shape = shape.Union(image.Rect(x, y, x+1, y+1))
			}
		}
		if !shape.Empty() && shape.Max.X == x {
			found, shape = append(found, shape), image.Rectangle{}
		}
	}
	return found
}

func TestLogoAndLargeTotal(t *testing.T) {
	for _, model := range []string{"futaba1212", "futaba1202", "samsung160s"} {
		glass, err := kiosk(t, model, "12,90 €")
		found, screen := shapes(glass.Dots()), glass.Dots().Rect
		if err != nil || len(found) != 1+6 || len(glass.Violations()) > 0 {
			t.Fatalf("%s: error %v, violations %q, shapes %v; want a logo and six characters", model, err, glass.Violations(), found)
		}
		logo, one, comma, euro := found[0], found[1], found[3], found[6]
		if logo.Max.X > screen.Dx()/4 || logo.Dy() < 24 || one.Dy() < screen.Dy()/3 || comma.Max.Y <= one.Max.Y || euro.Max.X < screen.Dx()-4 {
			t.Errorf("%s: the shapes are at %v", model, found)
		}
	}
}

func TestNeverShowsPartOfAPrice(t *testing.T) {
	glass, err := kiosk(t, "futaba1212", "1234567,89 €")
	if found := shapes(glass.Dots()); err != nil || len(found) != 1+11 {
		t.Errorf("error %v, shapes %v; want a logo and eleven characters", err, found)
	}
	if glass, err = kiosk(t, "futaba1202", strings.Repeat("9", 40)); !errors.Is(err, picture.ErrClipped) {
		t.Errorf("40 digits: error %v", err)
	}
	glass.Expect(t, "Welcome")
}

func TestRefusesACharacterModule(t *testing.T) {
	if _, err := kiosk(t, "samsung20l2", "1 €"); err == nil || !strings.Contains(err.Error(), "graphic module") {
		t.Errorf("error %v", err)
	}
}

func TestPrintsTheGlass(t *testing.T) {
	var got, want bytes.Buffer
	glass, err := kiosk(t, "futaba1212", "12,90 €")
	if err := errors.Join(err, glass.Render(&want, 132)); err != nil {
		t.Fatal(err)
	}
	if err := run("futaba1212:sim", "12,90 €", &got, 132); err != nil || got.String() != want.String() {
		t.Errorf("error %v after:\n%s", err, &got)
	}
}
