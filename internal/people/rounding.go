package people

import (
	"math"

	"wayout/road"
)

// A rounder turns a series of amounts into whole numbers by carrying each fraction on to the next.
// Every run of the series keeps its sum to within one, so thinly peopled land keeps its people,
// and a whole amount stays as it is.
type rounder struct{ carry float64 }

func (r *rounder) round(amount float64) int64 {
	whole, fraction := math.Modf(amount)
	if r.carry += fraction; r.carry >= 0.5 {
		r.carry--
		whole++
	}
	return int64(whole)
}

// spread appends homes that hold exactly total people in proportion to the positive amounts of
// among, leaving out those that get nobody.
func spread(homes []road.Home, total int64, among []road.Home) []road.Home {
	all := sum(among)
	var passed, placed float64
	for _, home := range among {
		passed += home.Amount // ends at all, being the same additions
		if due := math.Round(passed / all * float64(total)); due > placed {
			homes, placed = append(homes, road.Home{At: home.At, Amount: due - placed}), due
		}
	}
	return homes
}

func sum(homes []road.Home) (total float64) {
	for _, home := range homes {
		total += home.Amount
	}
	return total
}
