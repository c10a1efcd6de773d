package proof_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/damage"
	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/internal/testkit/jsontree"
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
	"github.com/partnerbill/partnerbill/wire"
)

// script gives its bodies in turn, and then the last one for ever.
type script struct {
	bodies [][]byte
	sent   int
}

func (s *script) next(r *http.Request) (*http.Response, error) {
	body := s.bodies[min(s.sent, len(s.bodies)-1)]
	s.sent++
	return scripted.Response(r, http.StatusOK, string(body)), nil
}

func (s *script) play(bodies ...[]byte) { s.bodies, s.sent = bodies, 0 }

func playing(t *testing.T) (*script, calls.Clients) {
	s := &script{}
	return s, calls.NewClients(t, "https://vendor.invalid", scripted.Through(s.next), scripted.NoRetries)
}

// keysThatMatter returns the members of a reply that its spec's proof and paging name, with the objects that hold them.
func keysThatMatter(op *wire.Operation, body []byte) []string {
	paths := slices.Concat(op.Proof.Fields, []string{op.Proof.List, op.Proof.Envelope})
	if p := op.Paging; p != nil {
		paths = append(paths, p.Pages, p.Next, p.Total)
	}
	return slices.DeleteFunc(damage.Keys(body), func(key string) bool {
		return !slices.ContainsFunc(paths, func(path string) bool { return names(path, key) || strings.HasPrefix(path, key+".") })
	})
}

func names(path, key string) bool {
	prefix, open := strings.CutSuffix(path, "*")
	return path == key || open && strings.HasPrefix(key, prefix) && !strings.Contains(key, ".")
}

// noClientCouldTell is the list in docs/errors.md: the reply that is left is one that the vendor could have meant.
func noClientCouldTell(op *wire.Operation, good []byte, c damage.Case) bool {
	proof := op.Proof
	isLost := c.Kind == damage.Dropped || c.Name == "rename "+c.Key && c.Key != proof.List
	switch {
	case len(proof.Fields) > 0: // an optional field has gone, and another still proves the object
		return isLost && c.Key != "" && slices.ContainsFunc(damage.Keys(good), func(key string) bool {
			return key != c.Key && !strings.HasPrefix(key, c.Key+".") && slices.ContainsFunc(proof.Fields, func(path string) bool { return names(path, key) })
		})
	case c.Key == "": // a list is empty
		return c.Kind == damage.Dropped && proof.Envelope == "" && (string(c.Body) == "{}" || proof.List == wire.WholeReply)
	case !strings.HasPrefix(proof.List+".", c.Key+"."): // a count or a token has gone, and the items have not
		return isLost
	}
	return c.Kind == damage.Dropped && (op.Paging == nil || op.Paging.Pages+op.Paging.Total == "") // nothing promised the items
}

// lost returns the values of want that got lacks. It does not mind where they are, since Unknown keeps a value under its new name.
func lost(t *testing.T, want, got any) (missing []string) {
	values := func(result any) (all []string) {
		data, err := json.Marshal(result)
		require.NoError(t, err)
		leaves, err := jsontree.Flatten(data)
		require.NoError(t, err)
		for _, value := range leaves {
			all = append(all, fmt.Sprint(value))
		}
		return all
	}
	have := values(got)
	for _, value := range values(want) {
		if i := slices.Index(have, value); i >= 0 {
			have = slices.Delete(have, i, i+1)
		} else {
			missing = append(missing, value)
		}
	}
	return missing
}

func TestDamagedReplyGivesAllOfItsDataOrAnError(t *testing.T) {
	vendor, clients := playing(t)
	count := 0
	for _, call := range calls.All() {
		op, good := call.Operation, call.Reply.Body
		vendor.play(good)
		want, err := call.Do(t.Context(), clients)
		require.NoError(t, err, call.Name)
		cases := slices.DeleteFunc(damage.All(nil), func(c damage.Case) bool { return c.Kind != damage.Failed })
		if !call.IsDownload() {
			cases = damage.All(good, keysThatMatter(op, good)...)
		}
		for _, c := range cases {
			count++
			vendor.play(c.Body)
			got, err := call.Do(t.Context(), clients)
			switch name := call.Name + ": " + c.Name; {
			case err != nil && c.Kind == damage.Harmless:
				t.Errorf("%s: refused: %v", name, err)
			case err != nil:
				if op.Write && !scripted.IsUnknown(err) || vendor.sent != 1 || got != nil {
					t.Errorf("%s: sent %d times, with the result %v and the error %v", name, vendor.sent, got, err)
				}
			case c.Kind == damage.Failed:
				t.Errorf("%s: read as a success", name)
			case !noClientCouldTell(op, good, c) && len(lost(t, want, got)) > 0:
				t.Errorf("%s: no error, and lost %q", name, lost(t, want, got))
			}
		}
	}
	t.Log(count, "cases")
}

// threePages makes a list of an operation's example: three pages with items of their own, and the empty one beyond them.
func threePages(t *testing.T, call calls.Call) (pages [][]byte, items int) {
	paging := call.Operation.Paging
	for n := 1; n <= 4; n++ {
		var page map[string]any
		require.NoError(t, jsontree.Decode(call.Reply.Body, &page))
		holder, key := page, paging.Items
		if parent, name, nested := strings.Cut(key, "."); nested {
			holder, key = page[parent].(map[string]any), name
		}
		list := holder[key].([]any)
		for i, item := range list {
			for name, value := range item.(map[string]any) {
				if _, isText := value.(string); isText || name == paging.Key {
					item.(map[string]any)[name] = fmt.Sprint(n, "0", i)
				}
			}
		}
		items = 3 * len(list)
		for name, value := range map[string]any{paging.Pages: 3, paging.Total: items, paging.Next: []string{"second", "third", "", ""}[n-1]} {
			if name != "" {
				page[name] = value
			}
		}
		if n == 4 {
			holder[key] = []any{}
		}
		body, err := json.Marshal(page)
		require.NoError(t, err)
		pages = append(pages, body)
	}
	return pages, items
}

// rangeAll counts the items of the All method that stands beside a call's List.
func rangeAll(t *testing.T, clients calls.Clients, call calls.Call) (items int, err error) {
	all := clients.Method(strings.Replace(call.Name, ".List", ".All", 1))
	require.True(t, all.IsValid(), call.Name)
	args := []reflect.Value{reflect.ValueOf(t.Context())}
	for i := 1; i < all.Type().NumIn()-1; i++ {
		arg := reflect.New(all.Type().In(i)).Elem()
		if arg.CanInt() {
			arg.SetInt(7)
		} else if arg.Kind() == reflect.String {
			arg.SetString("7")
		}
		args = append(args, arg)
	}
	for _, failure := range all.Call(args)[0].Seq2() {
		if !failure.IsNil() {
			return items, failure.Interface().(error)
		}
		items++
	}
	return items, nil
}

// endsUnseen is the list in docs/lists-and-values.md of the ways in which a list can seem to end.
func endsUnseen(paging *wire.Paging, c damage.Case) bool {
	if c.Kind != damage.Dropped {
		return false
	}
	if paging.Style == wire.PageByOffset {
		return c.Key != "" && strings.HasPrefix(paging.Items, c.Key)
	}
	return c.Key != "" && c.Key == paging.Next && paging.Total == ""
}

func TestListWithADamagedPageIsWholeOrFails(t *testing.T) {
	vendor, clients := playing(t)
	count := 0
	for _, call := range calls.All() {
		op := call.Operation
		if op.Paging == nil {
			continue
		}
		pages, want := threePages(t, call)
		for n, good := range pages[:3] {
			for _, c := range damage.All(good, keysThatMatter(op, good)...) {
				count++
				vendor.play(slices.Replace(slices.Clone(pages), n, n+1, c.Body)...)
				got, err := rangeAll(t, clients, call)
				isEmptyList := n == 0 && string(c.Body) == "{}" && op.Proof.Envelope == ""
				switch name := fmt.Sprintf("%s: page %d: %s", call.Name, n+1, c.Name); {
				case err != nil && c.Kind == damage.Harmless:
					t.Errorf("%s: refused: %v", name, err)
				case err == nil && c.Kind == damage.Failed:
					t.Errorf("%s: read as a success", name)
				case err == nil && got != want && !isEmptyList && !endsUnseen(op.Paging, c):
					t.Errorf("%s: no error, and %d of %d items", name, got, want)
				}
			}
		}
	}
	assert.Positive(t, count)
	t.Log(count, "cases")
}
