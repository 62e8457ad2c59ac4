package options

import (
	"cmp"
	"fmt"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"wayout/internal/layer"
	"wayout/road"
)

// readSites makes a site of each feature, and of each point of a multi-point. But if that has limits,
// its points are the entrances of one site.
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
		if points, ok := f.Shape.(orb.MultiPoint); ok && !f.Site.IsLimited() {
			layer.Parts(points, func(p orb.Geometry) { f.Shape = p; sites = append(sites, place(f)) })
		} else {
			sites = append(sites, place(f))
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
		areas = append(areas, place(f))
	}
	return areas, err
}

func place(f layer.Feature) road.Place {
	p := road.Place{Name: f.Name, Shape: geojson.NewGeometry(f.Shape), ArrivesS: f.ArrivesS}
	if f.Site != nil {
		p.Capacity, p.IntakePPH, p.Refuge = f.Site.Capacity, f.Site.IntakePPH, f.Site.Refuge
	}
	return p
}
