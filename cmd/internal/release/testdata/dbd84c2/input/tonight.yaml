cities:
  - name: town
    extract: town.osm
    people: 2000
    plans:
      - {name: tonight, k: 2, profile: profile.yaml, effort: 1, out: maps/tonight}
      - {name: tonight-foot, mode: walk, exits: exits.csv}
