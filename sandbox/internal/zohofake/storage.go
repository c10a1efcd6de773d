package zohofake

import (
	"cmp"
	"context"
	"net/http"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/gen/zohomail/server"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

const (
	firstUserID   = 8_100_000_000_000_000_001
	userIDsPerOrg = 1_000_000
	defaultLimit  = 10
	maxLimit      = 200
)

// ListStorage returns one page of users, counting from 0.
func (f *Fake) ListStorage(_ context.Context, req server.ListStorageRequestObject) (server.ListStorageResponseObject, error) {
	o, err := f.org(req.OrgID)
	if err != nil {
		return nil, err
	}
	if req.Params.Start < 0 || req.Params.Limit < 0 {
		return nil, fake.RefuseStatus(http.StatusBadRequest, "Neither start nor limit can be negative.")
	}
	limit := min(cmp.Or(req.Params.Limit, defaultLimit), maxLimit)
	users := []zohomail.UserStorage{}
	for n := req.Params.Start; n < o.users() && len(users) < limit; n++ {
		users = append(users, o.user(n))
	}
	return server.ListStorage200JSONResponse{Status: success, Data: zohomail.StoragePage{Users: users}}, nil
}

// GetUserStorage returns one user.
func (f *Fake) GetUserStorage(_ context.Context, req server.GetUserStorageRequestObject) (server.GetUserStorageResponseObject, error) {
	o, n, err := f.findUser(req.OrgID, req.UserID)
	if err != nil {
		return nil, err
	}
	return server.GetUserStorage200JSONResponse{Status: success, Data: o.user(n)}, nil
}

// findUser returns a user's organisation, and the user's place in it.
func (f *Fake) findUser(orgID, userID int64) (*org, int, error) {
	o, err := f.org(orgID)
	if err != nil {
		return nil, 0, err
	}
	if userID < o.firstUser || userID >= o.firstUser+int64(o.users()) {
		return nil, 0, fake.RefuseStatus(http.StatusNotFound, "The organisation has no user with this id.")
	}
	return o, int(userID - o.firstUser), nil
}

func (o *org) user(n int) zohomail.UserStorage {
	seat, plan := o.seat(n), freePlan
	if !o.free() {
		plan = o.Plans[seat.plan].Name
	}
	total, extra := planGigabytes(plan), map[string]int{}
	for i, units := range seat.units {
		if name := o.Addons[i].Name; units > 0 {
			extra[name] += units
			total += units * addonGigabytes(name)
		}
	}
	return zohomail.UserStorage{
		UserID:       o.firstUser + int64(n),
		HasMailbox:   true,
		Plan:         strings.Replace(strings.ReplaceAll(plan, " ", ""), "Mail", "mail", 1),
		ExtraStorage: extra,
		TotalStorage: wire.DecimalOf(decimal.NewFromInt(int64(total))),
		UsedStorage:  wire.DecimalOf(decimal.NewFromInt(int64(n * 613 % 4000))),
	}
}
