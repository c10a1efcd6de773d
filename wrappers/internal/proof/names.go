package proof

import (
	"slices"
	"strconv"
	"strings"

	"github.com/partnerbill/partnerbill/wire"
	"github.com/partnerbill/partnerbill/wrappers/internal/decode"
)

// role is what a member's name can only mean.
type role int

const (
	none    role = iota
	failure      // it is good when it says nothing
	success      // it is good when it is true
	code         // it is good when it is 0, 2xx or a word for success
	status       // it can also hold an object's own state
	message
)

// roles has every name that counts beside a proof, without case or separators.
var roles = byName(map[role]string{
	failure: `error errors err errno errorcode errcode errormessage errormessages errormsg errmsg errordescription errordetail errordetails
		errorreason haserror haserrors iserror fault faultcode faultstring exception failed failure partialfailure`,
	success: "success successful succeeded issuccess ok",
	code:    "code resultcode returncode retcode responsecode statuscode httpcode",
	status:  "status httpstatus result outcome",
	message: "message messages msg reason detail",
})

var (
	goodWords = []string{"ok", "success", "successful", "succeeded"}
	badWords  = []string{"error", "fail", "failed", "failure"}
)

func byName(names map[role]string) map[string]role {
	all := map[string]role{}
	for role, list := range names {
		for name := range strings.FieldsSeq(list) {
			all[name] = role
		}
	}
	return all
}

func roleOf(name string) role { return roles[wire.FoldStatus(name)] }

func isAmong(words []string, text string) bool {
	return slices.Contains(words, strings.ToLower(decode.Scalar(text)))
}

// isGood reports whether a value is plainly good: empty, 0, a 2xx number, true or a word for success.
// Under a name such as error, true is bad and false is good; under one such as success, 0 is bad.
func isGood(role role, text string) bool {
	value := strings.ToLower(decode.Scalar(text))
	n, isNumber := number(text)
	switch {
	case value == "true" || value == "false":
		return (value == "true") != (role == failure)
	case isNumber && n == 0:
		return role != success
	case isNumber:
		return 200 <= n && n < 300 || n == 1 && role == success
	}
	return isNothing(text) || slices.Contains(goodWords, value)
}

// number reads a number, quoted or not. It is only ever compared, so a float will do.
func number(text string) (float64, bool) {
	value := decode.Scalar(text)
	if value == "" || value[0] != '-' && (value[0] < '0' || value[0] > '9') {
		return 0, false
	}
	n, err := strconv.ParseFloat(value, 64)
	return n, err == nil
}

// isNothing reports whether a value is null, false, 0 or empty.
func isNothing(text string) bool {
	value := decode.Scalar(text)
	return value == "" || value == "0" || value == "false" || strings.IndexByte("{[", text[0]) >= 0 && !hasChildren(text)
}

func hasChildren(text string) bool {
	return text != "" && strings.IndexByte("{[", text[0]) >= 0 && strings.TrimSpace(text[1:len(text)-1]) != ""
}
