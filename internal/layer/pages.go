package layer

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
)

// paging gathers what servers say when they send a layer in pages. A file may hold several pages
// in a row.
type paging struct {
	total            int    // of features, if it is said
	totalKey         string // that said it
	earlier, further string // what says that there is a page before the first, or after the last
}

// note reads a member of a document, which is the first if no features came before it.
func (p *paging) note(key string, value json.RawMessage, first bool) {
	switch key {
	case "exceededTransferLimit": // ArcGIS
		if strings.EqualFold(asText(value), "true") {
			p.further = key
		}
	case "numberMatched", "totalFeatures", "matched", "total_count", "totalCount": // OGC API, WFS, STAC and others
		if total, err := strconv.Atoi(asText(value)); err == nil && total > p.total {
			p.total, p.totalKey = total, key
		}
	case "next", "@odata.nextLink", "@iot.nextLink":
		if len(value) > 0 && value[0] == '"' && asText(value) != "" {
			p.further = key
		}
	case "links":
		var links []struct{ Rel string }
		_ = json.Unmarshal(value, &links) // links of another form say nothing
		for _, link := range links {
			if link.Rel == "next" {
				p.further = "a link to the next page"
			} else if first && strings.HasPrefix(link.Rel, "prev") {
				p.earlier = "a link to the previous page"
			}
		}
	case "properties", "context", "metadata", "meta":
		var members map[string]json.RawMessage
		_ = json.Unmarshal(value, &members) // likewise
		for _, inner := range []string{"exceededTransferLimit", "numberMatched", "matched"} {
			p.note(inner, members[inner], first)
		}
	}
}

// check refuses a file that holds only a part of its layer.
func (p *paging) check(held int) error {
	var evidence string
	switch {
	case p.total > held:
		evidence = fmt.Sprintf("%s is %d", p.totalKey, p.total)
	case p.total > 0: // some servers link to a next page that is empty
		return nil
	case p.further != "" || p.earlier != "":
		evidence = "it has " + cmp.Or(p.further, p.earlier)
	default:
		return nil
	}
	return fmt.Errorf("the server cut the layer short: this is a page of %s, and %s; download the whole layer, or all its pages into one file", features(held), evidence)
}
