// Package osmtags turns OpenStreetMap tags into facts: who may use a road and how wide it is,
// what a barrier stops, which buildings are homes and which places could be exits.
//
// No string that it returns shares memory with the tags.
package osmtags

import (
	"strings"
	"unicode"
	"unique"

	"github.com/paulmach/osm"
)

// A reading is one object's tags, and those of them that were found odd.
type reading struct {
	tags osm.Tags
	odd  osm.Tags
}

// get returns "" for a key that is absent.
func (r *reading) get(key string) string {
	for i := range r.tags {
		if r.tags[i].Key == key {
			return strings.TrimSpace(r.tags[i].Value)
		}
	}
	return ""
}

// word returns a value that is a keyword, in lower case.
func (r *reading) word(key string) string { return strings.ToLower(r.get(key)) }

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
	var list []string
	for item := range strings.FieldsFuncSeq(value, func(r rune) bool { return r == ';' || r == '|' }) {
		if item = strings.TrimSpace(item); item != "" {
			list = append(list, item)
		}
	}
	return list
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
