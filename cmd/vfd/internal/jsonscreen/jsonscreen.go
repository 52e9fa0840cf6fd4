// Package jsonscreen reads a screen of package view from JSON: an array of parts,
// each an array of a function's name and its arguments.
package jsonscreen

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vfd/vfd/view"
)

const (
	maxLevels = 100
	example   = `[["text","Hello"],["total","Total","8.10"]]`
)

var errTooDeep = fmt.Errorf("its parts are nested over the limit of %d levels", maxLevels)

// A Parser keeps the files that its screens name. The zero value is ready.
type Parser struct {
	pictures fileCache[view.Part]
	fonts    fileCache[view.Font]
}

// Parse returns the rows of a screen.
func (p *Parser) Parse(screen string) ([]view.Part, error) {
	value, err := decode(screen)
	if err != nil {
		return nil, err
	}
	values, ok := value.([]any)
	if !ok {
		return nil, fmt.Errorf("the screen is %s; it must be an array of parts, such as %s", describe(value), example)
	}
	rows := make([]view.Part, len(values))
	for i, value := range values {
		if rows[i], err = p.part(value, 1); err != nil {
			return nil, fmt.Errorf("part %d: %w", i+1, err)
		}
	}
	return rows, nil
}

// decode keeps each number as it is written, for an error to quote.
func decode(screen string) (value any, err error) {
	if !utf8.ValidString(screen) {
		return nil, errors.New(`the screen is not UTF-8; pipe it into "show -encoding NAME"`)
	}
	// Unlike a Decoder, Unmarshal refuses what follows the value.
	err = json.Unmarshal([]byte(screen), new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		if strings.HasSuffix(syntax.Error(), "exceeded max depth") {
			return nil, errTooDeep
		}
		return nil, fmt.Errorf("not JSON at character %d: %w; give a whole screen on one line, such as %s",
			utf8.RuneCountInString(screen[:syntax.Offset]), err, example)
	}
	decoder := json.NewDecoder(strings.NewReader(screen))
	decoder.UseNumber()
	err = decoder.Decode(&value)
	return value, err
}

// part returns nil for null, which package view leaves out.
func (p *Parser) part(value any, level int) (view.Part, error) {
	if level > maxLevels {
		return nil, errTooDeep
	}
	if value == nil {
		return nil, nil
	}
	values, _ := value.([]any)
	if len(values) == 0 {
		return nil, fmt.Errorf("%s is not a part, which has a name and brackets of its own, as in %s", describe(value), example)
	}
	name, ok := values[0].(string)
	if !ok {
		return nil, fmt.Errorf(`a part starts with its name, not with %s; ["rows", PART...] makes one part of several`, describe(values[0]))
	}
	i := slices.IndexFunc(kinds, func(k kind) bool { return strings.EqualFold(k.name, name) })
	if i < 0 {
		return nil, fmt.Errorf(`no part is called %.40q; "vfd show -h" lists them`, name)
	}
	a := arguments{kind: kinds[i], values: values[1:], parser: p}
	a.inner = func(value any) (view.Part, error) { return p.part(value, level+1) }
	part := a.kind.build(&a)
	if a.taken < len(a.values) {
		a.failf("%s is one argument too many", describe(a.values[a.taken]))
	}
	return part, a.err
}

func describe(value any) string {
	switch value := value.(type) {
	case string:
		return fmt.Sprintf("the string %.40q", value)
	case json.Number:
		return fmt.Sprintf("the number %.40s", value)
	case []any:
		return "an array"
	case map[string]any:
		return "an object"
	case nil:
		return "null"
	}
	return fmt.Sprint(value)
}
