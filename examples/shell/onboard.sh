#!/bin/sh
# Takes a Zoom Commerce customer from account to completed order, and prints the numbers of what it has made.
#
#   onboard.sh FOLDER PO_NUMBER PRICE_LIST_ID LICENCES [--yes]
#
# FOLDER holds the customer's account.json, which starts from: partnerbill commerce accounts create --example
# Without --yes, each of the two writes is shown and asks first.
#
# After any failure, run it again with the same arguments. A write that was made is not made again.
# Exit status 4 means that a write is in doubt, and its message says what to do.
# It orders for the account with the file's name and website, if Zoom lists one. To name another, set ACCOUNT to its CRM number.
set -eu

fail() { echo "onboard.sh: $1" >&2; exit 2; }

# Runs a command, and takes a partial success for a success: the account exists, and the message names the contacts that it lacks.
accept_partial() {
	status=0
	output=$("$@") || status=$?
	[ "$status" -eq 0 ] || { [ "$status" -eq 3 ] && [ -n "$output" ]; } || exit "$status"
	printf '%s\n' "$output"
}

[ $# -ge 4 ] || fail "usage: onboard.sh FOLDER PO_NUMBER PRICE_LIST_ID LICENCES [--yes]"
folder=$1 po_number=$2 price_list=$3 licences=$4
shift 4
case $* in '' | --yes) ;; *) fail "only --yes may follow LICENCES" ;; esac
case $licences in '' | 0* | *[!0-9]*) fail "LICENCES must be a whole number above 0" ;; esac
for id in "$po_number" "$price_list"; do # they go into JSON below
	case $id in '' | *[\"\\[:cntrl:]]*) fail "PO_NUMBER and PRICE_LIST_ID must be one line of text, with no quotation mark or backslash" ;; esac
done

reference=${ACCOUNT:-}
if [ -z "$reference" ]; then
	# After its first line, a dry run prints the file as checked JSON, which a filter can hold as it is.
	request=$(partnerbill commerce accounts create --body "$folder/account.json" --dry-run)
	reference=$(partnerbill commerce accounts list --relationship-type endCustomer --page-size 99 --jq "$(printf '%s\n' "$request" | sed 1d)"' as $customer
		| first(.[] | select(.account_name == $customer.account_name and .website == $customer.website) | .crm_account_number | select(length > 0))')
fi
if [ -z "$reference" ]; then
	# The list can lag behind. If an earlier run has used the key, this prints that run's reply and sends nothing.
	# Of two runs at once, only one can make the link, so they use one key and make one account.
	echo "account for $po_number" >"$folder/account-key.$$"
	ln "$folder/account-key.$$" "$folder/account-key" 2>/dev/null || [ -s "$folder/account-key" ] || cp "$folder/account-key.$$" "$folder/account-key"
	rm "$folder/account-key.$$"
	reference=$(accept_partial partnerbill commerce accounts create --body "$folder/account.json" --key "$(cat "$folder/account-key")" \
		--jq '.create_reference_id // error("the reply has no reference")' "$@")
fi

# The order has today's date. It is kept, so that a run on a later day is known to be the same request.
date_file="$folder/date-of-$(printf %s "$po_number" | tr / _)"
[ -s "$date_file" ] || date -u +%Y-%m-%d >"$date_file"
order_date=$(cat "$date_file")

# The filter makes the order from the account, once Zoom has set that up.
order=$(accept_partial partnerbill commerce accounts wait "$reference" --jq '{
	header: {order_date: "'"$order_date"'", po_number: "'"$po_number"'"},
	create_subscriptions: [{
		end_customer_crm_account_number: .crm_account_number,
		sold_to_crm_contact_number: ((.contacts // [] | min_by(.contact_crm_number).contact_crm_number)
			// error("account \(.crm_account_number) has no contact to sell to: add one, and run this again")),
		currency: .currency,
		initial_term: {term_type: "TERMED", term_period: 12},
		auto_renew: true, # the default: Zoom bills another year unless you cancel
		add_offers: [{offer_price_list_id: "'"$price_list"'", quantity: '"$licences"'}]
	}]
}')

# Zoom may list a preview as a draft order, which must not take the number.
echo "Zoom's price for the order:" >&2
printf '%s\n' "$order" | sed 's/,"po_number":"[^"]*"//' | partnerbill commerce orders preview --body - >&2

# Each run has a file of its own. Standard input must stay free for the question.
order_file=$(mktemp)
trap 'rm -f "$order_file"' EXIT
printf '%s\n' "$order" >"$order_file"
reference=$(partnerbill commerce orders create-once --body "$order_file" \
	--jq '.order_reference_id // error("the reply has no reference")' "$@")
partnerbill commerce orders wait "$reference" --jq '
	(.create_subscription[]? | "account \(.end_customer_account.crm_account_number)", "subscription \(.subscription_number)"),
	"order \(.header.order_number), with the reference \(.header.order_reference_id)"'
