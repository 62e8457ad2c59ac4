package export

import (
	"os"
	"path/filepath"
	"testing"
)

func TestSwapByRenamesSwapsOrChangesNothing(t *testing.T) {
	dir := t.TempDir()
	draft, place := filepath.Join(dir, "draft"), filepath.Join(dir, "place")
	if err := os.MkdirAll(filepath.Join(place, "old"), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := swapByRenames(draft, place); err == nil || !exists(filepath.Join(place, "old")) {
		t.Fatalf("without a draft: %v", err)
	}
	if err := os.MkdirAll(filepath.Join(draft, "new"), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := swapByRenames(draft, place); err != nil || !exists(filepath.Join(place, "new")) || !exists(filepath.Join(draft, "old")) {
		t.Fatalf("with a draft: %v", err)
	}
}
