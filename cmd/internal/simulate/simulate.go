// Package simulate drives the plan in an output folder car by car in SUMO, and adds what happened
// to the folder. SUMO reads the map by itself and takes only people, signs and exits from the plan,
// so it is a second opinion on the planner's model.
package simulate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"wayout/ingest"
	"wayout/internal/fault"
	"wayout/internal/sumo"
)

// Options say how a plan is driven.
type Options struct {
	Extract     io.Reader
	ExtractName string

	SelfRouting bool // drive it a second time, with drivers who ignore the signs
	Seed        int
	GiveUpS     int64  // by default six hours, or four times the planned time if that is more
	Keep        string // a folder for SUMO's files; by default they are removed

	Progress func(stage string, done float64) // done is negative if unknown; may be called from several goroutines
}

const roadsFile = "roads.osm"

// Folder drives the plan in dir, and adds the result to it in place of any earlier one.
func Folder(ctx context.Context, dir string, o Options) (*Result, error) {
	if o.Progress == nil {
		o.Progress = func(string, float64) {}
	}
	version, err := sumo.Version(ctx)
	if err != nil {
		return nil, err
	}
	p, err := readPlan(dir)
	if err != nil {
		return nil, fault.Input(err)
	}
	work, err := workFolder(o.Keep)
	if err != nil {
		return nil, err
	}
	if o.Keep == "" {
		defer func() { _ = os.RemoveAll(work) }()
	}
	o.GiveUpS = cmp.Or(o.GiveUpS, max(6*3600, 4*p.EvacuationS))
	s := &simulation{Options: o, plan: p, result: newResult(p, version, o)}
	if err := s.run(ctx, work); err != nil {
		return nil, err
	}
	return s.result, addToFolder(p, s.result)
}

// workFolder writes over nothing but the files of an earlier simulation.
func workFolder(keep string) (string, error) {
	if keep == "" {
		return os.MkdirTemp("", "wayout-sumo")
	}
	entries, _ := os.ReadDir(keep)
	if _, err := os.Stat(filepath.Join(keep, keptMark)); err != nil && len(entries) > 0 {
		return "", fault.Input(fmt.Errorf("--keep: %s holds other files; name a new or empty folder", keep))
	}
	if err := cmp.Or(os.MkdirAll(keep, 0o777), os.WriteFile(filepath.Join(keep, keptMark), []byte(keptNote), 0o666)); err != nil {
		return "", fault.Input(fmt.Errorf("--keep: %w; name a folder that you can write", err))
	}
	return keep, nil
}

const (
	keptMark = "wayout-simulation.txt"
	keptNote = "plan simulate wrote these files, and may write over them. To watch the cars: sumo-gui -c signs.sumocfg\n"
)

// A simulation holds what its steps hand to each other.
type simulation struct {
	Options
	plan     *plan
	network  *sumo.Network
	layout   *layout
	result   *Result
	arrivals atomic.Int64 // of all runs
}

func (s *simulation) run(ctx context.Context, work string) error {
	if s.plan.carCount() > 0 {
		if err := s.importMap(ctx, work); err != nil {
			return err
		}
	}
	if err := s.layOut(ctx); err != nil {
		return err
	}
	s.Progress("driving", 0)
	runs, ctx := errgroup.WithContext(ctx)
	runs.Go(func() (err error) {
		s.result.Signs, err = s.drive(ctx, signs, nil)
		return err
	})
	if s.SelfRouting {
		runs.Go(func() (err error) {
			s.result.SelfRouting, err = s.drive(ctx, selfRouting, s.layout.goals())
			return err
		})
	}
	if err := runs.Wait(); err != nil {
		return err
	}
	s.result.warnOfRuns(s.plan)
	return nil
}

func (s *simulation) importMap(ctx context.Context, work string) error {
	s.Progress("reading", -1)
	path := filepath.Join(work, roadsFile)
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	checksum, ways, err := ingest.CopyRoads(ctx, file, s.Extract, s.plan.area())
	if err := cmp.Or(err, file.Close()); err != nil {
		return fmt.Errorf("%s: %w", s.ExtractName, err)
	}
	if ways == 0 {
		return s.wrongMap()
	}
	if checksum != s.plan.Source.SHA256 {
		s.result.warn("%s is not the very file that the plan was made from, which was %s", s.ExtractName, s.plan.Source.Name)
	}
	s.Progress("importing into SUMO", -1)
	s.network, err = sumo.Import(ctx, work, path, sumo.ImportOptions{LeftHand: s.result.DrivingSide == "left"})
	return err
}

func (s *simulation) wrongMap() error {
	return fault.Input(errors.New(s.ExtractName + " lacks most of the plan's roads; give the extract that the plan was made from, " + s.plan.Source.Name))
}

// drive sends all cars along the signs or, if there are goals, to any of those.
func (s *simulation) drive(ctx context.Context, by drivers, goals goals) (*Driven, error) {
	fleet := s.layout.fleet()
	cars, racing := fleet.onRoads(), s.plan.PeopleOvertaken != nil && by == signs
	run := &sumo.Run{}
	if len(cars) > 0 {
		o := sumo.DriveOptions{Name: string(by), Seed: s.Seed, UntilS: s.GiveUpS, TimeEdges: racing, Progress: s.counter(len(cars))}
		for _, e := range s.network.Edges {
			if _, ok := goals[e]; ok {
				o.Goals = append(o.Goals, e)
			}
		}
		var err error
		if run, err = s.network.Drive(ctx, cars, o); err != nil {
			return nil, err
		}
	}
	fleet.setTrips(run.Trips)
	driven := newDriven(s.plan, s.plan.arrivalCurve(fleet.arrivals(goals)))
	if driven.MovedOn = run.MovedOn; racing {
		driven.PeopleOvertaken = new(s.plan.peopleIn(s.layout.overtaken(fleet)))
	}
	if len(cars) > 0 {
		driven.Queues = findQueues(by, s.network, cars, run, s.plan.Settings.Profile.Drive.PeoplePerCar)
	}
	return driven, nil
}

// counter returns the progress hook of one run.
func (s *simulation) counter(cars int) func(arrived int) {
	if s.SelfRouting {
		cars *= 2
	}
	before := 0
	return func(arrived int) {
		s.Progress("driving", float64(s.arrivals.Add(int64(arrived-before)))/float64(cars))
		before = arrived
	}
}
