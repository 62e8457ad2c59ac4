package osmfile

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/paulmach/osm"
)

// A jsonElement is an object as Overpass and the OSM API write it.
type jsonElement struct {
	jsonPlace
	Type     string              `json:"type"`
	ID       json.Number         `json:"id"`
	Version  json.Number         `json:"version"`
	Visible  *bool               `json:"visible"`
	Tags     map[string]jsonText `json:"tags"`
	Nodes    list[json.Number]   `json:"nodes"`
	Geometry list[jsonPlace]     `json:"geometry"`
	Members  list[jsonMember]    `json:"members"`
	Error    jsonText            `json:"error"`
}

type jsonPlace struct {
	Lon json.Number `json:"lon"`
	Lat json.Number `json:"lat"`
}

type jsonMember struct {
	Type     string          `json:"type"`
	Ref      json.Number     `json:"ref"`
	Role     string          `json:"role"`
	Geometry list[jsonPlace] `json:"geometry"`
}

// A jsonText is a string, or the spelling of a number or truth value that stands in for one.
type jsonText string

func (t *jsonText) UnmarshalJSON(data []byte) error {
	if data[0] == '"' || string(data) == "null" {
		return json.Unmarshal(data, (*string)(t))
	}
	*t = jsonText(data)
	return nil
}

// A list is an array that is measured before it is given any memory.
type list[T any] []T

func (l *list[T]) UnmarshalJSON(data []byte) error {
	if len(data) > maxParts {
		var items []ignored
		if err := json.Unmarshal(data, &items); err != nil {
			return err
		}
		if len(items) > maxParts {
			return errParts
		}
	}
	return json.Unmarshal(data, (*[]T)(l))
}

type ignored struct{}

func (*ignored) UnmarshalJSON([]byte) error { return nil }

func (e *jsonElement) writeTo(out *encoder) error {
	switch e.Type = keyword(e.Type); {
	case e.Error != "":
		return serverError(string(e.Error))
	case e.Type == "area", e.Type == "count":
		return nil
	case !isObject(e.Type):
		return fmt.Errorf("the type %s is not node, way or relation; download the file again", quote(e.Type))
	}
	id, err := parseID(string(e.ID))
	if err != nil {
		return err
	}
	version, visible := parseVersion(string(e.Version)), e.Visible == nil || *e.Visible
	switch e.Type {
	case "node":
		lon, lat, err := parsePlace(string(e.Lon), string(e.Lat))
		if err != nil || visible && e.Lon == "" {
			return err
		}
		return out.node(&osm.Node{ID: osm.NodeID(id), Version: version, Visible: visible, Tags: e.tags(), Lon: lon, Lat: lat})
	case "way":
		nodes, err := e.wayNodes()
		if err != nil {
			return err
		}
		return out.way(&osm.Way{ID: osm.WayID(id), Version: version, Visible: visible, Tags: e.tags(), Nodes: nodes})
	}
	members, err := e.members()
	if err != nil {
		return err
	}
	return out.relation(&osm.Relation{ID: osm.RelationID(id), Version: version, Visible: visible, Tags: e.tags(), Members: members})
}

func (e *jsonElement) tags() osm.Tags {
	tags := make(osm.Tags, 0, len(e.Tags))
	for key, value := range e.Tags {
		tags = append(tags, osm.Tag{Key: cut(key), Value: cut(string(value))})
	}
	slices.SortFunc(tags, func(a, b osm.Tag) int { return cmp.Compare(a.Key, b.Key) })
	return tags
}

func (e *jsonElement) wayNodes() (osm.WayNodes, error) {
	switch {
	case len(e.Geometry) == 0:
	case len(e.Nodes) == 0:
		return nil, errNoNodeIDs
	case len(e.Geometry) != len(e.Nodes):
		return nil, fmt.Errorf("the way has %d nodes but %d places", len(e.Nodes), len(e.Geometry))
	}
	nodes, err := placedNodes(e.Geometry, len(e.Nodes))
	if err != nil {
		return nil, err
	}
	for i, ref := range e.Nodes {
		id, err := parseID(string(ref))
		if err != nil {
			return nil, err
		}
		nodes[i].ID = osm.NodeID(id)
	}
	return nodes, nil
}

func (e *jsonElement) members() (osm.Members, error) {
	members := make(osm.Members, len(e.Members))
	for i, m := range e.Members {
		ref, err := parseID(string(m.Ref))
		if err != nil {
			return nil, err
		}
		nodes, err := placedNodes(m.Geometry, len(m.Geometry))
		if err != nil {
			return nil, err
		}
		members[i] = osm.Member{Type: memberType(m.Type), Ref: ref, Role: cut(m.Role), Nodes: nodes}
	}
	return members, nil
}

// placedNodes returns n nodes, the first of which lie at the places.
func placedNodes(places []jsonPlace, n int) (nodes osm.WayNodes, err error) {
	nodes = make(osm.WayNodes, n)
	for i, place := range places {
		if nodes[i].Lon, nodes[i].Lat, err = parsePlace(string(place.Lon), string(place.Lat)); err != nil {
			return nil, err
		}
	}
	return nodes, nil
}
