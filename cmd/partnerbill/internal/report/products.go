package report

import (
	"strings"

	"github.com/partnerbill/partnerbill/wrappers/zoom"
)

// productNames has the families whose keys do not say it well enough.
var productNames = map[string]string{
	"plan_audio":                           "Audio Conferencing",
	"plan_audio_us_ca":                     "Audio US and Canada",
	"plan_cmrhybrid":                       "Node Recording Hybrid",
	"plan_mchybrid":                        "Node Meeting Connector",
	"plan_phone.plan_base":                 "Phone base plan",
	"plan_phone.plan_calling":              "Phone",
	"plan_phone.plan_calling_addons":       "Phone add-on",
	"plan_qss":                             "Quality Stream",
	"plan_rchybrid":                        "Node Recording Connector",
	"plan_recording":                       "Cloud Recording",
	"plan_sdk_cmr":                         "Video SDK Recording",
	"plan_tchybrid":                        "Node Team Chat Hybrid",
	"plan_webinar":                         "Webinars",
	"plan_zcc":                             "Contact Center",
	"plan_zcc.plan_ai_expert_assist":       "AI Expert Assist",
	"plan_zcc.plan_package":                "Contact Center",
	"plan_zcc.plan_package_list":           "Contact Center",
	"plan_zcc.plan_package_lists":          "Contact Center",
	"plan_zmhybrid":                        "Node Meeting Hybrid",
	"plan_znode_base":                      "Node",
	"plan_zoom_iq":                         "Revenue Accelerator",
	"plan_zoom_one":                        "Workplace",
	"plan_zoom_one_edu_premier":            "Education Premier",
	"plan_zoom_one_edu_school_campus_plus": "School and Campus Plus",
	"plan_zoom_one_edu_student":            "Workplace for students",
	"plan_zoom_one_premier":                "Workplace Premier",
	"plan_zphybrid":                        "Node Phone Hybrid",
	"plan_zsched":                          "Scheduler",
	"plan_ztransl":                         "Translated Captions",
	"plan_zva":                             "Virtual Agent",
	"plan_zwr":                             "Workspace Reservation",
}

func productName(h zoom.Holding) string {
	if h.Key == "plan_base" {
		return "Zoom " + edition(h.Type)
	}
	return "Zoom " + familyName(h.Key)
}

func edition(code string) string {
	switch {
	case code == "monthly", code == "yearly":
		return "Pro"
	case strings.HasPrefix(code, "business"):
		return "Business"
	case strings.HasPrefix(code, "education"):
		return "Education"
	}
	return "base plan"
}

// familyName makes "Large Meeting" of plan_large_meeting, unless it knows better.
func familyName(key string) string {
	if name, ok := productNames[key]; ok {
		return name
	}
	if parent, child, nested := strings.Cut(key, "."); nested {
		return familyName(parent) + " " + familyName(child)
	}
	words := strings.Fields(strings.ReplaceAll(strings.TrimPrefix(strings.TrimPrefix(key, "plan_"), "zoom_"), "_", " "))
	for i, word := range words {
		letters := []rune(word)
		words[i] = strings.ToUpper(string(letters[0])) + string(letters[1:])
	}
	return strings.Join(words, " ")
}
