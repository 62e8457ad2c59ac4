package road

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// ParseProfile returns the default profile with the keys that the YAML text overrides. It refuses
// a key that the default lacks, a repeated key, and a value that is of the wrong kind or out of range.
func ParseProfile(overrides []byte) (Profile, error) {
	base, err := parseDocument([]byte(defaultProfile))
	if err != nil {
		return Profile{}, err
	}
	changes, err := parseDocument(overrides)
	if err != nil {
		return Profile{}, err
	}
	if changes != nil {
		if err := override(base, changes, ""); err != nil {
			return Profile{}, err
		}
	}
	var p Profile
	if err := base.Decode(&p); err != nil {
		return Profile{}, err
	}
	return p, p.validate()
}

// parseDocument returns the root of the one YAML document in text, or nil if it holds nothing.
func parseDocument(text []byte) (*yaml.Node, error) {
	var root *yaml.Node
	for decoder := yaml.NewDecoder(bytes.NewReader(text)); ; {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, fmt.Errorf("%s; write YAML in UTF-8, indented with spaces", strings.TrimPrefix(err.Error(), "yaml: "))
		case len(document.Content) == 0 || document.Content[0].Tag == "!!null":
		case root != nil:
			return nil, fmt.Errorf("line %d: a second document begins; remove the ---", document.Line)
		default:
			root = document.Content[0]
		}
	}
}

// override writes the values of change into base. The path is that of base, ending in a dot.
func override(base, change *yaml.Node, path string) error {
	if change.Kind == yaml.AliasNode {
		change = change.Alias
	}
	if base.Tag == "!!str" {
		if base.Value = change.Value; base.Style != yaml.DoubleQuotedStyle { // a keyword, not a text
			base.Value = strings.ToLower(change.Value)
		}
		return nil
	}
	if base.Kind == yaml.ScalarNode {
		return overrideNumber(base, change, strings.TrimSuffix(path, "."))
	}
	if change.Tag == "!!null" {
		return nil // a heading whose keys are all commented out
	}
	if base.Kind == yaml.SequenceNode {
		return overrideIDs(base, change, strings.TrimSuffix(path, "."))
	}
	if change.Kind != yaml.MappingNode {
		return fmt.Errorf("line %d: expected \"key: value\" with one of %s", change.Line, keysOf(base))
	}
	seen := map[string]bool{}
	for i := 0; i < len(change.Content); i += 2 {
		key := change.Content[i]
		target := valueOf(base, key.Value)
		switch {
		case target == nil:
			return fmt.Errorf("line %d: unknown key %q; the keys here are %s", key.Line, path+key.Value, keysOf(base))
		case seen[key.Value]:
			return fmt.Errorf("line %d: %s is given twice; keep one", key.Line, path+key.Value)
		}
		seen[key.Value] = true
		if err := override(target, change.Content[i+1], path+key.Value+"."); err != nil {
			return err
		}
	}
	return nil
}

// YAML alone would read 020 as sixteen.
var decimalNumber = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

func overrideNumber(base, change *yaml.Node, key string) error {
	number, err := strconv.ParseFloat(change.Value, 64)
	if err != nil || !decimalNumber.MatchString(change.Value) {
		return fmt.Errorf("line %d: %s must be a plain number such as %s, not %q", change.Line, key, base.Value, change.Value)
	}
	base.Tag, base.Value = "!!float", strconv.FormatFloat(number, 'e', -1, 64)
	return nil
}

// overrideIDs takes a list of OSM ids, or a single one.
func overrideIDs(base, change *yaml.Node, key string) error {
	items := change.Content
	if change.Kind != yaml.SequenceNode {
		items = []*yaml.Node{change}
	}
	for _, item := range items {
		id, err := strconv.ParseInt(item.Value, 10, 64)
		if err != nil {
			return fmt.Errorf("line %d: %s must be a list of OSM ids such as [4711, 4712], but holds %q", item.Line, key, item.Value)
		}
		base.Content = append(base.Content, &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!int", Value: strconv.FormatInt(id, 10)})
	}
	return nil
}

func valueOf(mapping *yaml.Node, key string) *yaml.Node {
	for i := 0; i < len(mapping.Content); i += 2 {
		if mapping.Content[i].Value == key {
			return mapping.Content[i+1]
		}
	}
	return nil
}

func keysOf(mapping *yaml.Node) string {
	var keys []string
	for i := 0; i < len(mapping.Content); i += 2 {
		keys = append(keys, mapping.Content[i].Value)
	}
	return strings.Join(keys, ", ")
}
