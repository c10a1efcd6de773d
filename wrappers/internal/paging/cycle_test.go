package paging

import (
	"net/url"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/wire"
)

func TestLateCycleOfTokensIsFoundWithoutRememberingEveryToken(t *testing.T) {
	const lead, round = 5000, 700
	cursor := newCursor(&wire.Paging{Style: wire.PageByToken}, url.Values{}).(*tokenCursor)
	page := 0
	for ; page < 4*lead; page++ {
		token := page
		if page > lead {
			token = lead + (page-lead)%round
		}
		if !cursor.isNew(strconv.Itoa(token)) {
			break
		}
	}
	assert.GreaterOrEqual(t, page, lead+round)
	assert.Less(t, page, 2*(lead+round))
	assert.Less(t, len(cursor.seen), 150)
}
