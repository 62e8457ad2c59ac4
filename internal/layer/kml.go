package layer

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"wayout/internal/text"
)

// KML is read here, and not by GDAL, so that all folders make one layer and no link is followed
// out of the file.
type kmlReader struct {
	*table
	members  []*zip.File // the documents of a KMZ
	left     int64       // bytes that they may still unpack to
	folders  []string    // all that have a name
	pictured bool        // a picture has been warned of
}

// parseKMZ reads the documents of an archive, which may link to one another.
func parseKMZ(members []*zip.File, o Options) (*table, error) {
	k := &kmlReader{table: &table{Options: o}, members: members, left: maxBytes}
	for _, member := range members {
		data, err := k.unpack(member)
		if err == nil {
			err = k.readDocument(data)
		}
		if err != nil {
			return nil, err
		}
	}
	return k.finish()
}

func (k *kmlReader) unpack(member *zip.File) ([]byte, error) {
	content, err := member.Open()
	if err != nil {
		return nil, damaged(err)
	}
	defer content.Close()
	data, err := io.ReadAll(io.LimitReader(content, k.left+1))
	if k.left -= int64(len(data)); k.left < 0 {
		return nil, fmt.Errorf("it unpacks to more than the limit of %d MiB; cut it down to what is needed", maxBytes>>20)
	} else if err != nil {
		return nil, damaged(err)
	}
	return text.Decode(data, cmp.Or(declaredEncoding(data), k.Encoding))
}

func parseKML(data []byte, o Options) (*table, error) {
	k := &kmlReader{table: &table{Options: o}}
	if err := k.readDocument(data); err != nil {
		return nil, err
	}
	return k.finish()
}

func (k *kmlReader) finish() (*table, error) {
	switch {
	case k.Layer == "" || len(k.rows) > 0:
		return k.table, nil
	case len(k.folders) == 0:
		return nil, fmt.Errorf("it has no folders; leave out %s-layer", k.Flag)
	}
	_, err := k.choose("folders", k.folders)
	return k.table, err
}

func (k *kmlReader) readDocument(data []byte) error {
	d := xml.NewDecoder(bytes.NewReader(data))
	d.Entity = xml.HTMLEntity
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	err := checkRoot(data)
	if err == nil {
		err = k.readContainer(d, nil)
	}
	switch syntax, ok := errors.AsType[*xml.SyntaxError](err); {
	case ok && strings.Contains(syntax.Msg, "EOF"):
		return text.AtLine(syntax.Line, errors.New("the KML is cut short; export or download the file again"))
	case ok:
		return text.AtLine(syntax.Line, fmt.Errorf("broken XML, %s; export the file again", quote(syntax.Msg)))
	}
	return err
}

// checkRoot names XML that is no KML.
func checkRoot(data []byte) error {
	d := xml.NewDecoder(bytes.NewReader(data))
	d.Strict, d.CharsetReader = false, func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		token, err := d.Token()
		root, ok := token.(xml.StartElement)
		switch name := strings.ToLower(root.Name.Local); {
		case errors.Is(err, io.EOF), name == "html", name == "head", name == "title":
			return errors.New("this is a web page, perhaps from a failed download; download the data again")
		case err != nil:
			return err
		case !ok:
		case slices.Contains([]string{"kml", "document", "folder", "placemark"}, name):
			return nil
		case strings.HasSuffix(name, "exceptionreport"):
			return errors.New("this is a server's report of an error, not data; read it, and download the data again")
		default:
			return otherFormat("XML but not KML, perhaps GML or GPX")
		}
	}
}

// readContainer reads up to the end of a document or folder, whose name is the last of the trail.
func (k *kmlReader) readContainer(d *xml.Decoder, trail []string) error {
	const deepest = 100
	if len(trail) > deepest {
		return fmt.Errorf("folders are nested more than %d deep; flatten them", deepest)
	}
	for {
		token, err := d.Token()
		if _, ended := token.(xml.EndElement); ended || errors.Is(err, io.EOF) {
			return nil
		}
		if start, ok := token.(xml.StartElement); ok {
			err = k.readElement(d, &start, trail)
		}
		if err != nil {
			return err
		}
	}
}

func (k *kmlReader) readElement(d *xml.Decoder, start *xml.StartElement, trail []string) error {
	line, _ := d.InputPos()
	wanted := k.Layer == "" || columnsNamed(trail, k.Layer) != nil
	switch name := start.Name.Local; {
	case name == "kml", name == "Document", name == "Folder":
		return k.readContainer(d, append(slices.Clip(trail), ""))
	case name == "name" && len(trail) > 0:
		err := d.DecodeElement(&trail[len(trail)-1], start)
		k.folders = append(k.folders, cleanText(trail[len(trail)-1]))
		return err
	case name == "Placemark" && wanted:
		var p placemark
		if err := d.DecodeElement(&p, start); err != nil {
			return err
		}
		return k.addPlacemark(&p, line, trail)
	case name == "NetworkLink" && wanted:
		return k.checkLink(d, start, line)
	case name == "GroundOverlay" && wanted && !k.pictured:
		k.pictured = true
		k.warn("the picture on line %d is no shape, and is not read", line)
	}
	return d.Skip()
}

// checkLink refuses a link to anything but another document of the archive, since a part of the
// layer would be missing.
func (k *kmlReader) checkLink(d *xml.Decoder, start *xml.StartElement, line int) error {
	var link struct {
		Link string `xml:"Link>href"`
		URL  string `xml:"Url>href"`
	}
	if err := d.DecodeElement(&link, start); err != nil {
		return err
	}
	target := strings.TrimSpace(link.Link + link.URL)
	if !strings.Contains(target, ":") && slices.ContainsFunc(k.members, func(f *zip.File) bool { return path.Base(f.Name) == path.Base(target) }) {
		return nil
	}
	return text.AtLine(line, fmt.Errorf("a part of the layer is only a link to %s, which is never followed; download that, or export the map without the network link", quote(target)))
}
