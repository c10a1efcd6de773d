package contract_test

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"net/http"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/internal/testkit/spec"
)

// promised is the methods that programs are written against. One may be added, but none may go.
var promised = map[string]string{
	"Zoom.Commerce.Accounts":         "Create AddContacts List All Get Wait",
	"Zoom.Commerce.BillingDocuments": "List All Download",
	"Zoom.Commerce.Campaigns":        "List",
	"Zoom.Commerce.Catalog":          "Search GetOffer Validate DownloadPricebook",
	"Zoom.Commerce.Deals":            "Create List All Get Update Wait",
	"Zoom.Commerce.Files":            "Upload List Download",
	"Zoom.Commerce.Invoices":         "Get",
	"Zoom.Commerce.Orders":           "Create CreateOnce Preview List All Get Wait",
	"Zoom.Commerce.Quotes":           "Create Preview List All Get Update Fulfill Wait",
	"Zoom.Commerce.Subscriptions":    "List All Get Versions",
	"Zoom.Commerce.Trials":           "List All Get",
	"Zoom.Billing.Contacts":          "Get Update",
	"Zoom.Billing.InvoiceReports":    "Create List All Get Download Delete Wait",
	"Zoom.Billing.Invoices":          "List Get Download",
	"Zoom.Billing.Plans":             "Get Subscribe Usage UpdateBase CancelBase AddAddon UpdateAddon CancelAddon",
	"Zoom.Billing.Renewals":          "List All",
	"Zoom.Billing.SubAccounts":       "Create List All Get Disassociate UpdateOptions",
	"Zoho.Organizations":             "Current Get",
	"Zoho.Storage":                   "List All Get",
	"Zoho.Subscriptions":             "Get",
}

// builtOn returns the method whose input a method takes, which is another if it makes several calls.
func builtOn(resource, method string) string {
	for _, call := range calls.All() {
		name, ok := strings.CutPrefix(call.Name, resource+".")
		if ok && call.Operation.Paging != nil && slices.Contains([]string{"All", "Everything"}, strings.TrimSuffix(method, strings.TrimPrefix(name, "List"))) {
			return name
		}
	}
	return cmp.Or(map[string]string{"Wait": "Get", "CreateOnce": "Create"}[method], method)
}

func TestEveryPromisedMethodExists(t *testing.T) {
	clients := serve(t, http.NotFoundHandler()).Clients
	for resource, methods := range promised {
		for method := range strings.FieldsSeq(methods) {
			assert.True(t, clients.Method(resource+"."+method).IsValid(), "%s has no method %s", resource, method)
		}
	}
}

func TestEveryOperationHasAWrapperThatCallsIt(t *testing.T) {
	all := calls.All()
	for _, op := range spec.Operations() {
		wrapped := slices.ContainsFunc(all, func(c calls.Call) bool { return c.Operation == op })
		assert.True(t, wrapped, "%s: %s has no wrapper", op.API, op.ID)
	}
	for _, call := range all {
		t.Run(call.Name, func(t *testing.T) {
			r := serve(t, call.Reply)

			_, err := call.Do(t.Context(), r.Clients)

			require.NoError(t, err)
			assert.Len(t, r.Exchanges(), 1)
			assert.Same(t, call.Operation, r.lastExchange(t).Operation)
		})
	}
}

// readFirst are the methods whose requests follow from what they read. Package zoom has their tests.
var readFirst = []string{"PrepareSeats", "SetSeats", "PrepareHosts", "SetAddon", "SetHosts"}

func TestCommentOfEveryWrapperNamesTheRouteThatItCalls(t *testing.T) {
	documented := documentedRoutes(t)
	for resource, resourceType := range resources("", reflect.TypeFor[calls.Clients]()) {
		for method := range resourceType.Methods() {
			if slices.Contains(readFirst, method.Name) {
				continue
			}
			t.Run(resource+"."+method.Name, func(t *testing.T) {
				want := documented[resourceType.Elem().String()+"."+method.Name]

				assert.Equal(t, want, routeCalledBy(t, resource, method.Name))
			})
		}
	}
}

// resources returns the types that have the wrapper methods, by the way to them from t.
func resources(name string, t reflect.Type) map[string]reflect.Type {
	if t.NumMethod() > 0 && strings.Contains(name, ".") {
		return map[string]reflect.Type{name: t}
	}
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	found := map[string]reflect.Type{}
	for field := range t.Fields() {
		if field.IsExported() {
			maps.Copy(found, resources(strings.TrimPrefix(name+"."+field.Name, "."), field.Type))
		}
	}
	return found
}

// routeCalledBy returns the route of the last request that a method makes, if the first with its HTTP method is refused.
func routeCalledBy(t *testing.T, resource, method string) string {
	t.Helper()
	call := calls.Named(resource + "." + builtOn(resource, method))
	call.Name = resource + "." + method
	r := serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		reply := calls.Reply{Status: http.StatusOK, ContentType: jsonType, Body: []byte("{}")}
		if r.Method == call.Operation.Method {
			reply.Status = http.StatusForbidden
		}
		reply.ServeHTTP(w, r)
	}))

	result, _ := call.Do(t.Context(), r.Clients) // it fails, as arranged
	if list := reflect.ValueOf(result); list.Kind() == reflect.Func {
		for range list.Seq2() {
			break
		}
	}

	op := r.lastExchange(t).Operation
	require.NotNil(t, op)
	return op.Method + " " + op.Path
}

var routeLine = regexp.MustCompile(`(?m)^[A-Z]+ /\S*$`)

// documentedRoutes returns the routes in the comments of methods, by a name such as "zoom.Orders.Create".
func documentedRoutes(t *testing.T) map[string]string {
	t.Helper()
	sources, err := filepath.Glob("../../wrappers/*/*.go")
	require.NoError(t, err)
	routes := map[string]string{}
	for _, source := range sources {
		file, err := parser.ParseFile(token.NewFileSet(), source, nil, parser.ParseComments|parser.SkipObjectResolution)
		require.NoError(t, err)
		for _, decl := range file.Decls {
			if method, ok := decl.(*ast.FuncDecl); ok && method.Recv != nil {
				receiver := strings.TrimPrefix(types.ExprString(method.Recv.List[0].Type), "*")
				routes[file.Name.Name+"."+receiver+"."+method.Name.Name] = strings.Join(routeLine.FindAllString(method.Doc.Text(), -1), ", ")
			}
		}
	}
	return routes
}
