package layer

import (
	"fmt"
	"slices"
)

// An Advice is a row of advice.geojson.
type Advice struct {
	Measure string // in lower case
	IDs     string // as they were written
}

func (t *table) readAdvice() error {
	measure, ids := t.columnCalled("measure"), t.columnCalled("osmids")
	for i := 0; measure >= 0 && i < len(t.rows); i++ {
		r := &t.rows[i]
		r.Advice = &Advice{fold(r.cell(measure).text), r.cell(ids).text}
		if !slices.Contains([]string{"contraflow", "police", "open", "exit"}, r.Advice.Measure) {
			return r.locate(fmt.Errorf("the measure %s is unknown; write contraflow, police, open or exit, or rename the column", quote(r.cell(measure).text)))
		}
	}
	return nil
}
