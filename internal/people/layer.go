package people

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"wayout/internal/layer"
	"wayout/road"
)

// A placer turns the features of a layer into homes.
type placer struct {
	Input
	area          *region
	mapped        *region // the box around the roads
	spots, inside []spot
	rounder       rounder
	homes         []road.Home
	repairs       []string // warnings

	outside  float64 // people beyond the area
	homeless int64   // people of polygons with no home and no road
	crowded  int64   // people of polygons that lie mostly off the map
}

func placeLayer(in Input, area *region) (road.Population, []string, error) {
	p := &placer{Input: in, area: area}
	if err := p.check(); err != nil {
		return road.Population{}, nil, err
	}
	scale := 1.0
	if in.Total > 0 {
		// A layer of shares may hold less than one person in all, so it is scaled before any rounding.
		scale = float64(in.Total) / p.peopleInArea()
	}
	for _, f := range p.Layer {
		if f.Count > 0 && !math.IsInf(scale, 0) {
			p.place(f.Shape, f.Count*scale)
		}
	}
	if len(p.homes) == 0 {
		return road.Population{}, nil, errors.New("nobody to evacuate: the population layer has no people in the area; check its column and the boundary")
	}
	if in.Total > 0 {
		return road.Population{Source: road.FromTotal, Homes: spread(nil, in.Total, p.homes)}, p.warnings(), nil
	}
	return road.Population{Source: road.FromLayer, Homes: p.homes}, p.warnings(), nil
}

// check refuses a layer with bad counts or shapes, or of another place, and repairs its rings.
func (p *placer) check() (err error) {
	shapes := make([]orb.Geometry, len(p.Layer))
	var total float64
	for i, f := range p.Layer {
		err := layer.CheckShape(f.Shape)
		total += f.Count
		switch {
		case err != nil:
		case !(f.Count >= 0 && total <= maxPeople):
			err = fmt.Errorf("%g is no possible number of people; mend it", f.Count)
		case len(layer.Polygons(f.Shape)) == 0 && f.Shape.Dimensions() > 0:
			err = errors.New("it is a line; give people as points or polygons")
		}
		if err != nil {
			return fmt.Errorf("the population layer, feature %d: %w", i+1, err)
		}
		shapes[i] = f.Shape
	}
	if p.repairs, err = layer.Repair("the population layer", shapes); err != nil {
		return err
	}
	p.Layer = slices.Clone(p.Layer)
	for i, shape := range shapes {
		p.Layer[i].Shape = shape
	}
	if len(p.Roads.Nodes) == 0 {
		return nil
	}
	roads := p.Roads.Nodes[0].At.Bound()
	for _, node := range p.Roads.Nodes {
		roads = roads.Extend(node.At)
	}
	var mapped orb.MultiPolygon
	for _, box := range Mapped(p.Roads) {
		mapped = append(mapped, box.ToPolygon())
	}
	p.mapped = newRegion(mapped)
	if err := layer.CheckOverlap(shapes, roads); err != nil {
		return fmt.Errorf("the population layer: %w", err)
	}
	return nil
}

func points(shape orb.Geometry) (all []orb.Point) {
	layer.Parts(shape, func(part orb.Geometry) {
		if point, ok := part.(orb.Point); ok {
			all = append(all, point)
		}
	})
	return all
}

func (p *placer) peopleInArea() (people float64) {
	for _, f := range p.Layer {
		if zone := newRegion(layer.Polygons(f.Shape)); zone != nil {
			share, _ := p.shareOf(zone)
			people += f.Count * share
			continue
		}
		all := points(f.Shape)
		for _, point := range all {
			people += f.Count / float64(len(all)) * p.area.shareOf(point)
		}
	}
	return people
}

func (p *placer) place(shape orb.Geometry, people float64) {
	if zone := newRegion(layer.Polygons(shape)); zone != nil {
		p.placeInZone(zone, people)
		return
	}
	all := points(shape)
	for _, point := range all {
		if whole := p.take(people/float64(len(all)), p.area.shareOf(point)); whole > 0 {
			p.homes = append(p.homes, road.Home{At: point, Amount: float64(whole)})
		}
	}
}

// take returns a share of some people as whole people, and counts the rest as outside.
func (p *placer) take(people, share float64) int64 {
	p.outside += people * (1 - share)
	return p.rounder.round(people * share)
}

// isFineCell reports whether a zone is a cell of a raster, and no larger than a block of houses.
func (p *placer) isFineCell(zone *region) bool {
	const metres = 150
	b := zone.bound
	return p.Raster && b.Max[1]-b.Min[1] < metres/float64(metresPerDegree) && b.Max[0]-b.Min[0] < 180
}

// shareOf returns how much of a zone lies in the area, and a point of that. A fine cell belongs where
// its centre is, like a building, which gives the totals of the usual zonal statistics.
func (p *placer) shareOf(zone *region) (float64, orb.Point) {
	if centre := zone.bound.Center(); p.isFineCell(zone) {
		return p.area.shareOf(centre), centre
	}
	return zone.overlap(p.area)
}

func (p *placer) placeInZone(zone *region, people float64) {
	share, middle := p.shareOf(zone)
	whole := p.take(people, share)
	if whole == 0 {
		return
	}
	if p.spots == nil {
		const pieceMetres = 75 // a street is found in a cell of a 100 m grid that it only passes through
		p.spots = survey(p.Roads, p.Buildings, p.area, pieceMetres)
	}
	p.inside = within(p.inside[:0], p.spots, zone)
	h := house(p.inside)
	if h.basis == onNothing {
		if p.homes = append(p.homes, road.Home{At: middle, Amount: float64(whole)}); !p.isFineCell(zone) {
			p.homeless += whole
		}
		return
	}
	p.homes = spread(p.homes, whole, h.homes)
	if onMap, _ := zone.overlap(p.mapped); onMap < share/2 && !p.Raster {
		p.crowded += whole
	}
}

func (p *placer) warnings() []string {
	warnings := p.repairs
	if outside := math.Round(p.outside); outside > 0 && p.Total == 0 && !p.Raster {
		warnings = append(warnings, fmt.Sprintf("%.0f people of the population layer live outside the area and are no part of the plan", outside))
	}
	if p.homeless > 0 {
		warnings = append(warnings, fmt.Sprintf("%d people live in polygons with no mapped home or road, and are put in the middle of them", p.homeless))
	}
	if p.crowded > 0 {
		warnings = append(warnings, fmt.Sprintf("%d people live in polygons that lie mostly off the map, and are all put on the mapped part; "+
			"with --bbox or --boundary only that part's share is taken", p.crowded))
	}
	return warnings
}
