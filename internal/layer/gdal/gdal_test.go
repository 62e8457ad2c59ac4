package gdal

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/paulmach/orb"
)

// unguarded runs GDAL as a user would, in a folder that also holds a point and a table.
func unguarded(t *testing.T, dir string, args ...string) string {
	t.Helper()
	for name, content := range map[string]string{"point.json": `{"type":"Point","coordinates":[1,2]}`, "other.csv": "word,n\nprivate,1\n"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "no_proxy=127.0.0.1")
	out, _ := cmd.CombinedOutput() // what it prints is checked
	return string(out)
}

func open(t *testing.T, path string, format *Format) *File {
	t.Helper()
	f, err := Open(t.Context(), path, format)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = f.Close() })
	return f
}

// listen returns the virtual path of a server of the test's own, and its count of requests.
func listen(t *testing.T) (string, *atomic.Int64) {
	var requests atomic.Int64
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		http.NotFound(w, r)
	}))
	t.Cleanup(server.Close)
	return "/vsicurl/" + server.URL, &requests
}

func TestARasterCannotNameAnAddress(t *testing.T) {
	dir := t.TempDir()
	address, requests := listen(t)
	unguarded(t, dir, "gdal_create", "-outsize", "2", "1", "-burn", "5", "-a_ullr", "0", "1", "2", "0", "a.tif")
	notes := fmt.Sprintf(`<PAMDataset><Metadata domain="OVERVIEWS"><MDI key="OVERVIEW_FILE">%s/a.tif</MDI></Metadata></PAMDataset>`, address)
	if err := os.WriteFile(filepath.Join(dir, "a.tif.aux.xml"), []byte(notes), 0o600); err != nil {
		t.Fatal(err)
	}
	f := open(t, filepath.Join(dir, "a.tif"), GeoTIFF)
	raster, err := f.Raster(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if values, err := f.Values(t.Context(), raster, 0, raster.Cells); err != nil || fmt.Sprint(values) != "[5 5]" {
		t.Errorf("got %v, %v", values, err)
	}
	// Even if a way round the first guard were found, the others would hold.
	if _, err := (command{}).run(t.Context(), "gdalinfo", address+"/a.none"); err == nil || requests.Load() > 0 {
		t.Errorf("%d requests, error %v", requests.Load(), err)
	}
	if unguarded(t, dir, "gdalinfo", "a.tif"); requests.Load() == 0 {
		t.Log("this GDAL does not follow the address even without the guards")
	}
}

func TestOnlyTheFormatsOwnDriverIsUsed(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.fgb")
	virtual := "<OGRVRTDataSource><OGRVRTLayer name='other'><SrcDataSource>" + filepath.Join(dir, "other.csv") + "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"
	if err := os.WriteFile(path, []byte(virtual), 0o600); err != nil {
		t.Fatal(err)
	}
	if out := unguarded(t, dir, "ogrinfo", "-al", "a.fgb"); !strings.Contains(out, "private") {
		t.Fatalf("the file is harmless: %s", out)
	}
	if layers, err := open(t, path, FlatGeobuf).Layers(t.Context()); err == nil {
		t.Errorf("got %v", layers)
	}
}

// withTable returns a GeoPackage of the point and of the layer v, which a statement makes.
func withTable(t *testing.T, dir, statement string) (*File, Layer) {
	t.Helper()
	unguarded(t, dir, "ogr2ogr", "-nln", "point", "a.gpkg", "point.json")
	unguarded(t, dir, "ogrinfo", "a.gpkg", "-sql", statement)
	unguarded(t, dir, "ogrinfo", "a.gpkg", "-sql", "INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES ('v', 'attributes', 0)")
	return open(t, filepath.Join(dir, "a.gpkg"), GeoPackage), Layer{Name: "v"}
}

func TestAGeoPackageCannotReadAnotherFile(t *testing.T) {
	dir := t.TempDir()
	f, view := withTable(t, dir, "CREATE VIRTUAL TABLE v USING VirtualText('"+filepath.Join(dir, "other.csv")+"', 'UTF-8', 1, POINT, NONE, ',')")
	if out, _ := f.Export(t.Context(), view, ""); strings.Contains(string(out), "private") {
		t.Errorf("got %s", out)
	}
	if out := unguarded(t, dir, "ogrinfo", "a.gpkg", "v"); !strings.Contains(out, "private") {
		t.Log("this GDAL does not read the file even without the guards")
	}
	if _, err := f.Export(t.Context(), Layer{Name: "--optfile"}, ""); err == nil || !strings.Contains(err.Error(), "for an option") {
		t.Errorf("error = %v", err)
	}
}

func TestEndlessFilesAreStopped(t *testing.T) {
	defer func(limit time.Duration, most int) { timeLimit, maxOutput = limit, most }(timeLimit, maxOutput)
	f, view := withTable(t, t.TempDir(), "CREATE VIEW v AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i) AS c FROM n")
	maxOutput = 10
	if _, err := f.Export(t.Context(), Layer{Name: "point"}, ""); err == nil || !strings.Contains(err.Error(), "more than the limit") {
		t.Errorf("error = %v", err)
	}
	maxOutput = 1 << 20
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	if _, err := f.Export(ctx, view, ""); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("error = %v", err)
	}
	timeLimit = 200 * time.Millisecond
	if _, err := f.Export(t.Context(), view, ""); err == nil || !strings.Contains(err.Error(), "within the limit") {
		t.Errorf("error = %v", err)
	}
}

func TestACoordinateSystemIsNoFile(t *testing.T) {
	for _, system := range []string{"a.prj", "--optfile", `BOUNDCRS[PARAMETERFILE["NTv2", "../a.gsb"]]`, `PROJCRS["a", REMARK["+nadgrids=/a"]]`} {
		if _, ok := errors.AsType[UnknownSystemError](Transform(t.Context(), system, Degrees, []orb.Point{})); !ok {
			t.Errorf("%s is passed on", system)
		}
	}
}
