// Package proof holds no code of the product. Its tests run the programs as real processes on real
// PostGIS, kill them and crash the database, and check that nothing is lost, doubled or half visible.
//
// WAYOUT_PROOF_NIGHTS sets the number of seeded nights, and WAYOUT_PROOF_ROUNDS repeats each of the
// other trials with that many seeds; go test -v prints the counts.
package proof
