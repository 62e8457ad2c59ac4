package spanning

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"wayout/internal/layer"
	"wayout/road"
)

// repairPlaces gives the builder its own copy of each place whose rings cross or overlap, as it was
// meant. It also passes on what was said when the files were read.
func (b *builder) repairPlaces() error {
	for _, reading := range b.Readings {
		b.warnings = append(b.warnings, reading.Warnings...)
	}
	for _, file := range []struct {
		what   string
		places *[]road.Place
	}{{"the layer of exits", &b.Exits}, {"the layer of candidates", &b.Candidates}, {"the hazard", &b.Hazard}, {"the layer of closures", &b.Closed}} {
		places := slices.Clone(*file.places)
		shapes := make([]orb.Geometry, len(places))
		for i, place := range places {
			shapes[i] = place.Shape.Geometry()
		}
		warnings, err := layer.Repair(file.what, shapes)
		if err != nil {
			return err
		}
		for i, shape := range shapes {
			places[i].Shape = geojson.NewGeometry(shape)
		}
		*file.places, b.warnings = places, append(b.warnings, warnings...)
	}
	return nil
}
