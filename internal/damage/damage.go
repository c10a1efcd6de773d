// Package damage turns a good JSON reply into those of a vendor that differs from our specs. It is for tests.
package damage

import (
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Kind says what a client may make of a [Case].
type Kind int

const (
	// Reshaped has its data under other names or in another shape. A client finds all of it, or fails.
	Reshaped Kind = iota
	// Dropped has lost a key without a trace. A client fails if anything else in the reply, or before it, promised that key.
	Dropped
	// Failed reports a failure, or is no JSON. A client must fail.
	Failed
	// Harmless is merely new. A client must find all of the data.
	Harmless
)

// Case is one altered reply.
type Case struct {
	// Name is unique among the cases of one reply, such as "rename data.userList".
	Name string
	Kind Kind
	// Key is the dotted path that was damaged, or "" if the damage is to the whole reply.
	Key  string
	Body []byte
}

// failures are errors as servers and gateways send them under HTTP 200.
var failures = []string{
	`{"status":false,"errorCode":401}`,
	`{"status":500,"error":"Internal Server Error","message":"boom"}`,
	`{"error_message":"timeout"}`,
	`{"code":987654,"message":"No."}`,
	`{"success":false}`,
	`{"fault":{"faultstring":"Quota violation"}}`,
	`{"errcode":40001,"errmsg":"invalid credential"}`,
	`{"resultCode":"E42"}`,
	`{"status":{"code":500,"description":"Internal Error"}}`,
}

// novelties are members that a vendor may add at any time.
var novelties = []string{
	`{"request_id":"r-1","server_time":1775034000}`,
	`{"links":{"self":"/a"},"labels":["new"],"notes":[{"text":"new"}]}`,
	`{"error":null,"error_count":0,"success":true,"code":0,"message":"Done."}`,
	`{"exception_approved":true,"failover_region":"EU","fault_tolerant":true,"errata_url":"/errata","is_default":true,"successor":"B"}`,
}

// lookalikes are novelties whose names or values speak of errors. They are harmless only beside what proves a success.
var lookalikes = []string{
	`{"error_handling":"strict","error_threshold":5,"errors_url":"/errors","failed_payment_count":2,"failure_policy":"retry"}`,
	`{"exception_reason":"Special pricing","exception_id":"X-1","tax_exception":true,"problem_contact":"desk"}`,
	`{"currency_code":"USD","postal_code":94016,"promo_code":"FAIL50","autopay_status":"failed","credit_check_result":"declined"}`,
	`{"success_manager":"Desk","success_url":"/done","ok_to_email":false,"result_count":500,"note":"Not Found"}`,
}

// All returns every case for a body, in a fixed order. It damages the members at the dotted paths in keys that the body has.
// An empty body stands for a reply that should have none. It panics if any other body is no JSON object or array.
func All(body []byte, keys ...string) []Case {
	var cases []Case
	add := func(kind Kind, name, key string, body json.RawMessage) {
		cases = append(cases, Case{Name: name, Kind: kind, Key: key, Body: body})
	}
	root, isObject := asObject(body)
	for _, failure := range failures {
		add(Failed, "in its place "+failure, "", []byte(failure))
		if isObject {
			add(Failed, "beside it "+failure, "", root.with(failure))
		}
	}
	add(Failed, "in its place a list of errors", "", []byte(`[{"code":987654,"message":"No."}]`))
	add(Failed, "in its place a web page", "", []byte("<html>Sign in</html>"))
	if isObject || len(body) == 0 {
		for _, novelty := range novelties {
			add(Harmless, "beside it "+novelty, "", root.with(novelty))
		}
	}
	if len(body) == 0 {
		return cases
	}
	if isObject {
		for _, lookalike := range lookalikes {
			add(Harmless, "beside it "+lookalike, "", root.with(lookalike))
		}
	}

	add(Failed, "cut short", "", body[:len(body)/2])
	add(Dropped, "in its place {}", "", []byte("{}"))
	add(Dropped, "in its place []", "", []byte("[]"))
	add(Reshaped, "wrap in a success", "", encode(object{"status": []byte(`"success"`), "result": body}))
	for _, r := range reshapings(body) {
		add(Reshaped, r.name, "", r.value)
	}
	for _, key := range keys {
		value := root.at(key)
		if value == nil {
			continue
		}
		add(Reshaped, "rename "+key, key, root.edit(key, func(o object, name string) { o["new_"+name] = value; delete(o, name) }))
		add(Dropped, "drop "+key, key, root.edit(key, func(o object, name string) { delete(o, name) }))
		add(Dropped, "null "+key, key, root.edit(key, func(o object, name string) { o[name] = []byte("null") }))
		for _, r := range reshapings(value) {
			add(Reshaped, r.name+" at "+key, key, root.edit(key, func(o object, name string) { o[name] = r.value }))
		}
	}
	return cases
}

type reshaping struct {
	name  string
	value json.RawMessage
}

// reshapings puts a value in an envelope, swaps object and array, and renames all that it holds.
func reshapings(value json.RawMessage) []reshaping {
	all := []reshaping{{"wrap in an envelope", encode(object{"payload": value})}}
	var items []json.RawMessage
	if json.Unmarshal(value, &items) != nil {
		all = append(all, reshaping{"wrap in an array", encode([]json.RawMessage{value})})
		if _, isObject := asObject(value); isObject {
			all = append(all, reshaping{"rename every member", renamed(value)})
		}
		return all
	}
	if len(items) == 0 {
		return all
	}
	byIndex := object{}
	for i, item := range items {
		byIndex[strconv.Itoa(i)] = item
	}
	items[len(items)-1] = renamed(items[len(items)-1])
	return append(all, reshaping{"swap for an object", encode(byIndex)}, reshaping{"rename every member of the last item", encode(items)})
}

func renamed(value json.RawMessage) json.RawMessage {
	members, isObject := asObject(value)
	if !isObject {
		return value
	}
	others := object{}
	for name, member := range members {
		others["new_"+name] = member
	}
	return encode(others)
}

// Keys returns the dotted path of each member of a body, and of each member of an object directly in it.
func Keys(body []byte) []string {
	var keys []string
	root, _ := asObject(body)
	for name, value := range root {
		keys = append(keys, name)
		members, _ := asObject(value)
		for inner := range members {
			keys = append(keys, name+"."+inner)
		}
	}
	slices.Sort(keys)
	return keys
}

type object map[string]json.RawMessage

func asObject(data []byte) (object, bool) {
	o := object{}
	return o, json.Unmarshal(data, &o) == nil && o != nil
}

// with returns o with the members of another object, which win.
func (o object) with(members string) json.RawMessage {
	all := maps.Clone(o)
	others, _ := asObject([]byte(members))
	maps.Copy(all, others)
	return encode(all)
}

func (o object) at(path string) json.RawMessage {
	name, rest, nested := strings.Cut(path, ".")
	if !nested {
		return o[name]
	}
	inner, _ := asObject(o[name])
	return inner.at(rest)
}

// edit returns o after change has been given a copy of the object that holds the end of path.
func (o object) edit(path string, change func(holder object, name string)) json.RawMessage {
	o = maps.Clone(o)
	if name, rest, nested := strings.Cut(path, "."); nested {
		inner, _ := asObject(o[name])
		o[name] = inner.edit(rest, change)
	} else {
		change(o, name)
	}
	return encode(o)
}

func encode[T object | []json.RawMessage](value T) json.RawMessage {
	data, err := json.Marshal(value)
	if err != nil {
		panic("damage: " + err.Error())
	}
	return data
}
