package zoom

import (
	"maps"
	"sync"
	"time"

	"github.com/partnerbill/partnerbill/gen/commerce"
)

// listLag is how long a client trusts its own memory of an order over a list that lacks it.
const listLag = 15 * time.Minute

// recentOrders is what a client has placed so lately that Zoom's list may not show it.
type recentOrders struct {
	mu     sync.Mutex
	orders map[string]recentOrder // by purchase order number
}

var recentByClient sync.Map // of *recentOrders, by *Orders

func (o *Orders) placed() *recentOrders {
	recent, _ := recentByClient.LoadOrStore(o, new(recentOrders))
	return recent.(*recentOrders)
}

type recentOrder struct {
	receipt commerce.OrderReceipt
	until   time.Time
}

func (r *recentOrders) remember(number string, receipt commerce.OrderReceipt) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.orders == nil {
		r.orders = map[string]recentOrder{}
	}
	now := time.Now()
	maps.DeleteFunc(r.orders, func(_ string, order recentOrder) bool { return now.After(order.until) })
	r.orders[number] = recentOrder{receipt, now.Add(listLag)}
}

func (r *recentOrders) recall(number string) *commerce.OrderReceipt {
	r.mu.Lock()
	defer r.mu.Unlock()
	if order := r.orders[number]; time.Now().Before(order.until) {
		return &order.receipt
	}
	return nil
}

func (r *recentOrders) forget(number, referenceID string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.orders[number].receipt.OrderReferenceID == referenceID {
		delete(r.orders, number)
	}
}
