package billingfake

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"net/http"
	"strconv"
	"time"

	"github.com/partnerbill/partnerbill/gen/billing"
	"github.com/partnerbill/partnerbill/gen/billing/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

const (
	reportDelay    = time.Minute
	reportsPerPage = 30
	firstReportID  = 9_000_001
)

type report struct {
	billing.InvoiceReport

	serial  int
	ready   time.Time
	file    []byte
	deleted bool
}

func (r *report) rank() fake.Rank { return fake.Rank{int64(r.serial)} }
func (r *report) kept() bool      { return !r.deleted }
func (r *report) id() string      { return r.ID }

// CreateInvoiceReport starts a report of the invoices that exist now. It is ready a minute later.
func (f *Fake) CreateInvoiceReport(
	_ context.Context, req server.CreateInvoiceReportRequestObject,
) (server.CreateInvoiceReportResponseObject, error) {
	from, fromErr := req.Body.StartDate.Time()
	to, toErr := req.Body.EndDate.Time()
	if fromErr != nil || toErr != nil || to.Before(from) || to.After(fake.AddMonths(from, 1)) || len(req.Body.AccountIDs) == 0 {
		return nil, fake.Refuse(billing.ErrCreateInvoiceReportBadSelection, "")
	}
	rows := [][]string{{"account_id", "invoice_number", "invoice_date", "currency", "total_amount"}}
	for _, id := range req.Body.AccountIDs {
		a, err := f.subAccount(id, billing.ErrCreateInvoiceReportAccountNotFound)
		if err != nil {
			return nil, err
		}
		for _, inv := range a.invoicesBetween(from, to) {
			rows = append(rows, []string{a.id, inv.number, inv.day.Format(time.DateOnly), a.currency, f.show(inv).TotalAmount.String()})
		}
	}
	var file bytes.Buffer
	if err := csv.NewWriter(&file).WriteAll(rows); err != nil {
		return nil, fmt.Errorf("writing the report: %w", err)
	}

	r := &report{serial: len(f.reports), ready: f.env.Now().Add(reportDelay), file: file.Bytes(), InvoiceReport: billing.InvoiceReport{
		ID:            strconv.Itoa(firstReportID + len(f.reports)),
		Status:        billing.InvoiceReportStatusProcessing,
		StartDate:     wire.DateOf(from),
		EndDate:       wire.DateOf(to),
		AccountCount:  len(req.Body.AccountIDs),
		RemainingDays: max(0, int(to.Sub(f.today)/(24*time.Hour))),
	}}
	f.reports = append(f.reports, r)
	f.env.Lag.Add(r.ID, f.env.Now())
	f.env.Record(r.ID, "")
	return server.CreateInvoiceReport201JSONResponse(r.InvoiceReport), nil
}

// ListInvoiceReports returns one page of reports, the oldest first.
func (f *Fake) ListInvoiceReports(
	_ context.Context, req server.ListInvoiceReportsRequestObject,
) (server.ListInvoiceReportsResponseObject, error) {
	now := f.env.Now()
	reports, next, ok := fake.PageAt(fake.Listed(f.env, f.reports, (*report).id), (*report).rank, (*report).kept, req.Params.NextPageToken, reportsPerPage, now)
	if !ok {
		return nil, errBadPageToken
	}
	page := billing.InvoiceReportPage{InvoiceReports: []billing.InvoiceReport{}, NextPageToken: next}
	for _, r := range reports {
		page.InvoiceReports = append(page.InvoiceReports, r.at(now, billing.InvoiceReportStatusCompleted))
	}
	return server.ListInvoiceReports200JSONResponse(page), nil
}

// GetInvoiceReport returns a report's status, or its file as CSV.
func (f *Fake) GetInvoiceReport(
	_ context.Context, req server.GetInvoiceReportRequestObject,
) (server.GetInvoiceReportResponseObject, error) {
	r, err := f.report(req.InvoiceReportID, billing.ErrGetInvoiceReportNotFound)
	switch now := f.env.Now(); {
	case err != nil:
		return nil, err
	case !req.Params.Download:
		return server.GetInvoiceReport200JSONResponse(r.at(now, billing.InvoiceReportStatusAvailable)), nil
	case now.Before(r.ready):
		return nil, fake.RefuseStatus(http.StatusBadRequest, "The report is not ready.")
	}
	return server.GetInvoiceReport200ApplicationOctetStreamResponse{Body: bytes.NewReader(r.file), ContentLength: int64(len(r.file))}, nil
}

// DeleteInvoiceReport deletes a report.
func (f *Fake) DeleteInvoiceReport(
	_ context.Context, req server.DeleteInvoiceReportRequestObject,
) (server.DeleteInvoiceReportResponseObject, error) {
	r, err := f.report(req.InvoiceReportID, billing.ErrDeleteInvoiceReportNotFound)
	if err != nil {
		return nil, err
	}
	r.deleted, r.file = true, nil
	f.env.Record(r.ID, "")
	return server.DeleteInvoiceReport204Response{}, nil
}

func (f *Fake) report(id string, missing *wire.ErrorCode) (*report, error) {
	n, _ := strconv.Atoi(id)
	if n -= firstReportID; n < 0 || n >= len(f.reports) || f.reports[n].deleted {
		return nil, fake.Refuse(missing, "")
	}
	return f.reports[n], nil
}

// at returns the report as it stands. Zoom's word for a finished one differs between the operations.
func (r *report) at(now time.Time, finished billing.InvoiceReportStatus) billing.InvoiceReport {
	status := r.InvoiceReport
	if !now.Before(r.ready) {
		status.Status = finished
	}
	return status
}
