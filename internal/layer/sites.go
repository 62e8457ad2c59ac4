package layer

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
)

// A Site says what an exit can take. 0 stands for no limit.
type Site struct {
	Capacity, IntakePPH int64
	Refuge              bool
}

// IsLimited accepts nil.
func (s *Site) IsLimited() bool { return s != nil && (s.Capacity > 0 || s.IntakePPH > 0) }

// These change the question, so no other name is taken for them unasked.
var (
	capacityRole = role{key: "capacity", what: "capacity", usual: usual(`capacity`)}
	intakeRole   = role{key: "intake_pph", what: "intake", usual: usual(`intakepph`)}
	refugeRole   = role{key: "refuge", what: "mark of a refuge", usual: usual(`refuge`)}
)

// Columns with names like these only warn.
var likeLimits = map[string]*regexp.Regexp{
	capacityRole.key: usual(`.*(capa?cit|capacidad|kapazität|収容|вместимость).*|(evac|max|post)?cap|max(people|persons|occupancy)|places|plätze|beds|cots`)[0],
	intakeRole.key:   usual(`.*intake.*`)[0],
}

func (t *table) readSites() error {
	for i := range t.rows {
		t.rows[i].Site = &Site{}
	}
	if err := t.readLimits(capacityRole, func(s *Site, people int64) { s.Capacity = people }); err != nil {
		return err
	}
	if err := t.readLimits(intakeRole, func(s *Site, people int64) { s.IntakePPH = people }); err != nil {
		return err
	}
	err := t.readRefuges()
	for i := range t.rows {
		if *t.rows[i].Site == (Site{}) {
			t.rows[i].Site = nil
		}
	}
	t.warnOfTwins()
	return err
}

// readLimits leaves out a site with a limit of 0, since it takes nobody. Only in the exits of an
// earlier plan does 0 stand for no limit.
func (t *table) readLimits(limit role, set func(*Site, int64)) error {
	column, err := t.optional(limit)
	if column < 0 {
		t.warnOfUnreadLimit(limit)
		return err
	}
	counts, err := t.countColumn(column)
	if err != nil {
		return err
	}
	ofPlan, first := t.columnCalled("peoplehere") >= 0 && t.columnCalled("clears") >= 0, ""
	dropped := t.drop(func(r *row) bool {
		c := r.cell(column)
		if isMissing(c.text) && fold(c.text) != "none" || fold(c.text) == "unlimited" {
			return false
		}
		people, cellErr := counts.number(c)
		if cellErr == nil && (people < 0 || people > MaxCount) {
			cellErr = fmt.Errorf("%s %s is no number of people; leave the cell empty for no limit", counts.name, quote(c.text))
		}
		if cellErr != nil {
			err = cmp.Or(err, r.locate(t.orUnrelated(cellErr, limit)))
		}
		if set(r.Site, int64(people)); people >= 1 || ofPlan {
			return false
		}
		first = cmp.Or(first, r.position())
		return true
	})
	switch {
	case err == nil && len(t.rows) == 0:
		return t.orUnrelated(fmt.Errorf("%s is 0 from %s on, so no site takes anybody; leave a cell empty for no limit", counts.name, first), limit)
	case dropped > 0:
		t.warn("left out %s whose %s is 0, such as %s; for no limit, leave the cell empty", features(dropped), counts.name, first)
	}
	return err
}

func (t *table) warnOfUnreadLimit(limit role) {
	found := matching(t.columns, func(name string) bool {
		return likeLimits[limit.key].MatchString(fold(name)) && name != t.Columns[capacityRole.key] && name != t.Columns[intakeRole.key]
	})
	if found != nil && t.Columns[limit.key] == "" {
		name := t.columns[found[0]]
		t.warn("no column is read as %s; if %s is that, add %s", limit.key, quote(name), t.columnFlag(limit, name))
	}
}

// orUnrelated adds the remedy for a column that only shares its name with a role.
func (t *table) orUnrelated(err error, r role) error {
	return fmt.Errorf("%w; if the column means something else, add %s", err, t.columnFlag(r, noColumn))
}

func (t *table) readRefuges() error {
	column, err := t.optional(refugeRole)
	for i := 0; column >= 0 && i < len(t.rows); i++ {
		r := &t.rows[i]
		c := r.cell(column)
		value := fold(c.text)
		if x, ok := t.decimal(c); ok {
			value = fmt.Sprint(x)
		}
		r.Site.Refuge = slices.Contains([]string{"true", "t", "yes", "y", "1", "wahr", "vrai", "verdadero"}, value)
		if !r.Site.Refuge && !isMissing(c.text) && !slices.Contains([]string{"false", "f", "no", "n", "0", "falsch", "faux", "falso"}, value) {
			return r.locate(t.orUnrelated(fmt.Errorf("%s %s is neither true nor false; write one of them", cleanText(t.columns[column]), quote(c.text)), refugeRole))
		}
	}
	return err
}

// warnOfTwins speaks up if the entrances of one site seem to have a row each, and so its room twice.
func (t *table) warnOfTwins() {
	type twin struct {
		name string
		Site
	}
	seen := map[twin]bool{}
	for _, r := range t.rows {
		if r.Name == "" || !r.Site.IsLimited() {
			continue
		}
		if seen[twin{r.Name, *r.Site}] {
			t.warn("%s repeats the name %s with its limits, and counts as another site; the entrances of one site belong in one polygon or multi-point", r.position(), quote(r.Name))
			return
		}
		seen[twin{r.Name, *r.Site}] = true
	}
}
