package zoho

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEveryRegionWithADomainIsListed(t *testing.T) {
	assert.ElementsMatch(t, slices.Collect(maps.Keys(domains)), Regions())
}
