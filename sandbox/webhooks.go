package sandbox

import (
	"bytes"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sort"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/sandbox/internal/host"
)

// deliveryTimeout is longer than Zoom's 3 seconds, so that a busy test machine loses no event.
const deliveryTimeout = 10 * time.Second

// retryDelays is how long Zoom waits after each failed try.
var retryDelays = []time.Duration{5 * time.Minute, 20 * time.Minute, time.Hour}

// SendWebhooks posts Commerce events to url from now on, signed with secret as Zoom signs them. It replaces an earlier receiver.
//
// Events arrive one at a time and in order, before the call that caused them returns, such as [Sandbox.Advance] or
// [Sandbox.Approve]. Those that fall due as the clock runs are sent in the background. One that fails to arrive or gets
// HTTP 5xx is tried again after 5, 20 and 60 more minutes of the sandbox's clock, so later events can overtake it.
// See [Sandbox.Deliveries].
//
// The receiver may call the APIs. It must not advance the clock, add customers or memos, set readings, reset, redeliver, or
// call Approve, Return or Fail, since those would wait for its own reply.
func (s *Sandbox) SendWebhooks(url, secret string) {
	s.webhooks.aim(&receiver{url: url, secret: secret, transport: &http.Transport{DisableKeepAlives: true}})
	s.setAlarm()
}

// StopWebhooks sends no more events, and forgets those that wait for another try.
func (s *Sandbox) StopWebhooks() { s.webhooks.aim(nil) }

// Redeliver posts the event with this id to the present receiver once more, and returns that try. It is not tried again.
func (s *Sandbox) Redeliver(id string) (Delivery, error) {
	w := &s.webhooks
	w.turn <- struct{}{}
	defer s.setAlarm()
	defer w.drain(s.open)

	w.mu.Lock()
	to, d := w.receiver, Delivery{}
	for _, tried := range w.tried {
		if tried.ID == id {
			d = tried
		}
	}
	w.mu.Unlock()
	switch {
	case d.ID == "":
		return Delivery{}, fmt.Errorf("sandbox: no event with the id %q was sent", id)
	case to == nil:
		return Delivery{}, errors.New("sandbox: there is no receiver of webhooks")
	}
	d.Attempt, d.Time = d.Attempt+1, s.Now()
	d.Status, d.Err = to.post(s.open, d.Body)
	w.mu.Lock()
	defer w.mu.Unlock()
	w.tried = append(w.tried, d)
	d.Body = slices.Clone(d.Body)
	return d, nil
}

// SendWebhooksTo is [Sandbox.SendWebhooks] for a handler, which is reached in memory. It is never called in the
// background: an event that fell due as the clock ran waits for the next call of an API or of [Sandbox.Advance].
func (s *Sandbox) SendWebhooksTo(handler http.Handler, secret string) {
	h := host.InMemory(handler)
	s.webhooks.aim(&receiver{url: h.URL, secret: secret, transport: h.Client.Transport, host: h})
}

// Delivery is one try at posting an event to the receiver.
type Delivery struct {
	// Event is the event's name, such as "commerce.order_status_changed".
	Event string
	// ID is its event_id, which is the same on every try.
	ID string
	// Body is the JSON that was posted.
	Body []byte
	// Attempt counts the tries of this event, from 1.
	Attempt int
	// Time is when the try was due, by the sandbox's clock.
	Time time.Time
	// Status is the HTTP status of the reply, or 0 if none came.
	Status int
	// Err says why no reply came.
	Err error
}

// Deliveries returns the tries at posting an event that have ended, in order.
func (s *Sandbox) Deliveries() []Delivery {
	s.webhooks.mu.Lock()
	defer s.webhooks.mu.Unlock()
	return fake.Mapped(s.webhooks.tried, func(d Delivery) Delivery {
		d.Body = slices.Clone(d.Body)
		return d
	})
}

// emit queues an event, if anyone receives them.
func (s *Sandbox) emit(name string, at time.Time, payload any) {
	w := &s.webhooks
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.receiver == nil {
		return
	}
	w.events++
	id := fmt.Sprintf("event-%06d", w.events)
	body, err := json.Marshal(event{Name: name, ID: id, Millis: at.UnixMilli(), Payload: payload})
	if err != nil {
		panic(fmt.Sprintf("sandbox: encoding %s: %v", name, err))
	}
	w.enqueue(Delivery{Event: name, ID: id, Body: body, Time: at})
}

type event struct {
	Name    string `json:"event"`
	ID      string `json:"event_id"`
	Millis  int64  `json:"event_ts"`
	Payload any    `json:"payload"`
}

type webhooks struct {
	clock *clock
	// turn is held by the goroutine that is delivering. It is a channel since synctest cannot see a wait for a mutex.
	turn chan struct{}
	// toURL is set while the receiver is a URL, which gets events in the background.
	toURL atomic.Bool

	mu       sync.Mutex
	receiver *receiver
	hosts    []*host.Host // of all receivers so far, to close with the sandbox
	queue    []Delivery
	tried    []Delivery
	events   int
}

func (w *webhooks) aim(r *receiver) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.receiver = r; r == nil {
		w.queue = nil
	}
	w.toURL.Store(r != nil && r.host == nil)
	if r != nil && r.host != nil {
		w.hosts = append(w.hosts, r.host)
	}
}

func (w *webhooks) reset() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.queue, w.tried, w.events = nil, nil, 0
}

// nextDue returns when the first event in the queue is due, or the zero time. A delivery in progress sets the alarm itself.
func (w *webhooks) nextDue() time.Time {
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(w.queue) == 0 || len(w.turn) > 0 {
		return time.Time{}
	}
	return w.queue[0].Time
}

// deliver returns when the events that are due have been delivered.
func (w *webhooks) deliver(ctx context.Context) {
	w.turn <- struct{}{}
	w.drain(ctx)
}

// deliverIfIdle leaves the queue to a delivery in progress, whose receiver may be the caller.
func (w *webhooks) deliverIfIdle(ctx context.Context) {
	select {
	case w.turn <- struct{}{}:
		w.drain(ctx)
	default:
	}
}

func (w *webhooks) drain(ctx context.Context) {
	for to, d := w.next(); to != nil; to, d = w.next() {
		d.Attempt++
		d.Status, d.Err = to.post(ctx, d.Body)
		w.note(d)
	}
}

// note records a try, and queues the next if it failed.
func (w *webhooks) note(d Delivery) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.tried = append(w.tried, d)
	if failed := d.Err != nil || d.Status >= http.StatusInternalServerError; failed && d.Attempt <= len(retryDelays) && w.receiver != nil {
		d.Time = d.Time.Add(retryDelays[d.Attempt-1])
		w.enqueue(d)
	}
}

// enqueue keeps the queue in the order of its times. The caller holds mu.
func (w *webhooks) enqueue(d Delivery) {
	later := sort.Search(len(w.queue), func(i int) bool { return w.queue[i].Time.After(d.Time) })
	w.queue = slices.Insert(w.queue, later, d)
}

// next takes the first event, or gives up the turn if none is due. Doing both under mu leaves no event without a sender.
func (w *webhooks) next() (to *receiver, d Delivery) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.receiver == nil || len(w.queue) == 0 || w.queue[0].Time.After(w.clock.now()) {
		<-w.turn
		return nil, Delivery{}
	}
	d, w.queue = w.queue[0], w.queue[1:]
	return w.receiver, d
}

func (w *webhooks) close() {
	w.mu.Lock()
	hosts := w.hosts
	w.mu.Unlock()
	for _, h := range hosts {
		h.Close()
	}
}

type receiver struct {
	url, secret string
	transport   http.RoundTripper // not a client, which would follow redirects
	host        *host.Host        // nil unless it is served in memory
}

// post sends an event, and returns the status of the reply.
// The timestamp is in running time, since the receiver checks it against its own clock.
func (r *receiver) post(ctx context.Context, body []byte) (status int, err error) {
	ctx, cancel := context.WithTimeout(ctx, deliveryTimeout)
	defer cancel()
	req, err := http.NewRequestWithContext(ctx, http.MethodPost, r.url, bytes.NewReader(body))
	if err != nil {
		return 0, fmt.Errorf("posting to %s: %w", r.url, err)
	}
	timestamp := strconv.FormatInt(time.Now().Unix(), 10)
	mac := hmac.New(sha256.New, []byte(r.secret))
	mac.Write(fmt.Appendf(nil, "v0:%s:%s", timestamp, body))
	req.Header.Set("Content-Type", "application/json")
	req.Header.Set("X-Zm-Request-Timestamp", timestamp)
	req.Header.Set("X-Zm-Signature", fmt.Sprintf("v0=%x", mac.Sum(nil)))
	resp, err := r.transport.RoundTrip(req)
	if err != nil {
		return 0, fmt.Errorf("posting to %s: %w", r.url, err)
	}
	_ = resp.Body.Close()
	return resp.StatusCode, nil
}
