package damage_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/internal/damage"
)

func TestEachCaseChangesOnlyWhatItsNameSays(t *testing.T) {
	body := []byte(`{"data":{"id":1234567890123456789,"users":[{"a":1},{"a":2}]}}`)
	require.Equal(t, []string{"data", "data.id", "data.users"}, damage.Keys(body))
	got := map[string]string{}
	for _, c := range damage.All(body, "data.id", "data.users", "absent") {
		require.NotContains(t, got, c.Name)
		assert.NotEqual(t, "absent", c.Key)
		got[c.Name] = string(c.Body)
	}
	for name, want := range map[string]string{
		"drop data.users":                  `{"data":{"id":1234567890123456789}}`,
		"rename data.id":                   `{"data":{"new_id":1234567890123456789,"users":[{"a":1},{"a":2}]}}`,
		"swap for an object at data.users": `{"data":{"id":1234567890123456789,"users":{"0":{"a":1},"1":{"a":2}}}}`,
		"wrap in an array":                 "[" + string(body) + "]",
		`beside it {"success":false}`:      `{"data":{"id":1234567890123456789,"users":[{"a":1},{"a":2}]},"success":false}`,
	} {
		assert.Equal(t, want, got[name], name)
	}
}
