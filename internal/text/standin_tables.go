package text

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// replacements holds what Unicode's decompositions do not give. An entry is a
// character and its replacement; a character's entries are in order of merit.
// Capitals follow from the small letters.
const replacements = "" +
	// Latin with strokes, hooks and ligatures
	`æa œo øo łl ŀl đd ðd ħh ŧt ıi ȷj ĸk ŋn ŉn þt ßβ ßs ĳy ƒf əe ǝe ɛe ɔo ɓb ƀb ɗd ɖd ƙk ƴy ɲn
	ɨi ʉu ƶz ʒz ǥg ɡg ɑa ɣg ʋv șş țţ şș ţț őö űü ǆž ǉl ǌn ǳz ﬀf ﬁf ﬂf ﬃf ﬄf ﬅs ﬆs ` +
	// Cyrillic
	`аa бb вv гg дd еe жz зz иi йy кk лl мm нn оo пp рr сs тt уu фf хh цc чc шs щs ъ" ыy ь' эe юu яa
	єе іi ґг ђd јj љл њн ћc џd ѕz әa ғг қк ңн өо үу ұу һh ҳх ҷч җж ӏl ѣе ` +
	// Greek
	`αa βb γg δd εe ζz ηi θt ιi κk λl μm νn ξx οo πp ρr σs ςσ τt υy φf χh ψp ωo µu ΄' ` +
	// Arabic signs, and Persian digits so that a number keeps to one script
	"\u060C, \u061B; \u066A% \u066B. \u066C, \u066D* \u06D4. \u0640_ \u05F3' \u05F4\" " +
	"\u06F0\u0660 \u06F1\u0661 \u06F2\u0662 \u06F3\u0663 \u06F4\u0664 " +
	"\u06F5\u0665 \u06F6\u0666 \u06F7\u0667 \u06F8\u0668 \u06F9\u0669 " +
	// Only currencies whose initial is not in use for another
	`€E ¢c ¥Y ₩W ` +
	// Punctuation and signs
	`×x ÷/ ÷: ±+ ≈~ ≤< ≥> ¬- …. ‥. •∙ •* ∙· ⋅· ·. ‣> ◦o ™TM ™* ®R ©c ℗P №N °o ˚° ℃C ℉F §S ¶P †+ ‡+
	«< »> ‹< ›> ¡! ‼! ¦| ‖| ´' ¨" ¯- ‾- ¸, ˆ^ ˜~ \/ ~- ` +
	// Arrows, shapes and rules
	`←< →> ↑^ ↓v ⇐← ⇒→ ⬅← ➡→ ➔→ ➜→ ⬆↑ ⬇↓ ◀◄ ▶► ◄< ►> ▲^ ▼v ●• ○o ◆* ◇o ■# □# ▪■ █# ▓# ▒# ░#
	▉█ ▊█ ▋█ ▌█
	★* ☆* ❤♥ ♥* ⭐* ✓√ ✔√ √v ✅OK ✕x ✖x ✗x ✘x ❌X ❗! ➕+ ➖- 🔟10
	─- ━─ ═= │| ┃│ ║│ ┌+ ┐+ └+ ┘+ ├+ ┤+ ┬+ ┴+ ┼+ ╔┌ ╗┐ ╚└ ╝┘ ╠├ ╣┤ ╦┬ ╩┴ ╬┼ ╭┌ ╮┐ ╰└ ╯┘ ` +
	// East Asian punctuation, and kana that have no half-width form
	`。. 、, ・· ー- 「[ 」] 『「 』」 【[ 】] 〔( 〕) 〈< 〉> 《<< 》>> 〇0 ※* ゛ﾞ ゜ﾟ
	ヮワ ヵカ ヶケ ヰイ ヱエ ゎわ ゕか ゖけ ゐい ゑえ`

var replacementTable = sync.OnceValue(func() map[rune][]string {
	table := map[rune][]string{}
	for entry := range strings.FieldsSeq(replacements) {
		r, size := utf8.DecodeRuneInString(entry)
		table[r] = append(table[r], entry[size:])
	}
	return table
})

// listed looks r up in replacements.
func listed(r rune) []string {
	table := replacementTable()
	if own, ok := table[r]; ok {
		return own
	}
	var upper []string
	for _, s := range table[unicode.ToLower(r)] {
		upper = append(upper, strings.ToUpper(s))
	}
	return upper
}

// longerTable has the stand-ins that take more cells than their character.
var longerTable = tableOf(`ß=ss æ=ae ǽ=ae œ=oe þ=th ĳ=ij ǆ=dz ǉ=lj ǌ=nj ǳ=dz ﬀ=ff ﬁ=fi ﬂ=fl ﬃ=ffi ﬄ=ffl
	ж=zh х=kh ц=ts ч=ch ш=sh щ=shch ю=yu я=ya є=ye ї=yi ђ=dj љ=lj њ=nj џ=dz ѕ=dz ғ=gh җ=zh ҳ=kh ҷ=j θ=th χ=ch ψ=ps
	≤=<= ≥=>= ±=+/- …=... №=No`)

// longer looks r up in longerTable.
func longer(r rune) string {
	if IsFraction(r) {
		return strings.ReplaceAll(norm.NFKC.String(string(r)), "⁄", "/")
	}
	small := unicode.ToLower(r)
	long := longerTable()[string(small)]
	if small == r || long == "" {
		return long
	}
	return strings.ToUpper(long[:1]) + long[1:]
}

// tableOf reads entries such as "ß=ss" when they are first needed.
func tableOf(entries string) func() map[string]string {
	return sync.OnceValue(func() map[string]string {
		table := map[string]string{}
		for entry := range strings.FieldsSeq(entries) {
			key, value, _ := strings.Cut(entry, "=")
			table[key] = value
		}
		return table
	})
}

// basicLetter returns the letter that Arabic writes for letter at p. It also
// drops the hamza from the forms that code page 864 has no room for.
func basicLetter(letter rune, p position) rune {
	const alefMaksura, yeh = 'ى', 'ي'
	if strings.ContainsRune("\u0626\u06CC\u06CD\u06CE\u06D0\u06D2\u06D3", letter) { // kinds of yeh
		if p&initial == 0 {
			return alefMaksura
		}
		return yeh
	}
	return cmp.Or(basicLetters[letter], letter)
}

var basicLetters = firstOfFamily(
	"\u0627\u0625\u0671\u0672\u0673",             // alef
	"\u0628\u067B\u067E\u0680",                   // beh
	"\u0629\u06C3",                               // teh marbuta
	"\u062A\u0679\u067A\u067C\u067F",             // teh
	"\u062C\u0683\u0684\u0686\u0687",             // jeem
	"\u062F\u0688\u0689\u068C\u068D\u068E",       // dal
	"\u0631\u0691\u0693\u0695",                   // reh
	"\u0632\u0698",                               // zain
	"\u0641\u06A4\u06A6",                         // feh
	"\u0643\u06A9\u06AB\u06AD\u06AF\u06B1\u06B3", // kaf
	"\u0644\u06B5",                               // lam
	"\u0646\u06BA\u06BB\u06BC",                   // noon
	"\u0647\u06BE\u06C0\u06C1\u06C2\u06D5",       // heh
	"\u0648\u06C5\u06C6\u06C7\u06C8\u06C9\u06CB", // waw
)

// romaji spells the katakana from ァ to ヶ in Nihon-shiki, which needs at most
// two letters. The small tsu, a pause, is an apostrophe.
const romaji = `a a i i u u e e o o ka ga ki gi ku gu ke ge ko go sa za si zi su zu se ze so zo
	ta da ti di ' tu du te de to do na ni nu ne no ha ba pa hi bi pi hu bu pu he be pe ho bo po
	ma mi mu me mo ya ya yu yu yo yo ra ri ru re ro wa wa wi we wo n vu ka ke`

// halfWidth maps katakana, voiced marks and Japanese punctuation to their
// half-width forms.
var halfWidth = sync.OnceValue(func() map[rune]rune {
	table := map[rune]rune{}
	for half := '｡'; half <= 'ﾟ'; half++ {
		full, _ := utf8.DecodeRuneInString(norm.NFKC.String(string(half)))
		table[full] = half
	}
	return table
})

// simplerKana returns kana as half-width katakana, and then in Latin letters.
func simplerKana(r rune) []string {
	if r < '、' || r > 'ー' {
		return nil
	}
	if 'ぁ' <= r && r <= 'ゖ' {
		r += 'ァ' - 'ぁ'
	}
	var out []string
	parts := []rune(norm.NFD.String(string(r)))
	for i, part := range parts {
		parts[i] = halfWidth()[part]
	}
	if !slices.Contains(parts, 0) {
		out = append(out, string(parts))
	}
	if 'ァ' <= r && r <= 'ヶ' {
		out = append(out, strings.Fields(romaji)[r-'ァ'])
	}
	return out
}
