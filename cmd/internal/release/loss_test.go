package release_test

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func decode(t *testing.T, text string) (value any) {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	must(t, decoder.Decode(&value))
	return value
}

func table(t *testing.T, text string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(text, "\ufeff"))).ReadAll()
	must(t, err)
	return rows
}

// losses lists what the JSON value then held and now does not. Objects may have gained members.
func losses(path string, then, now any) (lost []string) {
	switch then := then.(type) {
	case map[string]any:
		now, _ := now.(map[string]any)
		for _, key := range slices.Sorted(maps.Keys(then)) {
			if member, ok := now[key]; ok {
				lost = append(lost, losses(path+"."+key, then[key], member)...)
			} else {
				lost = append(lost, path+"."+key+" is gone")
			}
		}
	case []any:
		now, ok := now.([]any)
		if !ok || len(now) != len(then) {
			return []string{fmt.Sprintf("%s was a list of %d, and is not", path, len(then))}
		}
		for i := range then {
			lost = append(lost, losses(fmt.Sprintf("%s[%d]", path, i), then[i], now[i])...)
		}
	default:
		if then != now {
			return []string{fmt.Sprintf("%s was %v, and is %v", path, then, now)}
		}
	}
	return lost
}

func wantNoLoss(t *testing.T, path string, then, now any) {
	t.Helper()
	for _, loss := range losses(path, then, now) {
		t.Error(loss)
	}
}

// wantSameData compares two folders. Tables may have gained columns at the end; pages and styles may change.
func wantSameData(t *testing.T, then, now string) {
	t.Helper()
	for _, name := range list(t, then) {
		path := filepath.Join(then, name)
		old, current := read(t, path), read(t, filepath.Join(now, name))
		switch filepath.Ext(name) {
		case ".json", ".geojson":
			wantNoLoss(t, path+": ", decode(t, old), decode(t, current))
		case ".csv":
			begins := func(row, start []string) bool { return len(row) >= len(start) && slices.Equal(row[:len(start)], start) }
			if !slices.EqualFunc(table(t, current), table(t, old), begins) {
				t.Errorf("%s has changed", path)
			}
		}
	}
}

func TestOnlyAddedMembersAreNoLoss(t *testing.T) {
	const then = `{"a": [1, {"b": "x"}], "c": null, "d": []}`
	for now, want := range map[string]int{
		then: 0,
		`{"a": [1, {"b": "x", "new": 1}], "c": null, "d": [], "new": 2}`: 0,
		`{"a": [1.0, {"b": "y"}], "c": 0, "d": null}`:                    4,
		`{"a": [1, {"b": "x"}, 2], "d": []}`:                             2,
		`{"a": [{}, 1], "c": null, "d": []}`:                             2,
	} {
		if got := losses("", decode(t, then), decode(t, now)); len(got) != want {
			t.Errorf("%s: got %q, want %d losses", now, got, want)
		}
	}
}
