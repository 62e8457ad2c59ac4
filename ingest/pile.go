package ingest

import "slices"

// A pile collects an unknown number of values. Unlike a slice, it copies none of them as it grows.
type pile[T any] struct{ chunks [][]T }

func (p *pile[T]) add(value T) {
	const chunkValues = 1 << 10
	if len(p.chunks) == 0 || len(p.chunks[len(p.chunks)-1]) == chunkValues {
		p.chunks = append(p.chunks, make([]T, 0, chunkValues))
	}
	last := &p.chunks[len(p.chunks)-1]
	*last = append(*last, value)
}

// take empties the pile and returns its values in order.
func (p *pile[T]) take() []T {
	values := slices.Concat(p.chunks...)
	p.chunks = nil
	return values
}
