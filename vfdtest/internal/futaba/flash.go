package futaba

import (
	"errors"
	"slices"
)

// BlockSize is the number of bytes in a flash block, or sector.
const BlockSize = 1 << 16

// ErrNotErased is a write to flash that already holds data.
var ErrNotErased = errors.New("the flash was not erased first")

// Block is a flash block. The zero value is erased and takes no memory.
type Block struct{ written []byte }

// Erase sets every byte to FF.
func (b *Block) Erase() { b.written = nil }

// Write programs data from the block's start. Without an erase before it, that
// can only clear bits.
func (b *Block) Write(data []byte) error {
	old := b.written
	b.written = slices.Clone(data)
	if old == nil {
		return nil
	}
	for i := range min(len(old), len(data)) {
		b.written[i] &= old[i]
	}
	if len(old) > len(data) {
		b.written = append(b.written, old[len(data):]...)
	}
	return ErrNotErased
}

// At reads one byte.
func (b *Block) At(address int) byte {
	if address < len(b.written) {
		return b.written[address]
	}
	return 0xFF
}
