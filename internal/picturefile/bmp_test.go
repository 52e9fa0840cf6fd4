package picturefile_test

import (
	"encoding/binary"
	"image/color"
	"testing"

	"github.com/vfd/vfd/internal/picturefile"
)

// bmpFile joins the parts of a file. The table holds colours or masks.
func bmpFile(header []byte, table, pixels string) []byte {
	file := binary.LittleEndian.AppendUint32([]byte("BM\x00\x00\x00\x00\x00\x00\x00\x00"), uint32(14+len(header)+len(table)))
	return append(append(file, header...), table+pixels...)
}

func infoHeader(length, width, height, depth, compression int, masks ...uint32) []byte {
	var header []byte
	for _, field := range append([]uint32{uint32(length), uint32(width), uint32(height), uint32(depth<<16 | 1), uint32(compression), 0, 0, 0, 0, 0}, masks...) {
		header = binary.LittleEndian.AppendUint32(header, field)
	}
	return append(header, make([]byte, length)...)[:length]
}

const (
	blackWhite = "\x00\x00\x00\x00\xFF\xFF\xFF\x00"
	masks565   = "\x00\xF8\x00\x00\xE0\x07\x00\x00\x1F\x00\x00\x00"
	w2, k2     = "\xFF\xFF", "\x00\x00"
	w3, k3     = "\xFF\xFF\xFF", "\x00\x00\x00"
	w4, k4     = "\xFF\xFF\xFF\x00", "\x00\x00\x00\x00"
)

// Rows run from the bottom up, unless the height is negative.
var bmpCases = map[string]struct {
	file []byte
	want string
}{
	"1 bit":                     {bmpFile(infoHeader(40, 3, 2, 1, 0), blackWhite, "\x80\x00\x00\x00\xC0\x00\x00\x00"), "##./#.."},
	"2 bits":                    {bmpFile(infoHeader(40, 3, 2, 2, 0), blackWhite, "\x40\x00\x00\x00\x50\x00\x00\x00"), "##./#.."},
	"4 bits":                    {bmpFile(infoHeader(108, 3, 2, 4, 0), blackWhite, "\x10\x00\x00\x00\x11\x00\x00\x00"), "##./#.."},
	"top down":                  {bmpFile(infoHeader(40, 3, -2, 8, 0), blackWhite, "\x01\x01\x00\x00\x01\x00\x00\x00"), "##./#.."},
	"an index past the palette": {bmpFile(infoHeader(40, 2, 1, 8, 0), blackWhite, "\x01\x09\x00\x00"), "#."},
	"OS/2 1.x":                  {bmpFile([]byte("\x0C\x00\x00\x00\x03\x00\x02\x00\x01\x00\x01\x00"), w3+k3, "\x60\x00\x00\x00\x20\x00\x00\x00"), "##./#.."},
	"OS/2 2.x, short":           {bmpFile(infoHeader(16, 2, 1, 8, 0), blackWhite, "\x01\x00\x00\x00"), "#."},
	"OS/2 RLE24":                {bmpFile(infoHeader(64, 5, 1, 24, 4), "", "\x02"+w3+"\x00\x03"+k3+w3+k3+"\x00"+"\x00\x01"), "##.#."},
	"16 bits":                   {bmpFile(infoHeader(40, 3, 2, 16, 0), "", w2+k2+k2+k2+w2+w2+k2+k2), "##./#.."},
	"16 bits, masks":            {bmpFile(infoHeader(40, 2, 1, 16, 3), masks565, w2+k2), "#."},
	"24 bits":                   {bmpFile(infoHeader(40, 1, 2, 24, 0), "", k3+"\x00"+w3+"\x00"), "#/."},
	"32 bits":                   {bmpFile(infoHeader(40, 2, 1, 32, 0), "", w4+"\x00\x00\x00\xFF"), "#."},
	"empty alpha":               {bmpFile(infoHeader(124, 2, 1, 32, 0), "", w4+k4), "#."},
	"alpha":                     {bmpFile(infoHeader(124, 3, 1, 32, 3, 0xFF000000, 0xFF0000, 0xFF00, 0xFF), "", "\xFF"+w3+"\xFF"+k3+"\x00"+w3), "#. "},
	"RLE8": {
		bmpFile(infoHeader(40, 5, 3, 8, 1), blackWhite, "\x02\x01"+"\x00\x03\x00\x01\x01\x00"+"\x00\x00"+"\x00\x02\x03\x01"+"\x09\x01"+"\x00\x01"),
		"...##/...../##.##",
	},
	"RLE4": {
		bmpFile(infoHeader(40, 6, 2, 4, 2), blackWhite, "\x05\x10"+"\x00\x00"+"\x00\x05\x11\x00\x10\x00"+"\x01\x10"+"\x00\x01"),
		"##..##/#.#.#.",
	},
}

func TestBMP(t *testing.T) {
	for name, c := range bmpCases {
		wantSketch(t, name, c.file, 1, c.want, 0)
	}
}

func TestBMPColours(t *testing.T) {
	for name, file := range map[string][]byte{
		"palette": bmpFile(infoHeader(40, 1, 1, 8, 0), "\x00\x84\xFF\x00", k4),
		"5-5-5":   bmpFile(infoHeader(40, 1, 1, 16, 0), "", "\x00\x7E"+k2),
		"6-5-5":   bmpFile(infoHeader(52, 1, 1, 16, 3, 0x003F, 0x07C0, 0xF800), "", "\x3F\x04"+k2),
		"24 bits": bmpFile(infoHeader(40, 1, 1, 24, 0), "", "\x00\x84\xFF\x00"),
	} {
		err := open(t, file).Decode(func(f picturefile.Frame) error {
			if got, want := color.RGBAModel.Convert(f.Image.At(0, 0)), (color.RGBA{0xFF, 0x84, 0, 0xFF}); got != want {
				t.Errorf("%s: %v, want %v", name, got, want)
			}
			return nil
		})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
