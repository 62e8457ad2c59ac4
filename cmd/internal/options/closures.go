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

	"wayout/road"
)

// readClosures reads each source as a list of way ids, a file of them, or a file of shapes.
func readClosures(files *reader, names []string, from source) (shapes []road.Place, ways []int64, err error) {
	for _, name := range names {
		if ids, ok := parseWayList(name); ok {
			ways = append(ways, ids...)
			continue
		}
		features, shapesErr := files.read(name, from, from.options(files.Files))
		for _, f := range features {
			shapes = append(shapes, place(f.Name, f.Shape))
		}
		if shapesErr != nil {
			ids, err := readWayFile(files.Path(name))
			if errors.Is(err, errNoWayIDs) {
				err = shapesErr
			}
			if err != nil {
				return nil, nil, err
			}
			if from.Where != "" {
				return nil, nil, fmt.Errorf("%s lists way ids, but --closed-where chooses among shapes; remove the unwanted rows instead", files.Path(name))
			}
			ways = append(ways, ids...)
		}
	}
	slices.Sort(ways)
	return shapes, slices.Compact(ways), nil
}

var (
	wayID       = regexp.MustCompile(`^(?i:w|(?:https?://\S+/)?way/)?(-?\d+)(?:\.0)?$`)
	wayColumn   = regexp.MustCompile(`^(?i)@?(osm[ _]?)?(way|way[ _]?id|id)s?$`)
	shapeColumn = regexp.MustCompile(`^(?i)\s*(lon|lng|lat|wkt|geom|[xy]\s*$)`)
	comment     = regexp.MustCompile(`(?m)(^|\s)#+( .*)?$`) // but not a spreadsheet's #N/A
	errNoWayIDs = errors.New("no way ids")
)

// parseWay reads 4711, w4711, way/4711 or the way's address on a map site.
func parseWay(text string) (int64, bool) {
	match := wayID.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return 0, false
	}
	id, err := strconv.ParseInt(match[1], 10, 64)
	return id, err == nil
}

func parseWayList(text string) (ids []int64, ok bool) {
	for field := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(",; \t\n[]\"", r) }) {
		id, ok := parseWay(field)
		if !ok {
			return nil, false
		}
		ids = append(ids, id)
	}
	return ids, len(ids) > 0
}

// readWayFile reads bare ids with "# " comments, or a table with a column of ids.
func readWayFile(path string) ([]int64, error) {
	content, err := readASCII(path)
	if err != nil {
		return nil, errNoWayIDs
	}
	if ids, ok := parseWayList(string(comment.ReplaceAll(content, nil))); ok {
		return ids, nil
	}
	const mostTitleLines = 20
	for range mostTitleLines {
		for _, delimiter := range ";\t," {
			table := csv.NewReader(bytes.NewReader(content))
			table.Comma, table.FieldsPerRecord = delimiter, -1
			header, err := table.Read()
			if slices.ContainsFunc(header, shapeColumn.MatchString) { // the ids in a table of shapes may be those of nodes
				return nil, errNoWayIDs
			}
			if column := wayColumnOf(header); err == nil && column >= 0 && (len(header) > 1 || delimiter == ',') {
				table.FieldsPerRecord = len(header)
				return readWayColumn(path, table, column)
			}
		}
		// A title becomes an empty line, so that the lines keep their numbers.
		below := bytes.TrimLeft(content, "\n")
		_, rest, _ := bytes.Cut(below, []byte("\n"))
		content = slices.Concat(content[:len(content)-len(below)], []byte("\n"), rest)
	}
	return nil, errNoWayIDs
}

// wayColumnOf takes a plain "id" for way ids only if it stands alone: beside other columns it numbers
// the rows.
func wayColumnOf(header []string) int {
	return slices.IndexFunc(header, func(name string) bool {
		name = strings.TrimSpace(name)
		return wayColumn.MatchString(name) && (len(header) == 1 || !strings.EqualFold(name, "id"))
	})
}

func readWayColumn(path string, table *csv.Reader, column int) (ids []int64, err error) {
	for {
		row, err := table.Read()
		switch {
		case errors.Is(err, io.EOF) && len(ids) == 0:
			return nil, fmt.Errorf("%s: no way id follows the header; add one, or leave --closed out", path)
		case errors.Is(err, io.EOF):
			return ids, nil
		case row != nil && strings.TrimSpace(strings.Join(row, "")) == "":
			continue
		case err != nil:
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		id, ok := parseWay(row[column])
		if !ok {
			line, _ := table.FieldPos(column)
			return nil, fmt.Errorf("%s, line %d: %q is not an OSM way id; write all its digits, with no separator", path, line, row[column])
		}
		ids = append(ids, id)
	}
}
