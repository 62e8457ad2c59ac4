package options

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"wayout/internal/layer"
	"wayout/road"
)

// A selector is a flag that names roads or junctions. Each of its values is a list of ids, a file of
// them or a file of shapes. That of a measure may also be a file of advice, or "all".
type selector struct {
	source
	element
	key    string // the flag's name, which is also that of its measure
	values []string
}

func newSelector(key string, purpose layer.Purpose, of element, values []string, reading Reading) selector {
	s := selector{source{"--" + key, purpose, false, reading}, of, key, values}
	s.given = slices.ContainsFunc(values, func(value string) bool {
		_, isList := s.parseList(value)
		return !isList && !s.meansAll(value)
	})
	return s
}

func (s selector) meansAll(value string) bool {
	return s.purpose == layer.Measures && strings.EqualFold(value, "all")
}

func (s selector) read(files *reader) (chosen road.Selection, err error) {
	for _, value := range s.values {
		if ids, isList := s.parseList(value); isList {
			chosen.IDs = append(chosen.IDs, ids...)
		} else if s.meansAll(value) {
			chosen.All = true
		} else if err := s.addFile(&chosen, files, value); err != nil {
			return chosen, err
		}
	}
	slices.Sort(chosen.IDs)
	chosen.IDs = slices.Compact(chosen.IDs)
	return chosen, nil
}

func (s selector) addFile(chosen *road.Selection, files *reader, name string) error {
	features, shapesErr := files.read(name, s.source, s.options(files.Files))
	switch {
	case shapesErr == nil:
		return s.addFeatures(chosen, features, files.Path(name))
	case s.purpose == layer.Measures && errors.Is(shapesErr, layer.ErrNoFeatures): // as is advice where nothing helps
		files.note(s.source, []string{fmt.Sprintf("the file of %s holds no features, so it changes nothing", s.flag)})
		return nil
	}
	ids, err := s.readFile(files.Path(name))
	switch {
	case errors.Is(err, errNoIDs):
		return shapesErr
	case err == nil && s.Where != "":
		return fmt.Errorf("%s lists %s ids, but %s-where chooses among shapes; remove the unwanted rows instead", files.Path(name), s.name, s.flag)
	}
	chosen.IDs = append(chosen.IDs, ids...)
	return err
}

// addFeatures prefers the ids of a piece of advice to its shape, which also touches the side streets.
func (s selector) addFeatures(chosen *road.Selection, features []layer.Feature, path string) error {
	for _, f := range features {
		switch {
		case f.Advice != nil && f.Advice.Measure != s.key:
		case f.Advice == nil || f.Advice.IDs == "":
			chosen.Places = append(chosen.Places, place(f))
		default:
			ids, ok := s.parseList(f.Advice.IDs)
			if !ok {
				return fmt.Errorf("%s: osm_ids %.40q is no list of OSM %s ids; write it as in 4711,4712", path, f.Advice.IDs, s.name)
			}
			chosen.IDs = append(chosen.IDs, ids...)
		}
	}
	return nil
}
