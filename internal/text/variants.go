package text

import (
	"slices"
	"sync"
	"unicode"
)

var plainForms = firstOfFamily("'‘’‚‛′ʹʻʼ", `"“”„‟″ʺ〝〞〟`, "-‐‑‒–—―⁃−⸺⸻﹘﹣\u05BE", "/⁄∕", `\∖`, "*∗", "|∣", ":∶", "~∼〜", "$﹩")

// firstOfFamily maps each later character of a family to its first.
func firstOfFamily(families ...string) map[rune]rune {
	table := map[rune]rune{}
	for _, family := range families {
		members := []rune(family)
		for _, member := range members[1:] {
			table[member] = members[0]
		}
	}
	return table
}

// Plain returns the ordinary character of which r is a typographic variant:
// a special space, curly quote, dash, minus sign or full-width form. The
// result takes one cell, even where r takes two.
func Plain(r rune) (rune, bool) {
	switch {
	case '！' <= r && r <= '～':
		return r - '！' + '!', true
	case '￠' <= r && r <= '￦':
		return [...]rune{'¢', '£', '¬', '¯', '¦', '¥', '₩'}[r-'￠'], true
	case r != ' ' && unicode.Is(unicode.Zs, r):
		return ' ', true
	}
	plain, ok := plainForms[r]
	return plain, ok
}

// LookAlikes returns the other characters that have the very shape of r, the
// most widely held first. The slice is shared and must not be changed.
func LookAlikes(r rune) []rune { return lookAlikes()[r] }

var lookAlikes = sync.OnceValue(func() map[rune][]rune {
	// Each group is one shape, in the order Latin, Cyrillic, Greek, others.
	groups := []string{
		"AАΑ", "BВΒ", "CСϹ", "EЕΕ", "HНΗ", "IІΙӀ", "JЈ", "KКΚ\u212A", "MМΜ", "NΝ", "OОΟ",
		"PРΡ", "QԚ", "SЅ", "TТΤ", "WԜ", "XХΧ", "YҮΥ", "ZΖ",
		"aа", "cсϲ", "eе", "hһ", "iі", "jјϳ", "oоο", "pр", "qԛ", "sѕ", "wԝ", "xх", "yу",
		"ÄӒ", "äӓ", "Å\u212B", "ÆӔ", "æӕ", "ÈЀ", "èѐ", "ËЁ", "ëё", "ÏЇΪ", "ïї", "ÖӦ", "öӧ",
		"óό", "ŸΫ", "ÿӱ", "ÐĐƉ", "ƏӘ", "əә", "ĸкκ",
		"ГΓ", "ПΠ", "ФΦ", "\u00B5\u03BC", "\u03A9\u2126", "Σ∑", "Δ∆", "·∙⋅",
		// Persian digits, yeh and keheh where they equal the Arabic ones.
		"\u0660\u06F0", "\u0661\u06F1", "\u0662\u06F2", "\u0663\u06F3",
		"\u0667\u06F7", "\u0668\u06F8", "\u0669\u06F9",
		"\uFEEF\uFBFC", "\uFEF0\uFBFD", "\uFEF3\uFBFE", "\uFEF4\uFBFF", "\uFEDB\uFB90", "\uFEDC\uFB91",
	}
	table := map[rune][]rune{}
	for _, group := range groups {
		runes := []rune(group)
		for i, r := range runes {
			table[r] = slices.Clip(slices.Concat(runes[:i], runes[i+1:]))
		}
	}
	return table
})
