package osmtags

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"wayout/road"
)

const (
	slowestKmh, fastestKmh = 3, 200
	narrowestM, widestM    = 0.2, 40
)

// quantity splits text into a number, which may have a decimal comma, and the rest. Without a
// number it returns 0 and all the text.
func quantity(text string) (number float64, rest string) {
	if rest = strings.TrimLeft(text, "0123456789.,"); rest == text {
		return 0, text
	}
	number, err := strconv.ParseFloat(strings.Replace(text[:len(text)-len(rest)], ",", ".", 1), 64)
	if err != nil {
		return 0, text
	}
	return number, strings.TrimSpace(rest)
}

var kmhPerUnit = table(map[string]float64{"km/h kmh kph kmph": 1, "mph": 1.609344, "knots": 1.852})

func (r *reading) limitSpeeds(way *road.Way) {
	both := r.speed("maxspeed")
	if way.Forward.Cars {
		way.Forward.MaxSpeed = cmp.Or(r.speed("maxspeed:forward"), both)
	}
	if way.Backward.Cars {
		way.Backward.MaxSpeed = cmp.Or(r.speed("maxspeed:backward"), both)
	}
}

// speed returns the lowest limit that a key lists, in whole km/h, or 0.
func (r *reading) speed(key string) float32 {
	var lowest float64
	for _, item := range items(r.word(key)) {
		kmh, understood := parseSpeed(item)
		switch {
		case !understood || kmh != 0 && (kmh < slowestKmh || kmh > fastestKmh):
			r.markOdd(key)
		case kmh != 0 && (lowest == 0 || kmh < lowest):
			lowest = kmh
		}
	}
	return float32(math.Round(lowest))
}

// parseSpeed returns 0 for a limit that it understands but that gives no number.
func parseSpeed(text string) (kmh float64, understood bool) {
	if number, unit := quantity(text); number > 0 {
		kmh = number * kmhPerUnit[cmp.Or(unit, "km/h")]
		return kmh, kmh > 0
	}
	country, zone, implicit := strings.Cut(text, ":")
	if !implicit {
		zone = text
	}
	switch zone {
	case "urban":
		return 50, true
	case "walk":
		return 6, true
	case "none", "signals", "variable":
		return 0, true
	}
	if limit, ok := strings.CutPrefix(zone, "zone"); ok && implicit {
		kmh, _ = quantity(strings.TrimPrefix(limit, ":"))
		if country == "gb" || country == "uk" || country == "us" {
			kmh *= kmhPerUnit["mph"]
		}
	}
	return kmh, implicit // other zones, such as "rural", differ too much from country to country
}

var metresPerUnit = table(map[string]float64{
	"m metre metres meter meters": 1, "cm": 0.01, "' ′ ft feet foot": 0.3048, `" ″ '' in`: 0.0254,
})

// parseLength returns metres, or 0.
func parseLength(text string) float64 {
	number, unit := quantity(text)
	if factor := metresPerUnit[cmp.Or(unit, "m")]; factor > 0 {
		return number * factor
	}
	for _, feet := range [...]string{"'", "′", "ft"} {
		if rest, ok := strings.CutPrefix(unit, feet); ok {
			if inches, unit := quantity(strings.TrimSpace(rest)); unit == "" || metresPerUnit[unit] == metresPerUnit["in"] {
				return number*metresPerUnit["ft"] + inches*metresPerUnit["in"]
			}
		}
	}
	return 0
}

// width returns the least width that is listed, to the centimetre, or 0.
func (r *reading) width() float32 {
	for _, key := range [...]string{"width", "est_width"} {
		value := r.word(key)
		if value == "" {
			continue
		}
		least := math.Inf(1)
		for _, item := range items(value) {
			least = min(least, parseLength(item))
		}
		if least >= narrowestM && least <= widestM {
			return float32(math.Round(least*100) / 100)
		}
		r.markOdd(key)
	}
	return 0
}
