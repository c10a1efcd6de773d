# What orders and quotes share: the changes that a request asks for, and the filters of their lists.
components:
  parameters:
    DateFilter:
      name: date_filter_option
      in: query
      x-go-name: DateFilter
      description: The date that [from] and [to] are compared with. The default is the effective date, not the day of creation.
      schema: { $ref: "#/components/schemas/DateFilter" }
    FromDate:
      name: from
      in: query
      description: >-
        The first day to include, at most three years before [to]. The list of subscriptions calls it [listSubscriptions.start], and
        the list of billing documents [listBillingDocuments.document_date_start].
      schema: { type: string, format: date }
    ToDate:
      name: to
      in: query
      description: The last day to include. The range is of effective dates, unless [date_filter_option] says otherwise.
      schema: { type: string, format: date }
    PONumberFilter:
      name: po_number
      in: query
      description: Keep the records that carry this purchase order number.
      schema: { type: string }
    SubscriptionFilter:
      name: subscription_number
      in: query
      description: Keep the records that start or change this subscription.
      schema: { type: string, minLength: 3, maxLength: 15 }

  schemas:
    DateFilter:
      type: string
      description: Which date of an order or a quote a range applies to.
      enum: [effectiveDate, createdDate, updatedDate]
      x-enum-varnames: [Effective, Created, Updated]

    OrderType:
      type: string
      description: >-
        Whether an order or a quote is for a paid subscription or a trial. In a request the default is a sale, which is charged.
      enum: [sale, trial]

    TransactionType:
      type: string
      description: Whether a purchase starts a subscription or changes one.
      enum: [New, Amend]

    SubscriptionSetup:
      type: object
      description: How a new subscription runs, whether it is ordered or quoted.
      properties:
        currency: { type: string, description: "The ISO 4217 code of the currency to bill in, such as USD." }
        initial_term:
          $ref: "#/components/schemas/Term"
          description: The first period that the customer is committed for. How often it is billed follows from each offer's price list.
        renewal_term:
          $ref: "#/components/schemas/Term"
          description: The period that each renewal commits the customer for. A paid subscription needs it.
        auto_renew:
          type: boolean
          description: >-
            Whether it renews, and is charged for [renewal_term], without anyone acting. The default is true: set it to false to let
            the subscription end with its term.
        service_start_date:
          type: string
          format: date
          description: The first day of service, no later than [paid_period_start_date]. Zoom states no default.
        paid_period_start_date:
          type: string
          format: date
          description: >-
            The first day that is charged. Free months need it, with [free_months_reason_code]. Zoom can override it for a deal under
            one of its strategic programmes.
        free_months_reason_code:
          $ref: common.yaml#/components/schemas/FreeMonthsReason
          description: Why the service starts before the charges do. Free months need it.
        end_customer_language: { $ref: "#/components/schemas/CustomerLanguage" }
        professional_services: { $ref: "#/components/schemas/ProfessionalServices" }

    SubscriptionParties:
      type: object
      description: Who a new subscription is sold to, and through whom.
      properties:
        end_customer_crm_account_number:
          type: string
          description: The customer that gets the licences, by its [Account.crm_account_number].
        end_customer_account_number:
          type: string
          description: The customer that gets the licences, by its [Account.zoom_account_number]. It is not the CRM number.
        sold_to_crm_contact_number: { type: string, description: The CRM number of the customer's contact for this sale. }
        sub_reseller: { $ref: "#/components/schemas/SubReseller" }

    SubReseller:
      type: object
      description: The reseller that a distributor buys for. If the request names a deal registration, that deal's reseller is used.
      properties:
        crm_account_number: { type: string, description: The reseller's CRM number. }
        account_name: { type: string, description: The reseller's company name. }

    Term:
      type: object
      description: A period that a subscription is committed for.
      required: [term_type]
      properties:
        term_type: { $ref: common.yaml#/components/schemas/TermType }
        term_period:
          $ref: "#/components/schemas/TermPeriod"
          description: "The term's length in months, which a TERMED term needs: 12, 24, 36, 48 or 60."
        start_date: { type: string, format: date, description: The term's first day. Zoom states no default. }
        end_date:
          type: string
          format: date
          description: >-
            The day that the term ends. Zoom does not say which counts if it disagrees with [term_period], or whether the day itself
            is included.

    TermPeriod:
      type: integer
      description: >-
        A term's length in months, which a TERMED term needs. For the renewal term in an update of a quote, Zoom lists 26 instead of
        36, which is probably a misprint.
      enum: [12, 24, 26, 36, 48, 60]
      x-enum-varnames: [Months12, Months24, _, Months36, Months48, Months60]

    CustomerLanguage:
      type: string
      description: The language of the customer's mail and invoices. Use the constants, since Zoom ends each value with a semicolon.
      enum: ["en-US;", "de-DE;", "es-ES;", "fr-FR;", "ja-JP;"]
      x-enum-varnames: [English, German, Spanish, French, Japanese]

    ProfessionalServices:
      type: object
      description: Who deploys the product. A subscription with Contact Center offers must say.
      required: [requires_professional_services]
      properties:
        requires_professional_services: { $ref: "#/components/schemas/Deployment", x-go-name: Deployment }
        professional_services_description: { type: string, x-go-name: Description, description: The work that the partner will do or manage. }
        is_zoom_pso_org_engaged: { $ref: "#/components/schemas/Engagement", x-go-name: Engagement }
        pso_engagement_request_id:
          type: string
          x-go-name: EngagementRequestID
          description: The id of the request to Zoom's professional services. Give it if [is_zoom_pso_org_engaged] says that you have one.
        deployment_partner: { $ref: "#/components/schemas/DeploymentPartner" }

    Deployment:
      type: string
      description: Who will deploy the product, or why nobody will.
      enum:
        - Yes, my organization will do the deployment
        - Yes, Zoom will do the deployment
        - Yes, a different organization will do the deployment
        - No, the platform is already deployed
        - No, the customer doesn't want deployment
        - No, other reason
      x-enum-varnames: [ByPartner, ByZoom, ByThirdParty, AlreadyDone, Declined, NoneForOtherReason]

    Engagement:
      type: string
      description: How far talks with Zoom's professional services have come. Zoom needs it if Zoom is to deploy.
      enum:
        - Yes and I have a PSO Engagement Request ID
        - Yes, but I need an Engagement Request to be created
        - No, I need to start now
      x-enum-varnames: [Requested, NeedsRequest, NotStarted]

    DeploymentPartner:
      type: object
      description: The third party that deploys. Give its CRM number, or else its name and address.
      properties:
        deployment_partner_crm_account_number: { type: string, x-go-name: CRMAccountNumber, description: Its number in Zoom's CRM. }
        deployment_partner_name: { type: string, x-go-name: Name, description: The company's name. }
        deployment_partner_address: { $ref: common.yaml#/components/schemas/Address, x-go-name: Address, description: Its postal address. }

    OfferAddition:
      type: object
      description: An offer or an add-on to buy.
      required: [offer_price_list_id]
      properties:
        offer_price_list_id:
          type: string
          description: >-
            The [PriceList.price_list_id] to buy from, which sets both the product and how often it is billed. It is not the offer's
            id.
        partner_sku_code: { type: string, description: The SKU under which partners order it. }
        quantity:
          type: integer
          description: >-
            How many licences to buy, within the offer's bounds. Leave it out only for a flat fee: otherwise Zoom picks a number
            itself. To change a line that the subscription has, set [OfferUpdate.quantity].
        start_date:
          type: string
          format: date
          description: The day that it starts, from today to the subscription's end. Zoom states no default.
        offer_attributes:
          type: array
          description: Choices that the offer asks for, such as a capacity.
          items: { $ref: common.yaml#/components/schemas/Attribute }

    OfferUpdate:
      type: object
      description: >-
        A new quantity or new attributes for an offer that the subscription has. To change a quantity, prefer Subscriptions.SetSeats in
        package zoom, which checks the present one first.
      required: [offer_price_list_id, start_date]
      properties:
        offer_price_list_id: { type: string, description: The price list of the line to change. }
        subscription_price_list_id:
          type: string
          description: The line's [SubscriptionLine.subscription_price_list_id]. Give it if several lines share the price list.
        partner_sku_code: { type: string, description: The SKU under which partners order it. }
        quantity:
          type: integer
          description: >-
            The new total of licences, not the number to add: 5 takes ten seats down to five. This is inferred, since Zoom does not
            say. If it is left out, Zoom picks a number itself, so repeat [SubscriptionLine.quantity] to change only the attributes.
        start_date: { type: string, format: date, description: "The day that the change applies, from today to the subscription's end." }
        offer_attributes:
          type: array
          description: Choices that the offer asks for, such as a capacity.
          items: { $ref: common.yaml#/components/schemas/Attribute }

    OfferUpgrade:
      type: object
      description: A move from one offer to another. Name each by its price list or its SKU.
      required: [start_date]
      properties:
        old_offer_price_list_id: { type: string, description: "The price list to leave. Zoom ignores it if [old_partner_sku_code] is set." }
        old_partner_sku_code: { type: string, description: The SKU to leave. }
        old_subscription_price_list_id:
          type: string
          description: The old line's [SubscriptionLine.subscription_price_list_id]. Give it if several lines share its price list.
        new_offer_price_list_id: { type: string, description: The price list to move to. }
        new_partner_sku_code: { type: string, description: The SKU to move to. }
        quantity:
          type: integer
          description: >-
            How many licences of the new offer to have. If it is left out, Zoom picks a number itself, and does not promise to keep the
            old line's quantity.
        start_date: { type: string, format: date, description: "The day of the move, from today to the subscription's end." }
        offer_attributes:
          type: array
          description: Choices that the new offer asks for, such as a capacity.
          items: { $ref: common.yaml#/components/schemas/Attribute }

    OfferRemoval:
      type: object
      description: An offer or an add-on to take off a subscription, with all of its licences. To keep some, set [OfferUpdate.quantity].
      required: [offer_price_list_id, end_date]
      properties:
        offer_price_list_id: { type: string, description: The price list of the line to remove. }
        subscription_price_list_id:
          type: string
          description: The line's [SubscriptionLine.subscription_price_list_id]. Give it if several lines share the price list.
        partner_sku_code: { type: string, description: The SKU under which partners order it. }
        end_date:
          type: string
          format: date
          description: >-
            The day that it stops, from today to the subscription's end. Zoom does not say whether the days after it are credited:
            preview the order to see.
        remove_reason: { type: string, description: "Why it is removed, in at most 255 characters." }

    SubscriptionUpdate:
      type: object
      description: New settings for a paid subscription.
      properties:
        auto_renew:
          type: boolean
          description: >-
            Whether it renews, and is charged again, without anyone acting. Setting it to true needs [renewal_term]. If it is left out,
            the setting is inferred to stay as it is.
        renewal_term:
          $ref: "#/components/schemas/Term"
          description: The period that each renewal commits the customer for. Setting it does not renew the subscription.
        sold_to_crm_contact_number: { type: string, description: The CRM number of the customer's new contact. }
        end_customer_language: { $ref: "#/components/schemas/CustomerLanguage" }
        professional_services: { $ref: "#/components/schemas/ProfessionalServices" }

    Renewal:
      type: object
      description: >-
        A renewal that commits the customer to another term. To have Zoom renew when the term ends, set [SubscriptionUpdate.auto_renew]
        instead.
      properties:
        renewal_term: { $ref: "#/components/schemas/Term", description: The period to renew for. Zoom states no default. }

    Cancellation:
      type: object
      description: The end of a whole subscription, with every line. To end one line, use [Amendment.remove_offers].
      required: [cancel_reason]
      properties:
        cancel_by: { $ref: "#/components/schemas/CancelBy" }
        cancel_on:
          type: string
          format: date
          description: The day that the subscription ends. Give it if [cancel_by] is SpecificDate.
        cancel_reason: { type: string, description: "Why it ends, in at most 255 characters." }

    CancelBy:
      type: string
      description: >-
        When a cancellation takes effect. A paid subscription needs it. Zoom lists three values, but says that only EndOfCurrentTerm is
        supported, so expect to pay for the rest of the term.
      enum: [EndOfCurrentTerm, EndOfLastInvoicePeriod, SpecificDate]
