// Adds a customer to a running "partnerbill sandbox", orders with Zoom's own SDK, and has the SDK verify the event.
// Then it resets the sandbox and does it all again, with the same token, which must give the same results.
import { sandbox } from "./confine.mjs";
import assert from "node:assert/strict";
import { once } from "node:events";
import http from "node:http";
import { text } from "node:stream/consumers";
import axios from "axios";
import { AwsLambdaReceiver, CommerceS2SAuthClient } from "@zoom/rivet/commerce";

const { ZOOM_ACCOUNT_ID, ZOOM_CLIENT_ID, ZOOM_CLIENT_SECRET, ZOOM_BASE_URL } = process.env;
const { order: orders, billing } = new CommerceS2SAuthClient({
  accountId: ZOOM_ACCOUNT_ID, clientId: ZOOM_CLIENT_ID, clientSecret: ZOOM_CLIENT_SECRET, baseUrl: ZOOM_BASE_URL, disableReceiver: true,
}).endpoints;
const control = async (method, route, data) => (await axios({ method, url: new URL(`/sandbox/${route}`, sandbox).href, data })).data;

// Rivet's HTTP receiver listens on every interface, so its other one verifies behind a server on loopback.
const secret = "rivet-secret";
const verified = [];
const receiver = new AwsLambdaReceiver({ webhooksSecretToken: secret });
receiver.init({ eventEmitter: { emit: (_, event) => verified.push(event) } });
const verify = receiver.start();
console.debug = () => {};
const server = http.createServer(async (request, response) => {
  const { statusCode } = await verify({ headers: request.headers, body: await text(request) }, {});
  response.writeHead(statusCode).end();
});
await once(server.listen(0, "127.0.0.1"), "listening");
const url = `http://127.0.0.1:${server.address().port}/`;

async function buy() {
  const customer = await control("POST", "customers", { name: "Pier Books", currency: "EUR" });
  const { now } = await control("GET", "clock");
  const { data: receipt } = await orders.createsSubscriptionOrderForZoomPartner({
    body: {
      header: { order_date: now.slice(0, 10), po_number: "PO-1" },
      create_subscriptions: [{
        end_customer_crm_account_number: customer.crm_account_number, sold_to_crm_contact_number: customer.crm_contact_number,
        currency: "EUR", initial_term: { term_type: "TERMED", term_period: 12 },
        add_offers: [{ offer_price_list_id: "PRO-MONTHLY", quantity: 10 }],
      }],
    },
  });
  await control("POST", "clock/advance", { duration: "2s" });
  const events = verified.splice(0);
  assert.deepEqual(events.map((event) => event.payload.order), [{ order_reference_id: receipt.order_reference_id, status: "completed" }]);

  // Ten licences at the seed's 15 a month, less 10%
  const { data: documents } = await billing.getsAllBillingDocumentsForDistributorOrReseller({ query: { end_customer_name: "Pier" } });
  assert.deepEqual(documents.billing_documents.map((document) => document.net_amount), [{ amount: 135, currency: "EUR" }]);
  return { customer, receipt, events, documents, deliveries: await control("GET", "deliveries"), ledger: await control("GET", "ledger") };
}

await control("PUT", "webhook", { url, secret });
const first = await buy();
await control("POST", "reset");
await control("POST", "faults", { kind: "server_error", match: "/oauth/", times: -1 }); // so that no new token can be had
assert.deepEqual(await buy(), first);

const redeliver = async () => (await control("POST", `deliveries/${first.events[0].event_id}/redeliver`)).status;
assert.equal(await redeliver(), 200);
await control("PUT", "webhook", { url, secret: "another" });
assert.equal(await redeliver(), 400);
assert.deepEqual(verified, first.events);

server.close();
console.log(JSON.stringify(first));
