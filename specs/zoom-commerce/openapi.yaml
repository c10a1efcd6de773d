openapi: 3.1.0
info:
  title: Zoom Commerce
  summary: Accounts, deals, quotes, orders and subscriptions.
  version: 1.0.0
  description: |
    In Commerce, a reseller or distributor registers deals, asks for quotes and places orders from Zoom's catalog.
    An order starts or changes a customer's subscription, and Zoom invoices the partner.

    Zoom calls the customer the end customer or the subscription owner, and the partner that it bills the invoice owner.
    A customer has two numbers: a CRM account number in Zoom's sales records, and the Zoom account number that its users see.
  license: { name: MIT, identifier: MIT }

servers:
  - url: https://api.zoom.us/v2
    description: Production, for every region. Zoom gives partners the address of its test environment privately.

tags:
  - { name: Accounts, description: The end customers and partners in Zoom's CRM. }
  - { name: BillingDocuments, description: "The invoices, credit memos and debit memos of Commerce." }
  - name: Invoices
    x-go-name: CommerceInvoices
    description: The invoices of Commerce. [BillingDocuments] lists them.
  - { name: Campaigns, description: The marketing campaigns that a deal can be credited to. }
  - { name: Deals, description: The partner's deal registrations. }
  - { name: Orders, description: "The partner's orders, which start and change subscriptions." }
  - { name: Quotes, description: "The partner's quotes, which become orders once approved and fulfilled." }
  - { name: Files, description: The documents attached to deals and quotes. }
  - { name: Catalog, description: "What the partner can sell, and at what price." }
  - { name: Subscriptions, description: What the partner's customers have bought through Commerce. }
  - { name: Trials, description: The trials of the partner's customers. }

paths:
  /commerce/account:
    $ref: accounts.yaml#/paths/~1commerce~1account
  /commerce/account/{accountKey}/contacts:
    $ref: accounts.yaml#/paths/~1commerce~1account~1{accountKey}~1contacts
  /commerce/accounts:
    $ref: accounts.yaml#/paths/~1commerce~1accounts
  /commerce/accounts/{accountKey}:
    $ref: accounts.yaml#/paths/~1commerce~1accounts~1{accountKey}

  /commerce/billing_documents:
    $ref: billing-documents.yaml#/paths/~1commerce~1billing_documents
  /commerce/billing_documents/{documentNumber}/document:
    $ref: billing-documents.yaml#/paths/~1commerce~1billing_documents~1{documentNumber}~1document

  /commerce/invoices/{invoiceNumber}:
    $ref: invoices.yaml#/paths/~1commerce~1invoices~1{invoiceNumber}

  /commerce/campaigns:
    $ref: campaigns.yaml#/paths/~1commerce~1campaigns

  /commerce/deal_registration:
    $ref: deals.yaml#/paths/~1commerce~1deal_registration
  /commerce/deal_registrations:
    $ref: deals.yaml#/paths/~1commerce~1deal_registrations
  /commerce/deal_registrations/{dealRegKey}:
    $ref: deals.yaml#/paths/~1commerce~1deal_registrations~1{dealRegKey}

  /commerce/order:
    $ref: orders.yaml#/paths/~1commerce~1order
  /commerce/order/preview:
    $ref: orders.yaml#/paths/~1commerce~1order~1preview
  /commerce/orders:
    $ref: orders.yaml#/paths/~1commerce~1orders
  /commerce/orders/{orderReferenceId}:
    $ref: orders.yaml#/paths/~1commerce~1orders~1{orderReferenceId}

  /commerce/file:
    $ref: files.yaml#/paths/~1commerce~1file
  /commerce/files/{associatedReferenceId}/details:
    $ref: files.yaml#/paths/~1commerce~1files~1{associatedReferenceId}~1details
  /commerce/files/{documentReferenceId}:
    $ref: files.yaml#/paths/~1commerce~1files~1{documentReferenceId}

  /commerce/catalog:
    $ref: catalog.yaml#/paths/~1commerce~1catalog
  /commerce/catalog/{offerId}:
    $ref: catalog.yaml#/paths/~1commerce~1catalog~1{offerId}
  /commerce/catalogvalidator:
    $ref: catalog.yaml#/paths/~1commerce~1catalogvalidator
  /commerce/pricebooks:
    $ref: catalog.yaml#/paths/~1commerce~1pricebooks

  /commerce/quote:
    $ref: quotes.yaml#/paths/~1commerce~1quote
  /commerce/quote/preview:
    $ref: quotes.yaml#/paths/~1commerce~1quote~1preview
  /commerce/quotes:
    $ref: quotes.yaml#/paths/~1commerce~1quotes
  /commerce/quotes/{quoteReferenceId}:
    $ref: quotes.yaml#/paths/~1commerce~1quotes~1{quoteReferenceId}
  /commerce/quotes/{quoteReferenceId}/fulfillment:
    $ref: quotes.yaml#/paths/~1commerce~1quotes~1{quoteReferenceId}~1fulfillment

  /commerce/subscriptions:
    $ref: subscriptions.yaml#/paths/~1commerce~1subscriptions
  /commerce/subscriptions/{subscriptionNumber}:
    $ref: subscriptions.yaml#/paths/~1commerce~1subscriptions~1{subscriptionNumber}
  /commerce/subscriptions/{subscriptionNumber}/versions:
    $ref: subscriptions.yaml#/paths/~1commerce~1subscriptions~1{subscriptionNumber}~1versions

  /commerce/trials:
    $ref: trials.yaml#/paths/~1commerce~1trials
  /commerce/trials/{trialReferenceId}:
    $ref: trials.yaml#/paths/~1commerce~1trials~1{trialReferenceId}

webhooks:
  commerce.account_status_changed:
    $ref: webhooks.yaml#/webhooks/commerce.account_status_changed
  commerce.deal_registration_status_changed:
    $ref: webhooks.yaml#/webhooks/commerce.deal_registration_status_changed
  commerce.order_status_changed:
    $ref: webhooks.yaml#/webhooks/commerce.order_status_changed
  commerce.quote_status_changed:
    $ref: webhooks.yaml#/webhooks/commerce.quote_status_changed

components:
  securitySchemes:
    oauth:
      type: oauth2
      description: A bearer token. Server-to-server apps get one with the grant type account_credentials and their account id.
      flows:
        clientCredentials:
          tokenUrl: https://zoom.us/oauth/token
          scopes:
            zoom_commerce:read:admin: Every read.
            zoom_commerce:write:admin: Every write, and the previews.
            zoom_commerce:read:account:admin: Read accounts.
            zoom_commerce:write:sub_account:admin: Create accounts.
            zoom_commerce:update:account:admin: Add contacts to accounts.
            zoom_commerce:read:billing_documents:admin: Read invoices and memos.
            zoom_commerce:read:deal_registration:admin: Read deals and campaigns.
            zoom_commerce:write:deal_registration:admin: Register and update deals.
            zoom_commerce:read:order:admin: Read orders.
            zoom_commerce:write:order:admin: Preview and submit orders.
            zoom_commerce:read:quote:admin: Read quotes.
            zoom_commerce:write:quote:admin: Preview, submit, update and fulfil quotes.
            zoom_commerce:read:file:admin: List and download files.
            zoom_commerce:write:file:admin: Upload files.
            zoom_commerce:read:product_catalog:admin: Read the catalog and validate offers.
            zoom_commerce:read:subscription:admin: Read subscriptions and trials.
    webhookSignature:
      type: apiKey
      in: header
      name: x-zm-signature
      description: On a webhook, "v0=" and the hex HMAC-SHA256 of "v0:{timestamp}:{body}" under the app's secret token.
