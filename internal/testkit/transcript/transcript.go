// Package transcript keeps output that a test reads while it is being written.
package transcript

import (
	"strings"
	"sync"
)

// A Text is safe for concurrent use. The zero value is empty.
type Text struct {
	lock sync.Mutex
	text strings.Builder
}

func (t *Text) Write(part []byte) (int, error) {
	t.lock.Lock()
	defer t.lock.Unlock()
	return t.text.Write(part)
}

func (t *Text) String() string {
	t.lock.Lock()
	defer t.lock.Unlock()
	return t.text.String()
}

// Has reports whether a part has been written.
func (t *Text) Has(part string) bool { return strings.Contains(t.String(), part) }
