package export

import (
	"bufio"
	"fmt"

	"wayout/planner/export/internal/directions"
	"wayout/planner/export/internal/legend"
	"wayout/planner/export/internal/qgis"
	"wayout/road"
)

// A layer is a GeoJSON file with a style.
type layer struct {
	qgis.Layer
	features
}

type features struct {
	empty func() bool
	write func(*bufio.Writer) error
}

// layersOf returns the layers that a plan has, in the order of the project from the top down.
func layersOf(p *road.Plan, zones func() map[int64]directions.Zone) (layers []layer) {
	add := func(name, title string, hidden bool, f features) {
		layers = append(layers, layer{qgis.Layer{Name: name, Title: title, Hidden: hidden}, f})
	}
	moves := p.Summary.PeopleOvertaken != nil
	add("exits", "Exits", false, collection(p.Exits, (*feature).exit))
	add("unreached", "People left out", false, collection(p.Unreached, (*feature).unreached))
	if moves {
		add("overtaken", "People overtaken", false, collection(withOvertaken(p.Routes), (*feature).overtaken))
	}
	add("signs", "Signs", true, lazyCollection(func() []directions.Sign { return allSigns(p.Exits, zones()) }, (*feature).sign))
	add("bottlenecks", "Bottlenecks", moves || p.Advice != nil, collection(p.Bottlenecks, (*feature).bottleneck))
	if a := p.Advice; a != nil {
		add("weak_roads", "Roads whose loss costs most", true, collection(a.WeakRoads, (*feature).weakRoad))
		add("single_egress", "Only ways out", true, collection(a.SingleEgress, (*feature).singleEgress))
	}
	add("routes", "Routes", false, collection(p.Routes, (*feature).route))
	if a := p.Advice; a != nil {
		add("advice", "Advice", false, collection(a.Measures, (*feature).measure))
	}
	add("zones", "Zones", moves, collection(p.Zones, (*feature).zone))
	if hazard := p.Summary.Settings.Hazard; len(hazard) > 0 {
		add("hazard_area", "Hazard", false, collection(legend.LatestFirst(hazard), (*feature).hazard))
	}
	return layers
}

// withFeatures leaves out the empty layers, whose fields and kind of geometry QGIS cannot know.
func withFeatures(layers []layer) (kept []qgis.Layer) {
	for _, l := range layers {
		if !l.empty() {
			kept = append(kept, l.Layer)
		}
	}
	return kept
}

func collection[T any](items []T, describe func(*feature, *T)) features {
	return lazyCollection(func() []T { return items }, describe)
}

// lazyCollection writes a FeatureCollection with one feature to a line.
func lazyCollection[T any](list func() []T, describe func(*feature, *T)) features {
	write := func(w *bufio.Writer) error {
		fmt.Fprintf(w, `{"type":"FeatureCollection","attribution":%q,"features":[`, road.Attribution)
		var f feature
		items := list()
		for i := range items {
			f.raw("\n" + `{"type":"Feature","properties":{`)
			f.number++
			describe(&f, &items[i])
			if f.broken {
				return fmt.Errorf("feature %d has a number that is infinite or undefined", i)
			}
			if _, err := w.Write(f.json); err != nil {
				return err
			}
			f.json = append(f.json[:0], ',')
		}
		_, err := w.WriteString("\n]}\n")
		return err
	}
	return features{func() bool { return len(list()) == 0 }, write}
}

func allSigns(exits []road.Exit, zones map[int64]directions.Zone) (signs []directions.Sign) {
	for _, e := range exits {
		signs = append(signs, zones[e.Node].Signs...)
	}
	return signs
}

func withOvertaken(routes []road.Route) []road.Route {
	var caught []road.Route
	for i := range routes {
		if routes[i].Overtaken > 0 {
			caught = append(caught, routes[i])
		}
	}
	return caught
}
