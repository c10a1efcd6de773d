package input

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// BenchmarkTenTimesTheRows reads 10,000 and 100,000 rows in turn, and reports how many times as long the latter take.
func BenchmarkTenTimesTheRows(b *testing.B) {
	const rows, rounds, allowed = 10_000, 7, 12
	repeat := func(n int, format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	for _, form := range []struct {
		name string
		file func(n int) string
	}{
		{"csv", func(n int) string { return "customer,markup,notes\n" + repeat(n, "\"Acme %d, Ltd\",12.5,a note\n") }},
		{"markdown", func(n int) string { return "| customer | markup |\n|-|-|\n" + repeat(n, "| Acme %d | 12.5 |\n") }},
		{"workbook", func(n int) string {
			return bookOf(headerRow+repeat(n, rowOf(`<c t="s"><v>%d</v></c>`, "<c><v>12.5</v></c>"))).
				with("xl/strings.xml", "<sst>"+repeat(n, "<si><t>Acme %d</t></si>")+"</sst>").zipped(b)
		}},
	} {
		b.Run(form.name, func(b *testing.B) {
			timeOf := func(file string, want int) time.Duration {
				n, start := 0, time.Now()
				require.NoError(b, Files{Stdin: strings.NewReader(file)}.Table("-", markups, func(Row) error { n++; return nil }))
				took := time.Since(start)
				require.Equal(b, want, n)
				return took
			}
			few, many := form.file(rows), form.file(10*rows)
			var short, long time.Duration
			for b.Loop() {
				for range rounds {
					for range 10 { // so that both sizes run as long, and meet as much noise
						short += timeOf(few, rows)
					}
					long += timeOf(many, 10*rows)
				}
			}
			ratio := 10 * float64(long) / float64(short)
			b.ReportMetric(ratio, "times-as-long")
			if ratio > allowed {
				b.Errorf("ten times the rows took %.1f times as long", ratio)
			}
		})
	}
}
