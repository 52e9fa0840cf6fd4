package shaping

import (
	"encoding/binary"
	"errors"
	"slices"
)

var errCutShort = errors.New("the font is damaged: it ends too soon")

// A file starts with a tag that says what it holds.
const (
	tagLength     = 4
	collectionTag = "ttcf"
)

var fontTags = []string{"\x00\x01\x00\x00", "OTTO", "true"}

var errNoFont = errors.New("this is not a TrueType or OpenType font")

func tagOf(file []byte) string { return string(file[:min(tagLength, len(file))]) }

// checkKind needs no more of a file than its tag.
func checkKind(file []byte) error {
	switch tag := tagOf(file); {
	case tag == "":
		return errors.New("the file is empty")
	case tag == "wOFF", tag == "wOF2":
		return errors.New("this is a font packed for the web")
	case tag != collectionTag && !slices.Contains(fontTags, tag):
		return errNoFont
	}
	return nil
}

// checkTables makes sure that file is a font or a collection, and holds all the
// tables that it lists. Package font would allocate whatever length is claimed,
// and go on without the rules for shaping, which spells words wrongly.
func checkTables(file []byte) error {
	const collectionHeader, maxFonts = 12, 256
	if len(file) < collectionHeader || tagOf(file) != collectionTag {
		return checkFont(file, 0)
	}
	count := int64(binary.BigEndian.Uint32(file[8:]))
	if count == 0 || count > maxFonts || collectionHeader+4*count > int64(len(file)) {
		return errors.New("the collection is damaged")
	}
	for i := range count {
		if err := checkFont(file, int64(binary.BigEndian.Uint32(file[collectionHeader+4*i:]))); err != nil {
			return err
		}
	}
	return nil
}

func checkFont(file []byte, start int64) error {
	const header, record = 12, 16
	font := file[min(start, int64(len(file))):]
	if !slices.Contains(fontTags, tagOf(font)) {
		return errNoFont
	}
	if len(font) < header {
		return errCutShort
	}
	count := int(binary.BigEndian.Uint16(font[4:]))
	if len(font) < header+count*record {
		return errCutShort
	}
	for i := range count {
		table := font[header+i*record:]
		if int64(binary.BigEndian.Uint32(table[8:]))+int64(binary.BigEndian.Uint32(table[12:])) > int64(len(file)) {
			return errCutShort
		}
	}
	return nil
}
