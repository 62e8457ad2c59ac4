// Package minmax places sinks on a tree so that the largest cost of serving a part of it is least.
// It implements Chen and Golin, "Minmax Tree Facility Location and Sink Evacuation with Dynamic
// Confluent Flows" (arXiv 1607.08041), and knows the cost only through an [Oracle]. Package cost
// has oracles for evacuation, k-center and load; [Check] tests one of your own.
//
// Comments use the paper's terms. T is the bound on the cost. V(u) is what is left of the subtree
// below u, which the paper writes V₋ᵥ(u) for the parent v of u. docs/paper.md maps each part of
// the paper to its function and lists the departures.
package minmax
