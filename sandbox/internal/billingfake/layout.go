package billingfake

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wire"
)

// Zoom gives each of some forty products a field of its own, whose shape differs between a purchase, the plans, a receipt
// and the usage. The fake keeps a flat list instead, and this file converts by wire name, so that it follows the spec.

// entry has every field that a plan has in any request or reply about plans.
type entry struct {
	countries

	Type        string             `json:"type"`
	Hosts       *int               `json:"hosts,omitzero"`
	ActiveHosts *int               `json:"active_hosts,omitzero"`
	Status      billing.PlanStatus `json:"status,omitzero"`
	Start       wire.Date          `json:"service_effective_date,omitzero"`
	Next        wire.Date          `json:"next_invoice_date,omitzero"`
}

func (p *plan) entry() entry {
	return entry{
		countries: p.countries, Type: p.code, Hosts: p.hosts, ActiveHosts: p.activeHosts,
		Status: p.status(), Start: wire.DateOf(p.start), Next: wire.DateOf(p.next.day()),
	}
}

// requested returns the plans under the plan_ keys of a request, with the base plan first. Their keys begin with prefix.
func requested[Request any](prefix string, request Request) []*plan {
	fields := convert[map[string]json.RawMessage](request)
	var plans []*plan
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		if !strings.HasPrefix(name, "plan_") {
			continue
		}
		key, value := prefix+name, fields[name]
		var entries []entry
		switch {
		case key == keyPhone || key == keyContactCenter || key == keyNode:
			plans = append(plans, requested(key+".", value)...)
		case key == keyRecording:
			entries = []entry{{Type: convert[string](value)}}
		case bytes.HasPrefix(value, []byte("[")):
			entries = convert[[]entry](value)
		default:
			entries = []entry{convert[entry](value)}
		}
		for _, e := range entries {
			p := &plan{key: licenceKey(key), code: e.Type, hosts: e.Hosts, activeHosts: e.ActiveHosts, countries: e.countries}
			if key == keyBase {
				plans = slices.Insert(plans, 0, p)
			} else {
				plans = append(plans, p)
			}
		}
	}
	return plans
}

// place puts value under a key of a reply. It appends to a list, and a key that the spec lacks goes to Unknown.
func place[Reply, Value any](reply *Reply, key string, value Value) {
	parent := reflect.ValueOf(reply).Elem()
	if family, name, nested := strings.Cut(key, "."); nested {
		parent, key = wireField(parent, family), name
	}
	if !parent.IsValid() {
		return
	}
	field := wireField(parent, key)
	switch field.Kind() {
	case reflect.Invalid:
		if unknown, ok := reflect.TypeAssert[*map[string]json.RawMessage](parent.FieldByName("Unknown").Addr()); ok {
			*unknown = withUnknown(*unknown, key, convert[json.RawMessage](value))
		}
	case reflect.Slice:
		item := reflect.New(field.Type().Elem())
		overlay(item.Interface(), value)
		field.Set(reflect.Append(field, item.Elem()))
	default:
		overlay(field.Addr().Interface(), value)
	}
}

// withUnknown adds value to the unknown keys. A key holds an object, and a list from its second value on.
func withUnknown(unknown map[string]json.RawMessage, key string, value json.RawMessage) map[string]json.RawMessage {
	if unknown == nil {
		unknown = map[string]json.RawMessage{}
	}
	if earlier, ok := unknown[key]; ok {
		value = fmt.Appendf(nil, "[%s,%s]", bytes.Trim(earlier, "[]"), value)
	}
	unknown[key] = value
	return unknown
}

// holdsMany reports whether an account can have several plans under a key.
func holdsMany(key string) bool {
	field := reflect.ValueOf(billing.Plans{})
	for name := range strings.SplitSeq(key, ".") {
		if field = wireField(field, name); !field.IsValid() {
			return true
		}
	}
	return field.Kind() == reflect.Slice
}

// wireField returns the field of a struct that has a name in JSON, or the zero Value.
func wireField(parent reflect.Value, name string) reflect.Value {
	for field, value := range parent.Fields() {
		if tag, _, _ := strings.Cut(field.Tag.Get("json"), ","); tag == name {
			return value
		}
	}
	return reflect.Value{}
}

// convert returns the fields of from that To has too.
func convert[To, From any](from From) (to To) {
	overlay(&to, from)
	return to
}

// overlay copies the fields that are set in patch to those with the same wire names in what target points to.
// The types are the spec's and the values have passed it, so a failure is a bug in this package.
func overlay[Patch any](target any, patch Patch) {
	data, err := json.Marshal(patch)
	if err == nil {
		err = json.Unmarshal(data, target)
	}
	if err != nil {
		panic(fmt.Sprintf("copying %T to %T: %v", patch, target, err))
	}
}
