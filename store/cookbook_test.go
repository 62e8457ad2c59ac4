package store_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"wayout/internal/testkit/pgtest"
	"wayout/store"
)

// The answers to the cookbook's questions, one row a line, for the plans that stockMonaco stores.
var answers = map[string]string{
	"Where are the exits now?":                  "East Gate|70|70|*\nWest Gate|30|30|*",
	"How does tonight compare with last night?": "monaco|cars|70|10|1",
	"Where do the people of a district go?":     "West Gate|30\nEast Gate|20",
	"What are the worst bottlenecks, and is their capacity only assumed?": "monaco|three|High Street|1|12|200|assumed|merge|Quay\n" +
		"monaco|cars|High Street|1|12|90|assumed|merge|Quay\nmonaco|flood|High Street|1|12|5|assumed|merge|Quay",
	"How does the time fall with k?":         "2|70|0\n3|50|0",
	"Which way do I go from here?":           `East Gate|{"High Street"}|220|32`,
	"Which shelters are nearly full?":        "monaco|flood|East Gate|60|65",
	"Where does the hazard overtake people?": "monaco|flood|-40|High Street|6",
	"Who is left out?":                       "monaco|cars|island|3\nmonaco|flood|island|3\nmonaco|three|island|3",
	"What went wrong in the last day?":       "nice|ingest||failed|1|no such file",
}

func stockMonaco(t *testing.T, db database) {
	t.Helper()
	from := orb.Point{7.42, 43.731}
	lastNight, tonight := street{from, 11}, street{from, 10}
	db.savePlan(t, lastNight.plan(5), store.PlanOptions{Snapshot: db.saveNetwork(t, "monaco", lastNight.network()), Name: "cars"})

	snapshot := db.saveNetwork(t, "monaco", tonight.network())
	three, flood := tonight.plan(5), tonight.plan(4)
	three.Summary.Settings.K, three.Bottlenecks[0].DelayPersonS = 3, 200
	flood.Summary.Settings.ClosedWays, flood.Bottlenecks[0].DelayPersonS = []int64{4}, 5
	flood.Exits[0].Capacity, flood.Exits[1].Capacity = 65, 65
	flood.Routes[0].Overtaken, flood.Summary.LatestOrderS = 6, new(int64(-40))
	db.savePlan(t, tonight.plan(3), store.PlanOptions{Snapshot: snapshot, Name: "cars"})
	db.savePlan(t, three, store.PlanOptions{Snapshot: snapshot, Name: "three"})
	db.savePlan(t, flood, store.PlanOptions{Snapshot: snapshot, Name: "flood"})
	pgtest.Exec(t, db.conn, `INSERT INTO wayout.batch (file, created_at) VALUES ('old.yaml', now() - interval '2 days'), ('night.yaml', now());
		INSERT INTO wayout.run (batch_id, city, kind, target, status, attempts, max_attempts, finished_at, error) VALUES
		(1, 'nice', 'ingest', '', 'failed', 1, 5, now(), 'long ago'),
		(2, 'nice', 'ingest', '', 'failed', 1, 5, now(), 'no such file'),
		(2, 'monaco', 'ingest', '', 'done', 1, 5, now(), NULL)`)
}

func TestTheManualsSQL(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../docs/sql.md")
	if err != nil {
		t.Fatal(err)
	}
	sections := regexp.MustCompile("(?s)\n#+ ([^\n]+)\n[^#]*?```sql\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	if len(sections) != 1+len(answers) || len(sections) != strings.Count(string(page), "```sql")-1 { // the rights have a second piece, which the trials of the programs run
		t.Fatalf("found %d pieces of SQL, want the rights and %d queries", len(sections), len(answers))
	}

	url := pgtest.URL(t)
	writer, writerURL := pgtest.Role(t, url)
	reader, readerURL := pgtest.Role(t, url)
	pgtest.Exec(t, pgtest.Connect(t, url), strings.NewReplacer("wayout_writer", writer, "analyst", reader).Replace(sections[0][2]))
	stockMonaco(t, database{open(t, writerURL), writerURL, pgtest.Connect(t, writerURL)})

	conn := pgtest.Connect(t, readerURL).PgConn()
	for _, section := range sections[1:] {
		question := section[1]
		result := conn.ExecParams(t.Context(), section[2], nil, nil, nil, nil).Read()
		var lines []string
		for _, row := range result.Rows {
			var cells []string
			for i, cell := range row {
				if result.FieldDescriptions[i].Name == "geom" {
					cell = []byte("*")
				}
				cells = append(cells, string(cell))
			}
			lines = append(lines, strings.Join(cells, "|"))
		}
		if got := strings.Join(lines, "\n"); result.Err != nil || got != answers[question] {
			t.Errorf("%s\n%s\n%v\nwant\n%s", question, got, result.Err, answers[question])
		}
	}
}
