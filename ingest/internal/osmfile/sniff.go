package osmfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const sniffBytes = 4096

// isPBF looks for the first blob header: a small length, then the blob's type.
func isPBF(r *bufio.Reader) bool {
	head, _ := r.Peek(64)
	return bytes.HasPrefix(head, []byte{0, 0}) &&
		(bytes.Contains(head, []byte("\x09OSMHeader")) || bytes.Contains(head, []byte("\x07OSMData")))
}

// parseText copies the objects of XML or JSON to out, or says what r holds instead.
func parseText(r *bufio.Reader, out *encoder) (remarks []string, err error) {
	head, err := r.Peek(sniffBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	var text io.Reader = r
	marked := markedEncoding(head)
	if marked != nil {
		head, _ = marked.NewDecoder().Bytes(head) // it replaces what it cannot decode
		text = transform.NewReader(r, marked.NewDecoder())
	}
	switch start := bytes.TrimLeft(head, " \t\r\n\ufeff"); {
	case len(start) == 0 && len(head) < sniffBytes/2:
		return nil, errors.New("the file is empty; download the extract again")
	case isHTML(start):
		return nil, errors.New("the file is a web page (HTML), probably a server's error; check the address and download it again")
	case len(start) == 0 || start[0] == '<':
		return parseXML(text, marked != nil, out)
	case start[0] == '{':
		return parseJSON(text, out)
	}
	return nil, describeForeign(head)
}

func isHTML(start []byte) bool {
	prologue, _, _ := strings.Cut(strings.ToLower(string(start)), "<osm")
	return strings.HasPrefix(prologue, "<") && slices.ContainsFunc([]string{"<!doctype html", "<html", "<body"},
		func(mark string) bool { return strings.Contains(prologue, mark) })
}

// markedEncoding returns the encoding that a byte-order mark or a first character shows, if any.
func markedEncoding(head []byte) encoding.Encoding {
	isText := func(b byte) bool { return strings.IndexByte("<{ \t\r\n", b) >= 0 }
	switch {
	case len(head) < 2:
		return nil
	case bytes.HasPrefix(head, []byte("\ufeff")):
		return unicode.UTF8BOM
	case head[0] == 0xff && head[1] == 0xfe, isText(head[0]) && head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case head[0] == 0xfe && head[1] == 0xff, head[0] == 0 && isText(head[1]):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

const (
	wantExtract  = "give an OSM extract as PBF, XML or Overpass JSON"
	unpackFirst  = "unpack it and give the extract inside"
	convertFirst = "convert it with: osmium cat FILE -o extract.osm.pbf"
)

// foreignForms are the files that people take for an extract.
var foreignForms = []struct {
	offset              int
	magic, what, remedy string
}{
	{0, "PK\x03\x04", "a ZIP archive", unpackFirst},
	{0, "7z\xbc\xaf", "a 7-Zip archive", unpackFirst},
	{0, "\xfd7zXZ", "compressed with xz", "pipe it in: xz -dc FILE, with - as the extract"},
	{257, "ustar", "a tar archive", unpackFirst},
	{0, "\xff\xe0\x04o5m", "an O5M file", convertFirst},
	{0, "\xff\xe0\x04o5c", "a change file", applyChanges},
	{0, "SQLite format 3", "a GeoPackage or another SQLite database", wantExtract},
	{0, "\x00\x00\x27\x0a", "a Shapefile", wantExtract},
	{0, "version https://git-lfs", "a Git LFS pointer", "fetch the extract with: git lfs pull"},
}

func describeForeign(head []byte) error {
	for _, form := range foreignForms {
		if len(head) > form.offset && bytes.HasPrefix(head[form.offset:], []byte(form.magic)) {
			return fmt.Errorf("the file is %s; %s", form.what, form.remedy)
		}
	}
	line, _, _ := bytes.Cut(bytes.TrimSpace(head), []byte("\n"))
	if utf8.Valid(line) && bytes.IndexByte(line, 0) < 0 {
		return fmt.Errorf("the file is text that begins %s, not OSM data; %s", quote(string(line)), wantExtract)
	}
	return fmt.Errorf("the file is not OSM data in any known form; %s", wantExtract)
}

// quote makes a text from the input fit into a message of one line.
func quote(text string) string {
	const most = 160
	text = strings.Join(strings.Fields(text), " ")
	if runes := []rune(text); len(runes) > most {
		text = string(runes[:most]) + "..."
	}
	return "“" + strings.Map(printable, text) + "”"
}

func printable(r rune) rune {
	if r < ' ' || r >= 0x7f && r < 0xa0 {
		return utf8.RuneError
	}
	return r
}
