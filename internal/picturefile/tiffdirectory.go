package picturefile

import (
	"encoding/binary"
	"io"
	"math"
)

// The tags of TIFF 6.0 that are read here.
const (
	tagWidth         = 256
	tagBitsPerSample = 258
	tagPhotometric   = 262
	tagOrientation   = 274
	tagChannels      = 277
	tagPlanar        = 284
	tagPredictor     = 317
	tagTileWidth     = 322
	tagExtraSamples  = 338
)

// Values of those tags, and the types of a value.
const (
	whiteIsZero, blackIsZero, cmyk = 0, 1, 5
	separatePlanes                 = 2
	storedAsIs, differenced        = 1, 2
	premultiplied, straightAlpha   = 1, 2

	typeShort, typeLong = 3, 4
)

// A directory is the tags of a TIFF file's first picture. As an [io.ReaderAt] it
// is the file with the changes that were made to them.
type directory struct {
	file    io.ReaderAt
	order   binary.ByteOrder
	entries map[uint16]int64 // where each is in the file
	changes map[int64]byte
}

func readDirectory(file io.ReaderAt) *directory {
	const entrySize = 12
	d := &directory{file, binary.BigEndian, map[uint16]int64{}, map[int64]byte{}}
	if d.read(0, 1)[0] == 'I' {
		d.order = binary.LittleEndian
	}
	start := int64(d.order.Uint32(d.read(4, 4)))
	for i := range int64(d.order.Uint16(d.read(start, 2))) {
		at := start + 2 + i*entrySize
		d.entries[d.order.Uint16(d.read(at, 2))] = at
	}
	return d
}

// read gives zeros past the end of the file.
func (d *directory) read(at int64, n int) []byte {
	field := make([]byte, n)
	if got, _ := d.file.ReadAt(field, at); got < n {
		clear(field)
	}
	return field
}

// get returns the first value that the file has for a tag, or 0.
func (d *directory) get(tag uint16) int {
	at, ok := d.entries[tag]
	if !ok {
		return 0
	}
	entry := d.read(at, 12)
	kind, count, value := d.order.Uint16(entry[2:]), d.order.Uint32(entry[4:]), entry[8:]
	if count > 2 || count == 2 && kind == typeLong {
		value = d.read(int64(d.order.Uint32(value)), 4)
	}
	if kind == typeShort {
		return int(d.order.Uint16(value))
	}
	return int(min(d.order.Uint32(value), math.MaxInt32))
}

// change gives one value to a tag that the file has.
func (d *directory) change(tag uint16, value int64) {
	at, ok := d.entries[tag]
	if !ok {
		return
	}
	var field [10]byte
	d.order.PutUint16(field[0:], typeLong)
	d.order.PutUint32(field[2:], 1)
	d.order.PutUint32(field[6:], uint32(min(value, math.MaxUint32)))
	for i, b := range field {
		d.changes[at+2+int64(i)] = b
	}
}

func (d *directory) ReadAt(p []byte, at int64) (int, error) {
	n, err := d.file.ReadAt(p, at)
	for where, b := range d.changes {
		if where >= at && where-at < int64(n) {
			p[where-at] = b
		}
	}
	return n, err
}

func (d *directory) reader() io.Reader { return io.NewSectionReader(d, 0, maxBytes) }

func tiffOrientation(file io.ReaderAt) int { return readDirectory(file).get(tagOrientation) }
