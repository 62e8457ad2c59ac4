package report

import (
	"wayout/internal/wording"
	"wayout/planner/export/internal/directions"
	"wayout/planner/export/internal/legend"
	"wayout/road"
)

// mostSheets keeps the page of a large region quick to open and possible to print.
const mostSheets = 200

// mostSigns is how many fit on a sheet.
const mostSigns = 10

// A sheet is the page that is handed to one zone.
type sheet struct {
	legend.Entry
	Ways      table[directions.Way]
	Signs     table[directions.Sign]
	Overtaken int64
	marginS   *int64 // the least on its roads
}

// Margin is the time by which all stay ahead of the hazard, and empty if it never reaches their roads.
func (s *sheet) Margin() string {
	if s.marginS == nil {
		return ""
	}
	return wording.MinutesAtLeast(max(0, *s.marginS))
}

// newSheets returns a sheet for each of the busiest exits to which anyone travels, and how many such exits have none.
func newSheets(p *road.Plan, exits []legend.Entry, zones map[int64]directions.Zone) (sheets []*sheet, more int64) {
	byExit := map[int64]*sheet{}
	for _, e := range exits {
		zone, used := zones[e.Node]
		if !used || len(sheets) == mostSheets {
			continue
		}
		byExit[e.Node] = &sheet{
			Entry: e,
			Ways:  newTable(zone.Ways, len(zone.Ways), func(i int, w directions.Way) pin { return pin{Kind: "way", Label: letter(i), at: w.Start} }),
			Signs: newTable(zone.Signs, mostSigns, func(i int, s directions.Sign) pin { return pin{Kind: "sign", Label: numbered("S", i), at: s.At} }),
		}
		sheets = append(sheets, byExit[e.Node])
	}
	for i := range p.Routes {
		r := &p.Routes[i]
		if s := byExit[r.ExitNode]; s != nil && r.MarginS != nil && r.People > 0 {
			if s.Overtaken += r.Overtaken; s.marginS == nil || *r.MarginS < *s.marginS {
				s.marginS = r.MarginS
			}
		}
	}
	return sheets, int64(len(zones) - len(sheets))
}
