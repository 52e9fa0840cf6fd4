package view

// spell returns a phrase in what the module can show, which may take more cells
// or fewer. To spell it again changes nothing.
func (l *layouter) spell(p phrase) phrase { return p }

// spellAmount is spell for an amount. It grows to no more than so many cells.
func (l *layouter) spellAmount(amount phrase, cells int) phrase { return amount }

// spellLarge is spell for an amount in large numerals.
func (l *layouter) spellLarge(amount phrase) phrase { return amount }

// spellCrowded spells the text of a finished frame that loses its glyphs to the
// rest of the screen.
func (l *layouter) spellCrowded() {}
