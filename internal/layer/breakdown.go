package layer

import (
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A breakdown is how one column parts the people of the places that have several rows.
type breakdown struct {
	column int
	name   string
	values []string // in the order of the file
	places []partedPlace

	spelling map[string]string // the first of each value

	typical bool // the column parts most of the layer's rows
	persons bool // no row holds more than one
}

// A partedPlace has rows that differ in the column.
type partedPlace struct {
	rows   []int
	people map[string]float64 // by value
}

func (t *table) breakdown(column int, shared [][]int) *breakdown {
	b := &breakdown{column: column, name: t.columns[column], persons: true, spelling: map[string]string{}}
	listed, parted := map[string]bool{}, 0
	for _, rows := range shared {
		people := map[string]float64{}
		for _, i := range rows {
			people[b.valueOf(&t.rows[i])] += t.rows[i].Count
		}
		if len(people) == 1 {
			continue
		}
		b.places, parted = append(b.places, partedPlace{rows, people}), parted+len(rows)
		for _, i := range rows {
			if value := b.valueOf(&t.rows[i]); !listed[value] {
				listed[value], b.values = true, append(b.values, value)
			}
			b.persons = b.persons && t.rows[i].Count <= 1
		}
	}
	b.typical = 2*parted > len(t.rows)
	return b
}

// valueOf reads total, Total and TOTAL. as one value.
func (b *breakdown) valueOf(r *row) string {
	written := r.cell(b.column).text
	key := strings.TrimRight(strings.ToLower(stripMarks(cleanText(written))), ".:")
	if _, known := b.spelling[key]; !known {
		b.spelling[key] = written
	}
	return b.spelling[key]
}

// These match folded text.
var (
	timeColumn = usual(`(census|ref|reference|survey|data|stat|obs)?(year|yr|date|period)|time(period|ofday|stamp)?|month|quarter|hour|season|daynight|` +
		`jahr|stichtag|datum|zeit|année|an|période|año|fecha|periodo|ano|anno|jaar|perioden?|vuosi|år|rok|год|年|年度|年次|연도`)[0]
	sexColumn = usual(`(sex|gender|sexe|sexo|sesso|geschlecht|geslacht|sukupuoli|kön|kjønn|płeć|пол|性別|男女別?|성별)(id|code|name|label)?`)[0]
	ageColumn = usual(`(ages?|alters?|edad|idade|età|leeftijd|ikä|ålder|wiek|возраст|年齢|연령)(group|grp|band|class|range|gruppe|klasse|階級)?(id|code|name|label)?`)[0]
	allWords  = usual(`t|tot|all(ages|persons|sexes|people)?|both(sexes)?|total.*|persons|mf|btsx|alle|zusammen|ensemble|tous|todos|todas|ambos(sexos)?|` +
		`yhteensä|totalt|ogółem|総数|計|男女計|계`)[0]
	sexWords = usual(`m|f|w|males?|females?|men|women|männlich|weiblich|hommes?|femmes?|hombres?|mujer(es)?|男性?|女性?`)[0]
	year     = regexp.MustCompile(`^(19[5-9]|20\d)\d(\.0|-\d\d-\d\d.*)?$`)
	ownYear  = regexp.MustCompile(`birth|born|built|constr|geburt|bau|naiss|nacim`)
)

func (b *breakdown) every(is func(value string) bool) bool {
	return len(b.values) > 0 && !slices.ContainsFunc(b.values, func(v string) bool { return !is(v) })
}

// isRegular reports whether the same few values come at place after place, unlike ids or names.
func (b *breakdown) isRegular() bool {
	complete := 0
	for _, place := range b.places {
		if len(place.people) == len(b.values) {
			complete++
		}
	}
	return b.typical && !b.persons && complete > 1 && 2*complete >= len(b.places)
}

func (b *breakdown) isOverTime() bool {
	name := fold(b.name)
	return !b.persons && (timeColumn.MatchString(name) || b.typical && b.every(year.MatchString) && !ownYear.MatchString(name))
}

func (b *breakdown) isBySexOrAge() bool {
	name := fold(b.name)
	return sexColumn.MatchString(name) || ageColumn.MatchString(name) || b.every(func(v string) bool { return sexWords.MatchString(fold(v)) })
}

// total returns the value that stands for all the others: by its name, or because the sums say so.
func (b *breakdown) total() (string, bool) {
	const mostTried = 200
	ages, overlap := b.ages()
	for _, value := range b.values[:min(len(b.values), mostTried)] {
		largest, adds := b.compare(value)
		switch word := fold(value); {
		case totalLabel.MatchString(word) || allWords.MatchString(word):
			if b.isBySexOrAge() || adds || largest && len(word) > 1 && b.typical {
				return value, true
			}
		case ages == len(b.values) && !overlap, sexWords.MatchString(word):
		case adds && len(b.values) > 2 && !b.persons && (b.isBySexOrAge() || b.isRegular()):
			return value, true
		}
	}
	return "", false
}

// compare reports whether a value has the most people wherever it comes, and whether it has as
// many as the others together. Censuses round and blur small counts, hence the slack.
func (b *breakdown) compare(value string) (largest, adds bool) {
	const slack, fewest = 0.02, 20
	largest, adds = true, true
	var all, allOthers float64
	for _, place := range b.places {
		own, has := place.people[value]
		if !has {
			continue
		}
		var others float64
		for _, v := range slices.Sorted(maps.Keys(place.people)) {
			if v != value {
				others, largest = others+place.people[v], largest && own >= place.people[v]
			}
		}
		adds = adds && math.Abs(own-others) <= slack*own+3*float64(len(place.people))
		all, allOthers = all+own, allOthers+others
	}
	return largest, adds && all >= fewest && math.Abs(all-allOthers) <= slack*all
}

var (
	ageRange = regexp.MustCompile(`^\D*(\d+)\s*(?:-|–|_|~|～|\.\.|to|bis|à|a)\s*(\d+)\D*$`)
	ageBelow = regexp.MustCompile(`^\D*(?:<|under|unter|below|less than|lt)[ _]*(\d+)\D*$`)
	ageAbove = regexp.MustCompile(`^\D*(?:>=?|≥|over|über|ge)[ _]*(\d+)\D*$|^\D*(\d+)\D*(?:\+|plus|over|older|more|älter|mehr|以上)\D*$`)
)

// ages returns how many values are ranges of ages, and whether two of them share more than an end.
func (b *breakdown) ages() (ranges int, overlap bool) {
	number := func(digits string) int { n, _ := strconv.Atoi(digits); return n } // too many give the largest
	var spans [][2]int
	for _, value := range b.values {
		value = strings.ToLower(value)
		if found := ageRange.FindStringSubmatch(value); found != nil {
			spans = append(spans, [2]int{number(found[1]), number(found[2])})
		} else if found := ageBelow.FindStringSubmatch(value); found != nil {
			spans = append(spans, [2]int{0, number(found[1])})
		} else if found := ageAbove.FindStringSubmatch(value); found != nil {
			spans = append(spans, [2]int{number(found[1] + found[2]), math.MaxInt})
		}
	}
	slices.SortFunc(spans, func(a, b [2]int) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	for i := 1; i < len(spans); i++ {
		overlap = overlap || spans[i][0] < spans[i-1][1]
	}
	return len(spans), overlap
}

func (b *breakdown) agesOverlap() bool {
	_, overlap := b.ages()
	return overlap && b.isBySexOrAge()
}
