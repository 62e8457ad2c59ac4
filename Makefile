# Static binaries everywhere; with cgo, the OSM library would also want zlib's headers.
export CGO_ENABLED := 0

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
PREFIX ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)
PACKAGES ?= ./...
BENCH ?= .
PLATFORMS ?= linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64
NEXT_GO ?= go1.27.3
export RAPID_SEED ?= 1

BUILD = go build -ldflags '-s -w -X wayout/internal/pipeline.version=$(VERSION)'
LINTER_VERSION := 2.15.0
LINTER := .cache/golangci-lint-$(LINTER_VERSION)/golangci-lint
SAMPLES = $$(go list -m -f '{{.Dir}}' github.com/paulmach/osm)/testdata

.PHONY: help build next-go demo test test-tools lint linter db db-stop bench install dist clean

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "  %-9s %s\n", $$1, $$2}' Makefile

build: ## Build bin/ingest and bin/plan
	$(BUILD) -o bin/ ./cmd/...

next-go: ## Check that all compiles with the next Go, which is fetched if need be
	GOTOOLCHAIN=$(NEXT_GO) go build ./...

demo: build ## Plan a town's way to its shelters into out/demo, with no database
	@echo "Can Lewes, Delaware, reach four shelters ahead of a storm surge? The roads and sites are real;"
	@echo "the surge, the crowd and the room in each shelter are made up."
	bin/plan run --osm "$(SAMPLES)/delaware-latest.osm.pbf" --bbox=-75.185,38.735,-75.087,38.810 --people 15000 \
		--hazard examples/lewes/made-up-surge.geojson --exits examples/lewes/shelters.csv --departures berkeley --out out/demo

test: test-tools ## Run all tests on a throwaway PostGIS (or WAYOUT_TEST_DATABASE_URL); narrow with PACKAGES
	scripts/with-postgis.sh go test -count=1 $(PACKAGES)

test-tools:
	@scripts/install-missing.sh postgis gdal osmium chromium sumo pgbouncer
	@go mod download

lint: linter ## Check the format, go vet, golangci-lint and the import rules
	@files=$$(gofmt -l $$(go list -f '{{.Dir}}' ./...)) && test -z "$$files" || { echo "run gofmt -w on:" $$files; exit 1; }
	go vet $(PACKAGES)
	$(LINTER) run $(PACKAGES)

# The linter stays out of go.mod. One of the right version on the PATH saves building it.
linter: $(LINTER)
$(LINTER):
	@mkdir -p $(@D)
	@if [ "$$(golangci-lint version --short 2>/dev/null)" = $(LINTER_VERSION) ]; then \
		cp "$$(command -v golangci-lint)" $@; \
	else \
		echo "building golangci-lint $(LINTER_VERSION)"; \
		GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$(LINTER_VERSION); \
	fi

db: ## Start a lasting local PostGIS and print its URL; DB_DIR moves its data
	@scripts/install-missing.sh postgis
	@scripts/postgis.sh start $(DB_DIR)

db-stop: ## Stop it, keeping its data
	@scripts/postgis.sh stop $(DB_DIR)

bench: test-tools ## Run each benchmark once, a package at a time; narrow with PACKAGES and BENCH
	@scripts/install-missing.sh osm2pgsql osm2pgrouting
	scripts/with-postgis.sh go test -p 1 -run '^$$' -bench '$(BENCH)' -benchtime 1x -timeout 60m $(PACKAGES)

install: build ## Copy both programs to PREFIX/bin (/usr/local for root, else ~/.local)
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install bin/ingest bin/plan "$(DESTDIR)$(PREFIX)/bin"

dist: $(PLATFORMS:%=dist-%) ## Pack static binaries for Linux, macOS and Windows into dist/

dist-%: NAME = wayout-$(VERSION)-$*
dist-%:
	@rm -rf dist/$(NAME) dist/$(NAME).zip && mkdir -p dist/$(NAME)
	GOOS=$(word 1,$(subst -, ,$*)) GOARCH=$(word 2,$(subst -, ,$*)) $(BUILD) -trimpath -o dist/$(NAME)/ ./cmd/...
	@cp -R LICENSE README.md docs examples dist/$(NAME)
	$(if $(filter windows-%,$*),scripts/install-missing.sh zip && cd dist && zip -qr $(NAME).zip,cd dist && tar -czf $(NAME).tar.gz) $(NAME)
	@rm -r dist/$(NAME)

clean: ## Remove bin/, dist/ and the demo
	rm -rf bin dist out/demo
