#!/bin/sh
# Takes a new Zoom Commerce customer from account to completed order, and prints the order's number.
#
#   onboard.sh FOLDER PO_NUMBER PRICE_LIST_ID LICENCES [--yes]
#
# FOLDER holds the customer's account.json, which starts from: partnerbill commerce accounts create --example
# Without --yes, each of the two writes is shown and asks first.
#
# After any failure, run it again with the same arguments. A write that was made is not made again.
# Exit status 4 means that a write is in doubt, and its message says what to do.
# To order for an account that exists already, set ACCOUNT to its CRM number.
set -eu

fail() { echo "onboard.sh: $1" >&2; exit 2; }

[ $# -ge 4 ] || fail "usage: onboard.sh FOLDER PO_NUMBER PRICE_LIST_ID LICENCES [--yes]"
folder=$1 po_number=$2 price_list=$3 licences=$4
shift 4
case $* in '' | --yes) ;; *) fail "only --yes may follow LICENCES" ;; esac
case $licences in '' | 0* | *[!0-9]*) fail "LICENCES must be a whole number above 0" ;; esac
for id in "$po_number" "$price_list"; do # they go into JSON below, so they must not hold a quotation mark
	case $id in '' | *[!A-Za-z0-9._/-]*) fail "'$id' may hold only letters, digits and . _ / -" ;; esac
done

reference=${ACCOUNT:-}
if [ -z "$reference" ]; then
	reference=$(partnerbill commerce accounts create --body "$folder/account.json" --key "account for $po_number" \
		--jq '.create_reference_id // error("the reply has no reference")' "$@")
fi

# The order has today's date. It is kept, so that a run on a later day is known to be the same request.
[ -s "$folder/order-date" ] || date -u +%Y-%m-%d >"$folder/order-date"
order_date=$(cat "$folder/order-date")

# The filter makes the order from the account, once Zoom has set that up.
partnerbill commerce accounts wait "$reference" --jq '{
	header: {order_date: "'"$order_date"'", po_number: "'"$po_number"'"},
	create_subscriptions: [{
		end_customer_crm_account_number: .crm_account_number,
		sold_to_crm_contact_number: (.contacts | min_by(.contact_crm_number).contact_crm_number),
		currency: .currency,
		initial_term: {term_type: "TERMED", term_period: 12},
		auto_renew: true, # the default: Zoom bills another year unless you cancel
		add_offers: [{offer_price_list_id: "'"$price_list"'", quantity: '"$licences"'}]
	}]
}' >"$folder/order.json"

echo "Zoom's price for the order:" >&2
partnerbill commerce orders preview --body "$folder/order.json" >&2

reference=$(partnerbill commerce orders create-once --body "$folder/order.json" \
	--jq '.order_reference_id // error("the reply has no reference")' "$@")
partnerbill commerce orders wait "$reference" --jq .header.order_number
