package stub

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// trimLists returns r without spaces around the items of its comma-separated parameters. Zoom's examples have them.
func trimLists(r *http.Request, parameters openapi3.Parameters) *http.Request {
	for _, ref := range parameters {
		p := ref.Value
		if p.In != openapi3.ParameterInQuery || p.Explode == nil || *p.Explode {
			continue
		}
		query, err := url.ParseQuery(r.URL.RawQuery)
		if err != nil || !query.Has(p.Name) {
			continue
		}
		for i, list := range query[p.Name] {
			items := strings.Split(list, ",")
			for j, item := range items {
				items[j] = strings.TrimSpace(item)
			}
			query[p.Name][i] = strings.Join(items, ",")
		}
		r = r.Clone(r.Context())
		r.URL.RawQuery = query.Encode()
	}
	return r
}
