package paging

import (
	"encoding/json"
	"hash/maphash"
	"reflect"
	"strconv"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

// id stands for a record. It is a hash, since a decoded string would keep its whole page in memory.
type id [2]uint64

var seeds = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}

func hash(text string) id { return id{maphash.String(seeds[0], text), maphash.String(seeds[1], text)} }

// records remembers on which page each record was last seen. Pages count from 1, through all readings of all passes.
type records struct {
	key    []string
	within string
	most   int // how many it must remember, or 0 for all

	page          int
	recent, older map[id]int
	forgot        bool
	copies        map[id]int // how often the page has shown each record that has no key
}

func newRecords(paging *wire.Paging, most int) *records {
	r := &records{most: most, recent: map[id]int{}, copies: map[id]int{}}
	if paging.Key != "" {
		r.key = []string{paging.Key}
	} else if paging.Whole != nil {
		r.key, r.within = paging.Whole.Key, paging.Whole.Within
	}
	return r
}

func (r *records) turnPage() {
	r.page++
	clear(r.copies)
	if r.most > 0 && len(r.recent) >= r.most {
		r.forgot = r.older != nil
		r.older, r.recent = r.recent, map[id]int{}
	}
}

// see notes a record of the current page, and returns the page on which it was seen before, or 0.
func (r *records) see(record reflect.Value) (before int) {
	id := r.idOf(record)
	before = max(r.recent[id], r.older[id])
	r.recent[id] = r.page
	return before
}

// idOf goes by the record's content if it has no key. Two such on one page are two records, however alike.
func (r *records) idOf(record reflect.Value) id {
	kind := ""
	if r.within != "" {
		kind = strconv.Quote(decode.Field(record, r.within).String())
	}
	for _, name := range r.key {
		switch field := decode.Field(record, name); {
		case field.IsZero():
		case field.CanInt():
			return hash(name + kind + ":" + strconv.FormatInt(field.Int(), 10))
		default:
			return hash(name + kind + ":" + field.String())
		}
	}
	content, _ := json.Marshal(record.Addr().Interface()) //nolint:errchkjson // it was decoded from JSON
	alike := hash(string(content))
	r.copies[alike]++
	return hash(strconv.Itoa(r.copies[alike]) + string(content))
}
