package picturefile_test

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"

	"github.com/vfd/vfd/internal/picturefile"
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
	opened, err := picturefile.Open(bytes.NewReader(file))
	if err != nil {
		return nil, nil, 0, err
	}
	err = opened.Decode(func(f picturefile.Frame) error {
		sketches, delays = append(sketches, sketch(f.Image, side)), append(delays, f.Delay)
		return nil
	})
	return sketches, delays, opened.Plays, err
}

func open(t *testing.T, file []byte) *picturefile.File {
	t.Helper()
	opened, err := picturefile.Open(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	return opened
}

// wantSketch also checks that all but the file's spare last bytes are needed.
func wantSketch(t *testing.T, name string, file []byte, side int, want string, spare int) {
	t.Helper()
	if got, _, plays, err := decode(file, side); err != nil || plays != 1 || !slices.Equal(got, []string{want}) {
		t.Errorf("%s: %q, %d plays, %v; want %q", name, got, plays, err, want)
	}
	for n := range len(file) - spare {
		if _, _, _, err := decode(file[:n], side); err == nil {
			t.Errorf("%s: %d of %d bytes give no error", name, n, len(file))
		}
	}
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
		"tiff": func(w io.Writer) error { return tiff.Encode(w, opaque, nil) },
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
		spare := map[string]int{"gif": 1, "tiff": 20}[format] // the trailer; the resolution
		wantSketch(t, format, file, 8, "##./#..", spare)
	}
}

func TestGIFWithoutItsLastByte(t *testing.T) {
	file := animation(t, -1)
	if got, _, _, err := decode(file[:len(file)-1], 1); err != nil || len(got) != 5 {
		t.Errorf("%q, %v; want five frames", got, err)
	}
}

func testdata(t testing.TB, name string) []byte {
	file, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// libwebp and ImageMagick wrote these.
func TestFilesOfOtherPrograms(t *testing.T) {
	for name, want := range map[string]string{
		"lossy.webp": "##./#..", "lossless-alpha.webp": "## /#..",
		"lzw.tiff": "##./#..", "fax.tiff": "##./#..", "upside-down.tiff": "..#/.##",
		"grey-alpha.tiff": "## /#..", "grey-alpha-tiles.tiff": "## /#..", "cmyk.tiff": "##./#..",
	} {
		if got, _, _, err := decode(testdata(t, name), 8); err != nil || !slices.Equal(got, []string{want}) {
			t.Errorf("%s: %q, %v; want %q", name, got, err, want)
		}
	}
}

func TestLossyWebPHasTrueBlackAndWhite(t *testing.T) {
	err := open(t, testdata(t, "lossy.webp")).Decode(func(f picturefile.Frame) error {
		tone := func(x, y int) uint8 { return color.GrayModel.Convert(f.Image.At(x, y)).(color.Gray).Y }
		if white, black := tone(3, 3), tone(20, 12); white < 250 || black > 5 {
			t.Errorf("white is %d and black %d", white, black)
		}
		return nil
	})
	if err != nil {
		t.Error(err)
	}
}

func TestNetpbm(t *testing.T) {
	for _, file := range []string{
		"P1\n# a comment\n3 2\n0 0 1\n011",
		"P2 3 2 9 9 8 0\r\n9 1 0",
		"P3 3#wide\n2 1  1 1 1  1 1 1  0 0 1  1 1 0  0 0 0  1 0 0",
		"P4 3 2\n\x3F\x60",
		"P5 3 2 255\n\xFF\xFF#\xFF\n ",
		"P5 3 2 1000\n\x03\xE8\xFF\xFF\x00\xFF\x03\x00\x00\x00\x01\x00",
		"P6 3 2 255\n\xFF\xFF\xFF\xFF\xFF\x00\x00\x00\xFF\xFF\xFF\xFF\x00\x00\x00\x00\x00\x00",
	} {
		wantSketch(t, file[:2], []byte(file), 1, "##./#..", 0)
	}
}

func exif(order binary.AppendByteOrder, orientation int) []byte {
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
	return tiff
}

func jpegWith(file, tiff []byte) []byte {
	comment := []byte("\xff\xfe\x00\x04hi")
	return slices.Concat(file[:2], comment, []byte{0xFF, 0xE1, 0, byte(8 + len(tiff))}, []byte("Exif\x00\x00"), tiff, file[2:])
}

func pngWith(file, exif []byte, at int) []byte {
	body := append([]byte("eXIf"), exif...)
	be := binary.BigEndian
	return slices.Concat(file[:at], be.AppendUint32(nil, uint32(len(exif))), body, be.AppendUint32(nil, crc32.ChecksumIEEE(body)), file[at:])
}

func TestExifOrientation(t *testing.T) {
	const pngHeader, pngEnd = 33, 12
	files := stills(t, "##./...")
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
			data := exif(order, orientation)
			for name, file := range map[string][]byte{
				"JPEG":                  jpegWith(files["jpeg"], data),
				"PNG":                   pngWith(files["png"], data, pngHeader),
				"PNG, after the pixels": pngWith(files["png"], data, len(files["png"])-pngEnd),
				"PNG, with JPEG's mark": pngWith(files["png"], append([]byte("Exif\x00\x00"), data...), pngHeader),
			} {
				if got, _, _, err := decode(file, 8); err != nil || got[0] != want {
					t.Errorf("%s, orientation %d, %v: %q, %v; want %q", name, orientation, order, got, err, want)
				}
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
	for loopCount, wantPlays := range map[int]int{-1: 1, 0: picturefile.Endless, 300: 301} {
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
	err := open(t, file).Decode(func(picturefile.Frame) error {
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

func TestTrimFramesKeepsWhatAnyFrameUses(t *testing.T) {
	frames := []*image.Paletted{
		drawing(image.Point{}, "......../......../..#...../......../........", 1),
		drawing(image.Point{}, "......../......../....#.../......../........", 1),
	}
	file := open(t, encodeGIF(t, &gif.GIF{Image: frames, Delay: []int{5, 5}}))
	if err := file.TrimFrames(); err != nil {
		t.Fatal(err)
	}
	var got []image.Rectangle
	err := file.Decode(func(f picturefile.Frame) error {
		got = append(got, f.Image.Bounds())
		return nil
	})
	if want := image.Rect(1, 1, 6, 4); err != nil || !slices.Equal(got, []image.Rectangle{want, want}) {
		t.Errorf("%v, %v; want %v twice", got, err, want)
	}
}

// Open decodes no pixel, so what it refuses is refused at once.
func TestOpenRefuses(t *testing.T) {
	const huge = "10000×5001 pixels is over the limit of 50 megapixels"
	frames := func(n int) string {
		const frame = "\x2C\x00\x00\x00\x00\x01\x00\x01\x00\x00\x02\x02\x44\x01\x00"
		return "GIF89a\x01\x00\x01\x00\x80\x00\x00\x00\x00\x00\xFF\xFF\xFF" + strings.Repeat(frame, n) + ";"
	}
	for file, want := range map[string]string{
		"GIF89a\x10\x27\x89\x13\x00\x00\x00":                        huge,
		string(bmpFile(infoHeader(40, 10000, -5001, 8, 1), "", "")): huge,
		"P4 10000 5001\n": huge,
		"RIFF\x16\x00\x00\x00WEBPVP8X\x0A\x00\x00\x00\x00\x00\x00\x00\x0F\x27\x00\x88\x13\x00":                                                      huge,
		"II*\x00\x08\x00\x00\x00\x02\x00" + "\x00\x01\x03\x00\x01\x00\x00\x00\x10\x27\x00\x00" + "\x01\x01\x03\x00\x01\x00\x00\x00\x89\x13\x00\x00": huge,
		frames(10_001): "over 10000 frames",
		"RIFF\x16\x00\x00\x00WEBPVP8X\x0A\x00\x00\x00\x02\x00\x00\x00\x01\x00\x00\x01\x00\x00": "animated WebP",
		"RIFF\x16\x00\x00\x00WAVEfmt \x10\x00\x00\x00\x01\x00":                                 "not a PNG",
		"P5 1 1 0\n\x00":                                     "greatest value is 0",
		"P1 99999999999999999999 1 ":                         "too long",
		string(bmpFile(infoHeader(40, 1, 1, 7, 0), "", "")):  "7 bits a pixel",
		string(bmpFile(infoHeader(40, -1, 1, 8, 0), "", "")): "no pixels",
		"": "empty",
	} {
		if _, err := picturefile.Open(strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: %v; want %q", file, err, want)
		}
	}
	if got := open(t, []byte(frames(10_000))).Frames; got != 10_000 {
		t.Errorf("%d frames, want 10000", got)
	}
}

func TestPictureNeedsNoEndOfItsPipe(t *testing.T) {
	r, w := io.Pipe()
	defer w.Close()
	go w.Write(stills(t, "#.")["png"])
	file, err := picturefile.Open(r)
	if err == nil {
		err = file.Decode(func(picturefile.Frame) error { return nil })
	}
	if err != nil {
		t.Error(err)
	}
}

func FuzzDecode(f *testing.F) {
	files := stills(f, "#.")
	f.Add(jpegWith(files["jpeg"], exif(binary.BigEndian, 6)))
	f.Add(animation(f, 2))
	f.Add([]byte("P1 2 1 01"))
	f.Add([]byte("P6 1 1 300\nabcdef"))
	f.Add(testdata(f, "grey-alpha-tiles.tiff"))
	f.Add(testdata(f, "cmyk.tiff"))
	for _, c := range bmpCases {
		f.Add(c.file)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := picturefile.Open(bytes.NewReader(data))
		if err != nil || file.Size.X*file.Size.Y > 1<<16 {
			return
		}
		frames := 0
		err = file.Decode(func(f picturefile.Frame) error {
			frames++
			sketch(f.Image, 1) // every pixel can be read
			return nil
		})
		if err == nil && frames != file.Frames {
			t.Errorf("%d frames of %d, and no error", frames, file.Frames)
		}
	})
}
