package zoho

import (
	"context"
	"iter"

	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/internal/paging"
	"github.com/partnerbill/partnerbill/wrappers/internal/pipeline"
)

// Storage is the mail storage of an organisation's users.
type Storage struct{ c *pipeline.Client }

// List gets one page of users with their storage. It has no filter, and nothing in it says whether more follow.
//
// GET /api/organization/{zoid}/storage
func (s *Storage) List(ctx context.Context, zoid int64, params zohomail.ListStorageParams, opts ...api.CallOption) (*zohomail.StoragePage, error) {
	return data[zohomail.StoragePageReply, zohomail.StoragePage](ctx, s.c, zohomail.NewListStorageRequest(zoid, params), opts)
}

// All yields every user once, and then any error. It has no filter.
//
// Zoho gives no total, so the list ends when a page adds nobody. With a Limit, it can also tell that from a list that is stuck.
//
// GET /api/organization/{zoid}/storage
func (s *Storage) All(ctx context.Context, zoid int64, params zohomail.ListStorageParams, opts ...api.CallOption) iter.Seq2[zohomail.UserStorage, error] {
	return paging.All[zohomail.StoragePageReply, zohomail.UserStorage](ctx, s.c, zohomail.NewListStorageRequest(zoid, params), opts)
}

// Get gets one user's storage.
//
// GET /api/organization/{zoid}/storage/{zuid}
func (s *Storage) Get(ctx context.Context, zoid, zuid int64, opts ...api.CallOption) (*zohomail.UserStorage, error) {
	return data[zohomail.UserStorageReply, zohomail.UserStorage](ctx, s.c, zohomail.NewGetUserStorageRequest(zoid, zuid), opts)
}
