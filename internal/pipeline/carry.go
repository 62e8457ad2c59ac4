package pipeline

import (
	"wayout/flow"
	"wayout/road"
)

// Routing carries the exits and routes of a plan over to the problem, and leaves out what that lacks.
func (p *Problem) Routing(plan *road.Plan) flow.Routing { return *routingOf(plan, p.Model) }
