package invoices

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
)

func TestTableShowsTheMarkupInEightyColumns(t *testing.T) {
	t.Setenv("COLUMNS", "80")
	stdout, _ := runOn(t, "2026-12-21", exit.Complete, "customer,product,monthly_price\n*,Workplace Pro,14.99\n", "--markups", "-", "--markup", "12.5")
	assert.Regexp(t, `QTY +COST +MARKUP +PRICE +CUR\n`, stdout)
	assert.NotRegexp(t, `.{81}`, stdout)
}
