package proof

import (
	"fmt"
	"regexp"
	"strconv"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

// pagingMembers has a page's paging members as they were written, or "" for one that it lacks.
type pagingMembers struct{ pages, total, next string }

func (p *pagingMembers) see(paging *wire.Paging, m decode.Member) {
	switch {
	case paging == nil:
	case isAt(m, paging.Pages):
		p.pages = m.Text
	case isAt(m, paging.Total):
		p.total = m.Text
	case isAt(m, paging.Next):
		p.next = m.Text
	}
}

// promise returns what says that the page has items, or "".
func (p *pagingMembers) promise(r *wire.Request) string {
	paging := r.Operation.Paging
	if paging == nil {
		return ""
	}
	asked := r.Query.Get(paging.Parameter)
	position, _ := strconv.Atoi(asked)
	pages, _ := number(p.pages)
	total, _ := number(p.total)
	switch {
	case pages >= float64(max(position, 1)):
		return paging.Pages + " is " + decode.Scalar(p.pages)
	case total > 0 && (asked == "" || paging.Style == wire.PageByToken):
		return paging.Total + " is " + decode.Scalar(p.total)
	case decode.Scalar(p.next) != "":
		return "it has a " + paging.Next
	case asked != "" && paging.Style == wire.PageByToken:
		return "a page token led to it"
	}
	return ""
}

var speaksOfMore = regexp.MustCompile(`(?i)^next_?$|next_?(page|token|link|url|offset|marker|start|key|id)|cursor|continuation|page_?token|has_?more`)

// lostToken finds a page token under another name, where the list would otherwise seem to end.
func (p *pagingMembers) lostToken(r *wire.Request, unknown []decode.Member) string {
	paging := r.Operation.Paging
	if paging == nil || paging.Style != wire.PageByToken || p.next != "" {
		return ""
	}
	for _, m := range unknown {
		if speaksOfMore.MatchString(m.Name) && !isNothing(m.Text) && decode.Scalar(m.Text) != r.Query.Get(paging.Parameter) {
			return fmt.Sprintf("the reply has no %s, but has %.40q", paging.Next, m.Name)
		}
	}
	return ""
}
