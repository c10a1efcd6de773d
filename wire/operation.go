package wire

// Operation is what a spec says about one endpoint. Each generated package has one per operation; treat them as read-only.
type Operation struct {
	// API is the spec's name, such as "zoom-commerce".
	API string
	// ID is unique within the API, such as "getOrder".
	ID string
	// Method is the HTTP method.
	Method string
	// Server is the vendor's URL that Path is appended to.
	Server string
	// Path is a template, such as "/commerce/orders/{orderReferenceId}".
	// Where only a fixed query tells the operation from another on the same path, Path ends with that query.
	Path string
	// Write is true if the operation changes something at the vendor. Not every POST does.
	Write bool
	// Targets name what a write changes, so that two writes that race for one thing can be told. Each is a path with one
	// placeholder: a parameter of Path, or a dotted field of the body, which gives one target for each item of a list.
	// A * in its place stands for any.
	Targets []string
	// RateLabel says which of the vendor's rate limits the operation counts against.
	RateLabel RateLabel
	// Quotas are the limits on this operation alone, which apply on top of its RateLabel. The shortest period comes first.
	Quotas []Quota
	// Scopes are the OAuth scopes that allow the operation. One of them is enough.
	Scopes []string
	// Errors are the error codes that the vendor documents for this operation.
	Errors []*ErrorCode
	// Secrets are the wire names of the fields and parameters that hold passwords, which no log may show.
	Secrets []string
	// Paging is nil unless the reply is one page of a list.
	Paging *Paging
	// Proof says what a reply must hold to be a success. It is nil only for an operation that no spec describes.
	Proof *Proof
}

// ErrorCode returns what the vendor's code means on this operation, or nil if it is not documented here.
func (o *Operation) ErrorCode(code string) *ErrorCode {
	for _, known := range o.Errors {
		if known.Code == code {
			return known
		}
	}
	return nil
}

// Quota is how often the vendor allows one operation.
type Quota struct {
	// Calls is the most calls in one period.
	Calls int
	// Seconds is the length of the period.
	Seconds int
}

// RateLabel is one of Zoom's classes of rate limit. Zoho has one limit for all.
type RateLabel string

// The rate labels, from the one that allows the most requests to the one that allows the fewest.
const (
	RateLight  RateLabel = "light"
	RateMedium RateLabel = "medium"
	RateHeavy  RateLabel = "heavy"
)

// The rate labels of Zoom Phone, whose limits are lower and are counted apart.
const (
	RatePhoneLight  RateLabel = "phone-light"
	RatePhoneMedium RateLabel = "phone-medium"
	RatePhoneHeavy  RateLabel = "phone-heavy"
)

// ErrorCode is a vendor's error code as one operation uses it; the same code can mean something else on another.
// The generated Err variables are of this type: match them with [errors.Is].
type ErrorCode struct { //nolint:errname // the sentinel stands for a code, and reads so at each use
	// Code is the vendor's code, in digits if it is a number.
	Code string
	// Status is the HTTP status that the vendor documents for it.
	Status int
	// Class is the kind of failure.
	Class ErrorClass
	// Meaning says what the code means on this operation.
	Meaning string
}

// Error returns the code and its meaning.
func (e *ErrorCode) Error() string { return "code " + e.Code + ": " + e.Meaning }

// Is makes a sentinel match its class in package api, so that a test's fake can return the sentinel alone.
func (e *ErrorCode) Is(target error) bool {
	class, ok := target.(interface{ Class() ErrorClass })
	return ok && class.Class() == e.Class
}

// ErrorClass is the kind of failure that a spec gives an [ErrorCode]. Package api has a sentinel for each.
type ErrorClass string

// The classes of error codes.
const (
	ClassInvalid      ErrorClass = "invalid"
	ClassNotFound     ErrorClass = "not_found"
	ClassConflict     ErrorClass = "conflict"
	ClassForbidden    ErrorClass = "forbidden"
	ClassUnauthorized ErrorClass = "unauthorized"
	ClassRateLimited  ErrorClass = "rate_limited"
	ClassServer       ErrorClass = "server"
)

// Paging says how a list is walked. Parameters and fields go by their wire names, and a nested field by a dotted path.
type Paging struct {
	// Style says what Parameter holds.
	Style PagingStyle
	// Parameter is the query parameter that moves from page to page.
	Parameter string
	// Size is the query parameter for the length of a page, in [PageByOffset].
	Size string
	// Items is the reply's array.
	Items string
	// Pages is the reply's count of pages, in [PageByNumber].
	Pages string
	// Next is the reply's token for the next page, in [PageByToken].
	Next string
	// Total is the reply's count of all items, if it has one.
	Total string
	// Key is the field that identifies an item. If it is empty, [Whole.Key] does, or else the item's content.
	Key string
	// Whole is nil unless the list's default filters hide records that other queries show.
	Whole *Whole
}

// PagingStyle is a way to ask for the next page.
type PagingStyle string

// The paging styles.
const (
	PageByNumber PagingStyle = "number"
	PageByToken  PagingStyle = "token"
	PageByOffset PagingStyle = "offset"
)
