package jsonscreen

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"time"

	"github.com/vfd/vfd/font/shaping"
	"github.com/vfd/vfd/picture/imagefile"
	"github.com/vfd/vfd/view"
)

// arguments hands out those of one part in order. It keeps the first error, so
// that a part can be built in one expression.
type arguments struct {
	kind   kind
	values []any
	taken  int
	err    error
	parser *Parser
	inner  func(value any) (view.Part, error) // reads a part within this one
}

func (a *arguments) failf(format string, args ...any) {
	a.err = cmp.Or(a.err, fmt.Errorf("%v: %s", a.kind, fmt.Sprintf(format, args...)))
}

func (a *arguments) take() any {
	if a.taken == len(a.values) {
		a.failf("argument %d is missing", a.taken+1)
		return nil
	}
	a.taken++
	return a.values[a.taken-1]
}

// require fails unless the argument last taken is what is wanted.
func (a *arguments) require(ok bool, wanted string) {
	if !ok && a.err == nil {
		a.failf("argument %d is %s, but must be %s", a.taken, describe(a.values[a.taken-1]), wanted)
	}
}

func (a *arguments) text() string {
	value := a.take()
	_, isNumber := value.(json.Number)
	a.require(!isNumber, "a string, since a number does not keep an amount's last zero")
	text, ok := value.(string)
	a.require(ok, "a string")
	return text
}

func (a *arguments) number() float64 {
	written, _ := a.take().(json.Number)
	number, err := written.Float64()
	a.require(err == nil, "a number")
	return number
}

func (a *arguments) index() int {
	number := a.number()
	a.require(number == float64(int32(number)), "a row's number from 0, or -1 for none")
	return int(number)
}

func (a *arguments) duration() time.Duration {
	text, _ := a.take().(string)
	duration, err := time.ParseDuration(text)
	a.require(err == nil, `a time with its unit, such as "3s" or "500ms"`)
	return duration
}

// timeFormat refuses those of other languages, such as %H:%M, which would show as they are.
func (a *arguments) timeFormat() string {
	format := a.text()
	a.require(time.Unix(1e9, 0).Format(format) != format, `the time 15:04:05 on Mon 02 Jan 2006 as you would write it, such as "15:04"`)
	return format
}

func (a *arguments) part() (part view.Part) {
	if value := a.take(); a.err == nil {
		part, a.err = a.inner(value)
	}
	return part
}

// parts takes all that are left.
func (a *arguments) parts() (parts []view.Part) {
	for a.taken < len(a.values) {
		parts = append(parts, a.part())
	}
	return parts
}

func (a *arguments) picture() view.Part {
	return a.parser.pictures.take(a, func(name string) (view.Part, error) {
		img, err := imagefile.Open(name)
		return view.Picture(img), err
	})
}

func (a *arguments) font() view.Font {
	return a.parser.fonts.take(a, func(name string) (view.Font, error) { return shaping.Open(name) })
}

// A fileCache spares a logo being decoded again for each screen, until its file changes.
type fileCache[Content any] struct{ contents map[fileVersion]Content }

type fileVersion struct {
	name           string
	size, modified int64
}

// take returns the content of the file that the next argument names.
func (c *fileCache[Content]) take(a *arguments, read func(name string) (Content, error)) (content Content) {
	const mostFiles = 32
	version := fileVersion{name: a.text()}
	if info, err := os.Stat(version.name); err == nil { // else read says why
		version.size, version.modified = info.Size(), info.ModTime().UnixNano()
	}
	content, known := c.contents[version]
	if known || a.err != nil {
		return content
	}
	if content, a.err = read(version.name); a.err != nil {
		return content
	}
	if len(c.contents)%mostFiles == 0 {
		c.contents = map[fileVersion]Content{}
	}
	c.contents[version] = content
	return content
}
