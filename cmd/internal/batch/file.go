package batch

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"go.yaml.in/yaml/v3"

	"wayout/cmd/internal/options"
	"wayout/internal/advice"
	"wayout/internal/fault"
	"wayout/internal/text"
	"wayout/store"
)

// The limits on a batch file. Aliases let a short file name a great many plans.
const (
	maxFileBytes = 16 << 20
	maxPlans     = 100_000
)

// A File is a batch file whose keys and values are all in order. The files that it names may not be.
type File struct {
	path   string // absolute
	cities []cityEntry
}

type cityEntry struct {
	Name          string      `yaml:"name"`
	Extract       string      `yaml:"extract"`
	AllowShrink   bool        `yaml:"allow-shrink"`
	Plans         []yaml.Node `yaml:"plans"`
	options.Input `yaml:",inline"`
	options.Files `yaml:",inline"`

	plans []planEntry
}

type planEntry struct {
	Name          string         `yaml:"name"`
	Out           string         `yaml:"out"`
	Measures      *options.Whole `yaml:"measures"` // asks for advice
	options.Plan  `yaml:",inline"`
	options.Files `yaml:",inline"`
}

func (p *planEntry) check() error {
	if p.Measures == nil {
		return p.Check()
	}
	return cmp.Or(p.Check(), advice.CheckCount(int64(*p.Measures)))
}

// ReadFile reads a batch file and checks all of it.
func ReadFile(path string) (*File, error) {
	content, err := text.ReadFile(path, "", maxFileBytes)
	if err != nil {
		return nil, err
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	file, err := parse(absolute, content)
	if err != nil {
		return nil, fault.Input(fmt.Errorf("%s: %w", path, err))
	}
	return file, nil
}

// A parser remembers the line on which each thing that must be unique was first seen.
type parser struct {
	dir    string
	cities map[string]int
	outs   map[string]int
	above  map[string]int // the folders that hold an output folder
	plans  int
}

func parse(path string, content []byte) (*File, error) {
	root, err := parseDocument(content)
	if err != nil {
		return nil, err
	}
	var top struct {
		Cities []yaml.Node `yaml:"cities"`
	}
	if err := decodeKeys(root, &top); err != nil {
		return nil, err
	}
	if len(top.Cities) == 0 {
		return nil, errors.New(`it lists no cities; add one under "cities:"`)
	}
	p := parser{dir: filepath.Dir(path), cities: map[string]int{}, outs: map[string]int{}, above: map[string]int{}}
	file := &File{path: path, cities: make([]cityEntry, len(top.Cities))}
	for i := range top.Cities {
		if file.cities[i], err = p.city(&top.Cities[i]); err != nil {
			return nil, err
		}
	}
	return file, nil
}

func (p *parser) city(node *yaml.Node) (cityEntry, error) {
	city := cityEntry{Files: options.Files{Dir: p.dir}}
	if err := decodeKeys(node, &city); err != nil {
		return city, err
	}
	if city.Name == "" || city.Extract == "" {
		return city, fmt.Errorf("line %d: a city needs a name and an extract", node.Line)
	}
	if err := cmp.Or(claimName(p.cities, city.Name, node.Line), city.Check()); err != nil {
		return city, fmt.Errorf("line %d: %w", node.Line, err)
	}
	if p.plans += len(city.Plans); p.plans > maxPlans {
		return city, fmt.Errorf("line %d: the file has more than %d plans; split it", node.Line, maxPlans)
	}
	names := map[string]int{}
	for i := range city.Plans {
		node := &city.Plans[i]
		plan := planEntry{Name: store.DefaultPlanName, Files: city.Files}
		if err := decodeKeys(node, &plan); err != nil {
			return city, err
		}
		if plan.Out != "" {
			plan.Out = filepath.Clean(plan.Path(plan.Out))
		}
		if err := cmp.Or(claimName(names, plan.Name, node.Line), plan.check(), p.claimOut(plan.Out, node.Line)); err != nil {
			return city, fmt.Errorf("line %d: %w", node.Line, err)
		}
		city.plans = append(city.plans, plan)
	}
	return city, nil
}

func claimName(lines map[string]int, name string, line int) error {
	if first, ok := lines[name]; ok {
		return fmt.Errorf("the name %q is also used on line %d; give each its own", name, first)
	}
	lines[name] = line
	return store.CheckName(name)
}

// claimOut refuses an output folder that is, holds or lies in another: each is replaced as a whole.
func (p *parser) claimOut(out string, line int) error {
	if out == "" {
		return nil
	}
	if strings.ContainsRune(out, 0) {
		return errors.New("out holds a NUL character; remove it")
	}
	other := cmp.Or(p.outs[out], p.above[out])
	for dir := out; dir != filepath.Dir(dir); {
		dir = filepath.Dir(dir)
		other, p.above[dir] = cmp.Or(other, p.outs[dir]), line
	}
	if other != 0 {
		return fmt.Errorf("out %s overlaps the one on line %d; give each plan a folder of its own", out, other)
	}
	p.outs[out] = line
	return nil
}
