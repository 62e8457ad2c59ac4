package osmfile

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/paulmach/osm"
	"golang.org/x/text/encoding/htmlindex"
)

type xmlParser struct {
	reply
	out    *encoder
	open   []string // the elements that enclose this point
	rooted bool     // the root element has begun
	text   []byte   // of the open remark

	// The open object.
	id      int64
	version int
	visible bool
	dropped bool // deleted in an editor, or a node with no place
	lon     float64
	lat     float64
	tags    osm.Tags
	nodes   osm.WayNodes
	members osm.Members
	parts   int
}

// parseXML reads OSM XML. If decoded is set, r is UTF-8 whatever its declaration says.
func parseXML(r io.Reader, decoded bool, out *encoder) ([]string, error) {
	element := &ration{r: r, limit: maxElementBytes}
	input := &ration{r: element, limit: maxXMLTokenBytes}
	decoder := xml.NewDecoder(bufio.NewReader(input))
	decoder.CharsetReader = func(label string, r io.Reader) (io.Reader, error) {
		if decoded || strings.HasPrefix(strings.ToLower(label), "utf") {
			return r, nil // wide encodings were told by their bytes, which outrank a declaration
		}
		charset, err := htmlindex.Get(label)
		if err != nil {
			return nil, errors.New("unknown encoding; save the file as UTF-8")
		}
		return charset.NewDecoder().Reader(r), nil
	}
	p := &xmlParser{out: out}
	for {
		if input.renew(); len(p.open) < 2 {
			element.renew()
		}
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return p.remarks, p.checkEnd()
		}
		if err == nil {
			err = p.take(token)
		}
		if err != nil {
			line, _ := decoder.InputPos()
			return nil, p.locate(err, line)
		}
	}
}

func (p *xmlParser) checkEnd() error {
	switch {
	case !p.rooted:
		return errors.New("the file is empty but for comments or space; download the extract again")
	case len(p.open) > 0:
		return errCutShort
	}
	return nil
}

// locate adds the line to the errors that are about one place.
func (p *xmlParser) locate(err error, line int) error {
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		switch {
		case strings.Contains(syntax.Msg, "EOF"):
			return errCutShort
		case strings.Contains(syntax.Msg, "UTF-8"):
			return fmt.Errorf("line %d: the text is not UTF-8; save the file as UTF-8, or declare its encoding", line)
		}
		return fmt.Errorf("line %d: broken XML, %s; export the file again", line, quote(syntax.Msg))
	}
	if !p.rooted || errors.As(err, new(archiveError)) || errors.Is(err, errBomb) {
		return err
	}
	return fmt.Errorf("line %d: %w", line, err)
}

func (p *xmlParser) take(token xml.Token) error {
	switch t := token.(type) {
	case xml.StartElement:
		if len(p.open) == maxXMLDepth {
			return fmt.Errorf("elements are nested deeper than the limit of %d", maxXMLDepth)
		}
		p.open = append(p.open, t.Name.Local)
		return p.start(t.Name.Local, t.Attr)
	case xml.EndElement:
		last := len(p.open) - 1
		if last < 0 || p.open[last] != t.Name.Local {
			return &xml.SyntaxError{Msg: "unexpected </" + t.Name.Local + ">"}
		}
		if p.open = p.open[:last]; last == 1 {
			return p.end(t.Name.Local)
		}
	case xml.CharData:
		if len(p.open) == 2 && (p.open[1] == "remark" || p.open[1] == "error") && len(p.text) < maxTextBytes {
			p.text = append(p.text, t...)
		}
	}
	return nil
}

func (p *xmlParser) start(name string, attrs attributes) error {
	switch {
	case len(p.open) == 1:
		err := checkRoot(name)
		p.rooted = p.rooted || err == nil
		return err
	case len(p.open) == 2 && name == "action":
		return errChangeFile
	case len(p.open) == 2 && isObject(name):
		return p.startObject(name, attrs)
	case len(p.open) > 2 && isObject(name):
		return &xml.SyntaxError{Msg: "<" + name + "> inside <" + p.open[1] + ">"}
	case len(p.open) > 2 && isObject(p.open[1]):
		return p.addPart(name, attrs)
	}
	return nil
}

func isObject(name string) bool { return name == "node" || name == "way" || name == "relation" }

func checkRoot(name string) error {
	switch strings.ToLower(name) {
	case "osm":
		return nil
	case "osmchange", "osmaugmenteddiff":
		return errChangeFile
	}
	return fmt.Errorf("the file is XML with the root %s, not OSM data; %s", quote(name), wantExtract)
}

func (p *xmlParser) startObject(name string, attrs attributes) (err error) {
	p.tags, p.nodes, p.members, p.parts = p.tags[:0], p.nodes[:0], p.members[:0], 0
	p.version = parseVersion(attrs.get("version"))
	p.visible = keyword(attrs.get("visible")) != "false"
	p.dropped = keyword(attrs.get("action")) == "delete"
	if p.id, err = parseID(attrs.get("id")); err != nil || name != "node" {
		return err
	}
	lon, lat := attrs.get("lon"), attrs.get("lat")
	p.dropped = p.dropped || p.visible && lon == "" && lat == ""
	p.lon, p.lat, err = parsePlace(lon, lat)
	return err
}

func (p *xmlParser) addPart(name string, attrs attributes) error {
	if p.parts++; p.parts > maxParts {
		return errParts
	}
	switch parent := p.open[len(p.open)-2]; {
	case name == "tag":
		p.tags = append(p.tags, osm.Tag{Key: cut(attrs.get("k")), Value: cut(attrs.get("v"))})
	case name == "member":
		ref, err := parseID(attrs.get("ref"))
		p.members = append(p.members, osm.Member{Type: memberType(attrs.get("type")), Ref: ref, Role: cut(attrs.get("role"))})
		return err
	case name == "nd" && parent == "member":
		lon, lat, err := parsePlace(attrs.get("lon"), attrs.get("lat"))
		member := &p.members[len(p.members)-1]
		member.Nodes = append(member.Nodes, osm.WayNode{Lon: lon, Lat: lat})
		return err
	case name == "nd":
		return p.addWayNode(attrs)
	}
	return nil
}

func (p *xmlParser) addWayNode(attrs attributes) error {
	ref := attrs.get("ref")
	if ref == "" && attrs.get("lat") != "" {
		return errNoNodeIDs
	}
	id, err := parseID(ref)
	if err != nil {
		return err
	}
	lon, lat, err := parsePlace(attrs.get("lon"), attrs.get("lat"))
	p.nodes = append(p.nodes, osm.WayNode{ID: osm.NodeID(id), Lon: lon, Lat: lat})
	return err
}

// end closes a child of the root.
func (p *xmlParser) end(name string) error {
	text := string(p.text)
	p.text = p.text[:0]
	switch {
	case name == "remark":
		return p.remark(text)
	case name == "error":
		return serverError(text)
	case p.dropped:
		return nil
	case name == "node":
		return p.out.node(&osm.Node{ID: osm.NodeID(p.id), Version: p.version, Visible: p.visible, Tags: p.tags, Lon: p.lon, Lat: p.lat})
	case name == "way":
		return p.out.way(&osm.Way{ID: osm.WayID(p.id), Version: p.version, Visible: p.visible, Tags: p.tags, Nodes: p.nodes})
	case name == "relation":
		return p.out.relation(&osm.Relation{ID: osm.RelationID(p.id), Version: p.version, Visible: p.visible, Tags: p.tags, Members: p.members})
	}
	return nil
}

type attributes []xml.Attr

func (attrs attributes) get(name string) string {
	for i := range attrs {
		if attrs[i].Name.Local == name {
			return attrs[i].Value
		}
	}
	return ""
}
