package fake

import (
	"fmt"
	"time"
)

// Cast returns the default customers. The first one's Zoho organisation is the token's own.
func Cast(now time.Time) []Customer {
	in := func(days int) time.Time { return Day(now).AddDate(0, 0, days) }
	return []Customer{
		{
			Name: "Alderwick Freight", Renewal: in(21),
			Plans: []Plan{
				{Key: "plan_base", Type: "business_yearly", Bought: 40, Used: 28},
				{Key: "plan_webinar", Type: "webinar500_yearly", Bought: 3, Used: 1},
				{Key: "plan_phone", Type: "phone_calling_usca_one_year_unlimited", Bought: 25, Used: 25},
			},
			Zoho: &ZohoOrg{
				Plans:  []ZohoPlan{{Name: "Mail Premium", Bought: 45, Used: 38}},
				Addons: []ZohoPlan{{Name: "25 gb", Bought: 5, Used: 2}},
				Expiry: in(35),
			},
		},
		{
			Name: "Brennholt Optik GmbH", Currency: "EUR", Renewal: in(48),
			Plans: []Plan{
				{Key: "plan_base", Type: "business_yearly", Bought: 20, Used: 20},
				{Key: "plan_zoom_rooms", Type: "zroom_yearly", Bought: 4, Used: 3},
			},
			Zoho: &ZohoOrg{
				Plans:  []ZohoPlan{{Name: "Mail Lite", Bought: 15, Used: 15}, {Name: "Mail Premium", Bought: 8, Used: 5}},
				Expiry: in(200),
			},
		},
		{
			Name: "Cindervale Support", Renewal: in(75),
			Plans: []Plan{
				{Key: "plan_base", Type: "business_yearly", Bought: 30, Used: 12},
				{Key: "plan_zcc", Type: "zccp_yearly", Bought: 12, Used: 9},
				{Key: "plan_holo_rooms", Type: "holo_rooms_yearly", Bought: 6, Used: 2},
			},
		},
		{
			Name: "Dunmarrow Bakery",
			Zoho: &ZohoOrg{FreeUsers: 4},
		},
		{
			Name: "Eskerfield Academy", Renewal: in(350), // new enough to pass the lists' default filters
			Plans: []Plan{
				{Key: "plan_base", Type: "edu20", Bought: 120, Used: 97},
				{Key: "plan_large_meeting", Type: "large500_yearly", Bought: 2, Used: 0},
			},
		},
		{
			Name: "霧ノ森デザイン", Renewal: in(9),
			Plans: []Plan{{Key: "plan_base", Type: "yearly", Bought: 8, Used: 5}},
			Zoho:  &ZohoOrg{Plans: []ZohoPlan{{Name: "Mail Premium", Bought: 10, Used: 3}}, Trial: true, Expiry: in(12)},
		},
	}
}

// Generated returns the sandbox's nth customer, counting from 0, for a test that needs many.
// Each has paid Zoom and Zoho plans, and their renewals are spread over the coming year.
func Generated(n int, now time.Time) Customer {
	bought := 10 + n*7%40
	used := bought - n%10
	c := Customer{
		Name:    fmt.Sprintf("Customer %05d", n+1),
		Renewal: Day(now).AddDate(0, 0, 1+n*37%364),
		Plans:   []Plan{{Key: "plan_base", Type: "business_yearly", Bought: bought, Used: used}},
		Zoho:    &ZohoOrg{Plans: []ZohoPlan{{Name: "Mail Premium", Bought: bought, Used: used}}},
	}
	if n%4 == 0 {
		c.Plans = append(c.Plans, Plan{Key: "plan_webinar", Type: "webinar500_yearly", Bought: 2, Used: n / 4 % 3})
	}
	if n%5 == 0 {
		c.Currency = "EUR"
	}
	return c
}
