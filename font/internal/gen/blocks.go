package main

// blocks draws the Block Elements, U+2580 to U+259F, to fill a cell exactly.
func blocks(width, height int) glyphs {
	out := glyphs{}
	add := func(r rune, lit func(x, y int) bool) { out[r] = paint(width, height, lit) }
	eighths := func(n, side int) int { return (n*side + 4) / 8 }
	midX, midY := eighths(4, width), height-eighths(4, height)

	for n := 1; n <= 8; n++ {
		add('▁'+rune(n-1), func(_, y int) bool { return y >= height-eighths(n, height) })
		add('▏'-rune(n-1), func(x, _ int) bool { return x < eighths(n, width) })
	}
	add('▀', func(_, y int) bool { return y < midY })
	add('▐', func(x, _ int) bool { return x >= midX })
	add('▔', func(_, y int) bool { return y < eighths(1, height) })
	add('▕', func(x, _ int) bool { return x >= width-eighths(1, width) })

	light := func(x, y int) bool { return y%2 == 0 && (x+y/2)%2 == 0 }
	add('░', light)
	add('▒', func(x, y int) bool { return (x+y)%2 == 0 })
	add('▓', func(x, y int) bool { return !light(x, y) })

	for r, quadrants := range map[rune]bitmap{
		'▖': {"..", "#."}, '▗': {"..", ".#"}, '▘': {"#.", ".."}, '▙': {"#.", "##"}, '▚': {"#.", ".#"},
		'▛': {"##", "#."}, '▜': {"##", ".#"}, '▝': {".#", ".."}, '▞': {".#", "#."}, '▟': {".#", "##"},
	} {
		add(r, func(x, y int) bool { return quadrants.lit(min(x/midX, 1), min(y/midY, 1)) })
	}
	return out
}
