// Package qgis writes the styles of a plan's layers, and a project that shows the layers in those styles.
package qgis

import (
	"embed"
	"encoding/hex"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"text/template"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"wayout/planner/export/internal/legend"
	"wayout/road"
)

//go:embed *.tmpl
var files embed.FS

var templates = sync.OnceValue(func() *template.Template {
	functions := template.FuncMap{"rgb": rgb, "xml": escapeXML, "options": options, "computed": computed, "list": func(s ...string) []string { return s }}
	return template.Must(template.New("").Funcs(functions).ParseFS(files, "*.tmpl"))
})

// A Layer is a GeoJSON file beside the project.
type Layer struct {
	Name   string // of the file, less its ending, and of its style
	Title  string
	Hidden bool // until its box is ticked
}

// A Look holds what the styles need to know of a plan.
type Look struct {
	Exits      []legend.Entry
	Bands      []legend.Band
	MostPeople int64 // on one route
	Source     string
	Extent     orb.Bound // in Web Mercator
}

// NewLook returns the look of a plan whose exits are numbered and coloured as given.
func NewLook(p *road.Plan, exits []legend.Entry) *Look {
	l := &Look{Exits: exits, Bands: legend.Bands(p.Summary.Settings.Hazard), MostPeople: 1, Source: p.Summary.Source.Name}
	var area orb.Bound
	for i, e := range exits {
		if area = area.Extend(e.At); i == 0 {
			area = e.At.Bound()
		}
	}
	for i := range p.Routes {
		if r := &p.Routes[i]; r.People > 0 {
			l.MostPeople, area = max(l.MostPeople, r.People), area.Union(r.Shape.Bound())
		}
	}
	area = project.Bound(area, project.WGS84.ToMercator)
	l.Extent = area.Pad(100 + max(area.Right()-area.Left(), area.Top()-area.Bottom())/20)
	return l
}

// WriteStyle writes the .qml file of the named layer.
func (l *Look) WriteStyle(w io.Writer, layer string) error {
	style, err := l.Style(layer)
	if err != nil {
		return err
	}
	return templates().ExecuteTemplate(w, "qml", style)
}

// WriteProject writes a .qgs file with the given layers, the first on top.
func (l *Look) WriteProject(w io.Writer, layers []Layer) error {
	return templates().ExecuteTemplate(w, "qgs", struct {
		*Look
		Layers []Layer
	}{l, layers})
}

// Style returns the renderer and labels of the named layer, which both kinds of file hold.
func (l *Look) Style(layer string) (string, error) {
	var style strings.Builder
	err := templates().ExecuteTemplate(&style, layer, l)
	return style.String(), err
}

// options writes the settings of a symbol layer, given as names and values in turn.
func options(pairs ...string) string {
	return `<Option type="Map">` + eachPair(`<Option type="QString" name="%s" value="%s"/>`, pairs) + "</Option>"
}

// computed writes the settings that an expression gives for each feature, likewise.
func computed(pairs ...string) string {
	const property = `<Option type="Map" name="%s"><Option type="bool" name="active" value="true"/><Option type="int" name="type" value="3"/>` +
		`<Option type="QString" name="expression" value="%s"/></Option>`
	return `<data_defined_properties><Option type="Map"><Option type="Map" name="properties">` + eachPair(property, pairs) + "</Option></Option></data_defined_properties>"
}

func eachPair(format string, pairs []string) string {
	var text strings.Builder
	for pair := range slices.Chunk(pairs, 2) {
		fmt.Fprintf(&text, format, pair[0], escapeXML(pair[1]))
	}
	return text.String()
}

// rgb turns #0072b2 and an opacity of 45 into 0,114,178,45.
func rgb(colour string, opacity int) (string, error) {
	c, err := hex.DecodeString(strings.TrimPrefix(colour, "#"))
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("%d,%d,%d,%d", c[0], c[1], c[2], opacity), nil
}

func escapeXML(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder never fails
	return b.String()
}
