package reseller

import (
	"strings"
	"sync"

	"github.com/partnerbill/partnerbill/gen/plancodes"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// productName takes the name from Zoom's table of codes, and for a code that the table lacks, from the plan's family.
func productName(h zoom.Holding) string {
	if plan, ok := plancodes.Lookup(h.Type); ok {
		return plan.Product
	}
	if h.Key == "plan_base" {
		return "Zoom base plan"
	}
	return familyName(h.Key)
}

// plainProducts has the shortest name among the products under each key, such as "Zoom Phone".
var plainProducts = sync.OnceValue(func() map[string]string {
	products := map[string]string{}
	for _, plan := range plancodes.All() {
		key := strings.TrimPrefix(plan.Key, "plan_znode.") // a holding has Node's plans at the top
		if known, ok := products[key]; !ok || len(plan.Product) < len(known) {
			products[key] = plan.Product
		}
	}
	return products
})

// familyName makes "Zoom Holo Rooms" of plan_holo_rooms, unless the table knows the family.
func familyName(key string) string {
	if name, ok := plainProducts()[key]; ok {
		return name
	}
	words := []string{"Zoom"}
	for word := range strings.FieldsFuncSeq(key, func(r rune) bool { return r == '_' || r == '.' }) {
		if letters := []rune(word); word != "plan" && word != "zoom" {
			words = append(words, strings.ToUpper(string(letters[0]))+string(letters[1:]))
		}
	}
	return strings.Join(words, " ")
}
