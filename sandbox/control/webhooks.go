package control

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"time"

	"github.com/partnerbill/partnerbill/sandbox"
)

type webhookRequest struct {
	URL    string `json:"url"`
	Secret string `json:"secret"`
}

func (c controls) setWebhook(w http.ResponseWriter, _ *http.Request, body webhookRequest) error {
	to, err := url.Parse(body.URL)
	switch {
	case err != nil || to.Scheme != "http" && to.Scheme != "https" || to.Hostname() == "":
		return fmt.Errorf("the url is %q: use one such as http://127.0.0.1:3000/zoom", body.URL)
	case !c.remoteWebhooks && !isLoopback(to.Hostname()):
		return fmt.Errorf("%q is not on loopback: use 127.0.0.1, [::1] or localhost, "+
			"or start the sandbox with --allow-remote-webhooks (in Go, control.AllowRemoteWebhooks)", to.Hostname())
	case body.Secret == "":
		return errors.New("the secret is missing: events are signed with it")
	}
	c.sb.SendWebhooks(body.URL, body.Secret)
	w.WriteHeader(http.StatusNoContent)
	return nil
}

// isLoopback looks up no name, since a name could lead elsewhere by the time of a delivery.
func isLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return err == nil && address.IsLoopback() || strings.EqualFold(host, "localhost")
}

type delivery struct {
	Event   string          `json:"event"`
	ID      string          `json:"id"`
	Body    json.RawMessage `json:"body"`
	Attempt int             `json:"attempt"`
	Time    time.Time       `json:"time"`
	Status  int             `json:"status"`
	Error   string          `json:"error,omitzero"`
}

func deliveryOf(d sandbox.Delivery) delivery {
	shown := delivery{Event: d.Event, ID: d.ID, Body: d.Body, Attempt: d.Attempt, Time: d.Time, Status: d.Status}
	if d.Err != nil {
		shown.Error = d.Err.Error()
	}
	return shown
}

func (c controls) deliveries(w http.ResponseWriter, _ *http.Request) {
	replyList(w, "deliveries", c.sb.Deliveries(), deliveryOf)
}

func (c controls) redeliver(w http.ResponseWriter, r *http.Request) error {
	d, err := c.sb.Redeliver(r.PathValue("id"))
	if err != nil {
		return conflictError{err}
	}
	reply(w, http.StatusOK, deliveryOf(d))
	return nil
}
