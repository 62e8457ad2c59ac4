package options

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"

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
	Hazard     string    `yaml:"hazard" placeholder:"FILE" help:"Only people in these polygons leave, and no exit lies in them. With no question, every road out is an exit. It moves if they have arrives_s or arrives_min, or if it is a raster of seconds."`
	Closed     List      `yaml:"closed" sep:"none" placeholder:"FILE" help:"Roads that cannot be used: a file of shapes or of OSM way ids, or the ids themselves (4711,4712). May be repeated."`
	NameColumn string    `yaml:"name-column" placeholder:"NAME" help:"The column that names exits and candidates, if its name is unusual."`

	Departures   string `yaml:"departures" placeholder:"CURVE" help:"When people set out: times and shares (10m:0,25m:80%,1h:100%), a CSV file of them, or a preset of the profile."`
	ExitCapacity *Whole `yaml:"exit-capacity" placeholder:"N" help:"The most people who may end at an exit that has no capacity of its own."`
	ExitIntake   *Whole `yaml:"exit-intake" placeholder:"N" help:"The most people an hour that an exit lets in, if it has no intake_pph of its own."`

	Contraflow List `yaml:"contraflow" sep:"none" placeholder:"WHAT" help:"Roads whose opposite lanes run outward too: as for --closed, an advice.geojson, or \"all\". May be repeated."`
	Police     List `yaml:"police" sep:"none" placeholder:"WHAT" help:"Junctions where someone directs the traffic: likewise, by OSM node ids."`
	Open       List `yaml:"open" sep:"none" placeholder:"WHAT" help:"Private roads, and roads with gates, that all may use: likewise, by OSM way ids."`

	MaxSnap         *Whole `yaml:"max-snap" placeholder:"METRES" help:"Leave out people and sites farther from a usable road (default ${max_snap})."`
	MinIslandPeople *Whole `yaml:"min-island-people" placeholder:"N" help:"An island with fewer people gets no exit of its own (default ${min_island_people})."`
	ScrapLength     *Whole `yaml:"scrap-length" placeholder:"METRES" help:"People beside a shorter stray piece of road use the real network (default ${scrap_length})."`

	ExitsReading      Reading `embed:"" prefix:"exits-"`
	CandidatesReading Reading `embed:"" prefix:"candidates-"`
	HazardReading     Reading `embed:"" prefix:"hazard-"`
	ClosedReading     Reading `embed:"" prefix:"closed-"`
	ContraflowReading Reading `embed:"" prefix:"contraflow-"`
	PoliceReading     Reading `embed:"" prefix:"police-"`
	OpenReading       Reading `embed:"" prefix:"open-"`
}

func (s Scenario) exits() source {
	return source{"--exits", layer.Sites, s.Exits != "", s.ExitsReading}
}

func (s Scenario) candidates() source {
	return source{"--candidates", layer.Sites, s.Candidates != "" && s.Candidates != "osm", s.CandidatesReading}
}

func (s Scenario) hazard() source {
	return source{"--hazard", layer.Hazard, s.Hazard != "", s.HazardReading}
}

func (s Scenario) closed() selector {
	return newSelector("closed", layer.Danger, ways, s.Closed, s.ClosedReading)
}

func (s Scenario) contraflow() selector {
	return newSelector(string(road.Contraflow), layer.Measures, ways, s.Contraflow, s.ContraflowReading)
}

func (s Scenario) police() selector {
	return newSelector(string(road.Police), layer.Measures, nodes, s.Police, s.PoliceReading)
}

func (s Scenario) open() selector {
	return newSelector(string(road.OpenRoad), layer.Measures, ways, s.Open, s.OpenReading)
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
	r.ExitCapacity, r.ExitIntakePPH = s.ExitCapacity.or(0), s.ExitIntake.or(0)
	return r, cmp.Or(checkLimit("--exit-capacity", s.ExitCapacity), checkLimit("--exit-intake", s.ExitIntake), checkCurve(s.Departures),
		checkSources(s.exits(), s.candidates(), s.hazard(), s.closed().source, s.contraflow().source, s.police().source, s.open().source))
}

func checkLimit(flag string, people *Whole) error {
	if n := people.or(1); n < 1 || n > layer.MaxCount {
		return fmt.Errorf("%s is %d, but must be from 1 to %d people; for no limit, leave it out", flag, n, int64(layer.MaxCount))
	}
	return nil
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
	if r.Departures, r.DeparturesSource, err = readDepartures(files.Files, s.Departures, r.Profile); err != nil {
		return r, err
	}
	var closed road.Selection
	for _, flag := range []struct {
		selector
		into *road.Selection
	}{{s.closed(), &closed}, {s.contraflow(), &r.Contraflow}, {s.police(), &r.Police}, {s.open(), &r.Open}} {
		if *flag.into, err = flag.read(files); err != nil {
			return r, err
		}
	}
	r.Closed, r.ClosedWays, r.Readings = closed.Places, closed.IDs, files.record
	return r, nil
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
