package zohofake

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/gen/zohomail/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
)

// planNames joins the plans of an update to those of a subscription. Zoho publishes no such table.
var planNames = map[zohomail.UserPlan]string{
	zohomail.UserPlanNewMail5GB:   "Mail Lite",
	zohomail.UserPlanNewMail10GB:  "Mail Lite 10 GB",
	zohomail.UserPlanMailPremium:  "Mail Premium",
	zohomail.UserPlanBasic:        "Workplace Standard",
	zohomail.UserPlanProfessional: "Workplace Professional",
}

// seat is what one user has of the organisation's licences.
type seat struct {
	plan  int   // an index of its Plans
	units []int // of each of its Addons
}

// seat returns the nth user's. Until a user is changed, users fill the plans in order, and the first ones have the add-ons.
func (o *org) seat(n int) seat {
	if o.seats != nil {
		return o.seats[n]
	}
	s, rest := seat{units: make([]int, len(o.Addons))}, n
	for i, plan := range o.Plans {
		if s.plan = i; rest < plan.Used {
			break
		}
		rest -= plan.Used
	}
	for i, addon := range o.Addons {
		if n < addon.Used {
			s.units[i] = 1
		}
	}
	return s
}

// UpdateUserStorage gives a user another of the organisation's plans, or sets the user's units of some add-ons.
func (f *Fake) UpdateUserStorage(_ context.Context, req server.UpdateUserStorageRequestObject) (server.UpdateUserStorageResponseObject, error) {
	o, n, err := f.findUser(req.OrgID, req.UserID)
	if err != nil {
		return nil, err
	}
	seat := o.seat(n)
	if req.Body.Mode == zohomail.StorageModePlan {
		seat.plan, err = o.planFor(seat, req.Body.Plan)
	} else {
		seat.units, err = o.unitsFor(seat, req.Body.Addons)
	}
	if err != nil {
		return nil, err
	}
	o.assign(n, seat)
	f.env.Record(strconv.FormatInt(req.UserID, 10), "")
	return server.UpdateUserStorage200JSONResponse{Status: success}, nil
}

func (o *org) planFor(held seat, plan zohomail.UserPlan) (int, error) {
	i := slices.IndexFunc(o.Plans, func(p fake.ZohoPlan) bool { return p.Name == planNames[plan] })
	switch {
	case plan == "":
		return 0, badRequest("This mode needs planType.")
	case i < 0:
		return 0, badRequest("The organisation has not bought %s.", planNames[plan])
	case i != held.plan && o.Plans[i].Used >= o.Plans[i].Bought:
		return 0, badRequest("No licence of %s is free.", planNames[plan])
	}
	return i, nil
}

func (o *org) unitsFor(held seat, addons []string) ([]int, error) {
	if len(addons) == 0 || o.free() {
		return nil, badRequest("This mode needs addOnType, and an organisation that has a plan.")
	}
	units := slices.Clone(held.units)
	for _, addon := range addons {
		size, count, _ := strings.Cut(addon, ":")
		wanted, err := strconv.Atoi(count)
		i := slices.IndexFunc(o.Addons, func(p fake.ZohoPlan) bool { return strconv.Itoa(addonGigabytes(p.Name))+"gb" == size })
		switch {
		case err != nil || wanted < 0:
			return nil, badRequest("%q is no size and number of units, as 25gb:2 is.", addon)
		case i < 0:
			return nil, badRequest("The organisation has not bought the add-on %q.", size)
		case wanted-held.units[i] > max(o.Addons[i].Bought-o.Addons[i].Used, 0):
			return nil, badRequest("Too few units of the add-on %s are free.", size)
		}
		units[i] = wanted
	}
	return units, nil
}

// assign gives the nth user another seat, and keeps the counts of licences in use true.
func (o *org) assign(n int, next seat) {
	if o.seats == nil {
		seats := make([]seat, o.users())
		for i := range seats {
			seats[i] = o.seat(i)
		}
		o.seats = seats
	}
	held := o.seats[n]
	o.Plans[held.plan].Used--
	o.Plans[next.plan].Used++
	for i := range o.Addons {
		o.Addons[i].Used += next.units[i] - held.units[i]
	}
	o.seats[n] = next
}

func badRequest(format string, args ...any) error {
	return fake.RefuseStatus(http.StatusBadRequest, fmt.Sprintf(format, args...))
}
