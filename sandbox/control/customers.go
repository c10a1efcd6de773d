package control

import (
	"fmt"
	"io"
	"net/http"
	"strconv"
	"time"

	"github.com/partnerbill/partnerbill/sandbox"
	"github.com/partnerbill/partnerbill/sandbox/internal/seedfile"
	"github.com/partnerbill/partnerbill/wire"
)

type customer struct {
	Name             string  `json:"name"`
	SubAccountID     string  `json:"sub_account_id"`
	CRMAccountNumber string  `json:"crm_account_number"`
	CRMContactNumber string  `json:"crm_contact_number"`
	ZOID             *string `json:"zoid"` // text, since JavaScript's numbers would round it
}

func idsOf(c sandbox.Customer) customer {
	ids := customer{c.Name, c.SubAccountID, c.CRMAccountNumber, c.CRMContactNumber, nil}
	if c.Zoho != nil {
		ids.ZOID = new(strconv.FormatInt(c.Zoho.ID, 10))
	}
	return ids
}

func (c controls) customers(w http.ResponseWriter, _ *http.Request) {
	replyList(w, "customers", c.sb.Customers(), idsOf)
}

func (c controls) addCustomer(w http.ResponseWriter, r *http.Request) error {
	text, err := io.ReadAll(r.Body)
	if err != nil {
		return fmt.Errorf("reading the body: %w", err)
	}
	given, err := seedfile.Decode(text, c.sb.CheckCustomer)
	if err != nil {
		return fmt.Errorf("the body is no valid customer: %w", err)
	}
	reply(w, http.StatusCreated, idsOf(c.sb.AddCustomer(given)))
	return nil
}

type generateRequest struct {
	Count int `json:"count"`
}

func (c controls) generateCustomers(w http.ResponseWriter, _ *http.Request, body generateRequest) error {
	const most = 100_000
	if body.Count < 1 || body.Count > most {
		return fmt.Errorf("the count is %d: use 1 to %d", body.Count, most)
	}
	c.sb.AddCustomers(body.Count)
	w.WriteHeader(http.StatusNoContent)
	return nil
}

type memoRequest struct {
	CRMAccountNumber string       `json:"crm_account_number"`
	Amount           wire.Decimal `json:"amount"`
	Date             string       `json:"date"`
	Reason           string       `json:"reason"`
}

func (c controls) addMemo(w http.ResponseWriter, _ *http.Request, body memoRequest) (err error) {
	memo := sandbox.Memo{CRMAccountNumber: body.CRMAccountNumber, Amount: body.Amount, Reason: body.Reason}
	if body.Date != "" {
		if memo.Date, err = time.Parse(time.DateOnly, body.Date); err != nil {
			return fmt.Errorf("the date is %q: use one such as 2027-01-31", body.Date)
		}
	}
	number, err := c.sb.AddMemo(memo)
	if err == nil {
		reply(w, http.StatusCreated, map[string]string{"document_number": number})
	}
	return err
}
