// Package imagefile reads a shop's picture file as a viewer shows it, for
// view.Picture or picture.Fit.
//
// It takes PNG, JPEG, GIF, BMP, WebP, TIFF, PBM, PGM and PPM, and knows them by
// their content, not their name. A picture is turned as its Exif data says. Of
// an animated GIF it gives the first frame.
//
// A file of over 50 megapixels, 10,000 frames, 500 megapixels in all frames or
// 512 MB is [vfd.ErrRange], before any pixel is decoded. One that is damaged or
// of another kind is [vfd.ErrUnsupported].
package imagefile

import (
	"fmt"
	"image"
	"io"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/internal/picturefile"
)

// Open reads the picture in the named file, and does not keep the file open.
func Open(name string) (image.Image, error) {
	file, err := picturefile.OpenFile(name)
	if err != nil {
		return nil, fmt.Errorf("imagefile: %s: %w", name, err)
	}
	defer file.Close()
	img, err := decode(file)
	if err != nil {
		return nil, fmt.Errorf("imagefile: %s: %w", name, err)
	}
	return img, nil
}

// Decode reads a picture from r, such as an upload or an embedded file. It may
// read past the picture's end.
func Decode(r io.Reader) (image.Image, error) {
	if r == nil {
		return nil, fmt.Errorf("imagefile: %w: the reader is nil", vfd.ErrRange)
	}
	img, err := decode(r)
	if err != nil {
		return nil, fmt.Errorf("imagefile: %w", err)
	}
	return img, nil
}

func decode(r io.Reader) (image.Image, error) {
	file, err := picturefile.Open(r)
	if err != nil {
		return nil, err
	}
	return file.First()
}
