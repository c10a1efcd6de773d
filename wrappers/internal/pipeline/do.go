package pipeline

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"reflect"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/wrappers/api"
)

// Do makes a call that no spec describes. Server stands for the server of a spec's operation.
func Do(ctx context.Context, client *Client, server string, given api.Request, out any, opts []api.CallOption) error {
	r := undescribed(client.vendor.Name, server, given)
	if _, known := client.settings.Rates[r.Operation.RateLabel]; !known {
		r.Err = cmp.Or(r.Err, fmt.Errorf("there is no rate label %q", given.RateLabel))
	}
	if target := reflect.ValueOf(out); out != nil && (target.Kind() != reflect.Pointer || target.IsNil()) {
		r.Err = cmp.Or(r.Err, fmt.Errorf("out must be nil or point to a value, and is a %T", out))
	}
	accept := func(c *call, resp *http.Response) error {
		reply, err := c.readReply(resp)
		if err == nil {
			err = c.proveUntyped(reply)
		}
		if err != nil {
			return err
		}
		if err := decodeOwn(reply.Body, out); err != nil {
			return c.unreadable(reply, err)
		}
		return nil
	}
	return client.do(ctx, &call{request: r, accept: accept}, opts)
}

// decodeOwn reads a reply into a type of the caller's, and fails rather than leave it zero.
func decodeOwn(body string, out any) error {
	body = strings.TrimSpace(strings.TrimPrefix(body, "\uFEFF"))
	switch raw, isRaw := out.(*json.RawMessage); {
	case out == nil:
		return nil
	case isRaw && body == "":
		*raw = nil
		return nil
	case body == "":
		return errors.New("it is empty")
	}
	decoder := json.NewDecoder(strings.NewReader(body))
	decoder.UseNumber() // a float64 would round amounts and ids
	if err := decoder.Decode(out); err != nil {
		return err
	}
	return holdsAField(body, reflect.TypeOf(out))
}

// holdsAField is the proof of a reply that is read into a struct: it has a value for one of the struct's fields.
func holdsAField(body string, t reflect.Type) error {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct || t.NumField() == 0 || reflect.PointerTo(t).Implements(reflect.TypeFor[json.Unmarshaler]()) {
		return nil
	}
	var members map[string]json.RawMessage
	if err := json.Unmarshal([]byte(body), &members); err != nil {
		return err
	}
	var wanted []string
	for _, field := range reflect.VisibleFields(t) {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if !field.IsExported() || name == "-" || field.Anonymous && name == "" {
			continue
		}
		name = cmp.Or(name, field.Name)
		for member, value := range members {
			if strings.EqualFold(member, name) && string(value) != "null" {
				return nil
			}
		}
		wanted = append(wanted, name)
	}
	return fmt.Errorf("it has none of the fields %q, but has %.40q", wanted, slices.Sorted(maps.Keys(members)))
}
