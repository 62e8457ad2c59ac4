package options

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// An element is a kind of thing in OSM, as people write its ids.
type element struct {
	name       string
	id, column *regexp.Regexp
}

var (
	ways  = newElement("way")
	nodes = newElement("node")

	shapeColumn = regexp.MustCompile(`^(?i)\s*(lon|lng|lat|wkt|geom|[xy]\s*$)`)
	comment     = regexp.MustCompile(`(?m)(^|\s)#+( .*)?$`) // but not a spreadsheet's #N/A
	errNoIDs    = errors.New("no ids")
)

func newElement(name string) element {
	return element{
		name:   name,
		id:     regexp.MustCompile(`^(?i:` + name[:1] + `|(?:https?://\S+/)?` + name + `/)?(-?\d+)(?:\.0)?$`),
		column: regexp.MustCompile(`^(?i)@?(osm[ _]?)?(` + name + `([ _]?id)?|id)s?$`),
	}
}

// parse reads 4711, w4711, way/4711 or the way's address on a map site.
func (e element) parse(text string) (int64, bool) {
	match := e.id.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return 0, false
	}
	id, err := strconv.ParseInt(match[1], 10, 64)
	return id, err == nil
}

func (e element) parseList(text string) (ids []int64, ok bool) {
	for field := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(",; \t\n[]\"", r) }) {
		id, ok := e.parse(field)
		if !ok {
			return nil, false
		}
		ids = append(ids, id)
	}
	return ids, len(ids) > 0
}

// readFile reads bare ids with "# " comments, or a table with a column of ids.
func (e element) readFile(path string) ([]int64, error) {
	content, err := readASCII(path)
	if err != nil {
		return nil, errNoIDs
	}
	if ids, ok := e.parseList(string(comment.ReplaceAll(content, nil))); ok {
		return ids, nil
	}
	const mostTitleLines = 20
	for range mostTitleLines {
		for _, delimiter := range ";\t," {
			table := csv.NewReader(bytes.NewReader(content))
			table.Comma, table.FieldsPerRecord = delimiter, -1
			header, err := table.Read()
			if slices.ContainsFunc(header, shapeColumn.MatchString) { // the ids in a table of shapes may be of anything
				return nil, errNoIDs
			}
			if column := e.columnOf(header); err == nil && column >= 0 && (len(header) > 1 || delimiter == ',') {
				table.FieldsPerRecord = len(header)
				return e.readColumn(path, table, column)
			}
		}
		// A title becomes an empty line, so that the lines keep their numbers.
		below := bytes.TrimLeft(content, "\n")
		_, rest, _ := bytes.Cut(below, []byte("\n"))
		content = slices.Concat(content[:len(content)-len(below)], []byte("\n"), rest)
	}
	return nil, errNoIDs
}

// columnOf takes a plain "id" for OSM ids only if it stands alone: beside other columns it numbers
// the rows.
func (e element) columnOf(header []string) int {
	return slices.IndexFunc(header, func(name string) bool {
		name = strings.TrimSpace(name)
		return e.column.MatchString(name) && (len(header) == 1 || !strings.EqualFold(name, "id"))
	})
}

func (e element) readColumn(path string, table *csv.Reader, column int) (ids []int64, err error) {
	for {
		row, err := table.Read()
		switch {
		case errors.Is(err, io.EOF) && len(ids) == 0:
			return nil, fmt.Errorf("%s: no %s id follows the header; add one, or leave the flag out", path, e.name)
		case errors.Is(err, io.EOF):
			return ids, nil
		case row != nil && strings.TrimSpace(strings.Join(row, "")) == "":
			continue
		case err != nil:
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		id, ok := e.parse(row[column])
		if !ok {
			line, _ := table.FieldPos(column)
			return nil, fmt.Errorf("%s, line %d: %q is not an OSM %s id; write all its digits, with no separator", path, line, row[column], e.name)
		}
		ids = append(ids, id)
	}
}
