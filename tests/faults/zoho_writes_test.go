package faults

import (
	"bytes"
	"fmt"
	"log/slog"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/internal/testkit/calls"
	"github.com/partnerbill/partnerbill/wrappers/api"
)

func TestZohoWriteUnder200IsASuccessOnlyWithItsProof(t *testing.T) {
	for body, want := range map[string]error{
		``:                                    api.ErrOutcomeUnknown,
		`{}`:                                  api.ErrOutcomeUnknown,
		`{"status": {}}`:                      api.ErrOutcomeUnknown,
		`{"status": "failure"}`:               api.ErrOutcomeUnknown,
		`{"status": {"code": 500}}`:           api.ErrOutcomeUnknown,
		`{"status": {"code": "400"}}`:         api.ErrInvalid,
		`[2, {"errorCode": "INVALID_INPUT"}]`: api.ErrOutcomeUnknown,
		`{"status": {"code": 200}, "data": {"errorCode": "LICENSE_LIMIT"}}`: api.ErrOutcomeUnknown,
	} {
		for _, name := range []string{"Zoho.Organizations.Create", "Zoho.Storage.Update"} {
			var log bytes.Buffer
			v := &vendor{api: ok(body)}

			_, err := calls.Named(name).Do(t.Context(), v.clients(t, api.WithLogger(slog.New(slog.NewTextHandler(&log, nil)))))

			assert.ErrorIs(t, err, want, "%s %s", name, body)
			assert.Equal(t, isUnknown(want), isUnknown(err), "%s %s", name, body)
			assert.Len(t, v.calls, 1)
			assert.Equal(t, 1, strings.Count(log.String(), "msg=write vendor=zoho"))
		}
	}
}

func TestNewZohoAdministratorsPasswordReachesNoErrorAndNoLog(t *testing.T) {
	for _, status := range []int{200, 400, 500} {
		var log bytes.Buffer
		v := &vendor{api: func(r request) (*http.Response, error) {
			return reply(status, fmt.Sprintf(`{"status": {"code": 400, "description": %q}}`, r.body))(r)
		}}
		client := v.zoho(t, api.WithTrafficLog(&log), api.WithLogger(slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))))

		_, err := client.Organizations.Create(t.Context(), zohomail.OrganizationRequest{
			DomainName: "bakery.example.com", Name: "Bakery", Email: "a@bakery.example.org", FirstName: "A", LastName: "B", Password: "s3cret-Pw",
		})

		require.Contains(t, v.calls[0].body, "s3cret-Pw")
		require.Contains(t, log.String(), "bakery.example.com")
		assertNoSecret(t, err, *refusal(t, err), log.String())
	}
}

func TestOwnOrganisationIsNotTakenForTheListOfCustomers(t *testing.T) {
	v := &vendor{api: success(calls.Named("Zoho.Organizations.Current"))} // as from a Zoho that ignores the mode

	customers, err := v.zoho(t).Organizations.ListCustomers(t.Context(), zohomail.ListCustomersParams{})

	assert.ErrorIs(t, err, api.ErrBadResponse)
	assert.Empty(t, customers)
}

func TestPartnerWithoutCustomersHasAnEmptyList(t *testing.T) {
	v := &vendor{api: ok(`{"status": {"code": 200}, "data": []}`)}

	customers, err := v.zoho(t).Organizations.ListCustomers(t.Context(), zohomail.ListCustomersParams{})

	assert.NoError(t, err)
	assert.Empty(t, customers)
}
