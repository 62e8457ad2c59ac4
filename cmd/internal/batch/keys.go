package batch

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"reflect"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// parseDocument returns the root of the one YAML document in text.
func parseDocument(text []byte) (root *yaml.Node, err error) {
	for decoder := yaml.NewDecoder(bytes.NewReader(text)); ; {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF) && root == nil:
			return nil, errors.New(`the file is empty; start it with "cities:"`)
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, fmt.Errorf("%s; write YAML, indented with spaces", plainly(err))
		case len(document.Content) == 0 || document.Content[0].Tag == "!!null":
		case root != nil:
			return nil, fmt.Errorf("line %d: a second document begins; remove the ---", document.Line)
		default:
			root = document.Content[0]
		}
	}
}

// decodeKeys sets the fields of a struct from a mapping, by their yaml tags. Unlike the library it
// refuses unknown keys and keys without a value, and always says where.
func decodeKeys[T any](mapping *yaml.Node, into *T) error {
	fields := map[string]reflect.Value{}
	addFields(fields, "", reflect.ValueOf(into).Elem())
	known := strings.Join(slices.Sorted(maps.Keys(fields)), ", ")
	if resolve(mapping).Kind != yaml.MappingNode {
		return fmt.Errorf(`line %d: expected "key: value" with the keys %s`, mapping.Line, known)
	}
	var values map[string]yaml.Node // with merge keys applied
	if err := mapping.Decode(&values); err != nil {
		return errors.New(plainly(err))
	}
	for _, key := range slices.SortedFunc(maps.Keys(values), func(a, b string) int {
		return cmp.Or(values[a].Line-values[b].Line, values[a].Column-values[b].Column, strings.Compare(a, b))
	}) {
		value := values[key]
		field, ok := fields[key]
		if !ok && value.Tag == "!!null" && resolve(mapping).Style == yaml.FlowStyle {
			return fmt.Errorf("line %d: unknown key %q; between braces, put quotes around a value that holds commas", value.Line, key)
		}
		if !ok {
			return fmt.Errorf("line %d: unknown key %q; the keys here are %s", value.Line, key, known)
		}
		if err := decodeValue(resolve(&value), field); err != nil {
			return fmt.Errorf("line %d: %s: %w", value.Line, key, err)
		}
	}
	return nil
}

func decodeValue(value *yaml.Node, field reflect.Value) error {
	if value.ShortTag() == "!!null" || value.Kind == yaml.ScalarNode && value.Value == "" {
		return errors.New("it has no value; give one or remove the key")
	}
	// The library would fill a struct from a mapping, or leave it empty.
	if value.Kind == yaml.MappingNode {
		return errors.New(`expected a value or a list, not "key: value"; check the indentation and the dashes`)
	}
	err := value.Decode(field.Addr().Interface())
	if _, ok := errors.AsType[*yaml.TypeError](err); !ok {
		return err
	}
	switch field.Kind() {
	case reflect.Bool:
		return errors.New("expected true or false")
	case reflect.Slice:
		return errors.New("expected a list, with a dash before each item")
	}
	return errors.New("expected one value")
}

func addFields(fields map[string]reflect.Value, prefix string, structure reflect.Value) {
	for field, value := range structure.Fields() {
		switch key, inner := field.Tag.Get("yaml"), field.Tag.Get("prefix"); {
		case key == ",inline", inner != "": // the flags of such a struct have the same prefix
			addFields(fields, prefix+inner, value)
		case key != "" && key != "-":
			fields[prefix+key] = value
		}
	}
}

func resolve(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

// plainly returns the library's first complaint.
func plainly(err error) string {
	if complaints, ok := errors.AsType[*yaml.TypeError](err); ok {
		return complaints.Errors[0]
	}
	return strings.TrimPrefix(err.Error(), "yaml: ")
}
