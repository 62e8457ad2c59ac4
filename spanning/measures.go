package spanning

type measures struct{}

func (b *builder) applyMeasures() error { return nil }
