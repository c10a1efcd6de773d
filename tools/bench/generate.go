// Package bench measures the public client beside the clients that a user could generate from the same specs.
// make bench generates those into scratch/, with each generator's stock settings.
package bench

//go:generate go tool ogen -loglevel error -config ogen.yml -clean -package commerce -target scratch/ogen/commerce ../../gen/commerce/server/openapi.yaml
//go:generate go tool ogen -loglevel error -config ogen.yml -clean -package billing -target scratch/ogen/billing ../../gen/billing/server/openapi.yaml
//go:generate go tool oapi-codegen -generate types,client -include-operation-ids listSubscriptions,getOrder -package commerce -o scratch/stock/commerce/client.go ../../gen/commerce/server/openapi.yaml
//go:generate go tool oapi-codegen -generate types,client -include-operation-ids getPlans,getSubAccount -package billing -o scratch/stock/billing/client.go ../../gen/billing/server/openapi.yaml
