package proof_test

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
	"github.com/partnerbill/partnerbill/internal/testkit/scripted"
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
			v := &scripted.Vendor{API: scripted.OK(body)}

			_, err := calls.Named(name).Do(t.Context(), v.Clients(t, api.WithLogger(slog.New(slog.NewTextHandler(&log, nil)))))

			assert.ErrorIs(t, err, want, "%s %s", name, body)
			assert.Equal(t, scripted.IsUnknown(want), scripted.IsUnknown(err), "%s %s", name, body)
			assert.Len(t, v.Calls, 1)
			assert.Equal(t, 1, strings.Count(log.String(), "msg=write vendor=zoho"))
		}
	}
}

func TestNewZohoAdministratorsPasswordReachesNoErrorAndNoLog(t *testing.T) {
	for _, status := range []int{200, 400, 500} {
		var log bytes.Buffer
		v := &scripted.Vendor{API: func(r scripted.Request) (*http.Response, error) {
			return scripted.Reply(status, fmt.Sprintf(`{"status": {"code": 400, "description": %q}}`, r.Sent))(r)
		}}
		client := v.Zoho(t, api.WithTrafficLog(&log), api.WithLogger(slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))))

		_, err := client.Organizations.Create(t.Context(), zohomail.OrganizationRequest{
			DomainName: "bakery.example.com", Name: "Bakery", Email: "a@bakery.example.org", FirstName: "A", LastName: "B", Password: "s3cret-Pw",
		})

		require.Contains(t, v.Calls[0].Sent, "s3cret-Pw")
		require.Contains(t, log.String(), "bakery.example.com")
		scripted.AssertNoSecret(t, err, *scripted.Refusal(t, err), log.String())
	}
}

func TestOwnOrganisationIsNotTakenForTheListOfCustomers(t *testing.T) {
	v := &scripted.Vendor{API: scripted.Success(calls.Named("Zoho.Organizations.Current"))} // as from a Zoho that ignores the mode

	customers, err := v.Zoho(t).Organizations.ListCustomers(t.Context(), zohomail.ListCustomersParams{})

	assert.ErrorIs(t, err, api.ErrBadResponse)
	assert.Empty(t, customers)
}

func TestPartnerWithoutCustomersHasAnEmptyList(t *testing.T) {
	v := &scripted.Vendor{API: scripted.OK(`{"status": {"code": 200}, "data": []}`)}

	customers, err := v.Zoho(t).Organizations.ListCustomers(t.Context(), zohomail.ListCustomersParams{})

	assert.NoError(t, err)
	assert.Empty(t, customers)
}
