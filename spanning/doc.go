// Package spanning turns a road graph into a dynamic flow network, and that into spanning trees.
//
// [Build] applies a scenario to a map: it gives each direction of each road a time and a capacity,
// puts people, exits and candidate sites on the roads, and says who is left out and why.
// [Shortest] and [Widest] pick a spanning tree of any network, respecting one-way streets, and
// [Forest] recognises a network that is one already.
package spanning
