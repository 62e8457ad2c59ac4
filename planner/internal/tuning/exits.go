package tuning

// Crowdings are guesses of the share of the people around an exit that it takes. Each gives a start,
// since towns run from those where distance decides to those where queues do.
var Crowdings = [...]float64{0.5, 0.95}

// What is folded before a search. Times are shares of the bound's, from the last departure on.
const (
	FewestToCoarsen      = 40   // nodes for each exit; with fewer, each is a site that counts
	FoldsPerExit         = 40   // so that loads can still be shared out to a few per cent
	LongestFoldedChain   = 0.05 // its people may be taken to go that much too far
	LongestFoldedDeadEnd = 0.2  // beyond that, an exit may belong inside
)

// The cover of sample points by sites.
const (
	PointsPerExit     = 14   // enough for the outskirts of each catchment; outliers are added later
	FewestPoints      = 150  // since few catchments have long outskirts
	SitesPerExit      = 1000 // with the points, this keeps the distance table within memory
	FewestSites       = 4000 // so that a small town keeps all of its own
	CatchmentsInReach = 3    // a point lists the sites among so many catchments' nodes

	CoverAttempts = 10   // share the work, so that one target which cannot be met does not take it all
	RandomRemoval = 0.25 // the share of swaps that take out any site, so that exits wander

	// Each target is earlier than the best time by a step, which halves whenever one is missed. The
	// first exits may have very long queues, so a step that only cuts those may be longer, with less work.
	LongestStep  = 0.48
	FullStep     = 0.06
	ShortestStep = 0.002
)

// The balancing of exits by a static flow.
const (
	SplitWork       = 0.25 // of the work goes to a flow that may split, which is quick to solve
	FirstRate       = 0.25 // of what the inlets take, so that the first flow fits
	ConfluentRate   = 0.7  // of what the split flow carried, so that the first confluent one fits
	LeastRaise      = 0.04 // of the rate after a success: about what one good swap gains
	EarlyRaise      = 0.1  // is added at first, when swaps gain more, and fades over a third of the work
	TripShare       = 0.7  // of the flow's time that the longest trip may take, as the flow knows no distance
	SwapTolerance   = 0.02 // more excess is accepted, so that exits drift over plateaus
	SettleWithin    = 3    // times the allowed excess; a worse swap is not worth merging
	ExcessNoise     = 0.01 // a smaller change in excess is rounding and trickles
	SiteTrials      = 3    // each costs a maximum flow
	SiteForgetting  = 0.02 // what a site took in a trial fades toward its inlet, since the flow around it changes
	SiteNoise       = 0.1  // breaks ties among equally wide sites
	SpareRateWeight = 0.1  // of a site's rate beyond the excess around it, which may be of use later
	MergeReach      = 1.5  // catchments, in which displaced flow looks for another way

	TrickleShare  = 0.15 // of the median capacity may split off, since a few homes can make up for it
	TrunkTrickles = 3    // a node that sends more is held to its sign
)

// The escape from a local optimum.
const (
	PlateauRounds     = 3         // without a gain; more only repeat the same local optimum
	PlateauGain       = 1.0 / 300 // of the time; less is what annealing alone finds
	EscapeTries       = 2         // at once, since many close an exit that another pocket needs
	EscapeSlack       = 0.03      // the mean share of the time that people must have to spare, or no exit can be done without
	EscapeUntil       = 0.9       // of the rounds; a later escape has no time to pay
	EscapeBehind      = 0.02      // a plan that is further behind the best is given up for it
	EscapeSqueeze     = 0.08      // by which the static flow is asked to beat the plan, so that excess shows the pocket
	EscapeDonors      = 8         // the least used exits, of which one closes; each costs a maximum flow
	DonorIntakeWeight = 0.25      // what others can take of a closed exit's people is not free either
	EscapeWork        = 600       // for each node, to anneal the routes afterward
)
