package osmtags

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/paulmach/osm"
)

// Oddities counts odd tags by key. The zero value is empty.
type Oddities struct{ byKey map[string]*oddity }

type oddity struct {
	key, value string
	count      int
	kind       osm.Type // of the first object
	id         int64
}

// Add counts the odd tags of one object.
func (o *Oddities) Add(kind osm.Type, id int64, odd osm.Tags) {
	for _, tag := range odd {
		if o.byKey == nil {
			o.byKey = map[string]*oddity{}
		}
		if o.byKey[tag.Key] == nil {
			o.byKey[tag.Key] = &oddity{key: tag.Key, value: tag.Value, kind: kind, id: id}
		}
		o.byKey[tag.Key].count++
	}
}

// Warning returns one line with the count and an example for each key, or "" if nothing was odd.
func (o *Oddities) Warning() string {
	if len(o.byKey) == 0 {
		return ""
	}
	var parts []string
	for _, odd := range slices.SortedFunc(maps.Values(o.byKey), func(a, b *oddity) int {
		return cmp.Or(b.count-a.count, cmp.Compare(a.key, b.key))
	}) {
		parts = append(parts, fmt.Sprintf("%d × %s (such as %.30q on %s %d)", odd.count, odd.key, odd.value, odd.kind, odd.id))
	}
	return "odd tag values were replaced by a safe value or the default: " + strings.Join(parts, ", ")
}
