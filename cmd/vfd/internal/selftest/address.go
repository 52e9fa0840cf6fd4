package selftest

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/vfd/vfd"
	"github.com/vfd/vfd/connect"
)

// address is one that package connect has accepted, with each part as it was typed.
type address struct {
	target  string   // MODEL:LINK[:DEVICE]
	options []string // name or name=value
	model   string   // the name that package connect gives MODEL, if it knows it
}

func parseAddress(s string) address {
	a := address{target: trim(s)}
	// The "?" of a Windows device path starts no options.
	if i := strings.IndexByte(strings.Replace(a.target, `\\?\`, `\\.\`, 1), '?'); i >= 0 {
		a.options = strings.FieldsFunc(a.target[i+1:], func(r rune) bool { return r == '&' })
		a.target = a.target[:i]
	}
	name, _, _ := strings.Cut(a.target, ":")
	info, _ := connect.Info(name + ":sim")
	a.model = info.Model
	return a
}

func (a address) String() string {
	if len(a.options) == 0 {
		return a.target
	}
	return a.target + "?" + strings.Join(a.options, "&")
}

// underTest leaves out the options that would hide part of the module from the test.
func (a address) underTest() address {
	return a.without("brightness", "rows", "font", "language", "wideglyphs")
}

func (a address) info() vfd.Info {
	info, _ := connect.Info(a.underTest().String())
	return info
}

// as returns the address of another model on the same link.
func (a address) as(model string) address {
	_, rest, _ := strings.Cut(a.target, ":")
	a.target = model + ":" + rest
	a.model = model
	return a
}

func (a address) device() string {
	_, rest, _ := strings.Cut(a.target, ":")
	_, device, _ := strings.Cut(rest, ":")
	return trim(device)
}

// link is the kind of link, in lower case.
func (a address) link() string {
	_, rest, _ := strings.Cut(a.target, ":")
	link, _, _ := strings.Cut(rest, ":")
	return plain(link)
}

// has reports whether the named option is given.
func (a address) has(name string) bool { return len(a.without(name).options) < len(a.options) }

// value is that of the named option, or "".
func (a address) value(name string) string {
	for _, option := range a.options {
		if key, value, _ := strings.Cut(option, "="); plain(key) == name {
			return plain(value)
		}
	}
	return ""
}

func (a address) is(name string, values ...string) bool {
	return slices.Contains(values, a.value(name))
}

func (a address) without(names ...string) address { return a.filter(names, false) }
func (a address) only(names ...string) address    { return a.filter(names, true) }

func (a address) filter(names []string, keep bool) address {
	a.options = slices.DeleteFunc(slices.Clone(a.options), func(option string) bool {
		key, _, _ := strings.Cut(option, "=")
		return slices.Contains(names, plain(key)) != keep
	})
	return a
}

func (a address) set(name, value string) address {
	a = a.without(name)
	a.options = append(a.options, name+"="+value)
	return a
}

// withNumber sets an option, or leaves it out if n is its default.
func (a address) withNumber(name string, n, byDefault int) address {
	if n == byDefault {
		return a.without(name)
	}
	return a.set(name, strconv.Itoa(n))
}

// with sets a boolean option whose default is off.
func (a address) with(name string, on bool) address {
	a = a.without(name)
	if on {
		a.options = append(a.options, name)
	}
	return a
}

// plain is a word as package connect compares it.
func plain(word string) string {
	return strings.NewReplacer("-", "", "_", "", "/", "").Replace(strings.ToLower(trim(word)))
}

func trim(s string) string {
	return strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' })
}
