package calls

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/internal/testkit/spec"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// InvoiceOwner is Commerce's one header parameter, which the wrappers take as a call option.
const InvoiceOwner = "invoice-owner-crm-account-number"

// ErrUnfit is an input that the method's Go types cannot hold. The method was not called.
var ErrUnfit = errors.New("the input does not fit the method")

// Download is the result of a call that returns a file, which has been read and closed.
type Download struct {
	Name        string
	ContentType string
	Content     []byte
}

// Do makes the call. The result is what the method returned, a [*Download] for a file, or nil if it returned none.
func (c Call) Do(ctx context.Context, clients Clients) (result any, err error) {
	method := clients.Method(c.Name)
	args, err := c.arguments(ctx, method.Type())
	if err != nil {
		return nil, fmt.Errorf("%s: %w: %w", c.Name, ErrUnfit, err)
	}
	out := method.Call(args)
	err, _ = reflect.TypeAssert[error](out[len(out)-1])
	if out[0].Type() == reflect.TypeFor[error]() || out[0].IsNil() {
		return nil, err
	}
	if file, ok := reflect.TypeAssert[*api.File](out[0]); ok {
		content, readErr := io.ReadAll(file)
		return &Download{file.Name, file.ContentType, content}, errors.Join(err, readErr, file.Close())
	}
	return out[0].Interface(), err
}

// Method returns the method with a name such as "Zoom.Commerce.Orders.Create", or the zero Value if there is none.
func (c Clients) Method(name string) reflect.Value {
	steps := strings.Split(name, ".")
	v := reflect.ValueOf(c)
	for _, field := range steps[:len(steps)-1] {
		if v = reflect.Indirect(v).FieldByName(field); !v.IsValid() {
			return v
		}
	}
	return v.MethodByName(steps[len(steps)-1])
}

var placeholder = regexp.MustCompile(`\{(\w+)\}`)

// arguments relies on the order that every wrapper keeps: ctx, the path's ids, parameters, a body, call options.
func (c Call) arguments(ctx context.Context, method reflect.Type) ([]reflect.Value, error) {
	params, opts := maps.Clone(c.Params), slices.Clone(c.Options)
	if owner, ok := params[InvoiceOwner].(string); ok {
		opts = append(opts, zoom.InvoiceOwner(owner))
	}
	delete(params, InvoiceOwner)

	var inputs [][]byte
	for _, id := range placeholder.FindAllStringSubmatch(c.Operation.Path, -1) {
		inputs = append(inputs, encode(params[id[1]]))
		delete(params, id[1])
	}
	structs := 0
	for method.In(1+len(inputs)+structs).Kind() == reflect.Struct {
		structs++
	}
	takesBody := spec.JSONBody(c.Operation) != nil
	if structs == 2 || structs == 1 && !takesBody {
		inputs = append(inputs, encode(params))
	} else if len(params) > 0 {
		return nil, fmt.Errorf("it takes none of %v", slices.Sorted(maps.Keys(params)))
	}
	if takesBody {
		inputs = append(inputs, c.Body)
	}

	args := []reflect.Value{reflect.ValueOf(ctx)}
	for i, input := range inputs {
		arg := reflect.New(method.In(1 + i))
		decoder := json.NewDecoder(bytes.NewReader(input))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(arg.Interface()); err != nil {
			return nil, err
		}
		args = append(args, arg.Elem())
	}
	if c.method.upload {
		args = append(args, reflect.ValueOf("order.pdf"), reflect.ValueOf(strings.NewReader(File)))
	}
	for _, opt := range opts {
		args = append(args, reflect.ValueOf(opt))
	}
	return args, nil
}
