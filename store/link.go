package store

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"math"

	"github.com/jackc/pgx/v5"

	"wayout/road"
)

// A digest identifies what a route says of the road, as opposed to the people on it.
type digest = [16]byte

// linksOf returns the id of each route's link, and adds the links that the city lacks. The caller
// holds the city's lock.
func linksOf(ctx context.Context, tx pgx.Tx, city int32, routes []*road.Route) ([]int64, error) {
	known := make(map[digest]int64, len(routes))
	if err := readLinks(ctx, tx, city, known); err != nil {
		return nil, err
	}
	digests := make([]digest, len(routes))
	var missing []int
	for i, route := range routes {
		digests[i] = digestOf(route)
		if _, ok := known[digests[i]]; !ok {
			known[digests[i]] = 0
			missing = append(missing, i)
		}
	}
	const columns = "city_id, digest, from_node, to_node, osm_way, name, highway, length_m, travel_s, capacity_pph, geom, doubt"
	err := copyRows(ctx, tx, "link", columns, len(missing), func(i int) ([]any, error) {
		r := routes[missing[i]]
		geometry, err := encode(r.Shape)
		return []any{city, digests[missing[i]], r.FromNode, r.ToNode, r.Way, r.Name, r.Highway, r.LengthM, r.TravelS, r.CapacityPPH, geometry, r.Doubt}, err
	})
	if err == nil && len(missing) > 0 {
		err = readLinks(ctx, tx, city, known)
	}
	ids := make([]int64, len(routes))
	for i, d := range digests {
		ids[i] = known[d]
	}
	return ids, err
}

func readLinks(ctx context.Context, tx pgx.Tx, city int32, known map[digest]int64) error {
	var (
		d  digest
		id int64
	)
	rows, _ := tx.Query(ctx, "SELECT digest, id FROM wayout.link WHERE city_id = $1", city)
	_, err := pgx.ForEachRow(rows, []any{&d, &id}, func() error {
		known[d] = id
		return nil
	})
	return err
}

func digestOf(r *road.Route) digest {
	data := make([]byte, 0, 512)
	for _, n := range []int64{r.FromNode, r.ToNode, r.Way, r.TravelS, r.CapacityPPH, int64(len(r.Name)), int64(len(r.Highway))} {
		data = binary.LittleEndian.AppendUint64(data, uint64(n))
	}
	data = append(append(data, r.Name...), r.Highway...)
	for _, x := range appendFlat([]float64{r.LengthM}, r.Shape) {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(x))
	}
	sum := sha256.Sum256(append(data, r.Doubt...))
	return digest(sum[:])
}
