package sumo

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
)

// writeXML writes a file of one root element. Its writer keeps the first error until it is flushed.
func writeXML(path, root string, content func(io.Writer)) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(file)
	fmt.Fprintf(w, "<%s>\n", root)
	content(w)
	fmt.Fprintf(w, "</%s>\n", root)
	return cmp.Or(w.Flush(), file.Close())
}

// quote makes text the value of an attribute.
func quote(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text))
	return `"` + escaped.String() + `"`
}

// attributes are those of one element.
type attributes []xml.Attr

func (a attributes) text(name string) string {
	for _, attribute := range a {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

// number returns 0 for an attribute that is absent.
func (a attributes) number(name string) float64 {
	x, _ := strconv.ParseFloat(a.text(name), 64)
	return x
}

// readXML visits the start of each element, until visit returns false.
func readXML(path string, visit func(element string, a attributes) bool) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	for decoder := xml.NewDecoder(bufio.NewReader(file)); ; {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		if start, ok := token.(xml.StartElement); ok && !visit(start.Name.Local, start.Attr) {
			return nil
		}
	}
}
