# A database, two workers and a batch to run each night. CITIES is a folder that holds cities.yaml
# and its extracts, and takes the output folders.
#
#   export CITIES=/srv/wayout PGPASSWORD=...
#   docker compose -f deploy/compose.yaml up -d
#   docker compose -f deploy/compose.yaml run --rm batch
name: wayout

x-plan: &plan
  build: {context: .., dockerfile: deploy/Dockerfile}
  environment:
    DATABASE_URL: postgresql://planner@db/wayout
    PGPASSWORD: ${PGPASSWORD:?choose a password for the database}
  depends_on:
    db: {condition: service_healthy}
  stop_grace_period: 45s

services:
  db:
    image: postgis/postgis:15-3.3
    environment:
      POSTGRES_DB: wayout
      POSTGRES_USER: planner
      POSTGRES_PASSWORD: ${PGPASSWORD:?choose a password for the database}
    ports: ["127.0.0.1:5432:5432"]
    volumes: ["data:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, localhost, --username, planner]
      interval: 5s
      retries: 20
    restart: unless-stopped

  worker:
    <<: *plan
    command: [worker, --log, json]
    deploy: {replicas: 2}
    restart: unless-stopped

  batch:
    <<: *plan
    profiles: [batch]
    command: [batch, /cities/cities.yaml, --log, json]
    volumes: ["${CITIES:?name the folder of cities.yaml}:/cities"]

volumes:
  data:
