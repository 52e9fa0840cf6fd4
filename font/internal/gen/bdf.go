package main

import (
	"encoding/hex"
	"fmt"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

// loadFixed reads one misc-fixed font.
func loadFixed(dir, name string) (glyphs, error) {
	path := filepath.Join(dir, name+".pcf.gz")
	bdf, err := exec.Command("pcf2bdf", path).Output()
	if err != nil {
		return nil, fmt.Errorf("pcf2bdf %s: %w (install xfonts-base and pcf2bdf)", path, err)
	}
	font, err := parseBDF(string(bdf))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return font, nil
}

// parseBDF reads a character-cell font, in which every bitmap fills the font's
// bounding box. It refuses a font that is not in the public domain.
func parseBDF(bdf string) (glyphs, error) {
	if !strings.Contains(bdf, "\nCOPYRIGHT \"Public domain") {
		return nil, fmt.Errorf("its COPYRIGHT property does not say public domain")
	}
	box := property(bdf, "FONTBOUNDINGBOX")
	var width, height int
	if _, err := fmt.Sscan(box, &width, &height); err != nil {
		return nil, fmt.Errorf("FONTBOUNDINGBOX: %w", err)
	}
	font := glyphs{}
	for _, char := range strings.Split(bdf, "\nSTARTCHAR")[1:] {
		code, err := strconv.Atoi(property(char, "ENCODING"))
		if err != nil {
			return nil, fmt.Errorf("ENCODING: %w", err)
		}
		_, rows, _ := strings.Cut(char, "\nBITMAP\n")
		rows, _, _ = strings.Cut(rows, "ENDCHAR")
		dots, err := hex.DecodeString(strings.ReplaceAll(rows, "\n", ""))
		stride := (width + 7) / 8
		if err != nil || property(char, "BBX") != box || len(dots) != stride*height {
			return nil, fmt.Errorf("%U is not a bitmap of %d×%d", code, width, height)
		}
		font[rune(code)] = paint(width, height, func(x, y int) bool { return dots[y*stride+x/8]&(0x80>>(x%8)) != 0 })
	}
	return font, nil
}

func property(bdf, name string) string {
	_, value, _ := strings.Cut(bdf, "\n"+name+" ")
	value, _, _ = strings.Cut(value, "\n")
	return value
}
