package layer

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A value is a property of one feature.
type value struct {
	feature int
	raw     json.RawMessage
}

// keep holds on to the properties of the next feature that could be its count or name. Which one
// is cannot be said before all are known, since features need not have the same.
func (c *collection) keep(object json.RawMessage) error {
	if len(object) > maxPropertyBytes {
		return fmt.Errorf("its properties exceed %d MiB; keep only those that are needed", maxPropertyBytes>>20)
	}
	var properties map[string]json.RawMessage
	if len(object) > 0 && string(object) != "[]" && json.Unmarshal(object, &properties) != nil {
		return errors.New("its properties are no JSON object; mend them")
	}
	for key, raw := range properties {
		wanted, known := c.keys[key]
		if !known {
			column, _ := valueColumn([]string{key}, c.options)
			wanted = column == 0
			c.keys[key] = wanted
		}
		if wanted {
			c.values[key] = append(c.values[key], value{len(c.features), raw})
		}
	}
	if len(c.keys) > maxColumns {
		return fmt.Errorf("there are more than %d properties; keep only those that are needed", maxColumns)
	}
	return nil
}

func (c *collection) readValues() error {
	keys := slices.Sorted(maps.Keys(c.keys))
	column, err := valueColumn(keys, c.options)
	if column < 0 {
		return err
	}
	if c.options.Counts {
		return c.readCounts(keys[column])
	}
	for _, v := range c.values[keys[column]] {
		c.features[v.feature].Name = cleanText(asText(v.raw))
	}
	return nil
}

func (c *collection) readCounts(key string) error {
	counts, err := newCountColumn(key, c.options)
	if err != nil {
		return err
	}
	values := c.values[key]
	for i, line := range c.lines {
		var raw json.RawMessage
		if len(values) > 0 && values[0].feature == i {
			raw, values = values[0].raw, values[1:]
		}
		if x, notNumber := strconv.ParseFloat(string(raw), 64); notNumber == nil {
			c.features[i].Count, err = counts.check(x)
		} else {
			err = counts.add(c.features[:i+1], line, strings.TrimSpace(asText(raw)))
		}
		if err != nil {
			return featureError(line, i, err)
		}
	}
	return counts.settle(c.features, 0)
}

// asText returns a string without its quotes, nothing for null, and any other value as it was written.
func asText(raw json.RawMessage) (s string) {
	if json.Unmarshal(raw, &s) != nil {
		return string(raw)
	}
	return s
}
