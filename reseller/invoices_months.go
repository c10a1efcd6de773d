package reseller

import "time"

// monthsBetween returns the length of a period in months, as a fraction. Both of its days are included.
//
// Whole months are counted from the first day. The days left over are a share of the month that would have come next.
func monthsBetween(first, last time.Time) (numerator, denominator int64) {
	next := last.AddDate(0, 0, 1)
	whole := (next.Year()-first.Year())*12 + int(next.Month()-first.Month())
	if first.AddDate(0, 0, 1).Day() == 1 && next.Day() >= first.Day() { // billed on the 31st, February's month starts on the 28th
		return int64(whole), 1
	}
	if addMonths(first, whole).After(next) {
		whole--
	}
	start := addMonths(first, whole)
	days := func(until time.Time) int64 { return int64(until.Sub(start) / (24 * time.Hour)) }
	length := days(addMonths(first, whole+1))
	return int64(whole)*length + days(next), length
}

// addMonths returns the same day of another month, or that month's last if it is shorter.
func addMonths(day time.Time, months int) time.Time {
	last := time.Date(day.Year(), day.Month()+time.Month(months)+1, 0, 0, 0, 0, 0, time.UTC)
	return last.AddDate(0, 0, min(0, day.Day()-last.Day()))
}
