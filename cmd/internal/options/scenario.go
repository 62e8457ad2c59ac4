package options

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"wayout/internal/layer"
	"wayout/internal/text"
	"wayout/road"
)

// Scenario says who leaves, how, and where they may go.
type Scenario struct {
	Exits      string    `yaml:"exits" group:"question" placeholder:"FILE" help:"The best routes to these exits: points or polygons, in a table or any GIS file."`
	Mode       road.Mode `yaml:"mode" placeholder:"MODE" help:"drive (default) or walk."`
	Profile    string    `yaml:"profile" placeholder:"FILE" help:"YAML that overrides keys of the default profile, which \"plan profile\" prints."`
	Candidates string    `yaml:"candidates" placeholder:"FILE" help:"Open new exits only at these sites; \"osm\" takes the map's assembly points, shelters, schools and parks."`
	Hazard     string    `yaml:"hazard" placeholder:"FILE" help:"Only people in these polygons leave, and no exit lies in them. With no question, every road out is an exit."`
	Closed     List      `yaml:"closed" sep:"none" placeholder:"FILE" help:"Roads that cannot be used: a file of shapes or of OSM way ids, or the ids themselves (4711,4712). May be repeated."`
	NameColumn string    `yaml:"name-column" placeholder:"NAME" help:"The column that names exits and candidates, if its name is unusual."`

	MaxSnap         *Whole `yaml:"max-snap" placeholder:"METRES" help:"Leave out people and sites farther from a usable road (default ${max_snap})."`
	MinIslandPeople *Whole `yaml:"min-island-people" placeholder:"N" help:"An island with fewer people gets no exit of its own (default ${min_island_people})."`
	ScrapLength     *Whole `yaml:"scrap-length" placeholder:"METRES" help:"People beside a shorter stray piece of road use the real network (default ${scrap_length})."`

	ExitsReading      Reading `embed:"" prefix:"exits-"`
	CandidatesReading Reading `embed:"" prefix:"candidates-"`
	HazardReading     Reading `embed:"" prefix:"hazard-"`
	ClosedReading     Reading `embed:"" prefix:"closed-"`
}

func (s Scenario) exits() source {
	return source{"--exits", layer.Sites, s.Exits != "", s.ExitsReading}
}

func (s Scenario) candidates() source {
	return source{"--candidates", layer.Sites, s.Candidates != "" && s.Candidates != "osm", s.CandidatesReading}
}

func (s Scenario) hazard() source {
	return source{"--hazard", layer.Danger, s.Hazard != "", s.HazardReading}
}

func (s Scenario) closed() source {
	isFile := func(name string) bool { _, isList := parseWayList(name); return !isList }
	return source{"--closed", layer.Danger, slices.ContainsFunc(s.Closed, isFile), s.ClosedReading}
}

const maxTextBytes = 16 << 20

func (s Scenario) withoutFiles() (road.Scenario, error) {
	mode, err := oneOf("--mode", s.Mode, road.Drive, road.Walk)
	if err != nil {
		return road.Scenario{}, err
	}
	r := road.DefaultScenario(mode)
	r.MaxSnapM = float64(s.MaxSnap.or(int64(r.MaxSnapM)))
	r.MinIslandPeople = s.MinIslandPeople.or(r.MinIslandPeople)
	r.ScrapLengthM = float64(s.ScrapLength.or(int64(r.ScrapLengthM)))
	if r.MaxSnapM < 1 {
		return r, errors.New("--max-snap must be at least 1 metre")
	}
	return r, checkSources(s.exits(), s.candidates(), s.hazard(), s.closed())
}

func (s Scenario) resolve(files *reader) (road.Scenario, error) {
	r, err := s.withoutFiles()
	if err != nil {
		return r, err
	}
	if s.Profile != "" {
		if r.Profile, err = readProfile(files.Path(s.Profile)); err != nil {
			return r, err
		}
	}
	if r.Exits, err = s.readSites(files, s.Exits, s.exits()); err != nil {
		return r, err
	}
	r.OSMCandidates = s.Candidates == "osm"
	if r.Candidates, err = s.readSites(files, s.Candidates, s.candidates()); err != nil {
		return r, err
	}
	if r.Hazard, err = readHazard(files, s.Hazard, s.hazard()); err != nil {
		return r, err
	}
	r.Closed, r.ClosedWays, err = readClosures(files, s.Closed, s.closed())
	r.Readings = files.record
	return r, err
}

func readProfile(path string) (road.Profile, error) {
	overrides, err := readASCII(path)
	if err != nil {
		return road.Profile{}, err
	}
	profile, err := road.ParseProfile(overrides)
	if err != nil {
		return profile, fmt.Errorf("%s: %w", path, err)
	}
	return profile, nil
}

// readASCII reads a file in which only comments and names may be anything else, so that its code page does not matter.
func readASCII(path string) ([]byte, error) {
	content, err := text.ReadBytes(path, maxTextBytes)
	if err != nil {
		return nil, err
	}
	if content, err = text.Decode(content, ""); err != nil && !errors.Is(err, text.ErrNotUTF8) {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	content = bytes.ReplaceAll(bytes.ToValidUTF8(content, []byte("?")), []byte("\u00a0"), []byte(" "))
	if len(bytes.TrimSpace(content)) == 0 {
		return nil, fmt.Errorf("%s is empty; save it again, or leave the flag out", path)
	}
	return content, nil
}

// readSites makes a site of each feature, and of each point of a multi-point.
func (s Scenario) readSites(files *reader, name string, from source) (sites []road.Place, err error) {
	if !from.given {
		return nil, nil
	}
	o := from.options(files.Files)
	if s.exits().given && s.candidates().given {
		o.SharedColumns["name"] = s.NameColumn
	} else {
		o.Columns["name"] = cmp.Or(o.Columns["name"], s.NameColumn)
	}
	features, err := files.read(name, from, o)
	for _, f := range features {
		if points, ok := f.Shape.(orb.MultiPoint); ok {
			layer.Parts(points, func(p orb.Geometry) { sites = append(sites, place(f.Name, p)) })
		} else {
			sites = append(sites, place(f.Name, f.Shape))
		}
	}
	return sites, err
}

func readHazard(files *reader, name string, from source) (areas []road.Place, err error) {
	if name == "" {
		return nil, nil
	}
	features, err := files.read(name, from, from.options(files.Files))
	for _, f := range features {
		if len(layer.Polygons(f.Shape)) == 0 {
			at := f.Shape.Bound().Center()
			return nil, fmt.Errorf("%s: the feature at %.5f,%.5f is a %s, but a hazard area is made of polygons; give a point a radius in metres, buffer a line, or leave it out with --hazard-where",
				files.Path(name), at[0], at[1], f.Shape.GeoJSONType())
		}
		areas = append(areas, place(f.Name, f.Shape))
	}
	return areas, err
}

func place(name string, shape orb.Geometry) road.Place {
	return road.Place{Name: name, Shape: geojson.NewGeometry(shape)}
}
