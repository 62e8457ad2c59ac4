// Package osmtags turns OpenStreetMap tags into facts: who may use a road and how wide it is,
// what a barrier stops, which buildings are homes and which places could be exits.
//
// No string that it returns shares memory with the tags.
package osmtags

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unique"

	"github.com/paulmach/osm"
)

// A reading is one object's tags, and those of them that were found odd.
type reading struct {
	tags osm.Tags
	odd  osm.Tags
	keys uint64 // the bits of all its keys; 0 before the first look
}

// bitOf tells most keys apart at little cost. A road is asked for some eighty keys, and has few of them.
func bitOf(key string) uint64 {
	if key == "" {
		return 1
	}
	return 1 << ((uint(len(key))*7 + uint(key[0]) + uint(key[len(key)-1])*13) % 64)
}

// get returns "" for a key that is absent.
func (r *reading) get(key string) string {
	if r.keys == 0 {
		for i := range r.tags {
			r.keys |= bitOf(r.tags[i].Key)
		}
	}
	if r.keys&bitOf(key) == 0 {
		return ""
	}
	return strings.TrimSpace(r.tags.Find(key))
}

// word returns a value that is a keyword, in lower case.
func (r *reading) word(key string) string {
	if value := r.get(key); value != "" {
		return strings.ToLower(value)
	}
	return ""
}

// is reports whether a key is present and not denied.
func (r *reading) is(key string) bool {
	value := r.word(key)
	return value != "" && value != "no"
}

func (r *reading) markOdd(key string) {
	if !r.odd.HasTag(key) {
		r.odd = append(r.odd, osm.Tag{Key: key, Value: clean(r.get(key))})
	}
}

// name returns the first of the keys' values that is not empty.
func (r *reading) name(keys ...string) string {
	for _, key := range keys {
		if name := clean(r.get(key)); name != "" {
			return name
		}
	}
	return ""
}

// clean returns a copy of text that any database and terminal will take. Equal copies share memory.
func clean(text string) string {
	if text == "" {
		return ""
	}
	text = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
	return unique.Make(strings.TrimSpace(text)).Value()
}

// items splits a value that lists alternatives or lanes.
func items(value string) []string {
	if value == "" {
		return nil
	}
	return slices.Collect(eachItem(value))
}

func eachItem(value string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for item := range strings.FieldsFuncSeq(value, func(r rune) bool { return r == ';' || r == '|' }) {
			if item = strings.TrimSpace(item); item != "" && !yield(item) {
				return
			}
		}
	}
}

// table maps each of the words in a key of groups to that key's value.
func table[T any](groups map[string]T) map[string]T {
	words := map[string]T{}
	for group, value := range groups {
		for word := range strings.FieldsSeq(group) {
			words[word] = value
		}
	}
	return words
}

func set(words string) map[string]bool { return table(map[string]bool{words: true}) }
