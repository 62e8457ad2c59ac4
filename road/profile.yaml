# Every assumption that Wayout makes about traffic and people. A file given to --profile holds
# only the keys that it changes. Classes are values of the OSM tag "highway"; "other" stands for
# any value that is not listed.

drive:
  # An assumption, and the one that matters most: twice the people in a car is twice the capacity.
  people_per_car: 2

  # The side of the road that traffic keeps to: left, right, or map for what its tags or its country say.
  side: map

  # Roads between their junctions.
  # lanes: per direction, where none are tagged.
  # cars_per_lane_hour: what leaves a standing queue. Main roads are after KLD's evacuation studies (at most
  #   1,700 on two-lane roads, 1,900 on multilane roads and 2,250 on freeways, less a tenth once a queue has
  #   formed; second hand). The others follow from "following" at their speed.
  # speed_kmh: where no limit is tagged; assumptions.
  classes:
    motorway:       {lanes: 2, cars_per_lane_hour: 2000, speed_kmh: 90}
    motorway_link:  {lanes: 1, cars_per_lane_hour: 1600, speed_kmh: 50}
    trunk:          {lanes: 1, cars_per_lane_hour: 1700, speed_kmh: 65}
    trunk_link:     {lanes: 1, cars_per_lane_hour: 1500, speed_kmh: 40}
    primary:        {lanes: 1, cars_per_lane_hour: 1650, speed_kmh: 50}
    primary_link:   {lanes: 1, cars_per_lane_hour: 1500, speed_kmh: 40}
    secondary:      {lanes: 1, cars_per_lane_hour: 1650, speed_kmh: 50}
    secondary_link: {lanes: 1, cars_per_lane_hour: 1500, speed_kmh: 40}
    tertiary:       {lanes: 1, cars_per_lane_hour: 1600, speed_kmh: 45}
    tertiary_link:  {lanes: 1, cars_per_lane_hour: 1500, speed_kmh: 40}
    unclassified:   {lanes: 1, cars_per_lane_hour: 1500, speed_kmh: 40}
    residential:    {lanes: 1, cars_per_lane_hour: 1500, speed_kmh: 40}
    living_street:  {lanes: 1, cars_per_lane_hour: 580, speed_kmh: 10}
    service:        {lanes: 1, cars_per_lane_hour: 850, speed_kmh: 15}
    track:          {lanes: 0.5, cars_per_lane_hour: 580, speed_kmh: 10}
    other:          {lanes: 1, cars_per_lane_hour: 580, speed_kmh: 10}

  # A car follows the one ahead by gap_s plus the time to cover spacing_m, so a speed limit below that
  # of the class also lowers its capacity. Fitted to queues in SUMO at 20 to 50 km/h.
  following: {gap_s: 1.35, spacing_m: 11.5}

  # A lane passes the least of what its road, its control and its turn allow, times any green share. Their delays add up.
  # The delays are assumptions; so is every figure here that names no source.
  junctions:
    # Signs and signals this near to a junction belong to it, and junctions this near to each other are one.
    size_m: 35
    # Where others must find gaps in a stream, each of its lanes after the first adds only this share of
    # a lane, since one steady lane leaves hardly a gap. From merges in SUMO.
    extra_lane_share: 0.2
    # Where a control or a turn follows so soon after a junction, its queue reaches back into that, and
    # drivers wait until there is room. That includes large junctions. From queues in SUMO's towns.
    short_block: {length_m: 45, share: 0.62}
    # Measured in SUMO on an approach that has the junction to itself.
    give_way:     {cars_per_lane_hour: 1400, delay_s: 3}
    roundabout:   {cars_per_lane_hour: 1250, delay_s: 4}
    # The Highway Capacity Manual has cars follow each other by 3.3 to 4 s at a stop sign (second hand).
    stop:         {cars_per_lane_hour: 1050, delay_s: 6}
    all_way_stop: {cars_per_lane_hour: 900, delay_s: 6}
    # Signals that follow the traffic, as measured in SUMO. On a fixed programme an approach gets about 0.4.
    signals:          {green_share: 0.68, delay_s: 12}
    crossing_signals: {green_share: 0.8, delay_s: 5}
    # near: toward the side that traffic keeps to; far: across the oncoming lanes. Measured in SUMO.
    near_turn: {cars_per_lane_hour: 1350, delay_s: 3}
    far_turn:  {cars_per_lane_hour: 1300, delay_s: 5}
    sharp_turn: {cars_per_lane_hour: 900, delay_s: 10}

  # What --contraflow and --police do.
  measures:
    # A reversed lane passes this share of a normal one: 30% less was measured in hurricanes (TRB paper 11-4115; abstract).
    contraflow_share: 0.7
    # An officer is like a signal for the evacuating traffic alone. The share is that of a go of 50 s, of which 5 s
    # are lost (KLD's figure for signals; second hand). The length of the go and the delay are assumptions.
    police: {green_share: 0.9, delay_s: 6}

  # A plan is replayed with all capacities and speeds times these, for the range of its time.
  # They cover the last car in SUMO in ten of twelve towns; nine in ten people come far closer to the plan.
  range: {low: 0.55, high: 1.2}

walk:
  # Speed, and people per metre of width and second: the IMO's evacuation guidelines.
  level: {speed_m_s: 1.2, people_per_m_s: 1.3}
  steps: {speed_m_s: 0.8, people_per_m_s: 0.88}

  # Ways that walkers have to themselves or share with slow traffic: the width, where none is
  # tagged. The footway's is SUMO's; the others are assumptions.
  path_width_m:
    footway: 2
    path: 2
    steps: 2
    cycleway: 2
    bridleway: 2
    corridor: 2
    platform: 2
    track: 3
    service: 3
    living_street: 4
    pedestrian: 5
    other: 2

  # Roads on which walkers keep to the side: the width of one pavement, after SUMO's type maps.
  pavement_width_m:
    motorway: 2
    motorway_link: 2
    trunk: 2
    trunk_link: 2
    primary: 3
    primary_link: 2
    secondary: 3
    secondary_link: 2
    tertiary: 2
    tertiary_link: 2
    unclassified: 2
    residential: 2
  # The pavements of such a road whose tags do not say.
  untagged_pavements: 2
  # The room at the edge of one that has no pavement, or whose pavements are ways of their own.
  roadside_width_m: 1

  # As for cars. The low one gives the 1 m/s of Miyagi's tsunami guideline; the high one is an assumption.
  range: {low: 0.83, high: 1.1}

# Assumptions for estimating people from the map; unused with --population or --people.
people:
  floor_m2_per_person: 55
  per_street_km: 100

# Presets for --departures: the share of people that has set out by each time. Each is of one place
# and one hazard, so a survey of your own town is better.
departures:
  berkeley:
    curve: "15m:4%,30m:16%,45m:34%,60m:56%,75m:76%,90m:90%,105m:97%,120m:99%,135m:100%"
    source: "residents of Berkeley, California, in KLD's evacuation study of 2024 (second hand)"
  roxborough:
    curve: "15m:79%,30m:91%,45m:93%,60m:97%,90m:100%"
    source: "self-reported in a wildfire drill at Roxborough Park, Colorado, from the example files of WUI-NITY"
  # 10 minutes, then a Rayleigh distribution with a scale of 1.65 minutes; its last 0.13% leave by minute 16.
  seaside:
    curve: "10m:0,10m30s:4.5%,11m:16.8%,11m30s:33.8%,12m:52%,12m30s:68.3%,13m:80.9%,14m:94.7%,15m:99%,16m:100%"
    source: "assumed for a tsunami at Seaside, Oregon, in Mostafizi's EvacuationModel"

# Which roads a crowd can rely on. All but the car's size are assumptions.
access:
  # What a road or a gate with each hindrance may be used for; docs/inputs.md has their tags.
  #   open: by all. local: by those who live there, or whose exit is there.
  #   last_resort: by those with no other way, and the plan names it. closed: by nobody.
  use:
    private: local
    destination: local
    driveway: local
    parking_aisle: local
    door: local
    keyed: last_resort # locked, but its owners have a key
    locked: closed
    part_time: last_resort
    reversible: last_resort
    ford: last_resort
    tidal: last_resort
    seasonal: last_resort
    rough: last_resort
    abandoned: last_resort
    impassable: closed
    climb: closed
    lift: closed
    turnstile: open
    sidepath: open # walkers are told to use a path beside the road, which they may have to cross to
    too_small: closed
  # OSM ids of ways, and of gates or other barriers, that will be open to all: [4711, 4712].
  open_ways: []
  open_nodes: []

  # A road with a lower limit is too_small. Width and height are those of OSRM's car profile.
  car_width_m: 1.9
  car_height_m: 2
  car_weight_t: 2

  # Through a turnstile, a stile or a kissing gate.
  turnstile_people_hour: 660
  # Between a home or a site and its road people walk, in either mode, on ground of this width.
  off_road_width_m: 20
  # Ground that a hazard encloses within this distance on all sides is no place for an exit.
  refuge_across_m: 150
