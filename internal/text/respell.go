package text

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// A Speller rewrites lines for a display that lacks some of their characters.
// Unlike [StandIns], it may change the number of cells.
type Speller struct {
	// Missing are the graphemes that the display would not show exactly.
	Missing []string
	// Amount says that a line with a digit is better without a word than with "?" for it.
	Amount bool
}

// MayRespell reports whether a Speller has any use for s. It is quick, and spares
// most Western text the question of what a display lacks.
func MayRespell(s string) bool {
	return strings.ContainsFunc(s, func(r rune) bool {
		if r < utf8.RuneSelf || r == '€' || r == '×' || unicode.IsSpace(r) {
			return false
		}
		return r >= firstMark || !unicode.IsLetter(r) || longer(r) != ""
	})
}

// Spell returns s with letters for currency signs, words in Latin letters, and no
// emoji, as far as those are missing. If that takes more than so many cells, it
// only leaves the signs and emoji out. whole is false if an emoji or a word is gone.
func (sp Speller) Spell(s string, cells int) (spelt string, whole bool) {
	spelt, whole = sp.spell(s, true)
	if head, _ := Clip(spelt, cells); head != spelt {
		return sp.spell(s, false)
	}
	return spelt, whole
}

func (sp Speller) spell(s string, mayGrow bool) (spelt string, whole bool) {
	hasNumber := strings.ContainsFunc(s, IsDigit)
	pieces := []string{""} // parted where a word was replaced or left out
	whole = true
	for _, word := range words(signToDigits(s)) {
		piece := &pieces[len(pieces)-1]
		letters, isCurrency := currencyLetters(word)
		isLeftOut := func(r rune) bool {
			return isEmoji(r) || sp.Amount && hasNumber && isWordy(r) && !namesMagnitude(word)
		}
		switch {
		case !sp.lacks(word, func(Cell) bool { return true }):
			*piece += word
		case isCurrency && (hasNumber || strings.ContainsFunc(word, IsCurrency)):
			if !mayGrow {
				letters = ""
			}
			pieces = append(pieces, letters, "")
		case sp.lacks(word, func(c Cell) bool { return isLeftOut(c.Rune) && inASCII(c) == "" }):
			pieces = append(pieces, "")
			whole = false
		default:
			*piece += sp.inLatin(word, *piece, mayGrow)
		}
	}
	spelt = pieces[0]
	for _, piece := range pieces[1:] {
		spelt = rejoin(spelt, piece)
	}
	if len(pieces) > 1 {
		spelt = strings.TrimSuffix(strings.TrimRightFunc(spelt, isBlank), "/")
	}
	return spelt, whole
}

// Garbles reports whether the display would put a "?" in the amount s, as for the
// 万 of 1万2000 or the raised cents of 12⁹⁹.
func (sp Speller) Garbles(s string) bool {
	return strings.ContainsFunc(s, IsDigit) && sp.lacks(s, func(c Cell) bool {
		start, end := NumberAcross(s, strings.IndexRune(s, c.Rune))
		return inASCII(c) == "" || unicode.Is(unicode.No, c.Rune) && start < end
	})
}

// lacks reports whether s has a missing character of some kind.
func (sp Speller) lacks(s string, kind func(Cell) bool) bool {
	for g := range scan(s) {
		if sp.isMissing(g) && kind(g.Cell) {
			return true
		}
	}
	return false
}

func (sp Speller) isMissing(g grapheme) bool {
	// A display from outside the library lists runes.
	_, size := utf8.DecodeRuneInString(g.source)
	return g.Rune != 0 && (slices.Contains(sp.Missing, g.source) || slices.Contains(sp.Missing, g.source[:size]))
}

// inLatin spells a word that has lost its letters. One that has only shares some
// of them with such a word stays as it is.
func (sp Speller) inLatin(word, before string, mayGrow bool) string {
	isSmall := func(r rune) bool { return unicode.IsLower(r) && r != 'ß' }
	isCapitals := utf8.RuneCountInString(word) > 1 && !strings.ContainsFunc(word, isSmall)
	last, _ := utf8.DecodeLastRuneInString(before)
	latin, grows := "", false
	for g := range scan(word) {
		ascii, long := inASCII(g.Cell), longer(g.Rune)
		switch {
		case g.Rune < utf8.RuneSelf:
			latin += g.source
		case !sp.isMissing(g) && !slices.ContainsFunc(LookAlikes(g.Rune), func(r rune) bool { return string(r) == ascii }):
			return word
		case ascii == "" && (long == "" || !mayGrow):
			return word
		case long == "" || !mayGrow:
			latin += ascii
		case IsFraction(g.Rune) && isNumeral(last):
			latin += " " + long
		case isCapitals:
			latin += strings.ToUpper(long)
		default:
			latin += long
		}
		grows = grows || long != ""
	}
	if !grows {
		return word // the driver may have a closer stand-in, such as ü for ű
	}
	return latin
}

// inASCII returns the stand-in that every module has for c, or "".
func inASCII(c Cell) string {
	if signs := OtherSigns(c.Rune); IsMoney(c.Rune) && signs[len(signs)-1] != '*' {
		return string(signs[len(signs)-1])
	}
	if all := StandIns(c); len(all) > 0 && isASCII(all[len(all)-1]) {
		return all[len(all)-1]
	}
	return ""
}

// isEmoji takes in flags and dingbats, but no plain symbol, such as △, that may say
// something of a number. Only a pictograph's width depends on its style.
func isEmoji(r rune) bool {
	return 0x1F000 <= r && r <= 0x1FAFF || 0x2600 <= r && r <= 0x27BF && unicode.Is(unicode.So, r) ||
		uniseg.StringWidth(string(r)+string(emojiStyle)) > uniseg.StringWidth(string(r)+string(textStyle))
}

// isWordy reports whether a number keeps its value without r.
func isWordy(r rune) bool { return unicode.IsLetter(r) && !isMultiplier(r) || r == utf8.RuneError }

// rejoin puts two pieces of a line together, so that neither runs into the other
// and a number keeps its minus and its brackets.
func rejoin(left, right string) string {
	head, tail := strings.TrimRightFunc(left, isBlank), strings.TrimLeftFunc(right, isBlank)
	last, _ := utf8.DecodeLastRuneInString(strings.TrimRightFunc(left, takesNoCell))
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(right, takesNoCell))
	start, end := nextNumber(tail, 0, min(1, len(tail)))
	switch {
	case tail == "":
		return left
	case last == '(' && first == ')':
		return rejoin(strings.TrimSuffix(head, "("), tail[1:])
	case head == "", isSign(last), strings.ContainsRune("(/", last), start == end && strings.ContainsRune("-−)/.,:;!?", first):
		return head + tail
	case RunTogether(head, tail):
		return head + "  " + tail
	}
	return head + " " + tail
}

// words cuts s into words with the dots of their abbreviations, currency signs
// with the capitals that touch them, and single graphemes.
func words(s string) (all []string) {
	for g := range scan(s) {
		if last := len(all) - 1; last >= 0 && continues(all[last], g.Cell) {
			all[last] += g.source
		} else {
			all = append(all, g.source)
		}
	}
	return all
}

func continues(word string, next Cell) bool {
	isLetter := func(c Cell) bool { return !c.Wide && unicode.IsLetter(c.Rune) }
	first := firstGrapheme(word).Cell
	switch {
	case len(word) > maxGraphemeBytes: // which bounds the work
		return false
	case IsCurrency(next.Rune):
		return strings.Trim(word, capitals) == ""
	case strings.ContainsFunc(word, IsCurrency):
		return strings.ContainsRune(capitals, next.Rune)
	case strings.ContainsRune(`."״`, next.Rune):
		return isLetter(first) && first.Rune >= utf8.RuneSelf && !strings.HasSuffix(word, ".")
	}
	return isLetter(first) && isLetter(next)
}
