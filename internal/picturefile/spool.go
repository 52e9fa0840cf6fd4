package picturefile

import (
	"io"
	"io/fs"
	"slices"
)

var errTooLong = tooLargef("the file is over the limit of %d MB; scale it down", maxBytes>>20)

// randomAccess lets r be read more than once, and in any order.
func randomAccess(r io.Reader) (io.ReaderAt, error) {
	file, ok := r.(interface {
		io.ReaderAt
		io.Seeker
		Stat() (fs.FileInfo, error)
	})
	if !ok {
		return &spool{source: r}, nil
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return &spool{source: r}, nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err == nil && info.Size()-start > maxBytes {
		err = errTooLong
	}
	return io.NewSectionReader(file, start, info.Size()-start), err
}

// A spool keeps what it reads from a pipe, and waits for no more than it is asked for.
type spool struct {
	source io.Reader
	kept   []byte
	err    error
}

func (s *spool) ReadAt(p []byte, at int64) (int, error) {
	const leastRead = 4096
	if at < 0 {
		return 0, fs.ErrInvalid
	}
	for int64(len(s.kept))-at < int64(len(p)) && s.err == nil {
		s.kept = slices.Grow(s.kept, leastRead)
		var n int
		n, s.err = s.source.Read(s.kept[len(s.kept):cap(s.kept)])
		if s.kept = s.kept[:len(s.kept)+n]; len(s.kept) > maxBytes {
			s.kept, s.err = nil, errTooLong
		}
	}
	n := copy(p, s.kept[min(at, int64(len(s.kept))):])
	if n < len(p) {
		return n, s.err
	}
	return n, nil
}

// A rereader reads a spool from its start. Unlike an [io.SectionReader] it returns
// what is there, so a picture is shown though its pipe is still open.
type rereader struct {
	*spool
	at int64
}

func (r *rereader) Read(p []byte) (int, error) {
	there := max(1, int64(len(r.kept))-r.at)
	n, err := r.ReadAt(p[:min(int64(len(p)), there)], r.at)
	r.at += int64(n)
	return n, err
}
