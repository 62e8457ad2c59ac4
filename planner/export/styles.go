package export

import (
	"bufio"
	_ "embed" // for the styles
	"encoding/hex"
	"encoding/xml"
	"fmt"
	"strings"
	"sync"
	"text/template"

	"wayout/planner/export/internal/legend"
	"wayout/road"
)

//go:embed styles.qml.tmpl
var stylesText string

var styles = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{"rgb": rgb, "xml": escapeXML}).Parse(stylesText))
})

// writeStyle writes the QGIS style of the named layer.
func writeStyle(w *bufio.Writer, layer string, p *road.Plan, exits []legend.Entry) error {
	most := int64(1)
	for i := range p.Routes {
		most = max(most, p.Routes[i].People)
	}
	return styles().ExecuteTemplate(w, layer, struct {
		Exits      []legend.Entry
		MostPeople int64 // on one route
	}{exits, most})
}

// rgb turns #0072b2 into 0,114,178.
func rgb(colour string) (string, error) {
	c, err := hex.DecodeString(strings.TrimPrefix(colour, "#"))
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("%d,%d,%d", c[0], c[1], c[2]), nil
}

func escapeXML(text string) (string, error) {
	var b strings.Builder
	err := xml.EscapeText(&b, []byte(text))
	return b.String(), err
}
