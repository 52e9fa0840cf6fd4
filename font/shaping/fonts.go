// Package shaping draws text in a shop's own TrueType or OpenType fonts, for the
// scripts that cannot be set one letter a cell: Hindi, Bengali, Tamil, Khmer and
// the like. Letters are chosen and placed by github.com/go-text/typesetting,
// which only programs that import this package link.
//
// Give [Fonts] to view.WithFont, or its [Fonts.Face] to picture.Text.
package shaping

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"

	"github.com/vfd/vfd"
)

// maxFileBytes is about twice the largest collection of CJK fonts.
const maxFileBytes = 256 << 20

var errTooLong = fmt.Errorf("the file is over %d MB", maxFileBytes>>20)

// Fonts is a list of fonts. Each word is drawn in the first that has its
// letters, and failing that in the bitmap faces of package font. It is safe for
// concurrent use. The zero Fonts has only the bitmap faces.
type Fonts struct {
	mu        sync.Mutex // a typeface keeps state as it is used
	typefaces []*typeface
	lines     cache
}

// Open reads font files, best first, as [Parse] does. It keeps none open.
func Open(paths ...string) (*Fonts, error) {
	return load(len(paths), func(i int) (string, []byte, error) {
		file, err := readFile(paths[i])
		return paths[i], file, err
	})
}

// Parse takes the contents of TTF, OTF or TTC files, best first. Every
// font of a collection is used, in its order. No file at all is [vfd.ErrRange],
// and one that is damaged or holds no outline font is [vfd.ErrUnsupported].
func Parse(files ...[]byte) (*Fonts, error) {
	return load(len(files), func(i int) (string, []byte, error) {
		return fmt.Sprintf("file %d of %d", i+1, len(files)), files[i], nil
	})
}

func load(count int, read func(i int) (name string, file []byte, err error)) (*Fonts, error) {
	if count == 0 {
		return nil, fmt.Errorf("shaping: %w: no font file is given", vfd.ErrRange)
	}
	f := &Fonts{}
	for i := range count {
		name, file, err := read(i)
		if err != nil {
			return nil, fmt.Errorf("shaping: %w", err)
		}
		typefaces, err := parse(file)
		if err != nil {
			return nil, fmt.Errorf("shaping: %w", unusable(name, err))
		}
		f.typefaces = append(f.typefaces, typefaces...)
	}
	return f, nil
}

func unusable(name string, cause error) error {
	return fmt.Errorf("%s: %w: %v; use a .ttf, .otf or .ttc file", name, vfd.ErrUnsupported, cause)
}

// readFile refuses by its size or its first bytes what is not worth reading.
func readFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.Size() > maxFileBytes {
		return nil, unusable(path, errTooLong)
	}
	content := bufio.NewReader(io.LimitReader(file, maxFileBytes+1)) // a pipe has no size
	start, err := content.Peek(tagLength)
	if err != nil && err != io.EOF {
		return nil, err
	}
	if err := checkKind(start); err != nil {
		return nil, unusable(path, err)
	}
	return io.ReadAll(content)
}

func parse(file []byte) (typefaces []*typeface, err error) {
	defer func() {
		if recover() != nil { // package font trusts some of a file's offsets
			typefaces, err = nil, errors.New("the font is damaged")
		}
	}()
	if len(file) > maxFileBytes {
		return nil, errTooLong
	}
	if err := checkKind(file); err != nil {
		return nil, err
	}
	if err := checkTables(file); err != nil {
		return nil, err
	}
	loaders, err := opentype.NewLoaders(bytes.NewReader(file))
	if err != nil {
		return nil, fmt.Errorf("the font is damaged (%v)", err)
	}
	for _, loader := range loaders {
		parsed, err := font.NewFont(loader)
		if err != nil {
			return nil, fmt.Errorf("the font is damaged (%v)", err)
		}
		t := newTypeface(parsed)
		if !t.hasOutlines() {
			return nil, errors.New("the font has no outlines")
		}
		typefaces = append(typefaces, t)
	}
	return typefaces, nil
}
