// Package release holds no code of the product. Its tests keep two promises to the users of each
// release in testdata: what they wrote against it still works, and what they stored with it opens whole.
//
// To add a release, copy input, history.txt and script.txt of the last one to testdata/NAME, extend
// them by what is new, and let a checkout of the release write the rest:
//
//	scripts/with-postgis.sh go test ./cmd/internal/release -run TestRecord -record NAME -from CHECKOUT
//
// A release's folder never changes after that, unless Go ceases to read the export data in api.
package release
