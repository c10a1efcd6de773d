package reseller

import (
	"fmt"
	"slices"
	"strings"
)

// mostIdleRates is how many of the rates that priced nothing are named. More than that means the wrong file.
const mostIdleRates = 200

// noteRates says where the rates and the rows do not meet.
func (s *statement) noteRates(p *priceList) {
	if len(p.all) == 0 || !s.answered {
		return
	}
	s.noteUncovered(p.fallback)
	currencies := map[*rate][]string{} // of the rows that each has priced
	for _, l := range s.rows {
		for _, r := range l.rates {
			if !slices.Contains(currencies[r], l.Currency) {
				currencies[r] = append(currencies[r], l.Currency)
			}
		}
	}
	var idle []string
	count := 0
	for _, r := range p.all {
		if len(currencies[r]) > 0 {
			s.noteDoubtsOn(r, currencies[r])
			continue
		}
		found := s.known.findInZoom(r.key)
		if s.isNarrowed() && (len(found) > 0 || fold(r.key) == everyone) && !slices.ContainsFunc(found, s.selects) {
			continue // it may price the rows of others
		}
		switch count++; {
		case count > mostIdleRates:
		case len(found) == 0 && fold(r.key) != everyone:
			s.note(r.placed("%.80q matches no customer's whole name, id or Zoom account number, so its rate priced nothing.", r.key))
		case len(found) > 0 && !slices.ContainsFunc(found, r.names):
			s.note(r.placed("%q is an earlier name or number of %s, so its rate priced nothing.", r.key, found[0].withID()))
		case p.byKey[r.at()] != r:
			s.note(r.placed("the rate of %s priced nothing, as %s has that name too.", r.CustomerID, p.byKey[r.at()].label()))
		default:
			idle = append(idle, r.label())
		}
	}
	s.noteAll("These rates priced nothing", idle)
	if count > mostIdleRates {
		s.note(fmt.Sprintf("Rates that priced nothing, beside those that are named: %d.", count-mostIdleRates))
	}
}

// noteUncovered names each customer that has the default markup, and for what if that is not everything.
func (s *statement) noteUncovered(fallback *rate) {
	var wholly, partly []string
	for _, own := range groups(s.rows, func(l *line) Customer { return l.Customer }) {
		var missed []string
		covered := false
		for _, l := range own {
			if slices.Contains(l.rates, fallback) {
				missed = append(missed, l.subject())
			}
			covered = covered || slices.ContainsFunc(l.rates, func(r *rate) bool { return r != fallback })
		}
		who := own[0].Customer.Label()
		if own[0].Customer.Source == ZoomBilling { // its twin in Commerce may be covered
			who += " in " + ZoomBilling.Title()
		}
		if len(missed) > 0 && covered {
			partly = append(partly, who+" ("+joined(missed, ", ")+")")
		} else if len(missed) > 0 {
			wholly = append(wholly, who)
		}
	}
	s.noteAll("No rate covers these customers, so they have the default markup of "+fallback.terms(), wholly)
	s.noteAll("No rate covers these charges, so they have the default markup of "+fallback.terms(), partly)
}

// noteDoubtsOn notes a rate that may have priced more than it was meant to.
func (s *statement) noteDoubtsOn(r *rate, currencies []string) {
	if r.MonthlyPrice.IsSet() && len(currencies) > 1 {
		s.note(fmt.Sprintf("The monthly price of %s is the same figure in %s.", r.label(), joined(currencies, " and ")))
	}
	for _, source := range []Source{ZoomCommerce, ZoomBilling} {
		if found := keep(s.known.find(source, r.key), r.names); len(found) > 1 {
			s.note(r.placed("%s. Its rate prices them all: give an id to choose one.", ambiguity(source, r.key, found)))
		}
	}
}

// noteAll names every one, where [collector.remark] names the first few.
func (s *statement) noteAll(text string, names []string) {
	if len(names) > 0 {
		s.note(text + ": " + joined(names, "; ") + ".")
	}
}

// names reports whether r calls a customer by what it goes by today.
func (r *rate) names(c Customer) bool {
	return slices.Contains([]string{fold(c.ID), fold(c.ZoomAccountNumber), fold(c.Name)}, fold(r.key))
}

func (r *rate) placed(format string, args ...any) string {
	return strings.TrimPrefix(r.Origin+": ", ": ") + fmt.Sprintf(format, args...)
}

// subject returns what a line charges for, for a note.
func (l *line) subject() string {
	if l.Kind == LineItem && l.Product != "" {
		return l.Product
	}
	return l.Document.Number
}

func joined(names []string, separator string) string {
	return strings.Join(slices.Compact(slices.Sorted(slices.Values(names))), separator)
}
