package imagefile_test

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/image/bmp"

	"github.com/vfd/vfd/cmd/vfd/internal/imagefile"
)

var palette = color.Palette{color.Transparent, color.Black, color.White}

const paletteSigns = " .#"

// drawing makes an image from rows split by "/", each sign a square of side pixels.
func drawing(at image.Point, rows string, side int) *image.Paletted {
	lines := strings.Split(rows, "/")
	img := image.NewPaletted(image.Rect(0, 0, len(lines[0])*side, len(lines)*side).Add(at), palette)
	for i := range img.Pix {
		img.Pix[i] = uint8(strings.IndexByte(paletteSigns, lines[i/img.Stride/side][i%img.Stride/side]))
	}
	return img
}

func sketch(img image.Image, side int) string {
	var rows []string
	for y := side / 2; y < img.Bounds().Dy(); y += side {
		var row []byte
		for x := side / 2; x < img.Bounds().Dx(); x += side {
			row = append(row, paletteSigns[palette.Index(img.At(x, y))])
		}
		rows = append(rows, string(row))
	}
	return strings.Join(rows, "/")
}

func decode(file []byte, side int) (sketches []string, delays []time.Duration, plays int, err error) {
	plays, err = imagefile.Decode(bytes.NewReader(file), func(f imagefile.Frame) error {
		sketches, delays = append(sketches, sketch(f.Image, side)), append(delays, f.Delay)
		return nil
	})
	return sketches, delays, plays, err
}

func stills(t testing.TB, rows string) map[string][]byte {
	img := drawing(image.Point{}, rows, 8)
	opaque := image.NewRGBA(img.Rect)
	draw.Draw(opaque, img.Rect, img, image.Point{}, draw.Src)
	files := map[string][]byte{}
	for format, encode := range map[string]func(io.Writer) error{
		"png":  func(w io.Writer) error { return png.Encode(w, img) },
		"bmp":  func(w io.Writer) error { return bmp.Encode(w, opaque) },
		"jpeg": func(w io.Writer) error { return jpeg.Encode(w, opaque, nil) },
		"gif":  func(w io.Writer) error { return gif.Encode(w, img, nil) },
	} {
		var file bytes.Buffer
		if err := encode(&file); err != nil {
			t.Fatal(err)
		}
		files[format] = file.Bytes()
	}
	return files
}

func TestEachFormatWholeAndCutShort(t *testing.T) {
	for format, file := range stills(t, "##./#..") {
		if got, _, plays, err := decode(file, 8); err != nil || plays != 1 || !slices.Equal(got, []string{"##./#.."}) {
			t.Errorf("%s: %q, %d plays, %v", format, got, plays, err)
		}
		for n := range len(file) {
			if _, _, _, err := decode(file[:n], 8); err == nil {
				t.Errorf("%s: %d of %d bytes give no error", format, n, len(file))
			}
		}
	}
}

func withOrientation(file []byte, order binary.AppendByteOrder, orientation int) []byte {
	tiff := []byte("MM")
	if order == binary.LittleEndian {
		tiff = []byte("II")
	}
	tiff = order.AppendUint32(order.AppendUint16(tiff, 42), 8)
	tiff = order.AppendUint16(tiff, 2)
	for _, entry := range [][2]uint16{{0x0100, 24}, {0x0112, uint16(orientation)}} {
		tiff = order.AppendUint32(order.AppendUint16(order.AppendUint16(tiff, entry[0]), 3), 1)
		tiff = order.AppendUint16(order.AppendUint16(tiff, entry[1]), 0)
	}
	comment := []byte("\xff\xfe\x00\x04hi")
	return slices.Concat(file[:2], comment, []byte{0xFF, 0xE1, 0, byte(8 + len(tiff))}, []byte("Exif\x00\x00"), tiff, file[2:])
}

func TestExifOrientation(t *testing.T) {
	file := stills(t, "##./...")["jpeg"]
	// By where the Exif standard puts the stored image's first row and first column.
	for orientation, want := range []string{
		0: "##./...",
		1: "##./...",  // top, left
		2: ".##/...",  // top, right
		3: ".../.##",  // bottom, right
		4: ".../##.",  // bottom, left
		5: "#./#./..", // left, top
		6: ".#/.#/..", // right, top
		7: "../.#/.#", // right, bottom
		8: "../#./#.", // left, bottom
		9: "##./...",
	} {
		for _, order := range []binary.AppendByteOrder{binary.BigEndian, binary.LittleEndian} {
			if got, _, _, err := decode(withOrientation(file, order, orientation), 8); err != nil || got[0] != want {
				t.Errorf("orientation %d, %v: %q, %v; want %q", orientation, order, got, err, want)
			}
		}
	}
}

func encodeGIF(t testing.TB, g *gif.GIF) []byte {
	var file bytes.Buffer
	if err := gif.EncodeAll(&file, g); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func animation(t testing.TB, loopCount int) []byte {
	at := func(x int, row string) *image.Paletted { return drawing(image.Pt(x, 0), row, 1) }
	return encodeGIF(t, &gif.GIF{
		Image:     []*image.Paletted{at(0, "#..."), at(0, " #"), at(2, "#"), at(3, "#"), at(1, ".")},
		Disposal:  []byte{gif.DisposalNone, 0, gif.DisposalPrevious, gif.DisposalBackground, 0},
		Delay:     []int{25, 0, 1, 2, 300},
		LoopCount: loopCount,
	})
}

func TestAnimation(t *testing.T) {
	const ms = time.Millisecond
	for loopCount, wantPlays := range map[int]int{-1: 1, 0: imagefile.Endless, 300: 301} {
		got, delays, plays, err := decode(animation(t, loopCount), 1)
		if want := []string{"#...", "##..", "###.", "##.#", "#.. "}; err != nil || !slices.Equal(got, want) {
			t.Errorf("frames %q, %v; want %q", got, err, want)
		}
		if want := []time.Duration{250 * ms, 100 * ms, 100 * ms, 20 * ms, 3000 * ms}; !slices.Equal(delays, want) {
			t.Errorf("delays %v, want %v", delays, want)
		}
		if plays != wantPlays {
			t.Errorf("loop count %d gives %d plays, want %d", loopCount, plays, wantPlays)
		}
	}
}

func TestFramesAreNotHeld(t *testing.T) {
	const frames, side = 40, 256
	file := encodeGIF(t, &gif.GIF{Image: slices.Repeat([]*image.Paletted{drawing(image.Point{}, "#", side)}, frames), Delay: make([]int, frames)})
	var held []int64
	_, err := imagefile.Decode(bytes.NewReader(file), func(imagefile.Frame) error {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		held = append(held, int64(m.HeapAlloc))
		return nil
	})
	if err != nil || len(held) != frames {
		t.Fatalf("%d frames, %v", len(held), err)
	}
	if most := slices.Max(held); most > 24*side*side+int64(len(file)) {
		t.Errorf("%d bytes are held, which is more than a canvas and a few frames", most)
	}
}

func TestHugeIsRefusedFromItsHeader(t *testing.T) {
	// The header of a GIF of 10,000×5,001 pixels, and nothing more.
	_, _, _, err := decode([]byte("GIF89a\x10\x27\x89\x13\x00\x00\x00"), 1)
	if err == nil || !strings.Contains(err.Error(), "10000×5001 pixels is over the limit of 50 megapixels") {
		t.Error(err)
	}
}

func FuzzDecode(f *testing.F) {
	files := stills(f, "#.")
	f.Add(withOrientation(files["jpeg"], binary.BigEndian, 6))
	f.Add(files["bmp"])
	f.Add(animation(f, 2))
	f.Fuzz(func(t *testing.T, file []byte) {
		if c, _, _ := image.DecodeConfig(bytes.NewReader(file)); c.Width > 512 || c.Height > 512 {
			t.Skip()
		}
		if frames, _, _, err := decode(file, 1); err == nil && len(frames) == 0 {
			t.Error("neither a frame nor an error")
		}
	})
}
