package main

import (
	"context"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/sandbox"
)

func TestDemoPrintsEachStepOfTheDay(t *testing.T) {
	var out strings.Builder

	require.NoError(t, run(t.Context(), &out, sandbox.WithClock(time.Date(2026, time.March, 10, 9, 0, 0, 0, time.UTC))))

	rest := out.String()
	for _, want := range []string{
		"> POST /oauth/token 200\n" + strings.Repeat("  > GET /v2/commerce/subscriptions 200\n", 3),
		"and 41 more",
		"10 licences for a year cost 1440.00 USD",
		"is submitted",
		"is completed",
		"of Harbor Dental is active from 2026-03-10 to 2027-03-09",
		"business_yearly: 40 hosts",
		"Mail Premium: 38 of 45 assigned",
	} {
		var found bool
		_, rest, found = strings.Cut(rest, want)
		require.True(t, found, "%q is missing or out of order in:\n%s", want, &out)
	}
}

func TestDemoStopsAtAStepThatFails(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()

	assert.ErrorIs(t, run(ctx, io.Discard), context.Canceled)
}
