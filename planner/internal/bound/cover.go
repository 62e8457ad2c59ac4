package bound

import (
	"context"
	"math"
	"slices"
)

const (
	firstDecay    = 0.1
	lastDecay     = 0.01
	decayPerCheck = 0.15 // for each exit, between two checks of all columns
	nearlyFull    = 0.85 // a column that serves less of the most is left alone until the next check
	lightestRow   = 1e-4 // of the heaviest, so that it can recover
)

// A cover has witnesses as its rows, and sites as its columns. Its certificate is the weights of the rows: if no
// column has more than one part in n of the weight, it takes n exits. This is the dual of the covering programme.
type cover struct {
	weights []float64 // by row
	columns [][]int32 // their rows

	active   [][]int32 // the columns that may soon be the heaviest
	served   []float64 // by active column: the weight of its rows
	activeAt [][]int32 // by row
}

// need returns how many columns it takes at least to cover all rows. It improves the weights until that is more than k:
// again and again, the rows of the heaviest column lose a share of their weight, which falls from the first decay to the last.
func (c *cover) need(ctx context.Context, k int, work int64) (best float64) {
	if len(c.weights) == 0 {
		return 0
	}
	for spent := int64(0); ; {
		proved, cost := c.check()
		if best = max(best, proved); wholeExits(best) > k || spent >= work || ctx.Err() != nil {
			return best
		}
		decay := firstDecay * math.Pow(lastDecay/firstDecay, float64(spent)/float64(work))
		spent += cost
		for steps := int(float64(k+1) * decayPerCheck / decay); steps > 0; steps-- {
			spent += c.lighten(decay)
		}
	}
}

// lighten takes a share of the weight from the rows of the heaviest active column, and returns its work.
func (c *cover) lighten(decay float64) (work int64) {
	heaviest, most := 0, 0.0
	for j, served := range c.served {
		if served > most {
			heaviest, most = j, served
		}
	}
	touched := len(c.served)
	for _, i := range c.active[heaviest] {
		loss := c.weights[i] * decay
		c.weights[i] -= loss
		for _, j := range c.activeAt[i] {
			c.served[j] -= loss
		}
		touched += len(c.activeAt[i]) + 8
	}
	return int64(touched) / 8
}

// check returns what the weights prove if each is divided by the most that a column of its row serves, and
// its work. It scales them to at most 1, and chooses the active columns.
func (c *cover) check() (proved float64, work int64) {
	heaviest := slices.Max(c.weights)
	for i, w := range c.weights {
		c.weights[i] = max(w/heaviest, lightestRow)
	}
	served, most := make([]float64, len(c.columns)), make([]float64, len(c.weights))
	for j, rows := range c.columns {
		var sum float64
		for _, i := range rows {
			sum += c.weights[i]
		}
		for _, i := range rows {
			if sum > most[i] {
				most[i] = sum
			}
		}
		served[j], work = sum, work+int64(len(rows))/4+1
	}
	c.active, c.served = c.active[:0], c.served[:0]
	for i, w := range c.weights {
		proved, c.activeAt[i] = proved+w/most[i], c.activeAt[i][:0]
	}
	for j, least := 0, nearlyFull*slices.Max(most); j < len(served); j++ {
		if served[j] >= least {
			for _, i := range c.columns[j] {
				c.activeAt[i] = append(c.activeAt[i], int32(len(c.active)))
			}
			c.active, c.served = append(c.active, c.columns[j]), append(c.served, served[j])
		}
	}
	return proved, work
}

// wholeExits rounds a fractional need up, with a margin for the errors of its sums.
func wholeExits(need float64) int {
	const most = 1 << 30
	need = min(need*(1-1e-9)-1e-6, most)
	if need <= 0 {
		return 0
	}
	return int(need) + 1
}
