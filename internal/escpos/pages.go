package escpos

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/vfd/vfd/internal/codepage"
)

// The makes' page numbers. The names are those of Epson's printers and of the
// escpos-printer-db project (CC BY 4.0).
const (
	commonPages = "0:437,1:katakana,2:850,3:860,4:863,5:865,16:1252,19:858"
	auresPages  = commonPages + ",9:852,10:862,11:866,12:1251,13:1254,14:1255,15:1257,17:1253"
)

var makes = map[string]string{
	"":         "0:437",
	"epson":    commonPages + ",17:866,18:852",
	"aures":    auresPages,
	"aures300": auresPages + ",18:1250",
}

// ParsePages reads a make, or a list such as "0:437,17:866". Page 0 is PC437
// unless the list says otherwise.
func ParsePages(pages string) (ROM, error) {
	pages = strings.ToLower(strings.TrimSpace(pages))
	var rom ROM
	for item := range strings.SplitSeq(cmp.Or(makes[pages], pages), ",") {
		digits, name, paired := strings.Cut(item, ":")
		number, err := strconv.ParseUint(strings.TrimSpace(digits), 10, 8)
		if err != nil || !paired {
			return nil, fmt.Errorf("%#q is neither a make nor a page; use epson, aures, aures300, or a list such as 0:437,17:866 with numbers from 0 to 255", item)
		}
		table, err := findTable(strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(rom, func(p Page) bool { return p.Number == byte(number) }) {
			return nil, fmt.Errorf("page %d is listed twice; keep one", number)
		}
		rom = append(rom, Page{byte(number), table})
	}
	slices.SortFunc(rom, func(a, b Page) int { return cmp.Compare(a.Number, b.Number) })
	if rom[0].Number != 0 {
		rom = slices.Insert(rom, 0, Page{0, codepage.PC437})
	}
	if len(rom) > MostPages {
		return nil, fmt.Errorf("there are %d pages; list at most %d", len(rom), MostPages)
	}
	return rom, nil
}

func findTable(name string) (codepage.Page, error) {
	var names []string
	for table := codepage.PC437; table <= codepage.Katakana; table++ {
		names = append(names, bareName(table.String()))
		if names[table] == bareName(name) {
			return table, nil
		}
	}
	return 0, fmt.Errorf("code page %#q is not known; use one of %s", name, strings.Join(names, ", "))
}

// bareName makes "866" of "PC866" and "cp866", and "1252" of "Windows-1252".
func bareName(name string) string {
	name = strings.ToLower(name)
	for _, prefix := range []string{"pc", "cp", "windows", "-"} {
		name = strings.TrimPrefix(name, prefix)
	}
	return name
}
