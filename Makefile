# demo and test need only Go and make. docs/architecture.md says what the others need.

PKGS ?= ./...
BASE ?=
ROUNDS ?= 10
PURCHASES ?= 1000
SEEDS ?= 100000
FUZZTIME ?= 1m
DIST ?= dist
VERSION ?= $(shell git describe --tags --always --dirty)
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64

.PHONY: demo test race test-integration simulate soak fuzz generate lint check-tools compat peers bench dist

demo:
	@go run ./examples/demo
	@printf '\n$$ partnerbill licenses --sandbox\n'
	@go run ./cmd/partnerbill licenses --sandbox
	@printf '\n$$ partnerbill renewals --sandbox --days 60\n'
	@go run ./cmd/partnerbill renewals --sandbox --days 60
	@printf '\n$$ partnerbill invoices --sandbox --markup 15\n'
	@go run ./cmd/partnerbill invoices --sandbox --markup 15

test:
	go test $(PKGS)

race:
	go test -race $(PKGS)

# Runs the packages that have a file with the tag.
test-integration: tests/interop/node_modules
	go test -tags integration -p 1 -timeout 30m $$(git grep -l '^//go:build integration' -- '*.go' | sed 's|^|./|; s|/[^/]*$$||' | sort -u)

tests/interop/node_modules: tests/interop/package-lock.json
	cd tests/interop && npm ci --ignore-scripts --no-audit --no-fund --no-update-notifier
	touch $@

simulate:
	go test -count 1 -timeout 2h -v ./tests/simulation -seeds $(SEEDS) -pairs

soak:
	go test -tags integration -count 1 -timeout 4h -v ./tests/soak -purchases $(PURCHASES)

# By default, shrinking one new input may take a whole minute.
fuzz:
	git grep -o '^func Fuzz[A-Za-z0-9]*' -- '*_test.go' | sed 's|/[^/]*:func||' | while read -r dir target; do \
		go test ./$$dir -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 2s || exit; done

generate:
	go generate .

lint: bin/golangci-lint
	go vet -tags integration $(PKGS)
	bin/golangci-lint run $(PKGS)

# These are modules of their own, out of reach of ./...
check-tools: bin/golangci-lint peers
	for module in tools tools/bench examples/tracing; do (cd $$module && go vet ./... && go test ./... && $(CURDIR)/bin/golangci-lint run ./...) || exit; done

bin/golangci-lint: tools/go.mod
	cd tools && go build -o ../bin/ github.com/golangci/golangci-lint/v2/cmd/golangci-lint

compat:
	cd tools && go run ./compat -repo .. -base "$(BASE)"

peers:
	cd tools/bench && go generate .

# Each round runs every contender once, so that a change in the machine's pace falls on all alike.
bench: peers
	cd tools/bench && go test -c -o scratch/bench.test . && rm -f scratch/results.txt && \
		for round in $$(seq $(ROUNDS)); do scratch/bench.test -test.run '^$$' -test.bench . -test.benchtime 0.5s >> scratch/results.txt || exit; done && \
		for peer in stock ogen floor; do go tool benchstat -filter '.name:Call -.unit:B/op' -row /work -col "/client@($$peer ours)" scratch/results.txt; done && \
		go tool benchstat -filter '-.unit:B/op' -row /work -col '/client@(ours jsonv2)' -ignore .name scratch/results.txt
	go test -p 1 -run '^$$' -bench . -benchtime 1x ./tests/memory ./wrappers/zoom ./reseller ./cmd/partnerbill/...
	go test -run '^$$' -bench . ./wrappers/internal/secret
	go test -run '^$$' -bench . -count 6 ./sandbox > tools/bench/scratch/sandbox.txt
	cd tools/bench && go tool benchstat -col /customers scratch/sandbox.txt
	go test -tags integration -run '^$$' -bench . -benchtime 60x ./tests/stores
	go test -tags integration -run '^$$' -bench . -benchtime 2000x -timeout 30m ./wrappers/internal/write
	go test -tags integration -run '^$$' -bench WriteFromTheShell -benchtime 100x ./tests/cli

dist:
	tools/dist.sh $(VERSION) $(DIST) $(PLATFORMS)
