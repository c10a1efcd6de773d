# demo and test need only Go and make.

PKGS ?= ./...
BASE ?=

.PHONY: demo test race generate lint compat

demo: ## Run a reseller's day against the sandbox
	@go run ./examples/demo

test: ## Run the tests
	go test $(PKGS)

race: ## Run the tests under the race detector, which needs a C compiler
	go test -race $(PKGS)

generate: ## Write gen/ and docs/operations.md from the specs
	go generate .

lint: bin/golangci-lint ## Run go vet and golangci-lint
	go vet -tags integration $(PKGS)
	bin/golangci-lint run $(PKGS)

compat: ## Compare the Go API and the specs with BASE, by default the last release
	cd tools && go run ./compat -repo .. -base "$(BASE)"

bin/golangci-lint: tools/go.mod
	cd tools && go build -o ../bin/ github.com/golangci/golangci-lint/v2/cmd/golangci-lint
