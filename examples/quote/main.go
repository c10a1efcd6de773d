// Quote takes a sale through Zoom Commerce: it registers the deal, submits the quote, uploads the signed papers, and has the
// quote fulfilled, which buys it. It does not ask.
//
//	quote FOLDER PO_NUMBER
//
// FOLDER holds deal.json, quote.json, purchase-order.pdf and acceptance.pdf. Zoom reviews the deal and the quote, which can take
// days, so run it again until it says "completed". It keeps no state of its own: each write has a key, and the journal in
// PARTNERBILL_JOURNAL_DIR gives a later run the reply that an earlier one got.
package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/filestore"
	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: quote FOLDER PO_NUMBER")
	}
	client, err := zoom.New(
		zoom.ServerToServer(os.Getenv("ZOOM_ACCOUNT_ID"), os.Getenv("ZOOM_CLIENT_ID"), os.Getenv("ZOOM_CLIENT_SECRET")),
		api.WithBaseURL(os.Getenv("ZOOM_BASE_URL")), api.WithTokenURL(os.Getenv("ZOOM_TOKEN_URL")), // empty means Zoom itself
		api.WithJournal(filestore.NewJournal(os.Getenv("PARTNERBILL_JOURNAL_DIR"))),
		api.WithJournalRetention(3*365*24*time.Hour), // a sale can outlast the 90 days that keys do by default
	)
	if err != nil {
		log.Fatal(err)
	}
	state, err := sale{client, os.DirFS(os.Args[1]), os.Args[2]}.advance(context.Background())
	if id := api.InDoubtID(err); id != "" {
		log.Fatalf("%v\nLook at Zoom, and then: partnerbill journal settle %s happened --reference ID, or did-not-happen", err, id)
	} else if err != nil {
		log.Fatal(err)
	}
	fmt.Println(state)
}

type sale struct {
	client   *zoom.Client
	folder   fs.FS
	poNumber string
}

// advance goes as far as Zoom's reviews allow, and says where the sale stands.
func (s sale) advance(ctx context.Context) (state string, err error) {
	deal, err := s.register(ctx)
	if err != nil {
		return "", err
	}
	if deal.Status.Phase() != wire.PhaseSucceeded {
		return standing("deal", cmp.Or(deal.DealRegNumber, deal.CreateReferenceID), string(deal.Status), deal.Status.Phase())
	}
	reference, err := s.submit(ctx, deal.DealRegNumber)
	if err != nil {
		return "", err
	}
	quote, err := s.client.Commerce.Quotes.Get(ctx, reference)
	if err != nil {
		return "", err
	}
	if status := quote.Header.Status; !status.Is(commerce.QuoteStatusApproved) {
		return standing("quote", reference, string(status), status.Phase())
	}
	switch err := s.fulfil(ctx, reference); {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Sprintf("quote %s is approved at %s, and waits for the papers: %v", reference, quote.Header.Metrics.TCV, err), nil
	case err != nil:
		return "", err
	}
	return "quote " + reference + " is being fulfilled", nil
}

// standing is an error if the sale cannot go on by itself.
func standing(what, id, status string, phase wire.Phase) (string, error) {
	if phase.Pending() || phase == wire.PhaseSucceeded {
		return fmt.Sprintf("%s %s is %s", what, id, status), nil
	}
	return "", fmt.Errorf("%s %s is %s: see why with 'partnerbill commerce %[1]ss get %[2]s'", what, id, status)
}

func (s sale) key(step string) api.CallOption { return api.IdempotencyKey(step + " for " + s.poNumber) }

func (s sale) register(ctx context.Context) (*commerce.Deal, error) {
	request, err := read[commerce.DealRequest](s.folder, "deal.json")
	if err != nil {
		return nil, err
	}
	receipt, err := s.client.Commerce.Deals.Create(ctx, request, s.key("deal"))
	if err != nil {
		return nil, err
	}
	return s.client.Commerce.Deals.Get(ctx, cmp.Or(receipt.CreateReferenceID, receipt.DealRegNumber))
}

// submit takes the quote's date from its file, so that a run on a later day makes the same request.
func (s sale) submit(ctx context.Context, dealNumber string) (reference string, err error) {
	request, err := read[commerce.QuoteRequest](s.folder, "quote.json")
	if err != nil {
		return "", err
	}
	if request.Header.DealRegNumber = dealNumber; dealNumber == "" {
		return "", errors.New("the deal is approved, but has no number, and a quote without one would lose its discount")
	}
	receipt, err := s.client.Commerce.Quotes.Create(ctx, request, s.key("quote"))
	if err != nil {
		return "", err
	}
	return receipt.QuoteReferenceID, nil
}

func (s sale) fulfil(ctx context.Context, reference string) error {
	fulfilment := commerce.QuoteFulfillment{PONumber: s.poNumber}
	onQuote := commerce.UploadFileParams{AssociatedObjectType: commerce.FileOwnerTypeQuote, AssociatedReferenceID: reference}
	for _, paper := range []struct {
		name string
		kind commerce.AttachmentType
	}{{"purchase-order.pdf", commerce.AttachmentTypePurchaseOrder}, {"acceptance.pdf", commerce.AttachmentTypeCustomerAcceptance}} {
		content, err := fs.ReadFile(s.folder, paper.name)
		if err != nil {
			return err
		}
		file, err := s.client.Commerce.Files.Upload(ctx, onQuote, paper.name, bytes.NewReader(content), s.key(paper.name))
		if err != nil {
			return err
		}
		fulfilment.Documents = append(fulfilment.Documents, commerce.AttachmentRef{DocumentType: paper.kind, DocumentReferenceID: file.DocumentReferenceID})
	}
	err := s.client.Commerce.Quotes.Fulfill(ctx, reference, fulfilment, s.key("fulfilment"))
	if errors.Is(err, api.ErrAlreadyDone) { // it was settled as having happened, and there is no result to miss
		return nil
	}
	return err
}

// read refuses a field that it does not know, since a misspelt quantity or date must not be left out of a purchase.
func read[Request any](folder fs.FS, name string) (request Request, err error) {
	content, err := fs.ReadFile(folder, name)
	if err != nil {
		return request, err
	}
	decoder := json.NewDecoder(bytes.NewReader(content))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&request); err != nil {
		return request, fmt.Errorf("%s: %w", name, err)
	}
	return request, nil
}
