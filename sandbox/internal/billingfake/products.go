package billingfake

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/partnerbill/partnerbill/gen/plancodes"
)

// A key is a product's place in Zoom's replies. That of a nested product is dotted.
const (
	keyBase          = "plan_base"
	keyRecording     = "plan_recording"
	keyPhone         = "plan_phone"
	keyPhoneBase     = "plan_phone.plan_base"
	keyPhoneCalling  = "plan_phone.plan_calling"
	keyContactCenter = "plan_zcc"
	keyAgentPackages = "plan_zcc.plan_package_lists"
	keyNode          = "plan_znode"
	keyNodeBase      = "plan_znode.plan_znode_base"
)

var keyShape = regexp.MustCompile(`^(plan_(phone|zcc|znode)\.)?plan_\w+$`)

// IsKey reports whether a plan can stand under key. Beside the plans, replies have the recording's status and dates.
func IsKey(key string) bool {
	return keyShape.MatchString(key) && !strings.HasSuffix(key, "_status") && !strings.HasSuffix(key, "_date")
}

// product is something that Zoom sells. Its unpublished codes begin with prefix, and one licence costs price a month.
type product struct {
	key, prefix, name string
	price             int64
}

const defaultPrice = 10

// products is searched in order, so a prefix stands before any shorter one that it begins with.
var products = []product{
	{"plan_webinar", "webinar", "Zoom Webinars", 70},
	{"plan_large_meeting", "large", "Large Meeting", 50},
	{"plan_zoom_rooms", "zroom", "Zoom Rooms", 40},
	{keyAgentPackages, "zccp", "Zoom Contact Center", 60},
	{keyPhoneBase, "phone_payongo", "Zoom Phone", 0},
	{keyPhoneCalling, "phone_calling", "Zoom Phone calling plan", defaultPrice},
	{"plan_phone.plan_calling_addons", "zp_", "Zoom Phone add-on", defaultPrice},
	{"plan_phone.plan_number", "phone_", "Zoom Phone number", defaultPrice},
	{"plan_zoom_events", "zoomevents", "Zoom Events", defaultPrice},
	{"plan_room_connector", "roomconnector", "Room Connector", defaultPrice},
	{"plan_zoom_one", "zobp", "Zoom Workplace", defaultPrice},
	{"plan_zoom_one_premier", "zoe_prem", "Workplace Enterprise Premier", defaultPrice},
	{"plan_zoom_one_edu_school_campus_plus", "zo_edu_sch", "Workplace School and Campus Plus", defaultPrice},
	{"plan_zoom_one_edu_premier", "zo_edu_ent_prem", "Workplace Education Premier", defaultPrice},
	{"plan_zoom_one_edu_student", "zo_edu_ent_hied", "Workplace for students", defaultPrice},
	{"plan_audio_us_ca", "zoomaudio", "Audio Conferencing US and Canada", defaultPrice},
	{"plan_audio", "tollfree", "Audio Conferencing", defaultPrice},
	{"plan_zoom_iq", "ziq", "Revenue Accelerator", defaultPrice},
	{"plan_zwr", "zwr", "Workspace Reservation", defaultPrice},
	{"plan_visitor_management", "zm_visitor", "Visitor Management", defaultPrice},
	{"plan_whiteboard_plus", "zwb_plus", "Zoom Whiteboard Plus", defaultPrice},
	{"plan_whiteboard", "zwb", "Zoom Whiteboard", defaultPrice},
	{"plan_zoom_clips_plus", "zm_clips", "Zoom Clips Plus", defaultPrice},
	{"plan_zsched", "zsched", "Zoom Scheduler", defaultPrice},
	{"plan_ztransl", "ztransl", "Translated captions", defaultPrice},
	{"plan_mesh", "zmesh", "Zoom Mesh", defaultPrice},
	{keyNodeBase, "znode", "Zoom Node", defaultPrice},
	{"plan_partner_premier_support", "partner_premier_support", "Partner Premier Support", defaultPrice},
	{"plan_sdk_cmr", "vsdk_cmr", "Video SDK cloud recording", defaultPrice},
	{keyRecording, "cmr_", "Cloud recording", defaultPrice},
}

// productOf returns the add-on that a code stands for. Zoom has more codes than it publishes, so one that its table lacks is
// classed by its prefix.
func productOf(code string) (product, bool) {
	if plan, ok := plancodes.Lookup(code); ok {
		invented := "plan_" + strings.ReplaceAll(strings.ToLower(plan.Product), " ", "_")
		return productAt(cmp.Or(plan.Key, invented), code), plan.Key != keyBase
	}
	i := slices.IndexFunc(products, func(p product) bool { return strings.HasPrefix(code, p.prefix) })
	if i < 0 {
		return product{}, false
	}
	return products[i], true
}

// productAt returns the product of the plan with a code under a key.
func productAt(key, code string) product {
	if key == keyBase {
		return baseProduct(code)
	}
	if i := slices.IndexFunc(products, func(known product) bool { return known.key == key }); i >= 0 {
		return products[i]
	}
	plan, _ := plancodes.Lookup(code)
	return product{key: key, name: cmp.Or(plan.Product, code), price: defaultPrice}
}

// licenceKey returns the key under which a product's licences stand. Phone, Contact Center and Node nest theirs.
func licenceKey(key string) string {
	switch key {
	case keyPhone:
		return keyPhoneCalling
	case keyContactCenter, "plan_zcc.plan_package_list":
		return keyAgentPackages
	case keyNode:
		return keyNodeBase
	}
	return key
}
