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
	o, err := f.org(req.OrgID)
	if err != nil {
		return nil, err
	}
	if req.UserID < o.firstUser || req.UserID >= o.firstUser+int64(o.users()) {
		return nil, fake.RefuseStatus(http.StatusNotFound, "The organisation has no user with this id.")
	}
	return server.GetUserStorage200JSONResponse{Status: success, Data: o.user(int(req.UserID - o.firstUser))}, nil
}

// user derives the nth user from the licences in use: users fill the plans in order, and the first ones have the add-ons.
func (o *org) user(n int) zohomail.UserStorage {
	plan, rest := freePlan, n
	for _, p := range o.Plans {
		if rest < p.Used {
			plan = p.Name
			break
		}
		rest -= p.Used
	}
	total, extra := planGigabytes(plan), map[string]int{}
	for _, addon := range o.Addons {
		if n < addon.Used {
			extra[addon.Name]++
			total += addonGigabytes(addon.Name)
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
