package paging

import (
	"crypto/sha256"
	"encoding/json"
	"reflect"
	"strconv"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

// distinct remembers the records that a walk has yielded, by their ids alone.
type distinct[Item any] struct {
	whole  *wire.Whole
	seen   map[string]struct{}
	copies map[string]int // how often this pass has shown each record that has no id
}

func newDistinct[Item any](whole *wire.Whole) *distinct[Item] {
	return &distinct[Item]{whole: whole, seen: map[string]struct{}{}, copies: map[string]int{}}
}

func (d *distinct[Item]) startPass() { clear(d.copies) }

func (d *distinct[Item]) isNew(item *Item) bool {
	id := d.idOf(item)
	_, seen := d.seen[id]
	if !seen {
		d.seen[id] = struct{}{}
	}
	return !seen
}

// idOf returns a new string, since a decoded one would keep its whole page in memory.
// A record without an id goes by its content. Two such that one pass shows are two records, however alike.
func (d *distinct[Item]) idOf(item *Item) string {
	record, kind := reflect.ValueOf(item).Elem(), ""
	if d.whole.Within != "" {
		kind = strconv.Quote(decode.Field(record, d.whole.Within).String())
	}
	for i, field := range d.whole.Key {
		if id := decode.Field(record, field).String(); id != "" {
			return strconv.Itoa(i) + kind + ":" + id
		}
	}
	content, _ := json.Marshal(item) //nolint:errchkjson // it was decoded from JSON
	sum := sha256.Sum256(content)
	digest := string(sum[:sha256.Size/2])
	d.copies[digest]++
	return strconv.Itoa(d.copies[digest]) + "#" + digest
}
