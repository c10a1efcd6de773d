package control

import (
	"cmp"
	"net/http"

	"github.com/partnerbill/partnerbill/sandbox"
)

// lagBody is a [sandbox.Lag] in text. A duration that is left out is zero.
type lagBody struct {
	Lists  string `json:"lists"`
	Writes string `json:"writes"`
}

func (c controls) lag(w http.ResponseWriter, _ *http.Request) {
	lag := c.sb.Lag()
	reply(w, http.StatusOK, lagBody{lag.Lists.String(), lag.Writes.String()})
}

func (c controls) setLag(w http.ResponseWriter, r *http.Request, body lagBody) error {
	lists, listsErr := parseDuration("the lag of lists", cmp.Or(body.Lists, "0"))
	writes, writesErr := parseDuration("the lag of writes", cmp.Or(body.Writes, "0"))
	if err := cmp.Or(listsErr, writesErr); err != nil {
		return err
	}
	c.sb.SetLag(sandbox.Lag{Lists: lists, Writes: writes})
	c.lag(w, r)
	return nil
}
