package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/wire"
)

// Zoom gives each family of plans a key of its own, and keeps adding keys. So this file reads the replies as JSON, where a
// family that the types know and one that they do not look alike.

const (
	keyPrefix = "plan_"
	keyBase   = "plan_base"
	keyNode   = "plan_znode"
)

// holding is one plan in a reply. The key of a nested plan is dotted.
type holding struct {
	key, code, status, unit string
	bought, used            wire.Decimal
}

// planLicenses joins what the usage and the plans say of one account. Either may be nil.
func planLicenses(who Customer, usage *billing.PlanUsage, plans *billing.Plans) ([]License, error) {
	used, err := holdings(usage)
	if err != nil {
		return nil, err
	}
	bought, err := holdings(plans)
	if err != nil {
		return nil, err
	}
	var rows []License
	for _, h := range join(used, bought) {
		rows = append(rows, License{
			Customer: who, Product: productName(h), Plan: h.code, Status: h.status, Unit: h.unit, Bought: h.bought, Used: h.used,
		})
	}
	return rows, nil
}

// join completes each plan of the usage from its twin in the plans, and appends the plans that have none.
func join(usage, plans []holding) []holding {
	plans = slices.DeleteFunc(plans, func(p holding) bool { return p.status == string(billing.PlanStatusExpired) })
	joined := make([]bool, len(usage))
	for _, twins := range []func(u, p holding) bool{
		func(u, p holding) bool { return u.key == p.key && u.code == p.code },
		func(u, p holding) bool { return u.key == p.key && (u.code == "" || p.code == "" || u.key == keyBase) },
		func(u, p holding) bool { return u.code == p.code && u.code != "" }, // a bundle has another key in each reply
	} {
		for i := range usage {
			u := &usage[i]
			j := slices.IndexFunc(plans, func(p holding) bool { return twins(*u, p) })
			if joined[i] || j < 0 {
				continue
			}
			u.code, u.status, u.bought = cmp.Or(u.code, plans[j].code), plans[j].status, cmp.Or(u.bought, plans[j].bought)
			joined[i], plans = true, slices.Delete(plans, j, j+1)
		}
	}
	return append(usage, plans...)
}

func holdings[Reply billing.PlanUsage | billing.Plans](reply *Reply) ([]holding, error) {
	data, err := json.Marshal(reply)
	if err != nil {
		return nil, fmt.Errorf("reading the plans: %w", err)
	}
	all := as[object](data).holdings("")
	return slices.DeleteFunc(slices.Clone(all), func(h holding) bool { return slices.ContainsFunc(all, h.isImpliedBy) }), nil
}

// isImpliedBy reports whether h says nothing that other does not.
func (h holding) isImpliedBy(other holding) bool {
	switch h.key {
	case "plan_zcc.plan_package": // a deprecated key, which repeats a package of the list
		return other.key == "plan_zcc.plan_package_lists" && other.code == h.code
	case "plan_phone.plan_base": // every calling plan stands on one, which has no licences
		return other.key == "plan_phone.plan_calling" && !h.bought.IsSet()
	}
	return false
}

type object map[string]json.RawMessage

// as returns the zero value, which stands for unknown, if data is absent or has another shape.
func as[T any](data json.RawMessage) T {
	var value, unknown T
	if json.Unmarshal(data, &value) != nil {
		return unknown
	}
	return value
}

// holdings returns the plans under o's keys, each of which holds a plan, a list of plans, more keys, or a bare code.
func (o object) holdings(parent string) []holding {
	var all []holding
	for _, name := range slices.Sorted(maps.Keys(o)) {
		if !strings.HasPrefix(name, keyPrefix) || strings.HasSuffix(name, "_status") || strings.HasSuffix(name, "_date") {
			continue
		}
		key := parent + name
		if code := as[string](o[name]); code != "" {
			all = append(all, holding{key: key, code: code, status: strings.ToLower(as[string](o[name+"_status"])), unit: unitOf(key)})
			continue
		}
		entries := as[[]json.RawMessage](o[name])
		if entries == nil {
			entries = append(entries, o[name])
		}
		for _, entry := range entries {
			all = append(all, as[object](entry).entry(key)...)
		}
	}
	return all
}

// entry reads o as the value of key.
func (o object) entry(key string) []holding {
	h := holding{
		key: key, code: as[string](o["type"]), status: strings.ToLower(as[string](o["status"])), unit: unitOf(key),
		bought: cmp.Or(as[wire.Decimal](o["hosts"]), as[wire.Decimal](o["host"])), used: as[wire.Decimal](o["usage"]),
	}
	switch {
	case o["plan_storage"] != nil || o["free_storage"] != nil:
		h.unit, h.bought, h.used = UnitGigabyte, gigabytes(o["plan_storage"]), gigabytes(o["plan_storage_usage"])
		if h.code == "" && h.bought.Decimal().IsZero() { // only the storage that comes with the licences
			return nil
		}
	case key == keyNode: // the usage has Node's plans at the top
		return o.holdings("")
	case h.code == "" && !h.bought.IsSet() && !h.used.IsSet():
		if nested := o.holdings(key + "."); len(nested) > 0 || len(o) == 0 {
			return nested
		}
	default:
		return append(o.holdings(key+"."), h)
	}
	return []holding{h}
}

func unitOf(key string) string {
	if strings.HasSuffix(key, "plan_recording") {
		return UnitGigabyte
	}
	return UnitLicense
}

// gigabytes reads a size such as "2 GB", to two places.
func gigabytes(data json.RawMessage) wire.Decimal {
	const step = 1024
	text := strings.ToUpper(as[string](data))
	number := strings.TrimRight(text, " KMGTB")
	size, err := wire.ParseDecimal(number)
	power := slices.Index([]string{"B", "KB", "MB", "GB", "TB"}, strings.TrimSpace(text[len(number):]))
	if err != nil || power < 0 && !size.Decimal().IsZero() {
		return wire.Decimal{}
	}
	bytes := size.Decimal()
	for range power {
		bytes = bytes.Mul(decimal.NewFromInt(step))
	}
	return as[wire.Decimal](json.RawMessage(bytes.DivRound(decimal.NewFromInt(step*step*step), 2).String()))
}
