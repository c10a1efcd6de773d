package commercefake

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox/internal/fake"
	"github.com/partnerbill/partnerbill/wire"
)

// Codes of the sandbox's own, for the errors inside a reply where Zoom documents none.
const (
	codeRuleBroken = "9000"
	codeFailed     = "9001"
)

// synonyms gives, for a code of createOrder, the code that other operations have for the same cause.
var synonyms = map[string]string{
	commerce.ErrCreateOrderUnknownCustomer.Code:    commerce.ErrCreateQuoteUnknownCustomer.Code,
	commerce.ErrCreateOrderForeignSubReseller.Code: commerce.ErrCreateQuoteBadSubReseller.Code,
}

// reject reports a broken rule that has no code of Zoom's.
func reject(format string, args ...any) error {
	return &fake.Refusal{Status: http.StatusBadRequest, Code: codeRuleBroken, Message: fmt.Sprintf(format, args...)}
}

// triage decides how an operation reports a broken rule: as a refusal if it documents a code for the cause, and
// otherwise as a problem inside a successful reply. The rules themselves speak in createOrder's codes where it has one.
func triage(op *wire.Operation, broken error) ([]commerce.Problem, error) {
	if cause, ok := errors.AsType[*fake.Refusal](broken); ok {
		for _, documented := range op.Errors {
			if documented.Code == cause.Code || documented.Code == synonyms[cause.Code] {
				return nil, fake.Refuse(documented, cause.Message)
			}
		}
	}
	return problemsOf(broken), nil
}

func problemsOf(broken error) []commerce.Problem {
	if broken == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fake.Refusal](broken); ok {
		return []commerce.Problem{{Code: cause.Code, Description: cause.Message}}
	}
	return failure(broken.Error())
}

func failure(reason string) []commerce.Problem {
	return []commerce.Problem{{Code: codeFailed, Description: reason}}
}

// rule is a condition under which Zoom refuses a request, and the code that it gives.
type rule struct {
	broken bool
	code   *wire.ErrorCode
}

// firstBroken returns the refusal for the first broken rule.
func firstBroken(rules []rule) error {
	for _, r := range rules {
		if r.broken {
			return fake.Refuse(r.code, "")
		}
	}
	return nil
}

// refusalBy is [triage] for an operation whose reply has no room for problems.
func refusalBy(op *wire.Operation, broken error) error {
	problems, refusal := triage(op, broken)
	if len(problems) > 0 {
		return fake.RefuseStatus(http.StatusBadRequest, problems[0].Description)
	}
	return refusal
}
