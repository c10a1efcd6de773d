package zoom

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

// Holding is one plan of a sub account, in the same shape whatever the product.
type Holding struct {
	// Key is the product's key in Zoom's replies, such as "plan_webinar". A nested one is dotted: "plan_phone.plan_calling".
	Key string
	// Type is the plan's code, such as "business_yearly". Package plancodes says what it stands for.
	Type string
	// Status is in lower case. It is empty where only the usage shows the plan.
	Status billing.PlanStatus
	// Bought and Used count licences. Where Zoom does not say, they are unset, which is not 0.
	Bought, Used wire.Decimal
	// Pending counts the licences that Zoom calls pending. Zoom does not say whether Used includes them.
	Pending wire.Decimal
	// ActiveHosts is set on the base plans that count them. Such a plan may be billed for these, and not for Bought.
	ActiveHosts wire.Decimal
	// IsStorage is true for cloud recording. Bought and Used are then gigabytes of 1,024 MB, to two decimal places.
	IsStorage bool
}

// Holdings lists a sub account's plans from the replies of [Plans.Usage] and [Plans.Get], each plan once, and none that has
// expired. It includes the products that the types do not know, from the Unknown field of each reply. Either reply may be nil,
// but only the usage says what is used, and only the plans show Phone and Contact Center. It fails only if the caller has put
// invalid JSON in Unknown.
func Holdings(usage *billing.PlanUsage, plans *billing.Plans) ([]Holding, error) {
	used, err := readHoldings(usage)
	if err != nil {
		return nil, err
	}
	bought, err := readHoldings(plans)
	if err != nil {
		return nil, err
	}
	return joinHoldings(used, bought), nil
}

// twinRules say when a plan of the usage and one of the plans are the same, the surest rule first.
var twinRules = []func(u, p Holding) bool{
	func(u, p Holding) bool { return u.mayBe(p) && u.Bought.IsSet() && u.Bought == p.Bought },
	func(u, p Holding) bool { return u.Key == p.Key && u.Type == p.Type },
	func(u, p Holding) bool { return u.Key == keyBase && p.Key == keyBase && !p.hasExpired() }, // an account has only one
	Holding.mayBe,
	func(u, p Holding) bool { return u.Type == p.Type && u.Type != "" }, // a bundle has another key in each reply
}

// joinHoldings completes each plan of the usage from its twin in the plans, and appends the plans that have none.
// Only the plans say what has expired, so those are joined too, after the others, and then dropped with their twins.
func joinHoldings(usage, plans []Holding) []Holding {
	expired := slices.DeleteFunc(slices.Clone(plans), func(p Holding) bool { return !p.hasExpired() })
	plans = append(slices.DeleteFunc(plans, Holding.hasExpired), expired...)
	joined := make([]bool, len(usage))
	for _, twins := range twinRules {
		for i := range usage {
			u := &usage[i]
			j := slices.IndexFunc(plans, func(p Holding) bool { return twins(*u, p) })
			if joined[i] || j < 0 {
				continue
			}
			u.Type, u.Status, u.Bought = cmp.Or(u.Type, plans[j].Type), plans[j].Status, cmp.Or(u.Bought, plans[j].Bought)
			u.ActiveHosts = cmp.Or(u.ActiveHosts, plans[j].ActiveHosts)
			joined[i], plans = true, slices.Delete(plans, j, j+1)
		}
	}
	return slices.DeleteFunc(append(usage, plans...), Holding.hasExpired)
}

// mayBe reports whether h and other are of one family, and nothing in their types tells them apart.
func (h Holding) mayBe(other Holding) bool {
	return h.Key == other.Key && (h.Type == other.Type || h.Type == "" || other.Type == "")
}

func (h Holding) hasExpired() bool { return h.Status == billing.PlanStatusExpired }

func readHoldings[Reply billing.PlanUsage | billing.Plans](reply *Reply) ([]Holding, error) {
	data, err := json.Marshal(reply)
	if err != nil {
		return nil, fmt.Errorf("zoom: reading the plans: %w", err)
	}
	all := as[planObject](data).holdings("")
	return slices.DeleteFunc(slices.Clone(all), func(h Holding) bool { return slices.ContainsFunc(all, h.isImpliedBy) }), nil
}

// isImpliedBy reports whether h says nothing that other does not.
func (h Holding) isImpliedBy(other Holding) bool {
	switch h.Key {
	case "plan_zcc.plan_package": // a deprecated key, which repeats a package of the list
		return other.Key == "plan_zcc.plan_package_lists" && (other.Type == h.Type || other.Type == "" || h.Type == "")
	case "plan_phone.plan_base": // every calling plan stands on one, which has no licences
		return other.Key == "plan_phone.plan_calling" && !h.Bought.IsSet()
	}
	return false
}

type planObject map[string]json.RawMessage

// as returns the zero value, which stands for unknown, if data is absent or has another shape.
func as[T any](data json.RawMessage) T {
	var value, unknown T
	if json.Unmarshal(data, &value) != nil {
		return unknown
	}
	return value
}

// holdings returns the plans under o's keys, each of which holds a plan, a list of plans, more keys, or a bare code.
func (o planObject) holdings(parent string) []Holding {
	var all []Holding
	for _, name := range slices.Sorted(maps.Keys(o)) {
		if !strings.HasPrefix(name, keyPrefix) || strings.HasSuffix(name, "_status") || strings.HasSuffix(name, "_date") {
			continue
		}
		key := parent + name
		if code := as[string](o[name]); code != "" {
			all = append(all, Holding{Key: key, Type: code, Status: planStatus(o[name+"_status"]), IsStorage: isRecording(key)})
			continue
		}
		entries := as[[]json.RawMessage](o[name])
		if entries == nil {
			entries = append(entries, o[name])
		}
		for _, entry := range entries {
			all = append(all, as[planObject](entry).entry(key)...)
		}
	}
	return all
}

// entry reads o as the value of key.
func (o planObject) entry(key string) []Holding {
	h := Holding{
		Key: key, Type: as[string](o["type"]), Status: planStatus(o["status"]), IsStorage: isRecording(key),
		Bought: cmp.Or(as[wire.Decimal](o["hosts"]), as[wire.Decimal](o["host"])), Used: as[wire.Decimal](o["usage"]),
		Pending: as[wire.Decimal](o["pending"]), ActiveHosts: as[wire.Decimal](o["active_hosts"]),
	}
	switch {
	case o["plan_storage"] != nil || o["free_storage"] != nil:
		h.IsStorage, h.Bought, h.Used = true, gigabytes(o["plan_storage"]), gigabytes(o["plan_storage_usage"])
		if h.Type == "" && (o["plan_storage"] == nil || h.Bought == wire.MustDecimal("0")) { // only what comes with the licences
			return nil
		}
	case key == keyNode: // the usage has Node's plans at the top
		return o.holdings("")
	case h.Type == "" && !h.Bought.IsSet() && !h.Used.IsSet():
		if nested := o.holdings(key + "."); len(nested) > 0 || len(o) == 0 {
			return nested
		}
	case h.IsStorage: // its hosts are a number of plans, and no size
		h.Bought, h.Used = wire.Decimal{}, wire.Decimal{}
	default:
		return append(o.holdings(key+"."), h)
	}
	return []Holding{h}
}

func isRecording(key string) bool { return strings.HasSuffix(key, "plan_recording") }

func planStatus(data json.RawMessage) billing.PlanStatus {
	return billing.PlanStatus(strings.ToLower(as[string](data)))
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
	fixed := bytes.DivRound(decimal.NewFromInt(step*step*step), 2).StringFixed(2) // String would obey shopspring's globals
	return as[wire.Decimal](json.RawMessage(strings.TrimSuffix(strings.TrimRight(fixed, "0"), ".")))
}
