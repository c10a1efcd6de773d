package jsontree_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/testkit/jsontree"
)

func TestEveryLostOrChangedValueIsFound(t *testing.T) {
	for name, test := range map[string]struct {
		before, after string
		lost          bool
	}{
		"another spelling":       {`{"a": [1.50, 1.2E7], "b": null}`, `{"a": [1.5, 12000000]}`, false},
		"an amount as a float32": {`{"amount": 1234567.89}`, `{"amount": 1234567.9}`, true},
		"an id as a float64":     {`{"id": 9007199254740993123}`, `{"id": 9007199254740993000}`, true},
		"a dropped false":        {`{"auto_renew": false}`, `{}`, true},
		"a dropped zero":         {`{"plan": {"hosts": 0}}`, `{"plan": {}}`, true},
		"a dropped item":         {`["a", "b"]`, `["a"]`, true},
		"a quoted number":        {`{"hosts": 2}`, `{"hosts": "2"}`, true},
	} {
		t.Run(name, func(t *testing.T) {
			before, err := jsontree.Flatten([]byte(test.before))
			require.NoError(t, err)
			after, err := jsontree.Flatten([]byte(test.after))
			require.NoError(t, err)

			assert.Equal(t, test.lost, len(before.MissingFrom(after)) > 0)
		})
	}
}
