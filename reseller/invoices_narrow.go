package reseller

import (
	"fmt"
	"slices"
	"strings"
)

// narrow drops what is about the customers that were not asked for. It comes after pricing, so that the rows which stay are
// exactly those of the whole statement. An amount that is left out, but may be a wanted customer's, is a failure.
func (s *statement) narrow() {
	if !s.isNarrowed() {
		return
	}
	s.noteTwinsLeftOut()
	s.failures = keep(s.failures, func(f Failure) bool { return s.mayBeWanted(f.Customer) })
	concerns := func(f Finding) bool { return s.mayBeWanted(f.Customer) }
	s.findings, s.unchecked = keep(s.findings, concerns), keep(s.unchecked, concerns)
	s.rows = keep(s.rows, func(l *line) bool {
		if s.selects(l.Customer) {
			return true
		}
		whose := "that may be this customer's"
		if l.Customer.Several {
			whose = "for several customers together"
		}
		if s.mayBeWanted(l.Customer) || l.Customer.Several && s.sharesIn(l) {
			s.fail(l.Customer, flawf("document %s has %s %s %s, which is left out", l.Document.Number, l.Cost, l.Currency, whose))
		}
		return false
	})
}

// mayBeWanted reports whether what is said of who may concern a customer that was asked for.
func (s *statement) mayBeWanted(who Customer) bool {
	if who.Several {
		return slices.ContainsFunc(strings.Split(who.Name, nameSeparator), func(name string) bool {
			return s.mayBeWanted(Customer{Source: who.Source, Name: name})
		})
	}
	return who.Label() == "" || s.selects(who) || slices.ContainsFunc(s.known.candidates(who), s.selects)
}

// sharesIn reports whether the number on a document for several customers is that of one that was asked for.
func (s *statement) sharesIn(l *line) bool {
	number := l.doc.listed.CustomerZoomAccountNumber
	return number != 0 && s.mayBeWanted(Customer{Source: ZoomCommerce, ZoomAccountNumber: fmt.Sprint(number)})
}

// noteTwinsLeftOut warns of the same company's rows in Zoom's other API, which an id, being one source's, does not select.
func (s *statement) noteTwinsLeftOut() {
	for _, who := range s.known.all() {
		if twin, ok := s.known.twinOf(who); ok && s.selects(who) && !s.selects(twin) {
			s.note(fmt.Sprintf("%s is also %s in %s, which is left out. Give its Zoom account number for both.", who.Label(), twin.withID(), twin.Source.Title()))
		}
	}
}
