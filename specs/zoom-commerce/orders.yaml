paths:
  /commerce/order:
    post:
      operationId: createOrder
      summary: Submit an order that starts or changes subscriptions.
      description: Zoom works on it in the background. A 201 can carry a failed status, and a repeated request is a second order.
      tags: [Orders]
      x-method:
        comment: |
          Create submits an order. Zoom works on it in the background: see [Orders.Wait].

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], the order may exist: [Orders.CreateOnce] looks for it.
          If it is [api.ErrRejected], the receipt is returned too, and says why.
      security:
        - oauth: [zoom_commerce:write:order:admin]
        - oauth: [zoom_commerce:write:admin]
      x-effect: write
      x-targets: ["/commerce/subscriptions/{amend_subscriptions.subscription_number}"]
      x-rate-label: heavy
      x-proof: { fields: [order_reference_id, order_number] }
      x-error-codes:
        - { code: 5002, status: 400, class: invalid, name: BadCancelDate, meaning: The cancellation date is not YYYY-MM-DD. }
        - { code: 5009, status: 400, class: invalid, name: NotWholeNumber, meaning: A count has a fraction. }
        - { code: 5147, status: 400, class: invalid, name: UnknownCustomer, meaning: No account has this CRM number. }
        - { code: 5601, status: 400, class: invalid, name: NoCancelDate, meaning: A cancellation on a specific date gives none. }
        - { code: 5604, status: 400, class: invalid, name: UnknownPriceList, meaning: No price book has this price list. }
        - { code: 5605, status: 400, class: invalid, name: EmptyBody, meaning: The request has no body. }
        - { code: 5606, status: 400, class: invalid, name: NoHeader, meaning: The order has no header. }
        - { code: 5607, status: 400, class: invalid, name: NoDate, meaning: The order has no date. }
        - { code: 5608, status: 400, class: invalid, name: BadDate, meaning: The order's date is not YYYY-MM-DD. }
        - { code: 5609, status: 400, class: invalid, name: PastDate, meaning: The order's date is before today. }
        - { code: 5610, status: 400, class: invalid, name: BadPONumber, meaning: Zoom does not accept the PO number. }
        - { code: 5611, status: 400, class: invalid, name: BadQuantity, meaning: A quantity is not one that the offer allows. }
        - { code: 5616, status: 400, class: invalid, name: NoSubscription, meaning: An amendment names no subscription. }
        - { code: 5617, status: 400, class: invalid, name: NoSubResellerNumber, meaning: The sub-reseller has no CRM number. }
        - { code: 5618, status: 400, class: invalid, name: NoSubResellerName, meaning: The sub-reseller has no name. }
        - { code: 5619, status: 400, class: invalid, name: NoStartDate, meaning: A start date is missing. }
        - { code: 5623, status: 400, class: invalid, name: BadType, meaning: The type is neither sale nor trial. }
        - { code: 5625, status: 400, class: invalid, name: BadStartDate, meaning: A start date is malformed or before today. }
        - { code: 5627, status: 400, class: invalid, name: BadTermType, meaning: The first term has an unknown type. }
        - { code: 5628, status: 400, class: invalid, name: NoPartnerSKU, meaning: An offer has no partner SKU. Ask for a quote instead. }
        - code: 5629
          status: 400
          class: invalid
          name: BadPeriodOrZeroPrice
          meaning: The term has an unknown unit, or an amended offer costs 0.
        - { code: 5630, status: 400, class: invalid, name: BadTermPeriod, meaning: The first term is not 1 to 60 months long. }
        - { code: 5633, status: 400, class: invalid, name: NoRemoveReason, meaning: A removal gives no reason. }
        - { code: 5634, status: 400, class: invalid, name: RemoveReasonTooLong, meaning: A removal's reason is over 255 characters. }
        - { code: 5635, status: 400, class: invalid, name: NoCancelReason, meaning: A cancellation gives no reason. }
        - { code: 5636, status: 400, class: invalid, name: CancelReasonTooLong, meaning: A cancellation's reason is over 255 characters. }
        - { code: 5639, status: 400, class: invalid, name: BadCurrency, meaning: The currency is no ISO 4217 code. }
        - { code: 5660, status: 400, class: invalid, name: UnknownSKU, meaning: No price book has this partner SKU. }
        - { code: 5662, status: 400, class: invalid, name: ForeignSubReseller, meaning: The sub-reseller is unknown or not yours. }
        - { code: 5678, status: 400, class: invalid, name: BadSubscription, meaning: The subscription number is wrong. }
        - { code: 5692, status: 400, class: invalid, name: ForeignCustomer, meaning: The customer is not one of yours. }
        - { code: 5632, status: 500, class: server, name: Failed, meaning: Zoom failed while processing the order. }
      parameters:
        - $ref: common.yaml#/components/parameters/InvoiceOwner
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/OrderRequest" }
            example:
              header: { order_date: "2026-03-02", order_type: sale, po_number: PO-7741, order_description: Workplace for Harbor Dental }
              create_subscriptions:
                - end_customer_crm_account_number: A-2041187
                  sold_to_crm_contact_number: C-880214
                  currency: USD
                  initial_term: { term_type: TERMED, term_period: 12, start_date: "2026-03-02" }
                  auto_renew: false
                  add_offers: [{ offer_price_list_id: PRL-5101, quantity: 25 }]
      responses:
        "201":
          description: Zoom took the order, or says in the status why it did not.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OrderReceipt" }
              example: { order_reference_id: OR-60018, order_number: O-90412, order_date: "2026-03-02", status: submitted }
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/order/preview:
    post:
      operationId: previewOrder
      summary: Check and price an order without placing it.
      tags: [Orders]
      x-method:
        comment: |
          Preview prices an order without placing it.
          If the error is [api.ErrRejected], the preview is returned too, and says why.
      security:
        - oauth: [zoom_commerce:write:order:admin]
        - oauth: [zoom_commerce:write:admin]
      x-effect: read
      x-rate-label: heavy
      x-doctor: { skip: a preview may leave a draft behind }
      x-proof: { fields: [order_metrics, subscription_preview, subscription_item_metrics] }
      x-error-codes:
        - { code: 5002, status: 400, class: invalid, name: BadCancelDate, meaning: The cancellation date is not YYYY-MM-DD. }
        - { code: 5009, status: 400, class: invalid, name: NotWholeNumber, meaning: A count has a fraction. }
        - { code: 5142, status: 400, class: invalid, name: UnknownCustomer, meaning: No account has this CRM number. }
        - { code: 5601, status: 400, class: invalid, name: NoCancelDate, meaning: A cancellation on a specific date gives none. }
        - { code: 5604, status: 400, class: invalid, name: UnknownPriceList, meaning: No price book has this price list. }
        - { code: 5605, status: 400, class: invalid, name: EmptyBody, meaning: The request has no body. }
        - { code: 5606, status: 400, class: invalid, name: NoHeader, meaning: The order has no header. }
        - { code: 5607, status: 400, class: invalid, name: NoDate, meaning: The order has no date. }
        - { code: 5608, status: 400, class: invalid, name: BadDate, meaning: The order's date is not YYYY-MM-DD. }
        - { code: 5609, status: 400, class: invalid, name: PastDate, meaning: The order's date is before today. }
        - { code: 5610, status: 400, class: invalid, name: BadPONumber, meaning: Zoom does not accept the PO number. }
        - { code: 5611, status: 400, class: invalid, name: BadQuantity, meaning: A quantity is not one that the offer allows. }
        - { code: 5616, status: 400, class: invalid, name: NoSubscription, meaning: An amendment names no subscription. }
        - { code: 5617, status: 400, class: invalid, name: NoSubResellerNumber, meaning: The sub-reseller has no CRM number. }
        - { code: 5618, status: 400, class: invalid, name: NoSubResellerName, meaning: The sub-reseller has no name. }
        - { code: 5619, status: 400, class: invalid, name: NoStartDate, meaning: A start date is missing. }
        - { code: 5623, status: 400, class: invalid, name: BadType, meaning: The type is neither sale nor trial. }
        - { code: 5625, status: 400, class: invalid, name: BadStartDate, meaning: A start date is malformed or before today. }
        - { code: 5627, status: 400, class: invalid, name: BadTermType, meaning: The first term has an unknown type. }
        - { code: 5628, status: 400, class: invalid, name: NoPartnerSKU, meaning: An offer has no partner SKU. Ask for a quote instead. }
        - code: 5629
          status: 400
          class: invalid
          name: BadPeriodOrZeroPrice
          meaning: The term has an unknown unit, or an amended offer costs 0.
        - { code: 5630, status: 400, class: invalid, name: BadTermPeriod, meaning: The first term is not 1 to 60 months long. }
        - { code: 5633, status: 400, class: invalid, name: NoRemoveReason, meaning: A removal gives no reason. }
        - { code: 5634, status: 400, class: invalid, name: RemoveReasonTooLong, meaning: A removal's reason is over 255 characters. }
        - { code: 5635, status: 400, class: invalid, name: NoCancelReason, meaning: A cancellation gives no reason. }
        - { code: 5636, status: 400, class: invalid, name: CancelReasonTooLong, meaning: A cancellation's reason is over 255 characters. }
        - { code: 5639, status: 400, class: invalid, name: BadCurrency, meaning: The currency is no ISO 4217 code. }
        - { code: 5648, status: 400, class: invalid, name: NoCustomer, meaning: A new subscription names no customer. }
        - { code: 5660, status: 400, class: invalid, name: UnknownSKU, meaning: No price book has this partner SKU. }
        - { code: 5662, status: 400, class: invalid, name: ForeignSubReseller, meaning: The sub-reseller is unknown or not yours. }
        - { code: 5678, status: 400, class: invalid, name: BadSubscription, meaning: The subscription number is wrong. }
        - { code: 5692, status: 400, class: invalid, name: ForeignCustomer, meaning: The customer is not one of yours. }
        - { code: 5632, status: 500, class: server, name: Failed, meaning: Zoom failed while processing the order. }
      parameters:
        - $ref: common.yaml#/components/parameters/InvoiceOwner
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/OrderRequest" }
            example:
              header: { order_date: "2026-03-02" }
              amend_subscriptions:
                - subscription_number: A-S0031207
                  add_add_ons: [{ offer_price_list_id: PRL-5230, quantity: 2, start_date: "2026-03-02" }]
      responses:
        "201":
          description: What the order would cost, or why it would fail.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OrderPreview" }
              example:
                status: draft
                order_date: "03-02-2026"
                order_metrics: { mrr: 90, tcv: 1080, tcb: 1080, total_discount_pct: 10, total_net_amount: 1080 }
                subscription_preview: [{ subscription_number: A-S0031207, mrr: 90, tcv: 1080, tcb: 1080 }]
                subscription_item_metrics:
                  - offer_name: Large Meeting
                    offer_price_list_id: PRL-5230
                    mrr: { amount: 90, currency: USD }
                    charges:
                      - charge_type: Recurring
                        charge_model: Per Unit Pricing
                        sale_price: { amount: 600, currency: USD }
                        net_price: { amount: 540, currency: USD }
                        net_amount: { amount: 1080, currency: USD }
                        discounts: [{ discount_type: Partner Standard, discount_level: priceplan, apply_to: RECURRING, percent_value: 10 }]
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/orders:
    get:
      operationId: listOrders
      summary: List one page of orders.
      description: Trials are left out unless order_type asks for them.
      tags: [Orders]
      x-method:
        comment: |
          List gets one page of orders.

          By default Zoom shows only sales, in a window of dates that it does not state. [Orders.Everything] shows the rest.
          From and To may be three years apart at most. They are effective dates, unless DateFilter says otherwise.
      security:
        - oauth: [zoom_commerce:read:order:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: medium
      x-paging: { style: number, parameter: page_num, items: order_list, pages: page_count }
      x-whole:
        description: >-
          It asks for sales and trials, from 2010 to ten years ahead, and splits a range of dates that is longer than Zoom's three years.
          From and To are effective dates, unless DateFilter says otherwise. Zoom does not say whether orders billed to another of your
          invoice owners show unless InvoiceOwnerCRMAccountNumber names that owner.
        key: [order_reference_id, order_number]
        filters:
          - passes: [{ order_type: sale }, { order_type: trial }]
          - passes: [{ page_size: 99 }]
        # Each has a day of creation, but one that failed may have no effective date.
        windows: { from: from, to: to, days: 1094, undated: { date_filter_option: createdDate } }
      x-error-codes:
        - { code: 5000, status: 400, class: invalid, name: BadNameFilter, meaning: A name filter contains "&" or "|". }
        - { code: 5506, status: 400, class: invalid, name: BadSort, meaning: Orders cannot be sorted that way. }
        - { code: 5623, status: 400, class: invalid, name: BadType, meaning: The type is neither sale nor trial. }
        - { code: 5689, status: 400, class: invalid, name: BadStatus, meaning: Orders have no such status. }
      parameters:
        - $ref: common.yaml#/components/parameters/PageSize
        - $ref: common.yaml#/components/parameters/PageNum
        - $ref: changes.yaml#/components/parameters/DateFilter
        - $ref: changes.yaml#/components/parameters/FromDate
        - $ref: changes.yaml#/components/parameters/ToDate
        - name: order_type
          in: query
          description: List sales, which is the default, or trials.
          schema: { $ref: changes.yaml#/components/schemas/OrderType }
        - name: status
          in: query
          description: Keep the orders with this status.
          schema: { $ref: "#/components/schemas/OrderStatus" }
        - name: transaction_type
          in: query
          description: Keep the orders that start subscriptions, or those that change them.
          schema: { $ref: changes.yaml#/components/schemas/TransactionType }
        - name: order_reference_id
          in: query
          description: Keep the order whose creation returned this reference.
          schema: { type: string }
        - name: order_number
          in: query
          description: Keep the order with this number.
          schema: { type: string }
        - $ref: changes.yaml#/components/parameters/PONumberFilter
        - $ref: changes.yaml#/components/parameters/SubscriptionFilter
        - $ref: common.yaml#/components/parameters/DealRegNumber
        - $ref: common.yaml#/components/parameters/EndCustomerName
        - $ref: common.yaml#/components/parameters/EndCustomerCRMAccountNumber
        - $ref: common.yaml#/components/parameters/EndCustomerZoomAccountNumber
        - $ref: common.yaml#/components/parameters/SubResellerName
        - $ref: common.yaml#/components/parameters/SubResellerCRMAccountNumber
        - name: invoice_owner_name
          in: query
          description: Keep what is billed to the account with this name. Zoom refuses "&" and "|".
          schema: { type: string }
        - $ref: common.yaml#/components/parameters/InvoiceOwnerCRMAccountNumber
        - name: sort
          in: query
          description: How to sort. By default the most recently changed come last.
          schema: { $ref: "#/components/schemas/OrderSort" }
      responses:
        "200":
          description: One page of orders.
          links:
            getOrder: { operationId: getOrder, parameters: { orderReferenceId: "$response.body#/order_list/0/order_reference_id" } }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OrderPage" }
              example:
                page_count: 1
                order_list:
                  - order_reference_id: OR-60018
                    order_number: O-90412
                    order_type: sale
                    transaction_type: New
                    status: completed
                    po_number: PO-7741
                    end_customer_account_name: Harbor Dental
                    end_customer_crm_account_number: A-2041187
                    net_amount: { amount: 3600, currency: USD }
                    tcv: { amount: 3600, currency: USD }
                    creation_date: "2026-03-02"
                    effective_date: "2026-03-02"
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/orders/{orderReferenceId}:
    get:
      operationId: getOrder
      summary: Get an order with its lines and any errors.
      tags: [Orders]
      x-method:
        arguments: { orderReferenceId: referenceID }
        comment: |
          Get gets an order with its lines and any errors. A failed order is no error here: check its status.
      security:
        - oauth: [zoom_commerce:read:order:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: light
      x-proof: { fields: [header] }
      x-error-codes:
        - { code: 5009, status: 404, class: not_found, name: NotFound, meaning: No order has this reference. }
      parameters:
        - name: orderReferenceId
          in: path
          required: true
          description: The reference that creating the order returned, not its number.
          schema: { type: string }
          example: OR-60018
      responses:
        "200":
          description: The order.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Order" }
              example:
                header:
                  order_reference_id: OR-60018
                  order_number: O-90412
                  order_date: "2026-03-02"
                  order_type: sale
                  transaction_type: New
                  status: completed
                  po_number: PO-7741
                  order_metrics: { mrr: 300, tcv: 3600, tcb: 3600, total_net_amount: 3600 }
                create_subscription:
                  - subscription_number: A-S0031207
                    currency: USD
                    end_customer_account: { account_name: Harbor Dental, crm_account_number: A-2041187 }
                    sold_to_contact: { crm_contact_number: C-880214, first_name: Billing, last_name: Desk, email: billing@example.com }
                    initial_term: { term_type: TERMED, term_period: 12, period_type: Month, start_date: "2026-03-02", end_date: "2027-03-01" }
                    auto_renew: false
                    offers:
                      - offer_name: Workplace Pro
                        offer_price_list_id: PRL-5101
                        quantity: 25
                        charges:
                          - charge_id: PRLC-7101
                            charge_type: Recurring
                            net_price: { amount: 144, currency: USD }
                            net_amount: { amount: 3600, currency: USD }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    OrderRequest:
      type: object
      description: An order to place or preview. One order can start and change subscriptions of several customers.
      required: [header]
      properties:
        header: { $ref: "#/components/schemas/OrderHeader" }
        create_subscriptions:
          type: array
          description: The subscriptions to start.
          items: { $ref: "#/components/schemas/NewSubscription" }
        amend_subscriptions:
          type: array
          description: The subscriptions to change.
          items: { $ref: "#/components/schemas/Amendment" }

    OrderHeader:
      type: object
      description: The date, type and references that apply to a whole order.
      required: [order_date]
      properties:
        order_date:
          type: string
          format: date
          description: "The day that Zoom is to book the order: today or later. Zoom does not say in which time zone."
        order_type: { $ref: changes.yaml#/components/schemas/OrderType }
        order_description: { type: string, description: "What the order is for, in your words." }
        po_number:
          type: string
          description: >-
            Your purchase order number. Lists can be filtered by it. Zoom is not known to refuse a number twice, so a repeat is a
            second order: Orders.CreateOnce in package zoom prevents that.
        deal_reg_number:
          type: string
          description: The deal registration to sell under. Without it, expect no discount for a registered deal.
        additional_attributes:
          type: array
          description: Your own labels, kept with the order.
          items: { $ref: "#/components/schemas/OrderAttribute" }

    OrderAttribute:
      description: A label of your own on an order.
      allOf:
        - $ref: common.yaml#/components/schemas/Attribute
        - type: object
          properties:
            value_type:
              $ref: common.yaml#/components/schemas/ValueType
              x-deviation: Zoom lists it for creating an order but not for the preview, which takes the same body here.

    NewSubscription:
      description: A subscription for an order to start.
      allOf:
        - $ref: changes.yaml#/components/schemas/SubscriptionParties
        - $ref: changes.yaml#/components/schemas/SubscriptionSetup
        - type: object
          required: [end_customer_crm_account_number, sold_to_crm_contact_number, currency, initial_term]
          properties:
            add_offers:
              type: array
              description: The offers to buy.
              items: { $ref: changes.yaml#/components/schemas/OfferAddition }
            add_add_ons:
              type: array
              description: The add-ons to buy.
              items: { $ref: changes.yaml#/components/schemas/OfferAddition }

    Amendment:
      type: object
      description: The changes that an order makes to one subscription or trial.
      properties:
        subscription_number:
          type: string
          description: The subscription to change. Leave it out only to change a trial, which is named by its Zoom account number.
        zoom_account_number:
          type: string
          description: >-
            The Zoom account whose trial to change. Zoom ignores it for a paid subscription. A quote calls it
            [QuoteAmendment.end_customer_account_number].
        add_offers:
          type: array
          description: The offers to add.
          items: { $ref: changes.yaml#/components/schemas/OfferAddition }
        add_add_ons:
          type: array
          description: The add-ons to add.
          items: { $ref: changes.yaml#/components/schemas/OfferAddition }
        update_offers:
          type: array
          description: The lines that get a new quantity or new attributes.
          items: { $ref: changes.yaml#/components/schemas/OfferUpdate }
        upgrade_offers:
          type: array
          description: The lines to move to another offer. A trial cannot be upgraded.
          items: { $ref: changes.yaml#/components/schemas/OfferUpgrade }
        remove_offers:
          type: array
          description: The lines to remove.
          items: { $ref: changes.yaml#/components/schemas/OfferRemoval }
        update_subscription: { $ref: changes.yaml#/components/schemas/SubscriptionUpdate }
        renew_subscription: { $ref: changes.yaml#/components/schemas/Renewal }
        cancel_subscription: { $ref: changes.yaml#/components/schemas/Cancellation }
        update_trial_subscription:
          $ref: "#/components/schemas/TrialUpdate"
          x-deviation: Zoom lists it for creating an order but not for the preview, which takes the same body here.

    TrialUpdate:
      type: object
      description: An extension of a trial. Zoom documents it for placing an order, but not for previewing one.
      properties:
        extend_trial_offers:
          type: array
          description: The offers to keep on trial for longer.
          x-deviation: Part of update_trial_subscription, which Zoom does not list for the preview.
          items: { $ref: "#/components/schemas/TrialExtension" }

    TrialExtension:
      type: object
      description: An offer to keep on trial for longer.
      required: [offer_price_list_id]
      properties:
        offer_price_list_id:
          type: string
          description: The price list of the offer on trial.
          x-deviation: Part of update_trial_subscription, which Zoom does not list for the preview.

    OrderReceipt:
      type: object
      description: Zoom's first answer to an order. The status says whether Zoom accepted it for processing.
      properties:
        order_reference_id: { type: string, description: The reference to get the order by. }
        order_number: { type: string, description: "The order's number in Zoom's billing, once it is submitted." }
        order_date: { type: string, format: date, description: The day that the order is booked on. }
        status: { $ref: "#/components/schemas/OrderStatus" }
        subscriptions:
          type: array
          description: The subscriptions that it starts or changes.
          items: { $ref: "#/components/schemas/OrderedSubscription" }
        errors:
          type: array
          description: What Zoom found wrong.
          items: { $ref: common.yaml#/components/schemas/Problem }

    OrderedSubscription:
      type: object
      description: A subscription that an order starts or changes.
      properties:
        subscription_number: { type: string, description: The number by which to get or amend the subscription. }
        subscription_status: { $ref: common.yaml#/components/schemas/SubscriptionStatus }
        zoom_account_number:
          type: string
          description: The end customer's Zoom account number, as in [OrderSummary.end_customer_account_number].
        subscription_owner_id: { type: string, description: The billing account that owns the subscription. }
        invoice_owner_id: { type: string, description: The billing account that gets its invoices. }
        invoice_owner_crm_account_number: { type: string, description: The CRM number of the account that gets its invoices. }

    OrderPreview:
      description: What an order would cost. For an amendment, the figures are the difference that it makes.
      allOf:
        - type: object
          properties:
            order_reference_id: { type: string, description: The reference that Zoom gave the preview. No order is placed. }
            order_date: { type: string, format: us-date, description: The day of the order. }
            status: { $ref: "#/components/schemas/OrderStatus" }
            order_metrics: { $ref: pricing.yaml#/components/schemas/Metrics, x-go-name: Metrics, description: The totals of the whole order. }
        - $ref: pricing.yaml#/components/schemas/Preview

    Order:
      type: object
      description: An order as Zoom has it on record.
      properties:
        header: { $ref: "#/components/schemas/OrderDetails" }
        create_subscription:
          type: array
          x-go-name: CreateSubscriptions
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
          description: The problems that Zoom found, but that did not stop the order.
          items: { $ref: common.yaml#/components/schemas/Problem }

    OrderDetails:
      type: object
      description: The header of an order on record, with its status and totals.
      properties:
        order_reference_id: { type: string, description: The reference to get the order by. }
        order_number: { type: string, description: "The order's number in Zoom's billing, once it is submitted." }
        order_date: { type: string, format: date, description: The day of the order. }
        order_type: { $ref: changes.yaml#/components/schemas/OrderType }
        transaction_type: { $ref: changes.yaml#/components/schemas/TransactionType }
        status: { $ref: "#/components/schemas/OrderStatus" }
        order_description: { type: string, description: "What the order is for, in the partner's words." }
        po_number: { type: string, description: The partner's purchase order number. }
        deal_reg_number: { type: string, description: The deal registration that it was sold under. }
        trial_id: { type: string, description: "The trial's id, if the order is for one." }
        trade_screening: { type: boolean, x-go-name: PassedTradeScreening, description: Whether it has passed Zoom's trade compliance check. }
        order_metrics: { $ref: pricing.yaml#/components/schemas/Metrics, x-go-name: Metrics, description: The totals of the whole order. }
        additional_attributes:
          type: array
          description: Your own labels.
          items: { $ref: common.yaml#/components/schemas/Attribute }

    OrderPage:
      type: object
      description: One page of orders.
      properties:
        page_count: { type: integer, description: How many pages there are in all. }
        order_list:
          type: array
          x-go-name: Orders
          description: The orders on this page.
          items: { $ref: "#/components/schemas/OrderSummary" }

    OrderSummary:
      description: An order as a list shows it.
      allOf:
        - type: object
          properties:
            order_reference_id: { type: string, description: The reference to get the order by. }
            order_number: { type: string, description: The order's number in Zoom's billing. }
            order_type: { $ref: changes.yaml#/components/schemas/OrderType }
            status: { $ref: "#/components/schemas/OrderStatus" }
            tcv:
              $ref: common.yaml#/components/schemas/Money
              description: "The total contract value: all that the order books over its term. [Metrics.tcv] is the same without a currency."
        - $ref: pricing.yaml#/components/schemas/TransactionSummary

    OrderStatus:
      type: string
      description: Where an order stands. Draft and submitted are in progress; the rest are final.
      enum: [draft, submitted, completed, failed, failedToSubmit, canceled]
      x-phases:
        in_progress: [draft, submitted]
        succeeded: [completed]
        failed: [failed, failedToSubmit, canceled, failure, error]

    OrderSort:
      type: string
      description: A field to sort orders by, and the direction.
      enum:
        - orderNumber.asc
        - orderNumber.desc
        - orderReferenceId.asc
        - orderReferenceId.desc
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
