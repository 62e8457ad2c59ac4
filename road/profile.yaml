# Every assumption that Wayout makes about traffic and people. A file given to --profile holds
# only the keys that it changes. Classes are values of the OSM tag "highway"; "other" stands for
# any value that is not listed.

drive:
  # An assumption, and the one that matters most: twice the people in a car is twice the capacity.
  people_per_car: 2

  # lanes: per direction, where none are tagged.
  # cars_per_lane_hour: after MATSim's OSM reader.
  # speed_kmh: where no limit is tagged; after OSRM's car profile.
  # The last two rows and the links of secondary and tertiary roads are assumptions.
  classes:
    motorway:       {lanes: 2, cars_per_lane_hour: 2000, speed_kmh: 90}
    motorway_link:  {lanes: 1, cars_per_lane_hour: 1500, speed_kmh: 45}
    trunk:          {lanes: 1, cars_per_lane_hour: 2000, speed_kmh: 85}
    trunk_link:     {lanes: 1, cars_per_lane_hour: 1500, speed_kmh: 40}
    primary:        {lanes: 1, cars_per_lane_hour: 1500, speed_kmh: 65}
    primary_link:   {lanes: 1, cars_per_lane_hour: 1500, speed_kmh: 30}
    secondary:      {lanes: 1, cars_per_lane_hour: 800, speed_kmh: 55}
    secondary_link: {lanes: 1, cars_per_lane_hour: 800, speed_kmh: 25}
    tertiary:       {lanes: 1, cars_per_lane_hour: 600, speed_kmh: 40}
    tertiary_link:  {lanes: 1, cars_per_lane_hour: 600, speed_kmh: 20}
    unclassified:   {lanes: 1, cars_per_lane_hour: 600, speed_kmh: 25}
    residential:    {lanes: 1, cars_per_lane_hour: 600, speed_kmh: 25}
    living_street:  {lanes: 1, cars_per_lane_hour: 300, speed_kmh: 10}
    service:        {lanes: 1, cars_per_lane_hour: 600, speed_kmh: 15}
    track:          {lanes: 0.5, cars_per_lane_hour: 300, speed_kmh: 10}
    other:          {lanes: 1, cars_per_lane_hour: 300, speed_kmh: 10}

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

# Assumptions for estimating people from the map; unused with --population or --people.
people:
  floor_m2_per_person: 55
  per_street_km: 100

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
