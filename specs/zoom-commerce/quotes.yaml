paths:
  /commerce/quote:
    post:
      operationId: createQuote
      summary: Submit a quote for Zoom's approval.
      description: Zoom reviews it in the background. A 201 can carry a failed status, and a repeated request is a second quote.
      tags: [Quotes]
      x-method:
        comment: |
          Create submits a quote for Zoom's review: see [Quotes.Wait].

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], the quote may exist.
          If it is [api.ErrRejected], the receipt is returned too, and says why.
      security:
        - oauth: [zoom_commerce:write:quote:admin]
        - oauth: [zoom_commerce:write:admin]
      x-effect: write
      x-rate-label: light
      x-proof: { fields: [quote_reference_id] }
      x-error-codes:
        - { code: 5002, status: 400, class: invalid, name: BadCancelDate, meaning: The cancellation date is not YYYY-MM-DD. }
        - { code: 5009, status: 400, class: invalid, name: NotWholeNumber, meaning: A count has a fraction. }
        - { code: 5135, status: 400, class: invalid, name: BadSubReseller, meaning: The sub-reseller's account number is wrong. }
        - { code: 5136, status: 400, class: invalid, name: BadCustomerAccount, meaning: The customer's Zoom account number is wrong. }
        - { code: 5142, status: 400, class: invalid, name: UnknownCustomer, meaning: No account has this CRM number. }
        - { code: 5601, status: 400, class: invalid, name: NoCancelDate, meaning: A cancellation on a specific date gives none. }
        - { code: 5604, status: 400, class: invalid, name: UnknownPriceList, meaning: No price book has this price list. }
        - { code: 5605, status: 400, class: invalid, name: EmptyBody, meaning: The request has no body. }
        - { code: 5606, status: 400, class: invalid, name: NoHeader, meaning: The quote has no header. }
        - { code: 5607, status: 400, class: invalid, name: NoDate, meaning: The quote has no date. }
        - { code: 5608, status: 400, class: invalid, name: BadDate, meaning: The quote's date is not YYYY-MM-DD. }
        - { code: 5609, status: 400, class: invalid, name: PastDate, meaning: The quote's date is before today. }
        - { code: 5610, status: 400, class: invalid, name: BadPONumber, meaning: Zoom does not accept the PO number. }
        - { code: 5611, status: 400, class: invalid, name: BadQuantity, meaning: A quantity is not one that the offer allows. }
        - { code: 5616, status: 400, class: invalid, name: NoSubscription, meaning: An amendment names no subscription. }
        - { code: 5617, status: 400, class: invalid, name: NoSubResellerNumber, meaning: The sub-reseller has no CRM number. }
        - { code: 5618, status: 400, class: invalid, name: NoSubResellerName, meaning: The sub-reseller has no name. }
        - { code: 5619, status: 400, class: invalid, name: NoStartDate, meaning: A start date is missing. }
        - { code: 5623, status: 400, class: invalid, name: BadType, meaning: The type is neither sale nor trial. }
        - { code: 5625, status: 400, class: invalid, name: BadStartDate, meaning: A start date is malformed or before today. }
        - { code: 5627, status: 400, class: invalid, name: BadTermType, meaning: The first term has an unknown type. }
        - { code: 5629, status: 400, class: invalid, name: BadPeriodType, meaning: The first term is not in months or years. }
        - { code: 5630, status: 400, class: invalid, name: BadTermPeriod, meaning: The first term is not 1 to 60 months long. }
        - { code: 5633, status: 400, class: invalid, name: NoRemoveReason, meaning: A removal gives no reason. }
        - { code: 5634, status: 400, class: invalid, name: RemoveReasonTooLong, meaning: A removal's reason is over 255 characters. }
        - { code: 5635, status: 400, class: invalid, name: NoCancelReason, meaning: A cancellation gives no reason. }
        - { code: 5636, status: 400, class: invalid, name: CancelReasonTooLong, meaning: A cancellation's reason is over 255 characters. }
        - { code: 5639, status: 400, class: invalid, name: BadCurrency, meaning: The currency is no ISO 4217 code. }
        - { code: 5660, status: 400, class: invalid, name: UnknownSKU, meaning: No price book has this partner SKU. }
        - { code: 5678, status: 400, class: invalid, name: BadSubscription, meaning: The subscription number is wrong. }
        - { code: 5632, status: 500, class: server, name: Failed, meaning: Zoom failed while processing the quote. }
      parameters:
        - $ref: common.yaml#/components/parameters/InvoiceOwner
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/QuoteRequest" }
            example:
              header: { quote_date: "2026-03-02", quote_expiry_date: "2026-04-30", negotiation_note: A rival bids lower. }
              create_subscriptions:
                - end_customer_crm_account_number: A-2041187
                  sold_to_crm_contact_number: C-880214
                  currency: USD
                  initial_term: { term_type: TERMED, term_period: 12, start_date: "2026-04-01" }
                  add_offers:
                    - offer_price_list_id: PRL-5101
                      quantity: 80
                      discounts: [{ discount_type: Exception, apply_to_charge: PRLC-7101, percent_value: 15 }]
      responses:
        "201":
          description: Zoom took the quote, or says in the status why it did not.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/QuoteReceipt" }
              example: { quote_reference_id: QU-41077, quote_date: "2026-03-02", status: submitted }
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/quote/preview:
    post:
      operationId: previewQuote
      summary: Check and price a quote without submitting it.
      tags: [Quotes]
      x-method:
        comment: |
          Preview prices a quote without submitting it.
          If the error is [api.ErrRejected], the preview is returned too, and says why.
      security:
        - oauth: [zoom_commerce:write:quote:admin]
        - oauth: [zoom_commerce:write:admin]
      x-effect: read
      x-rate-label: heavy
      x-doctor: { skip: a preview may leave a draft behind }
      x-proof: { fields: [quote_metrics, subscription_preview, subscription_item_metrics] }
      x-error-codes:
        - { code: 6103, status: 500, class: server, name: Failed, meaning: Zoom could not price the quote just now. }
      parameters:
        - $ref: common.yaml#/components/parameters/InvoiceOwner
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/QuoteRequest" }
            example:
              header: { quote_date: "2026-03-02" }
              amend_subscriptions:
                - subscription_number: A-S0031207
                  renew_subscription:
                    renewal_term: { term_type: TERMED, term_period: 24 }
                    discounts: [{ discount_type: Exception, apply_to_charge: PRLC-7101, percent_value: 15 }]
      responses:
        "201":
          description: What the quote would come to, or why it would fail.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/QuotePreview" }
              example:
                status: submitted
                quote_date: "03-02-2026"
                quote_metrics: { mrr: 255, tcv: 6120, tcb: 6120, total_discount_pct: 15 }
                subscription_preview: [{ subscription_number: A-S0031207, mrr: 255, tcv: 6120, tcb: 6120 }]
                subscription_item_metrics:
                  - { offer_name: Workplace Pro, offer_price_list_id: PRL-5101, mrr: { amount: 255, currency: USD } }
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/quotes:
    get:
      operationId: listQuotes
      summary: List one page of quotes.
      description: Trials are left out unless quote_type asks for them.
      tags: [Quotes]
      x-method:
        comment: |
          List gets one page of quotes.

          By default Zoom shows only sales, in a window of dates that it does not state. [Quotes.Everything] shows the rest.
          From and To may be three years apart at most. They are effective dates, unless DateFilter says otherwise.
      security:
        - oauth: [zoom_commerce:read:quote:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: medium
      x-paging: { style: number, parameter: page_num, items: quote_list, pages: page_count }
      x-whole:
        description: >-
          It asks for sales and trials, from 2010 to ten years ahead, and splits a range of dates that is longer than Zoom's three years.
          From and To are effective dates, unless DateFilter says otherwise. Zoom does not say whether quotes billed to another of your
          invoice owners show unless InvoiceOwnerCRMAccountNumber names that owner.
        key: [quote_reference_id, quote_number]
        filters:
          - passes: [{ quote_type: sale }, { quote_type: trial }]
          - passes: [{ page_size: 99 }]
        # Each has a day of creation, but one that failed may have no effective date.
        windows: { from: from, to: to, days: 1094, undated: { date_filter_option: createdDate } }
      x-error-codes:
        - { code: 5000, status: 400, class: invalid, name: BadNameFilter, meaning: A name filter contains "&" or "|". }
        - { code: 6200, status: 400, class: invalid, name: BadType, meaning: The type is neither sale nor trial. }
        - { code: 6201, status: 400, class: invalid, name: BadStatus, meaning: Quotes cannot be filtered by that status. }
        - { code: 6202, status: 400, class: invalid, name: BadSort, meaning: Quotes cannot be sorted that way. }
        - { code: 6203, status: 400, class: invalid, name: BadFilter, meaning: Zoom does not know the type of filter. }
      parameters:
        - $ref: common.yaml#/components/parameters/PageSize
        - $ref: common.yaml#/components/parameters/PageNum
        - $ref: changes.yaml#/components/parameters/DateFilter
        - $ref: changes.yaml#/components/parameters/FromDate
        - $ref: changes.yaml#/components/parameters/ToDate
        - name: quote_type
          in: query
          description: List sales, which is the default, or trials.
          schema: { $ref: changes.yaml#/components/schemas/OrderType }
        - name: status
          in: query
          description: Keep the quotes with this status. Zoom does not list the status recalled among the values of this filter.
          schema: { $ref: "#/components/schemas/QuoteStatus" }
        - name: transaction_type
          in: query
          description: Keep the quotes that start subscriptions, or those that change them.
          schema: { $ref: changes.yaml#/components/schemas/TransactionType }
        - name: quote_reference_id
          in: query
          description: Keep the quote whose creation returned this reference.
          schema: { type: string }
        - name: quote_number
          in: query
          description: Keep the quote with this number.
          schema: { type: string }
        - $ref: changes.yaml#/components/parameters/PONumberFilter
        - $ref: changes.yaml#/components/parameters/SubscriptionFilter
        - $ref: common.yaml#/components/parameters/DealRegNumber
        - $ref: common.yaml#/components/parameters/EndCustomerName
        - $ref: common.yaml#/components/parameters/EndCustomerCRMAccountNumber
        - $ref: common.yaml#/components/parameters/EndCustomerZoomAccountNumber
        - $ref: common.yaml#/components/parameters/SubResellerName
        - $ref: common.yaml#/components/parameters/SubResellerCRMAccountNumber
        - $ref: common.yaml#/components/parameters/InvoiceOwnerCRMAccountNumber
        - name: sort
          in: query
          description: How to sort. By default the most recently changed come last.
          schema: { $ref: "#/components/schemas/QuoteSort" }
      responses:
        "200":
          description: One page of quotes.
          links:
            getQuote: { operationId: getQuote, parameters: { quoteReferenceId: "$response.body#/quote_list/0/quote_reference_id" } }
            listFiles: { operationId: listFiles, parameters: { associatedReferenceId: "$response.body#/quote_list/0/quote_reference_id" } }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/QuotePage" }
              example:
                page_count: 1
                quote_list:
                  - quote_reference_id: QU-41077
                    quote_number: Q-20931
                    quote_type: sale
                    transaction_type: New
                    status: approved
                    end_customer_account_name: Harbor Dental
                    end_customer_crm_account_number: A-2041187
                    net_amount: { amount: 9792, currency: USD }
                    creation_date: "2026-03-02"
                    effective_date: "2026-04-01"
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/quotes/{quoteReferenceId}:
    get:
      operationId: getQuote
      summary: Get a quote with its lines, its documents and the notes of its review.
      tags: [Quotes]
      x-method:
        arguments: { quoteReferenceId: referenceID }
        comment: |
          Get gets a quote with its lines and its negotiations. A failed quote is no error here: check its status.
      security:
        - oauth: [zoom_commerce:read:quote:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: light
      x-proof: { fields: [header] }
      x-error-codes:
        - { code: 5009, status: 404, class: not_found, name: NotFound, meaning: No quote has this reference. }
      parameters:
        - $ref: "#/components/parameters/QuoteReferenceID"
      responses:
        "200":
          description: The quote.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Quote" }
              example:
                header:
                  quote_reference_id: QU-41077
                  quote_number: Q-20931
                  quote_date: "2026-03-02"
                  quote_expiry_date: "2026-04-30"
                  quote_type: sale
                  status: approved
                  quote_metrics: { mrr: 816, tcv: 9792, tcb: 9792, total_discount_pct: 15 }
                  negotiations:
                    - { action_by: Partner, status: Submitted, as_of_date: "2026-03-02T09:15:00Z", partner_note: A rival bids lower. }
                    - { action_by: Zoom COPS, status: Approved, as_of_date: "2026-03-04T16:40:00Z", zoom_note: Agreed for one year. }
                create_subscriptions:
                  - currency: USD
                    end_customer_account: { account_name: Harbor Dental, crm_account_number: A-2041187 }
                    initial_term: { term_type: TERMED, term_period: 12, start_date: "2026-04-01" }
                    offers:
                      - offer_name: Workplace Pro
                        offer_price_list_id: PRL-5101
                        quantity: 80
                        charges:
                          - charge_id: PRLC-7101
                            net_price: { amount: 122.4, currency: USD }
                            net_amount: { amount: 9792, currency: USD }
                            discounts: [{ discount_type: Exception, discount_level: priceplan, apply_to: RECURRING, percent_value: 15 }]
        default: { $ref: common.yaml#/components/responses/Error }

    patch:
      operationId: updateQuote
      summary: Revise a quote that is not approved yet.
      description: A 200 can carry a failed status.
      tags: [Quotes]
      x-method:
        arguments: { quoteReferenceId: referenceID }
        comment: |
          Update changes a quote and submits it again. An approved quote cannot be updated.

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], the quote may have changed.
          If it is [api.ErrRejected], the receipt is returned too, and says why.
      security:
        - oauth: [zoom_commerce:write:quote:admin]
        - oauth: [zoom_commerce:write:admin]
      x-effect: write
      x-rate-label: light
      x-proof: { fields: [quote_reference_id] }
      x-error-codes:
        - { code: 6103, status: 500, class: server, name: Failed, meaning: Zoom failed while updating the quote. }
      parameters:
        - $ref: "#/components/parameters/QuoteReferenceID"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/QuoteUpdate" }
            example:
              header: { quote_date: "2026-03-03", negotiation_note: The customer will take 100 licences at this price. }
              create_subscriptions:
                - add_offers:
                    - offer_price_list_id: PRL-5101
                      quantity: 100
                      discounts: [{ discount_type: Exception, apply_to_charge: PRLC-7101, percent_value: 15 }]
      responses:
        "200":
          description: Zoom took the revision, or says in the status why it did not.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/QuoteReceipt" }
              example: { quote_reference_id: QU-41077, quote_date: "2026-03-03", status: submitted }
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/quotes/{quoteReferenceId}/fulfillment:
    patch:
      operationId: fulfillQuote
      summary: Buy what an approved quote offers.
      description: Upload the purchase order and the customer's acceptance first. Zoom provisions in the background.
      tags: [Quotes]
      x-method:
        arguments: { quoteReferenceId: referenceID }
        comment: |
          Fulfill turns an approved quote into an order, and so buys all that it offers. It needs a purchase order number, and the ids
          that [Files.Upload] gave for the purchase order and the customer's acceptance. The quote does not name its order: list
          orders by PONumber.

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], the order may exist: get the quote to see.
      security:
        - oauth: [zoom_commerce:write:quote:admin]
        - oauth: [zoom_commerce:write:admin]
      x-effect: write
      x-targets: ["/commerce/subscriptions/*"] # the quote may amend any, and the request does not say
      x-rate-label: medium
      x-error-codes:
        - { code: 6200, status: 400, class: invalid, name: NoPONumber, meaning: The purchase order has no number. }
        - { code: 6201, status: 400, class: invalid, name: TooManyDocuments, meaning: More documents are named than Zoom takes. }
        - { code: 6202, status: 400, class: invalid, name: NoPurchaseOrder, meaning: No document is a purchase order. }
        - { code: 6203, status: 400, class: invalid, name: NoAcceptance, meaning: No document is the customer's acceptance. }
        - { code: 6220, status: 500, class: server, name: Failed, meaning: Zoom failed while starting the fulfilment. }
      parameters:
        - $ref: "#/components/parameters/QuoteReferenceID"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/QuoteFulfillment" }
            example:
              po_number: PO-7790
              documents:
                - { document_type: Purchase Order, document_reference_id: DOC-5512 }
                - { document_type: Customer Acceptance, document_reference_id: DOC-5513 }
      responses:
        "204":
          description: Zoom has begun to provision the quote.
        default: { $ref: common.yaml#/components/responses/Error }

components:
  parameters:
    QuoteReferenceID:
      name: quoteReferenceId
      in: path
      required: true
      description: The reference that creating the quote returned, not its number.
      schema: { type: string }
      example: QU-41077

  schemas:
    QuoteRequest:
      type: object
      description: A quote to submit or preview. Unlike an order, it can ask for extra discounts.
      required: [header]
      properties:
        header: { $ref: "#/components/schemas/QuoteHeader" }
        create_subscriptions:
          type: array
          description: The subscriptions to start.
          items: { $ref: "#/components/schemas/QuoteSubscription" }
        amend_subscriptions:
          type: array
          description: The subscriptions to change.
          items: { $ref: "#/components/schemas/QuoteAmendment" }

    QuoteUpdate:
      type: object
      description: A revision of a quote. Its type, its deal and its parties stay as they are.
      required: [header]
      properties:
        header: { $ref: "#/components/schemas/QuoteHeaderUpdate" }
        create_subscriptions:
          type: array
          description: The subscriptions to start, as revised.
          items: { $ref: "#/components/schemas/QuoteSubscriptionUpdate" }
        amend_subscriptions:
          type: array
          description: The changes to subscriptions, as revised.
          items: { $ref: "#/components/schemas/QuoteAmendmentUpdate" }

    QuoteHeader:
      description: The dates, type and references that apply to a whole quote.
      allOf:
        - $ref: "#/components/schemas/QuoteHeaderUpdate"
        - type: object
          properties:
            quote_type: { $ref: changes.yaml#/components/schemas/OrderType }
            deal_reg_number:
              type: string
              description: The deal registration to sell under. Without it, expect no discount for a registered deal.
            po_number:
              type: string
              description: Your purchase order number, for a preview only. A real quote gets it at fulfilment.
              x-deviation: Zoom lists it for the preview but not for creating a quote, which takes the same body here.

    QuoteHeaderUpdate:
      type: object
      description: The part of a quote's header that can be revised.
      required: [quote_date]
      properties:
        quote_date: { type: string, format: date, description: "The day of the quote: today or later." }
        quote_expiry_date:
          type: string
          format: date
          description: "The day that it lapses: 30 days after creation by default, 180 at most."
        quote_description: { type: string, description: "What the quote is for, in your words." }
        negotiation_note: { type: string, description: Your case to Zoom's reviewers. }
        additional_attributes:
          type: array
          description: Your own labels, kept with the quote.
          items: { $ref: common.yaml#/components/schemas/TypedAttribute }

    QuoteSubscription:
      description: A subscription for a quote to start.
      allOf:
        - $ref: changes.yaml#/components/schemas/SubscriptionParties
        - $ref: "#/components/schemas/QuoteSubscriptionUpdate"
        - type: object
          required: [sold_to_crm_contact_number, currency, initial_term]

    QuoteSubscriptionUpdate:
      description: >-
        The part of a quoted new subscription that can be revised. Zoom gives [auto_renew] the default true here too, so send false
        again in each revision to keep it off.
      allOf:
        - $ref: changes.yaml#/components/schemas/SubscriptionSetup
        - type: object
          properties:
            add_offers:
              type: array
              description: The offers to buy.
              items: { $ref: "#/components/schemas/QuoteOfferAddition" }
            add_add_ons:
              type: array
              description: The add-ons to buy.
              items: { $ref: "#/components/schemas/QuoteOfferAddition" }
            additional_attributes:
              type: array
              description: Your own labels for this subscription.
              items: { $ref: common.yaml#/components/schemas/TypedAttribute }

    QuoteAmendment:
      description: The changes that a quote proposes to one subscription or trial.
      allOf:
        - type: object
          properties:
            subscription_number:
              type: string
              description: The subscription to change. Leave it out only to change a trial, which is named by its Zoom account number.
            end_customer_account_number:
              type: string
              description: >-
                The Zoom account whose trial to change. Zoom ignores it for a paid subscription. An order calls it
                [Amendment.zoom_account_number].
        - $ref: "#/components/schemas/QuoteAmendmentUpdate"

    QuoteAmendmentUpdate:
      type: object
      description: The part of a quoted amendment that can be revised.
      properties:
        add_offers:
          type: array
          description: The offers to add.
          items: { $ref: "#/components/schemas/QuoteOfferAddition" }
        add_add_ons:
          type: array
          description: The add-ons to add.
          items: { $ref: "#/components/schemas/QuoteOfferAddition" }
        update_offers:
          type: array
          description: The lines that get a new quantity or new attributes.
          items: { $ref: "#/components/schemas/QuoteOfferUpdate" }
        upgrade_offers:
          type: array
          description: The lines to move to another offer.
          items: { $ref: "#/components/schemas/QuoteOfferUpgrade" }
        remove_offers:
          type: array
          description: The lines to remove.
          items: { $ref: changes.yaml#/components/schemas/OfferRemoval }
        update_subscription: { $ref: changes.yaml#/components/schemas/SubscriptionUpdate }
        renew_subscription: { $ref: "#/components/schemas/QuoteRenewal" }
        cancel_subscription: { $ref: "#/components/schemas/QuoteCancellation" }
        additional_attributes:
          type: array
          description: Your own labels for this amendment.
          items: { $ref: common.yaml#/components/schemas/TypedAttribute }

    QuoteOfferAddition:
      description: An offer or an add-on to buy, with any discounts asked for.
      allOf:
        - $ref: changes.yaml#/components/schemas/OfferAddition
        - type: object
          properties:
            discounts:
              type: array
              description: The extra discounts to ask for.
              items: { $ref: "#/components/schemas/DiscountRequest" }

    QuoteOfferUpdate:
      description: A new quantity or new attributes for an offer, with any discounts asked for.
      allOf:
        - $ref: changes.yaml#/components/schemas/OfferUpdate
        - type: object
          properties:
            discounts:
              type: array
              description: The extra discounts to ask for.
              items: { $ref: "#/components/schemas/DiscountRequest" }

    QuoteOfferUpgrade:
      description: A move from one offer to another, with any discounts asked for.
      allOf:
        - $ref: changes.yaml#/components/schemas/OfferUpgrade
        - type: object
          properties:
            discounts:
              type: array
              description: The extra discounts to ask for.
              items: { $ref: "#/components/schemas/DiscountRequest" }

    QuoteRenewal:
      description: A renewal, with any discounts asked for.
      allOf:
        - $ref: changes.yaml#/components/schemas/Renewal
        - type: object
          properties:
            discounts:
              type: array
              description: The extra discounts to ask for.
              items: { $ref: "#/components/schemas/DiscountRequest" }

    QuoteCancellation:
      description: The end of a whole subscription. Unlike an order's cancellation, it always needs [cancel_by].
      allOf:
        - $ref: changes.yaml#/components/schemas/Cancellation
        - type: object
          required: [cancel_by]

    DiscountRequest:
      type: object
      description: An extra discount for Zoom to approve. Give [percent_value] or [amount_value], not both.
      required: [discount_type, apply_to_charge]
      properties:
        discount_type: { $ref: common.yaml#/components/schemas/DiscountType, description: "The kind of discount, which must be Exception." }
        apply_to_charge:
          type: string
          description: The id of the charge to reduce. That it is the catalog's [Price.price_list_charge_id] is inferred.
        percent_value:
          type: number
          description: >-
            The reduction in percent, as a positive number. That 10 means 10% is inferred: Zoom's example is 0.1. Preview the quote,
            and check the net price.
        amount_value:
          type: number
          description: >-
            The reduction as a positive amount, inferred to be in major units of the subscription's currency. Zoom does not say
            whether it is for each unit or for all: preview the quote, and check the net price.

    QuoteFulfillment:
      type: object
      description: The paperwork that turns an approved quote into a purchase. Sending it buys all that the quote offers.
      required: [po_number, documents]
      properties:
        po_number: { type: string, description: Your purchase order number. }
        documents:
          type: array
          description: The uploaded files, among them the purchase order and the customer's acceptance.
          items: { $ref: files.yaml#/components/schemas/AttachmentRef }
        comments: { type: string, description: A last note for the quote's negotiations. }

    QuoteReceipt:
      type: object
      description: Zoom's first answer to a new or revised quote. The status says whether Zoom accepted it for processing.
      properties:
        quote_reference_id: { type: string, description: The reference to get the quote by. }
        quote_date: { type: string, format: date, description: The day that the quote is booked on. }
        status:
          $ref: "#/components/schemas/QuoteStatus"
          description: >-
            Whether Zoom accepted the quote for review: submitted or failedToSubmit.
        errors:
          type: array
          description: What Zoom found wrong.
          items: { $ref: common.yaml#/components/schemas/Problem }
        warnings:
          type: array
          description: The problems that Zoom found, but that did not stop the revision. Only an update has them.
          items: { $ref: common.yaml#/components/schemas/Problem }

    QuotePreview:
      description: What a quote would come to. For an amendment, the figures are the difference that it makes.
      allOf:
        - type: object
          properties:
            quote_reference_id: { type: string, description: The reference that Zoom gave the preview. Nothing goes to review. }
            quote_date: { type: string, format: us-date, description: The day of the quote. }
            status: { $ref: "#/components/schemas/QuoteStatus", description: "How submitting would go: submitted or failedToSubmit." }
            quote_metrics: { $ref: pricing.yaml#/components/schemas/Metrics, x-go-name: Metrics, description: The totals of the whole quote. }
        - $ref: pricing.yaml#/components/schemas/Preview

    Quote:
      type: object
      description: A quote as Zoom has it on record.
      properties:
        header: { $ref: "#/components/schemas/QuoteDetails" }
        create_subscriptions:
          type: array
          description: The subscriptions that it starts.
          items: { $ref: pricing.yaml#/components/schemas/PricedSubscription }
        amend_subscriptions:
          type: array
          description: The subscriptions that it changes.
          items: { $ref: pricing.yaml#/components/schemas/PricedAmendment }
        errors:
          type: array
          description: What Zoom found wrong.
          items: { $ref: common.yaml#/components/schemas/Problem }
        warnings:
          type: array
          description: The problems that Zoom found, but that did not stop the quote.
          items: { $ref: common.yaml#/components/schemas/Problem }

    QuoteDetails:
      type: object
      description: The header of a quote on record, with its status, totals and review.
      properties:
        quote_reference_id: { type: string, description: The reference to get the quote by. }
        quote_number: { type: string, description: "The quote's number in Zoom's billing, once it is submitted." }
        quote_date: { type: string, format: date, description: The day of the quote. }
        quote_expiry_date: { type: string, format: date, description: The day that it lapses. }
        quote_type: { $ref: changes.yaml#/components/schemas/OrderType }
        transaction_type: { $ref: changes.yaml#/components/schemas/TransactionType }
        status: { $ref: "#/components/schemas/QuoteStatus" }
        quote_description: { type: string, description: "What the quote is for, in the partner's words." }
        po_number: { type: string, description: The partner's purchase order number. }
        deal_reg_number: { type: string, description: The deal registration that it is sold under. }
        trade_screening: { type: boolean, x-go-name: PassedTradeScreening, description: Whether it has passed Zoom's trade compliance check. }
        quote_metrics: { $ref: pricing.yaml#/components/schemas/Metrics, x-go-name: Metrics, description: The totals of the whole quote. }
        negotiations:
          type: array
          description: The steps of its review.
          items: { $ref: "#/components/schemas/Negotiation" }
        documents:
          type: array
          description: The files attached to it.
          items: { $ref: files.yaml#/components/schemas/Attachment }
        additional_attributes:
          type: array
          description: Your own labels.
          items: { $ref: common.yaml#/components/schemas/TypedAttribute }

    Negotiation:
      type: object
      description: One step in the review of a quote.
      properties:
        quote_number: { type: string, description: The quote that the step was about. }
        action_by: { $ref: "#/components/schemas/Negotiator" }
        status: { $ref: "#/components/schemas/NegotiationStatus" }
        as_of_date: { type: string, format: date-time, description: When it happened. Zoom may send text that is no valid time. }
        partner_note: { type: string, description: What the partner wrote. }
        zoom_note: { type: string, description: What Zoom wrote. }

    Negotiator:
      type: string
      description: The side that took a step in a quote's review.
      enum: [Partner, Zoom COPS]
      x-enum-varnames: [Partner, Zoom]

    NegotiationStatus:
      type: string
      description: What a step of the review did to the quote.
      enum: [Submitted, Rejected, Approved, Provisioned]
      x-phases: none

    QuotePage:
      type: object
      description: One page of quotes.
      properties:
        page_count: { type: integer, description: How many pages there are in all. }
        quote_list:
          type: array
          x-go-name: Quotes
          description: The quotes on this page.
          items: { $ref: "#/components/schemas/QuoteSummary" }

    QuoteSummary:
      description: A quote as a list shows it.
      allOf:
        - type: object
          properties:
            quote_reference_id: { type: string, description: The reference to get the quote by. }
            quote_number: { type: string, description: The quote's number in Zoom's billing. }
            quote_type: { $ref: changes.yaml#/components/schemas/OrderType }
            status: { $ref: "#/components/schemas/QuoteStatus" }
        - $ref: pricing.yaml#/components/schemas/TransactionSummary

    QuoteStatus:
      type: string
      description: >-
        Where a quote stands. A submitted or provisioning quote waits for Zoom. A returned one waits for you to update it, and an
        approved one for you to fulfil it. The other statuses are final.
      enum: [submitted, returned, approved, provisioning, completed, rejected, recalled, canceled, failed, failedToSubmit]
      x-phases:
        in_progress: [submitted, provisioning]
        needs_action: [returned, approved]
        succeeded: [completed]
        failed: [rejected, recalled, canceled, failed, failedToSubmit, failure, error]

    QuoteSort:
      type: string
      description: A field to sort quotes by, and the direction.
      enum:
        - quoteNumber.asc
        - quoteNumber.desc
        - quoteReferenceId.asc
        - quoteReferenceId.desc
        - zoomAccountNumber.asc
        - dealRegistrationNumber.asc
        - dealRegistrationNumber.desc
        - poNumber.asc
        - poNumber.desc
        - subResellerName.asc
        - subResellerName.desc
        - status.asc
        - status.desc
        - effectiveDate.asc
        - effectiveDate.desc
        - updatedDate.asc
        - updatedDate.desc
