package layer

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
)

// setProperties gives a row the properties of a feature.
func (t *table) setProperties(r *row, object json.RawMessage) error {
	if len(object) > maxPropertyBytes {
		return fmt.Errorf("its properties exceed %d MiB; keep only those that are needed", maxPropertyBytes>>20)
	}
	var properties map[string]json.RawMessage
	if len(object) > 0 && string(object) != "[]" && json.Unmarshal(object, &properties) != nil {
		return errors.New("its properties are no JSON object; mend them")
	}
	if len(properties) > maxColumns {
		return errTooManyColumns
	}
	r.cells = make([]cell, 0, len(properties))
	for _, key := range slices.Sorted(maps.Keys(properties)) {
		t.set(r, key, cellOf(properties[key]))
	}
	return nil
}

func cellOf(raw json.RawMessage) cell {
	if len(raw) > 0 && (isDigit(raw[0]) || raw[0] == '-') {
		return cell{text: string(raw), typed: true}
	}
	return cell{text: asText(raw)}
}

// asText returns a string without its quotes, nothing for null, and any other value as it was written.
func asText(raw json.RawMessage) (s string) {
	if json.Unmarshal(raw, &s) != nil {
		return string(raw)
	}
	return s
}
