package release_test

import (
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

// publicPackages returns those of the checkout that another module can import.
func publicPackages(t *testing.T) (public []*types.Package) {
	t.Helper()
	all, err := packages.Load(&packages.Config{Context: t.Context(), Dir: *checkout, Mode: packages.NeedName | packages.NeedTypes}, "./...")
	must(t, err)
	if packages.PrintErrors(all) > 0 {
		t.FailNow()
	}
	for _, p := range all {
		if p.Name != "main" && !slices.Contains(strings.Split(p.PkgPath, "/"), "internal") {
			public = append(public, p.Types)
		}
	}
	return public
}

func TestGoAPIHasOnlyGrown(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release) {
		var released []*types.Package
		imports := map[string]*types.Package{}
		for _, name := range list(t, r.path("api")) {
			p, err := gcexportdata.Read(strings.NewReader(read(t, r.path("api", name))), token.NewFileSet(), imports, strings.ReplaceAll(name, ".", "/"))
			must(t, err)
			released = append(released, p)
		}
		report := apidiff.ModuleChanges(&apidiff.Module{Path: "wayout", Packages: released}, &apidiff.Module{Path: "wayout", Packages: publicPackages(t)})
		for _, change := range report.Changes {
			if !change.Compatible {
				t.Error(change.Message)
			}
		}
	})
}
