package bound

import "context"

const (
	penalty        = 0.05 // of a row that nothing covers, against weights that sum to 1 in a full column
	roundsPerTest  = 10   // of the active columns, between two tests of all
	passesPerRound = 2
	nearlyFull     = 0.98 // a closed column that serves less is left alone until the next test
	nearlyCovered  = 0.9
)

// A cover has witnesses as its rows, and sites as its columns. Its certificate is the weights of the rows: if no
// column has more than one part in n of the weight, it takes n exits. This is the dual of the covering programme.
type cover struct {
	rows    []*witness
	columns []column
	weights []float64 // by row
	prices  []float64 // by row: its weight, and the penalty for what it lacks
	spent   int64
}

// A column is a site with the rows that it serves.
type column struct {
	rows []int32
	open *float64 // the fraction of an exit there
}

// need returns how many columns it takes at least to cover all rows. It improves the weights until that is more
// than k, or it is plain that it will not be, by the method of multipliers. It starts from where the last cover ended.
func (c *cover) need(ctx context.Context, k int, work int64) (best float64) {
	for _, w := range c.rows {
		c.weights, c.prices = append(c.weights, w.weight), append(c.prices, w.weight+penalty)
	}
	for _, col := range c.columns {
		c.lower(col, *col.open)
	}
	var active []column
	for {
		var proved float64
		proved, active = c.test(active[:0])
		if best = max(best, proved); wholeExits(best) > k || c.fits(active, k) || c.spent >= work || ctx.Err() != nil {
			break
		}
		for range roundsPerTest {
			c.round(active)
		}
	}
	for i, w := range c.rows {
		w.weight = c.weights[i]
	}
	return best
}

// test returns what the weights prove if each is divided by the most that a column of its row serves.
// It appends the columns that are open or may soon be.
func (c *cover) test(active []column) (float64, []column) {
	most := make([]float64, len(c.rows))
	for _, col := range c.columns {
		var served float64
		for _, i := range col.rows {
			served += c.weights[i]
		}
		for _, i := range col.rows {
			if served > most[i] {
				most[i] = served
			}
		}
		if *col.open > 0 || served >= nearlyFull {
			active = append(active, col)
		}
		c.spent += visits(col)
	}
	var proved float64
	for i, w := range c.weights {
		if w > 0 {
			proved += w / max(most[i], w)
		}
	}
	return proved, active
}

// fits reports whether up to k exits, in fractions, all but cover the rows.
func (c *cover) fits(active []column, k int) bool {
	var opened float64
	for _, col := range active {
		opened += *col.open
	}
	for i, w := range c.weights {
		lack := max(0, c.prices[i]-w) / penalty
		if opened += lack * min(1, w+penalty); lack > 1-nearlyCovered {
			return false
		}
	}
	return opened <= float64(k)*(1+1e-4)
}

// round opens each column as far as its prices pay for, and then makes those the weights.
func (c *cover) round(active []column) {
	for range passesPerRound {
		for _, col := range active {
			paid, payers := 0.0, 1
			for _, i := range col.rows {
				if price := c.prices[i]; price > 0 {
					paid, payers = paid+price, payers+1
				}
			}
			more := max(-*col.open, (paid-1)/(penalty*float64(payers)))
			*col.open += more
			c.lower(col, more)
			c.spent += visits(col)
		}
	}
	for i, w := range c.weights {
		c.weights[i] = max(0, c.prices[i])
		c.prices[i] += c.weights[i] - w
	}
	c.spent += int64(len(c.rows))
}

// lower takes from the prices of a column's rows for so much more of an exit.
func (c *cover) lower(col column, more float64) {
	if more == 0 {
		return
	}
	for _, i := range col.rows {
		c.prices[i] -= penalty * more
	}
}

func visits(col column) int64 { return int64(len(col.rows))/4 + 1 }

// wholeExits rounds a fractional need up, with a margin for the errors of its sums.
func wholeExits(need float64) int {
	const most = 1 << 30
	need = min(need*(1-1e-9)-1e-6, most)
	if need <= 0 {
		return 0
	}
	return int(need) + 1
}
