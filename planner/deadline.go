package planner

import (
	"fmt"

	"wayout/flow"
)

// A DeadlineError says that even all the candidates together miss the deadline. It wraps ErrNoPlan.
type DeadlineError struct {
	Deadline flow.Steps
	Best     flow.Steps // what the best plan that was found takes
	Bound    flow.Steps // what no plan beats
}

func (e *DeadlineError) Error() string {
	return e.Explain(func(n flow.Steps) string { return fmt.Sprint(n, " steps") }, fmt.Sprint("a deadline of ", e.Best, " steps"))
}

// Explain words the error in the caller's unit. The remedy is how to ask for a deadline of Best.
func (e *DeadlineError) Explain(inUnit func(flow.Steps) string, remedy string) string {
	if e.Bound > e.Deadline {
		return fmt.Sprintf("%v meets the deadline of %s: even with every candidate open it takes at least %s; use %s, or add candidates",
			ErrNoPlan, inUnit(e.Deadline), inUnit(e.Bound), remedy)
	}
	return fmt.Sprintf("%v found that meets the deadline of %s, though one may exist: with every candidate open the best takes %s; use %s, add candidates, or search with more effort",
		ErrNoPlan, inUnit(e.Deadline), inUnit(e.Best), remedy)
}

func (e *DeadlineError) Unwrap() error { return ErrNoPlan }
