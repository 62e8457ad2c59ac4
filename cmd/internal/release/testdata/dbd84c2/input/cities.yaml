# Every key of a batch file.
cities:
  - name: town
    extract: town.osm
    population: people.csv
    plans:
      - {name: cars, k: 2, profile: profile.yaml, effort: 1, seed: 7, out: maps/cars}
      - {name: foot, mode: walk, within: 6m, candidates: osm, tree: shortest, solver: paper}
      - {name: flood, hazard: flood.geojson, closed: [105, works.geojson], time-limit: 1h}
  - name: centre
    extract: town.osm
    allow-shrink: true
    bbox: [9.9, 49.9, 10.1, 50.1]
    boundary: boundary.geojson
    population: census.csv
    population-column: köpfe
    missing-as-zero: true
    people: 900
    lon-column: ost
    lat-column: nord
    encoding: windows-1252
    decimal: comma
    plans:
      - {name: hall, exits: sites.csv, name-column: label, wkt-column: shape, decimal: point, max-snap: 300, min-island-people: 10, scrap-length: 100}
