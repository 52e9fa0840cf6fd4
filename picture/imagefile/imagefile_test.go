package imagefile_test

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/gif"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/picture/imagefile"
)

// sketch has a sign for each square of 8 pixels, and "/" between rows.
func sketch(img image.Image) string {
	var rows []string
	for y := 4; y < img.Bounds().Dy(); y += 8 {
		row := ""
		for x := 4; x < img.Bounds().Dx(); x += 8 {
			if color.GrayModel.Convert(img.At(x, y)).(color.Gray).Y > 127 {
				row += "#"
			} else {
				row += "."
			}
		}
		rows = append(rows, row)
	}
	return strings.Join(rows, "/")
}

// Pillow wrote these: "##./..." with orientation 6, and shows them as wanted here.
func TestPicturesAreTurnedAsTheirExifDataSays(t *testing.T) {
	const want = ".#/.#/.."
	for _, name := range []string{"testdata/turned.png", "testdata/turned-lossless.webp", "testdata/turned-lossy.webp"} {
		if img, err := imagefile.Open(name); err != nil || sketch(img) != want {
			t.Errorf("Open(%s) is not %s: %v", name, want, err)
		}

		// The pipe stays open, so a read past the picture's end would hang.
		file, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		r, w := io.Pipe()
		go w.Write(file)
		if img, err := imagefile.Decode(r); err != nil || sketch(img) != want {
			t.Errorf("Decode(%s) is not %s: %v", name, want, err)
		}
		w.Close()
	}
}

func TestAnAnimationGivesItsFirstFrameOnItsWholeCanvas(t *testing.T) {
	white := func(x int) *image.Paletted {
		return image.NewPaletted(image.Rect(x, 0, x+8, 8), color.Palette{color.White, color.Black})
	}
	var file bytes.Buffer
	err := gif.EncodeAll(&file, &gif.GIF{
		Image: []*image.Paletted{white(8), white(16)}, Delay: []int{10, 10},
		Disposal: []byte{gif.DisposalBackground, gif.DisposalNone},
		Config:   image.Config{Width: 24, Height: 8},
	})
	if err != nil {
		t.Fatal(err)
	}
	img, err := imagefile.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	if got := sketch(img); got != ".#." {
		t.Errorf("got %s, want .#.", got)
	}
}

func wantError(t *testing.T, img image.Image, err, sentinel error, words string) {
	t.Helper()
	if img != nil || !errors.Is(err, sentinel) || !strings.Contains(err.Error(), words) {
		t.Errorf("got %T and %v; want no image, and %v with %q", img, err, sentinel, words)
	}
}

func TestDecodeSaysWhatIsWrong(t *testing.T) {
	const dot = "\x2C\x00\x00\x00\x00\x01\x00\x01\x00\x00\x02\x02\x44\x01\x00"
	const side7000 = "GIF89a\x58\x1B\x58\x1B\x80\x00\x00\x00\x00\x00\xFF\xFF\xFF"
	for _, c := range []struct {
		file     io.Reader
		sentinel error
		words    string
	}{
		{nil, vfd.ErrRange, "nil"},
		{strings.NewReader(""), vfd.ErrUnsupported, "empty"},
		{strings.NewReader("<svg>"), vfd.ErrUnsupported, "not a PNG, JPEG"},
		{strings.NewReader("P4 8 2\n\x00"), vfd.ErrUnsupported, "ends too soon"},
		{strings.NewReader("P4 10000 5001\n"), vfd.ErrRange, "50 megapixels"},
		{strings.NewReader(side7000 + strings.Repeat(dot, 10_000)), vfd.ErrRange, "shorten it to 10 frames"},
		{iotest.ErrReader(io.ErrClosedPipe), io.ErrClosedPipe, "imagefile: "},
	} {
		img, err := imagefile.Decode(c.file)
		wantError(t, img, err, c.sentinel, c.words)
	}
}

func TestOpenNamesTheFile(t *testing.T) {
	dir := t.TempDir()
	gone := filepath.Join(dir, "gone.png")
	for name, sentinel := range map[string]error{gone: fs.ErrNotExist, dir: vfd.ErrUnsupported, "imagefile.go": vfd.ErrUnsupported} {
		img, err := imagefile.Open(name)
		wantError(t, img, err, sentinel, "imagefile: "+name+": ")
	}
}
