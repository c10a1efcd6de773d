# What orders and quotes share in replies: the changes as Zoom priced them, in a preview or on record.
components:
  schemas:
    Metrics:
      type: object
      description: >-
        What an order, a quote or one subscription in it is worth. Amounts are in major units of the subscription's currency, which is
        not repeated here. In the preview of an amendment they are the difference, so a reduction is inferred to be negative.
      properties:
        mrr:
          type: number
          description: >-
            The revenue that recurs each month, however often it is billed. It is a bare amount, where [Subscription.mrr] has a
            currency too.
        tcv: { type: number, description: "The total contract value: all that is booked over the term." }
        tcb: { type: number, description: "The total contracted billing: all that Zoom expects to invoice over the term." }
        total_discount_pct:
          type: number
          x-go-name: TotalDiscountPercent
          description: "The sum of the discounts in percent. That 10 means 10% is inferred: Zoom's examples show both 10 and 0.1."
        total_net_amount:
          type: number
          description: >-
            The sum of the offers after discounts. Zoom does not say whether it includes tax. Quotes do not have it: read [tcv].

    SubscriptionMetrics:
      description: What an order or a quote is worth for one subscription, in major units of that subscription's currency.
      allOf:
        - $ref: "#/components/schemas/Metrics"
        - type: object
          properties:
            subscription_number: { type: string, description: "The subscription, if it exists already." }
            paid_period_start_date: { type: string, format: date, description: The first paid day. Only a quote's preview has it. }

    Preview:
      type: object
      description: The prices and findings that the previews of orders and quotes share.
      properties:
        subscription_preview:
          type: array
          x-go-name: Subscriptions
          description: The totals of each subscription.
          items: { $ref: "#/components/schemas/SubscriptionMetrics" }
        subscription_item_metrics:
          type: array
          x-go-name: Lines
          description: The prices of the offers, one line each.
          items: { $ref: "#/components/schemas/PreviewLine" }
        errors:
          type: array
          description: Why Zoom would refuse the request.
          items: { $ref: common.yaml#/components/schemas/Problem }
        warnings:
          type: array
          description: The problems that Zoom found, but that would not stop the request.
          items: { $ref: common.yaml#/components/schemas/Problem }

    OfferRef:
      type: object
      description: The offer and price list that a line is for.
      properties:
        offer_id: { type: string, description: The offer's id in the catalog. }
        offer_name: { type: string, description: The name that the offer is sold under. }
        offer_price_list_id: { type: string, description: The price list's id in the catalog. }
        offer_price_list_name: { type: string, description: The name that the catalog gives the price list. }
        sku: { type: string, description: Zoom's own SKU for the offer. }

    PreviewLine:
      description: What one offer would cost.
      allOf:
        - $ref: "#/components/schemas/OfferRef"
        - type: object
          properties:
            mrr:
              $ref: common.yaml#/components/schemas/Money
              description: The revenue that would recur each month from this line. [Metrics.mrr] has the total, without a currency.
            charges:
              type: array
              description: The parts of its price.
              items: { $ref: common.yaml#/components/schemas/Charge }

    PricedLine:
      description: One offer that an order or a quote adds, changes or removes.
      allOf:
        - $ref: "#/components/schemas/OfferRef"
        - type: object
          properties:
            partner_sku_code: { type: string, description: The SKU under which partners order it. }
            quantity: { type: integer, description: How many licences the line has. After an update that is inferred to be the new total. }
            start_date: { type: string, format: date, description: The day that the line starts. }
            end_date: { type: string, format: date, description: The day that the line ends. }
            usage_based_charge: { type: boolean, description: Whether some of it is billed by use or overage. }
            charges:
              type: array
              description: The parts of its price.
              items: { $ref: common.yaml#/components/schemas/Charge }
            subscription_price_list_id: { type: string, description: The line's id in the subscription. Updates and removals have it. }
            remove_reason: { type: string, description: Why the offer goes. Removals have it. }
            old_offer_price_list_id: { type: string, description: The price list that an upgrade leaves. }
            old_partner_sku_code: { type: string, description: The SKU that an upgrade leaves. }
            old_subscription_price_list_id: { type: string, description: The id of the line that an upgrade replaces. }

    PricedChange:
      type: object
      description: The parties and totals of one subscription in an order or a quote.
      properties:
        subscription_number: { type: string, description: The subscription. A new one has no number until Zoom has created it. }
        currency: { type: string, description: The ISO 4217 code of the currency that it is billed in. }
        deal_reg_number: { type: string, description: The deal registration that it was sold under. }
        po_number: { type: string, description: The partner's purchase order number. }
        end_customer_account:
          $ref: common.yaml#/components/schemas/AccountRef
          description: The customer that uses the licences. Lists give it as [OrderSummary.end_customer_account_name] and two numbers.
        invoice_owner_account: { $ref: common.yaml#/components/schemas/AccountRef, description: The account that Zoom bills. }
        sub_reseller: { $ref: common.yaml#/components/schemas/AccountRef, description: The reseller that a distributor bought for. }
        sold_to_contact: { $ref: common.yaml#/components/schemas/ContactRef, description: The customer's contact for the sale. }
        bill_to_contact: { $ref: common.yaml#/components/schemas/ContactRef, description: The person who gets the invoices. }
        subscription_metrics: { $ref: "#/components/schemas/SubscriptionMetrics", x-go-name: Metrics }
        additional_attributes:
          type: array
          description: Your own labels. Only quotes have them here.
          items: { $ref: common.yaml#/components/schemas/TypedAttribute }

    PricedSubscription:
      description: A subscription that an order or a quote starts.
      allOf:
        - $ref: "#/components/schemas/PricedChange"
        - type: object
          properties:
            offers:
              type: array
              description: The offers bought.
              items: { $ref: "#/components/schemas/PricedLine" }
            add_ons:
              type: array
              description: The add-ons bought.
              items: { $ref: "#/components/schemas/PricedLine" }
            initial_term: { $ref: "#/components/schemas/AgreedTerm", description: The first period that the customer is committed for. }
            renewal_term: { $ref: "#/components/schemas/AgreedTerm", description: The term that each renewal runs for. }
            auto_renew:
              type: boolean
              x-go-type-skip-optional-pointer: false
              description: Whether it renews, and is charged for [renewal_term], without anyone acting.
            agreement_dates: { $ref: common.yaml#/components/schemas/AgreementDates }
            service_start_date: { type: string, format: date, description: The first day of service. }
            paid_period_start_date: { type: string, format: date, description: The first paid day. }
            free_months_included: { type: boolean, description: Whether free months come first. }
            free_months_reason_code: { $ref: common.yaml#/components/schemas/FreeMonthsReason }
            payment_term:
              $ref: common.yaml#/components/schemas/PaymentTerm
              description: How soon invoices must be paid. If empty, the account's term applies.
            sold_to_crm_contact_number: { type: string, description: The CRM number of the customer's contact for the sale. }
            end_customer_language: { $ref: changes.yaml#/components/schemas/CustomerLanguage }
            professional_services: { $ref: changes.yaml#/components/schemas/ProfessionalServices }

    PricedAmendment:
      description: What an order or a quote changes in an existing subscription.
      allOf:
        - $ref: "#/components/schemas/PricedChange"
        - type: object
          properties:
            add_offers:
              type: array
              description: The offers added.
              items: { $ref: "#/components/schemas/PricedLine" }
            add_add_ons:
              type: array
              description: The add-ons added.
              items: { $ref: "#/components/schemas/PricedLine" }
            update_offers:
              type: array
              description: The lines with a new quantity or new attributes.
              items: { $ref: "#/components/schemas/PricedLine" }
            upgrade_offers:
              type: array
              description: The lines that replace others.
              items: { $ref: "#/components/schemas/PricedLine" }
            remove_offers:
              type: array
              description: The lines removed.
              items: { $ref: "#/components/schemas/PricedLine" }
            update_subscription: { $ref: changes.yaml#/components/schemas/SubscriptionUpdate }
            renew_subscription: { $ref: "#/components/schemas/PricedRenewal" }
            cancel_subscription: { $ref: changes.yaml#/components/schemas/Cancellation }
            update_trial_subscription: { $ref: "#/components/schemas/ExtendedTrial" }

    PricedRenewal:
      type: object
      description: A renewal in an order or a quote.
      properties:
        renewal_term: { $ref: "#/components/schemas/AgreedTerm", description: The term that the renewal commits the customer for. }
        discounts:
          type: array
          description: The extra discounts that a quote asked for.
          items: { $ref: common.yaml#/components/schemas/Discount }

    ExtendedTrial:
      type: object
      description: The part of a trial that an order extends. Quotes do not have it.
      properties:
        extend_trial_offers:
          type: array
          description: The offers with their new dates, without quantities or charges.
          items: { $ref: "#/components/schemas/PricedLine" }

    AgreedTerm:
      type: object
      description: A term, as an order or a quote has it on record.
      properties:
        term_type: { $ref: common.yaml#/components/schemas/TermType }
        term_period:
          $ref: changes.yaml#/components/schemas/TermPeriod
          description: The term's length, in months or years as [period_type] says.
        period_type: { $ref: common.yaml#/components/schemas/PeriodType }
        start_date: { type: string, format: date, description: The term's first day. }
        end_date: { type: string, format: date, description: The day that the term ends. }

    TransactionSummary:
      type: object
      description: What the lists of orders and of quotes both show.
      properties:
        transaction_type: { $ref: changes.yaml#/components/schemas/TransactionType }
        po_number: { type: string, description: The partner's purchase order number. }
        deal_reg_number: { type: string, description: The deal registration that it was sold under. }
        end_customer_account_name:
          type: string
          description: >-
            The name of the customer that uses the licences. A single order or quote has it in
            [PricedSubscription.end_customer_account].
        end_customer_account_number: { type: string, description: "The customer's [Account.zoom_account_number]." }
        end_customer_crm_account_number: { type: string, description: "The customer's [Account.crm_account_number]." }
        sub_reseller_name: { type: string, description: The name of the reseller that a distributor bought for. }
        sub_reseller_crm_account_number: { type: string, description: That reseller's CRM number. }
        invoice_owner_name: { type: string, description: The name of the account that Zoom bills. }
        invoice_owner_crm_account_number: { type: string, description: That account's CRM number. }
        net_amount:
          $ref: common.yaml#/components/schemas/Money
          description: The total after discounts. Zoom does not say whether it includes tax.
        trade_screening: { type: boolean, x-go-name: PassedTradeScreening, description: Whether it has passed Zoom's trade compliance check. }
        creation_date: { type: string, format: date, description: The day that it was created. }
        effective_date: { type: string, format: date, description: The day that its contract comes into force. }
        updated_date: { type: string, format: date, description: The day of its last change. }
