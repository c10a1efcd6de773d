components:
  parameters:
    InvoiceOwner:
      name: invoice-owner-crm-account-number
      in: header
      x-go-name: InvoiceOwner
      x-call-option: true
      description: The CRM number of the account to bill, if you have several that Zoom invoices. The default is your own.
      schema: { type: string }

    PageSize:
      name: page_size
      in: query
      description: The number of records on a page, from 20 to 100.
      schema: { type: integer, minimum: 20, maximum: 100, default: 20 }
    SmallPageSize:
      name: page_size
      in: query
      description: The number of records on a page, from 1 to 99.
      schema: { type: integer, minimum: 1, maximum: 99 }
    PageNumber:
      name: page_number
      in: query
      description: The page to get, counting from 1.
      schema: { type: integer }
    PageNum:
      name: page_num
      in: query
      x-go-name: PageNumber
      description: The page to get, counting from 1.
      schema: { type: integer }
    NextPageToken:
      name: next_page_token
      in: query
      description: The token from the page before. It expires after 15 minutes.
      schema: { type: string }

    EndCustomerName:
      name: end_customer_name
      in: query
      description: Keep the records of the customer with this name. Zoom refuses "&" and "|".
      schema: { type: string }
    EndCustomerCRMAccountNumber:
      name: end_customer_crm_account_number
      in: query
      description: Keep the records of the customer with this CRM number.
      schema: { type: string }
    EndCustomerZoomAccountNumber:
      name: end_customer_zoom_account_number
      in: query
      description: Keep the records of the customer with this Zoom account number.
      schema: { type: string, minLength: 3, maxLength: 10 }
    SubResellerName:
      name: sub_reseller_name
      in: query
      description: Keep what was sold through the sub-reseller with this name. Zoom refuses "&" and "|".
      schema: { type: string }
    SubResellerCRMAccountNumber:
      name: sub_reseller_crm_account_number
      in: query
      description: Keep what was sold through the sub-reseller with this CRM number.
      schema: { type: string }
    InvoiceOwnerCRMAccountNumber:
      name: invoice_owner_crm_account_number
      in: query
      description: Keep what is billed to the account with this CRM number, such as another of your invoice owners.
      schema: { type: string }
    DealRegNumber:
      name: deal_reg_number
      in: query
      description: Keep the records that carry this deal registration number.
      schema: { type: string }
    CreateReferenceID:
      name: create_reference_id
      in: query
      description: Keep the record whose creation returned this reference.
      schema: { type: string }

  responses:
    Error:
      description: Zoom refused the request or failed. What a code means depends on the operation.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/ErrorReply" }
          example:
            code: 300
            message: The request has a bad field.
            errors: [{ field: currency, message: Use a three-letter code. }]

  schemas:
    ErrorReply:
      type: object
      description: The body of a refusal.
      properties:
        code: { type: integer, description: Zoom's code for the cause. Its meaning depends on the operation. }
        message: { type: string, description: The cause in words. }
        errors:
          type: array
          description: The fields at fault, when Zoom names them.
          items: { $ref: "#/components/schemas/FieldError" }

    FieldError:
      type: object
      description: What is wrong with one field of a request.
      properties:
        field: { type: string, description: The field's name on the wire. }
        message: { type: string, description: What is wrong with it. }

    Problem:
      type: object
      description: An error or a warning inside a reply whose HTTP status is a success.
      properties:
        error_code: { type: string, x-go-name: Code, description: Zoom's code for the cause. }
        error_description: { type: string, x-go-name: Description, description: The cause in words. }

    Money:
      type: object
      description: An exact amount in one currency.
      properties:
        amount:
          type: number
          description: >-
            The amount in major units of [currency], with any fraction: 12.50 is twelve and a half dollars, never cents. If Zoom sends
            none it is unset, which is not 0.
        currency: { type: string, description: "The ISO 4217 code, such as USD." }

    Address:
      type: object
      description: A postal address, as a request gives it.
      required: [line_1, city, state, postal_code, country]
      properties:
        line_1: { type: string, description: The street and number. }
        city: { type: string, description: The city or town. }
        state: { type: string, description: The state or province. }
        postal_code: { type: string, description: The postal or ZIP code. }
        country: { type: string, description: "The two-letter ISO 3166 code, such as US." }

    AccountAddress:
      type: object
      description: A postal address, as Zoom has it on record.
      properties:
        address_type: { $ref: "#/components/schemas/AddressType" }
        line_1: { type: string, description: The street and number. }
        line_2: { type: string, description: "The second line, such as a suite." }
        line_3: { type: string, description: The third line. }
        city: { type: string, description: The city or town. }
        state: { type: string, description: The state or province. }
        postal_code: { type: string, description: The postal or ZIP code. }
        country: { type: string, description: "The country, as Zoom has it written." }

    AddressType:
      type: string
      description: What an address is used for.
      enum: [billTo, shipTo, soldTo]

    AccountRef:
      type: object
      description: A customer or partner that a record names. Lists often leave the address out.
      properties:
        account_name: { type: string, description: The company's name. }
        crm_account_number: { type: string, description: Its number in Zoom's CRM. }
        zoom_account_number: { type: string, description: The number of the Zoom account that holds its licences. }
        address: { $ref: "#/components/schemas/AccountAddress" }

    ContactRef:
      type: object
      description: A person that a record names as sold to or billed.
      properties:
        crm_contact_number: { type: string, description: The person's number in Zoom's CRM. }
        crm_account_number:
          type: string
          description: An account's CRM number, which Zoom sends instead of [crm_contact_number] in the amendments of an order.
        first_name: { type: string, description: The given name. }
        last_name: { type: string, description: The family name. }
        email: { type: string, description: The e-mail address. }

    EmployeeCount:
      type: string
      description: A company's size. The top band is "10001+" in requests and "10000+" in replies.
      enum: [Just Me, 2-10, 11-50, 51-250, 251-500, 501-1000, 1001-5000, 5001-10000, "10001+", "10000+"]
      x-enum-varnames: [JustMe, UpTo10, UpTo50, UpTo250, UpTo500, UpTo1000, UpTo5000, UpTo10000, Over10000, Over10000InReplies]

    Attribute:
      type: object
      description: A named value.
      properties:
        name: { type: string, description: The attribute's name. }
        value: { type: string, description: "Its value, always written as text." }

    TypedAttribute:
      description: A named value that says how to read it.
      allOf:
        - $ref: "#/components/schemas/Attribute"
        - type: object
          properties:
            value_type: { $ref: "#/components/schemas/ValueType" }

    OfferAttribute:
      description: A property of an offer, such as a capacity.
      allOf:
        - $ref: "#/components/schemas/TypedAttribute"
        - type: object
          properties:
            uom: { type: string, x-go-name: Unit, description: The unit that the value is measured in. }

    ValueType:
      type: string
      description: How to read an attribute's text.
      enum: [Integer, Enum, String, Boolean, Object]

    OfferType:
      type: string
      description: How an offer is sold, such as on its own or as an add-on to a plan.
      enum: [plan, standalone, configurable, isv, addon]
      x-enum-varnames: [Plan, Standalone, Configurable, ISV, Addon]

    Charge:
      type: object
      description: One priced part of an offer in an order, a quote or a subscription.
      properties:
        charge_id: { type: string, description: The charge's id. Previews have none. }
        charge_type: { $ref: "#/components/schemas/ChargeType" }
        charge_model: { $ref: "#/components/schemas/ChargeModel" }
        partner_sku_code: { type: string, description: The SKU under which partners order it. }
        sale_price: { $ref: "#/components/schemas/Money", description: The price before discounts. That it is for one unit is inferred. }
        net_price: { $ref: "#/components/schemas/Money", description: The price after discounts. That it is for one unit is inferred. }
        net_amount:
          $ref: "#/components/schemas/Money"
          description: >-
            The total after discounts. That it is for the whole quantity is inferred, and Zoom does not say whether it includes tax.
        total_discount:
          type: number
          description: The sum of the discounts. Only quotes have it, and Zoom does not say whether it is an amount or a percentage.
        discounts:
          type: array
          description: The discounts that lead to the net price.
          items: { $ref: "#/components/schemas/Discount" }

    ChargeType:
      type: string
      description: When a charge is billed.
      enum: [OneTime, Recurring, Usage]

    ChargeModel:
      type: string
      description: How a charge depends on the quantity.
      enum: [Flat Fee Pricing, Per Unit Pricing, Overage Pricing, Volume Pricing, Tiered Pricing]
      x-enum-varnames: [FlatFee, PerUnit, Overage, Volume, Tiered]

    Discount:
      type: object
      description: A reduction that Zoom applied, as a percentage or as an amount.
      properties:
        discount_type: { $ref: "#/components/schemas/DiscountType" }
        discount_level: { $ref: "#/components/schemas/DiscountLevel" }
        discount_program: { type: string, description: The programme that grants it. }
        apply_to: { $ref: "#/components/schemas/DiscountScope" }
        apply_to_charge: { type: string, description: The charge that it reduces. Only quotes have it. }
        percent_value:
          type: number
          description: "The reduction in percent. That 10 means 10% is inferred: some of Zoom's examples show 0.1."
        amount_value:
          type: number
          description: >-
            The reduction as an amount, inferred to be positive and in major units of the subscription's currency. Zoom does not say
            whether it is for each unit or for all.

    DiscountType:
      type: string
      description: Why a discount is given. A quote can ask only for an exception.
      enum: [DealReg, Partner Standard, Exception]

    DiscountLevel:
      type: string
      description: How widely a discount applies.
      enum: [priceplan, subscription, account]
      x-enum-varnames: [PricePlan, Subscription, Account]

    DiscountScope:
      type: string
      description: The types of charge that a discount reduces.
      enum: [ONETIME, RECURRING, USAGE, ONETIMERECURRING, ONETIMEUSAGE, RECURRINGUSAGE, ONETIMERECURRINGUSAGE]
      x-enum-varnames: [OneTime, Recurring, Usage, OneTimeAndRecurring, OneTimeAndUsage, RecurringAndUsage, All]

    SubscriptionStatus:
      type: string
      description: >-
        Whether a subscription, or one of its lines, is active, yet to begin, or over. The status removed occurs only on a line.
      enum: [draft, pending_activation, pending_acceptance, active, paused, suspended, cancelled, expired, removed]
      x-phases: none

    AgreementDates:
      type: object
      description: The days on which a subscription's contract takes effect, and its service is switched on and accepted.
      properties:
        contract_effective_date: { type: string, format: date, description: The day that the contract comes into force. }
        service_activation_date: { type: string, format: date, description: The day that the service is switched on. }
        customer_acceptance_date: { type: string, format: date, description: The day that the customer accepts the service. }

    TermType:
      type: string
      description: Whether a term has an end (TERMED) or has none (EVERGREEN). Requests take only TERMED.
      enum: [TERMED, EVERGREEN]
      x-enum-varnames: [Termed, Evergreen]

    PeriodType:
      type: string
      description: The unit of a term's length.
      enum: [Month, Year]

    PaymentTerm:
      type: string
      description: How soon an invoice must be paid.
      enum: [Due upon Receipt, Net30, Net45, Net60]

    FreeMonthsReason:
      type: string
      description: Why billing starts later than the service. Requests take DesiredStartDate, AlignToRenewal or Other; the rest occur in replies.
      enum:
        - Customer's Desired Billing/Start Date
        - Billing at Later Date for Other Reason
        - Align to Customer's Renewal Date
        - Billing at later date for Other Reason
        - Standard Free Months
        - Sales Promotion
        - Competitor Buyout
        - None
      x-enum-varnames: [DesiredStartDate, Other, AlignToRenewal, OtherInReplies, Standard, SalesPromotion, CompetitorBuyout, None]
