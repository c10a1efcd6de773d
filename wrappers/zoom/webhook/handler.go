// Package webhook receives the events that Zoom Commerce posts when an account, a deal, an order or a quote changes status.
//
// An event can come twice, late, out of order or not at all. So get the object's present state from Zoom when one arrives, and
// use [Event.ID] to recognise one that you have handled. Start at [NewHandler].
package webhook

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"runtime/debug"
	"time"

	"github.com/partnerbill/partnerbill/wrappers/internal/belowapi/text"
	"github.com/partnerbill/partnerbill/wrappers/internal/invalid"
)

// Handler is the endpoint to which Zoom posts. Make one with [NewHandler]. It is safe for concurrent use.
type Handler struct {
	config

	receive func(context.Context, Event) error
}

// NewHandler returns a handler that calls receive with each event that is signed with secret, the app's secret token.
// It answers Zoom's validation of the URL by itself. It fails only with [github.com/partnerbill/partnerbill/wrappers/api.ErrInvalid],
// as it does for an empty secret.
//
// Zoom waits three seconds for the reply, so receive should queue any slow work. It may be called concurrently, and its
// context is the request's. If it fails or panics, the reply is HTTP 500, and Zoom delivers the event again.
func NewHandler(secret string, receive func(context.Context, Event) error, opts ...Option) (*Handler, error) {
	c := config{keys: []key{newKey(secret)}, window: 5 * time.Minute, maxBodySize: 1 << 20}
	for _, opt := range opts {
		if opt != nil {
			opt(&c)
		}
	}
	err := c.check()
	if receive == nil {
		err = errors.New("there is no function to receive events")
	}
	if err != nil {
		return nil, fmt.Errorf("webhook: %w", invalid.Setting(err))
	}
	c.logger = cmp.Or(c.logger, slog.Default())
	return &Handler{config: c, receive: receive}, nil
}

// ServeHTTP checks a request's signature and age, and only then looks at what it says.
func (h *Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method != http.MethodPost {
		w.Header().Set("Allow", http.MethodPost)
		h.refuse(w, r, slog.LevelDebug, http.StatusMethodNotAllowed, "the method is not POST")
		return
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, h.maxBodySize))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		h.refuse(w, r, slog.LevelDebug, http.StatusRequestEntityTooLarge, "the body is too large")
		return
	} else if err != nil {
		h.refuse(w, r, slog.LevelDebug, http.StatusBadRequest, "the body cannot be read")
		return
	}

	timestamp := r.Header.Get("X-Zm-Request-Timestamp")
	signer := signerOf(h.keys, r.Header.Get("X-Zm-Signature"), timestamp, body)
	if signer == nil {
		h.refuse(w, r, slog.LevelDebug, http.StatusUnauthorized, "the signature does not match")
		return
	}
	if !fresh(timestamp, h.window) {
		h.refuse(w, r, slog.LevelWarn, http.StatusUnauthorized, "the timestamp is outside the replay window")
		return
	}

	if event := parse(body); event.Type == urlValidation {
		h.answerChallenge(w, r, signer, plainToken(body))
	} else {
		h.deliver(w, r, event)
	}
}

// answerChallenge proves that the endpoint has the key that signed the challenge. Answering under any other key would
// let the holder of a retired secret get signatures under the current one.
func (h *Handler) answerChallenge(w http.ResponseWriter, r *http.Request, signer key, token string) {
	proof, ok := signer.prove(token)
	if !ok {
		h.refuse(w, r, slog.LevelWarn, http.StatusBadRequest, "the challenge has no usable plainToken")
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(struct { // it fails only if Zoom has hung up
		PlainToken     string `json:"plainToken"`
		EncryptedToken string `json:"encryptedToken"`
	}{token, proof})
}

func (h *Handler) deliver(w http.ResponseWriter, r *http.Request, event Event) {
	if event.Type == "" { // Zoom does not try again after a 4xx, so a refusal would lose whatever this is
		h.logger.WarnContext(r.Context(), "webhook: a signed body names no event; it is delivered as it came", "event_id", text.Line(event.ID))
	}
	if err := h.tryReceive(r.Context(), event); err != nil {
		h.logger.ErrorContext(r.Context(), "webhook: event not handled",
			"event", text.Line(string(event.Type)), "event_id", text.Line(event.ID), "error", err)
		http.Error(w, "the event was not handled", http.StatusInternalServerError)
		return
	}
	w.WriteHeader(http.StatusNoContent)
}

// tryReceive turns a panic into an error. Left to net/http it would close the connection, with no status at all.
func (h *Handler) tryReceive(ctx context.Context, event Event) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return h.receive(ctx, event)
}

// refuse is given the debug level for a request that anyone could have sent, so that strangers cannot fill the log.
func (h *Handler) refuse(w http.ResponseWriter, r *http.Request, level slog.Level, status int, reason string) {
	h.logger.Log(r.Context(), level, "webhook: request refused", "status", status, "reason", reason)
	http.Error(w, reason, status)
}
