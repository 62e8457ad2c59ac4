cities:
  - name: ghost
    extract: none.osm
    plans:
      - {name: cars, k: 1}
