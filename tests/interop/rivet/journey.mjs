// Takes one customer from a new account to an invoice with Zoom's own SDK, and checks each reply on the way.
// It prints the endpoints that it called. SANDBOX_URL/test/ moves the sandbox's clock and plays Zoom's reviewer.
import { sandbox } from "./confine.mjs";
import assert from "node:assert/strict";
import axios from "axios";
import { CommerceS2SAuthClient } from "@zoom/rivet/commerce";

const { ACCOUNT_ID, CLIENT_ID, CLIENT_SECRET, SALES_REP, TODAY } = process.env;
const { endpoints } = new CommerceS2SAuthClient({
  accountId: ACCOUNT_ID,
  clientId: CLIENT_ID,
  clientSecret: CLIENT_SECRET,
  baseUrl: new URL("/v2", sandbox).href,
  disableReceiver: true,
});

const called = new Set();

// Returns a group of Rivet's endpoints as functions that note each success, and return the reply's body.
function group(name) {
  const calls = Object.entries(endpoints[name]).map(([endpoint, call]) => [
    endpoint,
    async (request) => {
      const { data, trackingId } = await call(request);
      assert.ok(trackingId, endpoint);
      called.add(endpoint);
      return data;
    },
  ]);
  return Object.fromEntries(calls);
}

const [accounts, billing, deals, orders, catalog, subscriptions] =
  ["accountManagement", "billing", "dealRegistration", "order", "productCatalog", "subscription"].map(group);
const play = (action) => axios.post(new URL(`/test/${action}`, sandbox).href);
const column = (rows, field) => rows.map((row) => row[field]);
const contact = (mailbox) => ({
  first_name: "Front", last_name: "Desk", job_title: "IT", company_email: `${mailbox}@quay.example`, business_phone: "+14085550123",
});

async function openAccount() {
  const receipt = await accounts.createEndCustomerAccount({
    body: {
      account_name: "Quay Optics", website: "www.quay.example", employee_count: "11-50", currency: "USD", contacts: [contact("it")],
      billing_address: { line_1: "12 Pier Road", city: "Portland", state: "ME", postal_code: "04101", country: "US" },
    },
  });
  assert.equal(receipt.status, "submitted");
  await play("wait");

  const get = (accountKey) => accounts.getAccountDetailsForZoomPartnerSubResellerEndCustomer({ path: { accountKey } });
  const { crm_account_number: number } = await get(receipt.create_reference_id);
  const added = await accounts.addContactsToExistingEndCustomerOrYourOwnAccount({
    path: { accountKey: number }, body: { contacts: [contact("billing")] },
  });
  assert.equal(added.status, "success");
  const { contacts } = await get(number);
  assert.deepEqual(column(contacts, "company_email"), ["it@quay.example", "billing@quay.example"]);

  const page = await accounts.getsListOfAllAccountsAssociatedWithZoomPartnerSubResellerByAccountType({ query: { account_name: "Quay" } });
  assert.deepEqual(column(page.account_list, "crm_account_number"), [number]);
  return { number, contact: contacts[0].contact_crm_number };
}

async function choosePriceList() {
  const { offers } = await catalog.getsZoomProductCatalogForZoomPartner({
    body: { filter_options: [{ filter_by: "partnerSkuCodes", filter_value: "PAR-PRO" }] },
  });
  assert.deepEqual(column(offers, "offer_name"), ["Workplace Pro"]);
  const offer = await catalog.getsDetailsForZoomProductOrOffer({ path: { offerId: offers[0].offer_id } });
  const priceList = offer.pricebook[0].price_list_id;
  assert.equal(priceList, "PRL-PRO");

  const book = await catalog.getsPricebookInDownloadableFile({ query: { currency: "USD", file_type: "csv" } });
  assert.match(book, /PRL-PRO.*160/);
  return priceList;
}

async function registerDeal(customer) {
  const { campaigns } = await deals.retrievesAllValidZoomCampaignsWhichDealRegistrationCanBeAssociatedWith({
    query: {
      end_customer_crm_account_number: customer.number, campaign_member_crm_contact_number: customer.contact,
      product_groups: "Zoom Workplace, Zoom Phone",
    },
  });
  assert.deepEqual(column(campaigns, "campaign_number"), [7001, 7002]);

  const { deal_reg_number: dealRegKey } = await deals.createsNewDealRegistrationForPartner({
    body: {
      opportunity_name: "Workplace for the shops", opportunity_type: "Direct Reseller Registration", campaign_number: "7001",
      end_customer_crm_account_number: customer.number, end_customer_contact_crm_number: customer.contact,
      end_customer_industry: "Commercial", sales_rep_contact_crm_number: SALES_REP,
      estimated_close_date: TODAY, estimated_mrr: 120.5, currency: "USD", met_decision_maker: false, requires_professional_services: false,
      product_groups: [{ name: "Zoom Phone (standalone)", quantity: 10 }],
      sales_activities: [{ type: "Zoom Demonstration", date: TODAY }],
    },
  });
  await play(`return/${dealRegKey}`);
  await deals.updatesExistingDealRegistration({ path: { dealRegKey }, body: { opportunity_name: "Workplace for all shops" } });
  await play(`approve/${dealRegKey}`);

  const deal = await deals.getsDetailsForDealRegistrationByDealRegistrationNumber({ path: { dealRegKey } });
  assert.deepEqual([deal.deal_name, deal.status, deal.estimated_mrr], ["Workplace for all shops", "approved", 120.5]);
  const page = await deals.getsAllValidDealRegistrationsForPartner({ query: { status: "submitted, approved" } });
  assert.deepEqual(column(page.deal_registrations, "deal_reg_number"), [dealRegKey]);
  return dealRegKey;
}

// Ten licences at 160, less 10% for the partner and 5% for the deal
const price = 1360;

async function order(customer, priceList, deal) {
  const body = {
    header: { order_date: TODAY, po_number: "PO-1001", deal_reg_number: deal },
    create_subscriptions: [{
      end_customer_crm_account_number: customer.number, sold_to_crm_contact_number: customer.contact, currency: "USD",
      initial_term: { term_type: "TERMED", term_period: 12 }, add_offers: [{ offer_price_list_id: priceList, quantity: 10 }],
    }],
  };
  const preview = await orders.previewDeltaOrderMetricsAndSubscriptionsInOrder({ body });
  assert.equal(preview.order_metrics.tcv, price);
  const receipt = await orders.createsSubscriptionOrderForZoomPartner({ body });
  await play("wait");

  const placed = await orders.getsOrderDetailsByOrderReferenceID({ path: { orderReferenceId: receipt.order_reference_id } });
  assert.equal(placed.header.status, "completed");
  const page = await orders.getsAllOrdersForZoomPartner({ query: { po_number: "PO-1001" } });
  assert.deepEqual(column(page.order_list, "order_number"), [receipt.order_number]);
  return placed.create_subscription[0].subscription_number;
}

async function checkSubscription(subscriptionNumber) {
  const page = await subscriptions.getsSubscriptionsForZoomPartner({ query: { end_customer_name: "Quay" } });
  assert.deepEqual(column(page.subscription_list, "subscription_number"), [subscriptionNumber]);
  const subscription = await subscriptions.getsSubscriptionDetailsForGivenSubscriptionNumber({ path: { subscriptionNumber } });
  assert.deepEqual(column(subscription.subscription_lines, "quantity"), [10]);
  const history = await subscriptions.getsSubscriptionChangesVersionsForGivenSubscriptionNumber({ path: { subscriptionNumber } });
  assert.deepEqual(column(history.subscription_versions, "version"), [1]);

  // Rivet shows a refusal's code only if the body has Zoom's shape.
  await assert.rejects(
    subscriptions.getsSubscriptionDetailsForGivenSubscriptionNumber({ path: { subscriptionNumber: "A-S9999999" } }), /\[4\d\d\/\d{4}\]/);
}

async function checkInvoice() {
  const page = await billing.getsAllBillingDocumentsForDistributorOrReseller({ query: { end_customer_name: "Quay" } });
  assert.deepEqual(column(page.billing_documents, "net_amount"), [{ amount: price, currency: "USD" }]);
  const number = page.billing_documents[0].document_number;
  const invoice = await billing.getDetailedInformationAboutSpecificInvoiceForDistributorOrReseller({ path: { invoiceNumber: number } });
  assert.deepEqual(column(invoice.invoice_items, "quantity"), [10]);
  assert.match(await billing.getsPDFDocumentForBillingDocumentID({ path: { documentNumber: number } }), new RegExp(`^%PDF-[^]*${number}`));
}

const customer = await openAccount();
await checkSubscription(await order(customer, await choosePriceList(), await registerDeal(customer)));
await checkInvoice();

const offered = Object.entries(endpoints).filter(([name]) => name !== "options").flatMap(([, calls]) => Object.keys(calls));
assert.deepEqual([...called].sort(), offered.sort());
console.log([...called].join("\n"));
