// Package iso4217 knows the currencies, for the statement and the sandbox alike.
package iso4217

import "strings"

// currenciesByPlaces is ISO 4217 by the decimal places of the minor unit. A test holds it to github.com/bojanz/currency,
// which is not imported here since it would add two modules to every program, and slow the command's start.
var currenciesByPlaces = map[int32]string{
	0: "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF",
	2: `AED AFN ALL AMD AOA ARS AUD AWG AZN BAM BBD BDT BMD BND BOB BOV BRL BSD BTN BWP BYN BZD CAD CDF CHE CHF CHW CNY COP COU
		CRC CUP CVE CZK DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GTQ GYD HKD HNL HTG HUF IDR ILS INR IRR JMD KES
		KGS KHR KPW KYD KZT LAK LBP LKR LRD LSL MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MXV MYR MZN NAD NGN NIO NOK NPR
		NZD PAB PEN PGK PHP PKR PLN QAR RON RSD RUB SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SVC SYP SZL THB TJS TMT TOP
		TRY TTD TWD TZS UAH USD USN UYU UZS VED VES WST XAD XCD XCG YER ZAR ZMW ZWG ` + withdrawnCurrencies,
	3: "BHD IQD JOD KWD LYD OMR TND",
	4: "CLF UYW",
}

// withdrawnCurrencies can still be on the invoices of recent years.
const withdrawnCurrencies = "ANG BGN CUC HRK SLL ZWL"

var placesByCurrency = func() map[string]int32 {
	all := map[string]int32{}
	for places, codes := range currenciesByPlaces {
		for code := range strings.FieldsSeq(codes) {
			all[code] = places
		}
	}
	return all
}()

// Places returns the decimal places of the minor unit of a currency, whose code is in upper case.
func Places(code string) (places int32, known bool) {
	places, known = placesByCurrency[code]
	return places, known
}

// IsCode reports whether code is a currency's, in upper case.
func IsCode(code string) bool {
	_, known := Places(code)
	return known
}
