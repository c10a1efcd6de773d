package sandbox

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/sandbox"
)

func TestSettingsNameTheTierUnlessTheClientIsToFindIt(t *testing.T) {
	sb := sandbox.New(sandbox.Empty())
	defer sb.Close()
	for f, want := range map[flags]string{
		{}:                                  "ZOOM_TIER=business",
		{rateLimits: true}:                  "ZOOM_TIER=pro",
		{zoomTier: "free"}:                  "",
		{rateLimits: true, zoomTier: "pro"}: "",
	} {
		assert.Equal(t, want, regexp.MustCompile(`ZOOM_TIER=.*`).FindString(f.settings(sb, "")), "%+v", f)
	}
}
