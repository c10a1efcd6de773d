paths:
  /commerce/catalog:
    post:
      operationId: searchOffers
      summary: Search the offers that you may sell.
      tags: [Catalog]
      x-method:
        name: Search
        comment: |
          Search finds offers. By default Zoom shows plans priced in USD.

          Zoom gives at most 60, and has no further page: narrow the search, or use [Catalog.DownloadPricebook].
      security:
        - oauth: [zoom_commerce:read:product_catalog:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: medium
      x-doctor: { body: { filter_options: [{ filter_by: offerType, filter_value: plan }] } }
      x-proof: { list: offers, cap: 60 }
      x-error-codes: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/OfferSearch" }
            example:
              filter_options:
                - { filter_by: currency, filter_value: USD }
                - { filter_by: offerType, filter_value: "plan,addon", operand: in }
              eligibility_criteria: { only_trial_eligible: true }
      responses:
        "200":
          description: The offers that match.
          links:
            getOffer: { operationId: getOffer, parameters: { offerId: "$response.body#/offers/0/offer_id" } }
            validateOffers:
              operationId: validateOffers
              requestBody:
                validation_request:
                  transaction_type: ORDER
                  offers: [{ price_list_id: "$response.body#/offers/0/pricebook/0/price_list_id", quantity: 1 }]
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OfferList" }
              example:
                offers:
                  - offer_id: OFR-2001
                    offer_name: Workplace Business
                    offer_type: plan
                    status: Active
                    pricebook:
                      - price_list_id: PRL-9001
                        price_list_name: Workplace Business, yearly
                        billing_period: Annual
                        prices: [{ charge_type: Recurring, charge_model: Per Unit Pricing, amount: 219.9, currency: USD }]
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/catalog/{offerId}:
    get:
      operationId: getOffer
      summary: Get an offer with its products and prices.
      tags: [Catalog]
      x-method:
        comment: GetOffer gets an offer with its products and price lists.
      security:
        - oauth: [zoom_commerce:read:product_catalog:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: medium
      x-proof: { fields: [offer_id], list: pricebook }
      x-error-codes: []
      parameters:
        - name: offerId
          in: path
          required: true
          description: The id that a search of the catalog gave for the offer.
          schema: { type: string }
          example: OFR-2001
      responses:
        "200":
          description: The offer.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Offer" }
              example:
                offer_id: OFR-2001
                offer_name: Workplace Business
                offer_type: plan
                z_product_category: Base Product
                sku: SKU-2001
                status: Active
                start_date: "2025-01-01"
                offer_products:
                  - product_id: PR-301
                    product_name: Meetings
                    product_type: base
                    product_features: [{ name: Seats in a meeting, value: "300", value_type: Integer, uom: count }]
                pricebook:
                  - price_list_id: PRL-9001
                    price_list_name: Workplace Business, yearly
                    billing_period: Annual
                    status: Active
                    prices:
                      - price_list_charge_id: PRLC-9101
                        partner_sku_code: WP-BIZ-1Y
                        charge_type: Recurring
                        charge_model: Per Unit Pricing
                        amount: 219.9
                        currency: USD
                        uom: host
                        min_unit_quantity: 10
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/catalogvalidator:
    post:
      operationId: validateOffers
      summary: Check that offers can be sold together, in these quantities.
      tags: [Catalog]
      x-method:
        name: Validate
        comment: |
          Validate checks whether offers can be bought together. If they cannot, the error is still nil: read the Verdict in the
          result.
      security:
        - oauth: [zoom_commerce:read:product_catalog:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: medium
      x-proof: { fields: [validation_response.is_valid] }
      x-error-codes:
        - { code: 5424, status: 400, class: invalid, name: NoPurpose, meaning: The transaction type is missing. }
        - { code: 5425, status: 400, class: invalid, name: BadPurpose, meaning: Zoom does not know the transaction type. }
        - { code: 5426, status: 400, class: invalid, name: EmptyBasket, meaning: There is neither an offer nor an add-on. }
        - { code: 5427, status: 400, class: invalid, name: NoPriceList, meaning: An item has no price list id. }
        - { code: 5429, status: 400, class: invalid, name: DuplicatePriceList, meaning: Two items have the same price list id. }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/ValidationRequest" }
            example:
              validation_request:
                transaction_type: ORDER
                add_ons: [{ price_list_id: PRL-9040, quantity: 2 }]
      responses:
        "200":
          description: The verdict. A basket that breaks a rule is no HTTP error.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/ValidationResult" }
              example:
                validation_response:
                  is_valid: false
                  violations:
                    - violation_type: Missing dependency
                      severity: Stop
                      reason: { error_code: "6311", error_message: This add-on needs a base plan. }
                      affected_offers: [PRL-9040]
                      suggestions:
                        - action: Add
                          mandatory: true
                          product_type: base
                          suggested_quantity: 10
                          offers: [{ price_list_id: PRL-9001, name: "Workplace Business, yearly" }]
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/pricebooks:
    get:
      operationId: downloadPricebook
      summary: Download the list prices and your own prices as a spreadsheet.
      tags: [Catalog]
      x-method:
        comment: DownloadPricebook streams the partner's prices as CSV or a spreadsheet. Close the file.
      security:
        - oauth: [zoom_commerce:read:product_catalog:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: medium
      x-error-codes:
        - { code: 5402, status: 400, class: invalid, name: BadCurrency, meaning: The currency is not an ISO 4217 code. }
        - { code: 5403, status: 400, class: invalid, name: BadFileType, meaning: Zoom does not offer this file type. }
      parameters:
        - name: currency
          in: query
          description: Keep the prices in this ISO 4217 currency. Without it the file has every currency.
          schema: { type: string, maxLength: 3 }
        - name: file_type
          in: query
          description: The kind of spreadsheet to get.
          schema: { $ref: "#/components/schemas/PricebookFormat" }
      responses:
        "200":
          description: The price book. Zoom does not state its media type.
          content:
            text/csv:
              schema: { type: string, format: binary }
            application/vnd.ms-excel:
              schema: { type: string, format: binary }
            application/octet-stream:
              schema: { type: string, format: binary }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    OfferSearch:
      type: object
      description: What to look for in the catalog.
      required: [filter_options]
      properties:
        filter_options:
          type: array
          x-go-name: Filters
          description: The conditions to meet. Unless they say otherwise, Zoom keeps only plans priced in USD.
          maxItems: 10
          items: { $ref: "#/components/schemas/OfferFilter" }
        eligibility_criteria: { $ref: "#/components/schemas/OfferEligibility", x-go-name: Eligibility }

    OfferFilter:
      type: object
      description: One condition on offers.
      required: [filter_by, filter_value]
      properties:
        filter_by: { $ref: "#/components/schemas/OfferField" }
        filter_value: { type: string, description: "The values to compare with, joined by commas." }
        operand: { $ref: "#/components/schemas/FilterOperator", x-go-name: Operator }

    OfferField:
      type: string
      description: The property of an offer that a filter looks at.
      x-deviation: Zoom names quoteEligible and sector in its prose, but not in its list of values.
      enum: [offerType, billingPeriod, currency, country, offerIds, partnerSkuCodes, priceListIds, quoteEligible, sector]
      x-enum-varnames: [OfferType, BillingPeriod, Currency, Country, OfferIDs, PartnerSKUCodes, PriceListIDs, QuoteEligible, Sector]

    FilterOperator:
      type: string
      description: Whether a filter keeps its matches, which is the default, or drops them.
      enum: [in, notIn]

    OfferEligibility:
      type: object
      description: What the offers must be fit for. Ask for base plans or for upgrades, not both.
      properties:
        only_base_plans: { type: boolean, description: Keep only base plans. }
        only_trial_eligible: { type: boolean, description: Keep only what can be had on trial. }
        upgrade_offer_id: { type: string, description: Keep only the upgrades from the offer with this id. }

    OfferList:
      type: object
      description: The result of a catalog search.
      properties:
        offers:
          type: array
          description: Up to 60 offers. There is no further page, so narrow a search that returns that many.
          items: { $ref: "#/components/schemas/Offer" }

    Offer:
      type: object
      description: >-
        An item of the catalog that can be sold: one product, a bundle or an add-on.
      properties:
        offer_id:
          type: string
          description: "The id to get the offer by. Orders do not take it: they take a [PriceList.price_list_id] from [pricebook]."
        offer_name: { type: string, description: The name that it is sold under. }
        offer_desc: { type: string, x-go-name: OfferDescription, description: "What it includes, in words." }
        offer_type: { $ref: common.yaml#/components/schemas/OfferType }
        z_product_category: { $ref: "#/components/schemas/ProductCategory", x-go-name: ProductCategory }
        sku: { type: string, description: Zoom's own SKU for it. }
        status: { $ref: "#/components/schemas/CatalogStatus" }
        start_date: { type: string, format: date, description: The first day on sale. }
        end_date: { type: string, format: date, description: The last day on sale. }
        offer_attributes:
          type: array
          description: Its properties, such as the smallest purchase.
          items: { $ref: common.yaml#/components/schemas/OfferAttribute }
        offer_products:
          type: array
          description: The products that it is made of.
          items: { $ref: "#/components/schemas/Product" }
        pricebook:
          type: array
          description: The price lists to order it by.
          items: { $ref: "#/components/schemas/PriceList" }

    Product:
      type: object
      description: One product within an offer.
      properties:
        product_id: { type: string, description: The product's id in the catalog. Orders do not take it. }
        product_name: { type: string, description: The name that the catalog shows. }
        product_type: { $ref: "#/components/schemas/ProductType" }
        sku: { type: string, description: Zoom's own SKU for it. }
        product_family_id: { type: string, description: The id of the family that the catalog files it under. }
        product_family_name: { type: string, description: The name of that family. }
        product_group_id: { type: string, description: The id of the group that the catalog files it under. }
        product_group_name: { type: string, description: The name of that group. }
        product_features:
          type: array
          description: What it can do, and within which limits.
          items: { $ref: "#/components/schemas/Feature" }
        price_list:
          type: array
          x-go-name: PriceLists
          description: Its own price lists.
          items: { $ref: "#/components/schemas/PriceList" }

    Feature:
      description: A capability or a limit of a product.
      allOf:
        - $ref: common.yaml#/components/schemas/OfferAttribute
        - type: object
          properties:
            feature_id: { type: string, description: The feature's id in the catalog. }

    PriceList:
      type: object
      description: The prices of an offer or a product for one billing period.
      properties:
        price_list_id:
          type: string
          description: >-
            The id that orders and quotes take, as in [OfferAddition.offer_price_list_id]. It picks both the offer and
            [billing_period].
        price_list_name: { type: string, description: "The name that orders and invoices show, as in [InvoiceItem.offer_price_list_name]." }
        billing_period: { $ref: "#/components/schemas/BillingPeriod" }
        status: { $ref: "#/components/schemas/CatalogStatus" }
        start_date: { type: string, format: date, description: The first day that it applies. }
        end_date: { type: string, format: date, description: The last day that it applies. }
        eccn_value: { type: string, x-go-name: ECCN, description: The US export control classification number. }
        z_product_class: { $ref: "#/components/schemas/ProductClass", x-go-name: ProductClass }
        pricebook_attributes:
          type: array
          description: Its properties, such as whether it can be ordered. The price lists of a product within an offer have none.
          items: { $ref: common.yaml#/components/schemas/TypedAttribute }
        prices:
          type: array
          description: Its charges, by currency and place.
          items: { $ref: "#/components/schemas/Price" }

    Price:
      type: object
      description: The list price of one charge in one currency.
      properties:
        price_list_charge_id: { type: string, description: The charge's id in the catalog. }
        name: { type: string, description: What the charge is for. }
        partner_sku_code: { type: string, description: The SKU under which partners order it. }
        charge_type: { $ref: common.yaml#/components/schemas/ChargeType }
        charge_model: { $ref: common.yaml#/components/schemas/ChargeModel }
        amount:
          type: number
          description: >-
            The list price of one unit, before your discounts, in major units of [currency] (dollars, not cents). A recurring one is
            inferred to cover one [PriceList.billing_period]. Under tiered or volume pricing it can be unset: read [price_tiers].
        currency: { type: string, description: The ISO 4217 code of the amounts. }
        uom: { type: string, x-go-name: Unit, description: "What one unit is, such as a host." }
        min_unit_quantity: { type: integer, description: The smallest quantity that can be bought. }
        price_tiers:
          type: array
          description: The prices by quantity, under tiered or volume pricing.
          items: { $ref: "#/components/schemas/PriceTier" }
        country: { type: string, description: The country where it applies. }
        region: { $ref: "#/components/schemas/PriceRegion" }
        status: { $ref: "#/components/schemas/CatalogStatus" }
        start_date: { type: string, format: date, description: The first day that it applies. }
        end_date: { type: string, format: date, description: The last day that it applies. }

    PriceTier:
      type: object
      description: The price for a range of quantities.
      properties:
        lower: { type: integer, description: The smallest quantity in the range. }
        upper: { type: integer, description: The largest quantity in the range. }
        price:
          type: number
          description: >-
            The list price within the range, in major units of [Price.currency]. [apply_rule] says whether it is for each unit or for
            all.
        apply_rule: { type: string, description: Whether the price is "per-unit" or a "flat-fee". }
        partner_sku_code: { type: string, description: The SKU under which partners order this tier. }

    CatalogStatus:
      type: string
      description: Whether an offer, a price list or a price is on sale.
      enum: [Active, Limited, In-active, Expired]
      x-enum-varnames: [Active, Limited, Inactive, Expired]
      x-phases: none

    BillingPeriod:
      type: string
      description: The stretch of time that one bill covers.
      enum: [Week, Month, Quarter, Semi-Annual, Annual, Two Years, Three Years, Subscription Term]

    PriceRegion:
      type: string
      description: A part of the world with prices of its own.
      enum: [LATAM, APAC]
      x-enum-varnames: [LATAM, APAC]

    ProductCategory:
      type: string
      description: The part of Zoom's range that an offer belongs to, such as base products or add-ons.
      enum: [Base Product, Standalone Product, Add-on Product, Add On Services, Professional Service, Others]
      x-enum-varnames: [Base, Standalone, Addon, AddonServices, ProfessionalService, Other]

    ProductClass:
      type: string
      description: The class, from 1 to 4, that Zoom puts a price list in.
      enum: ["1", "2", "3", "4"]
      x-enum-varnames: [One, Two, Three, Four]

    ProductType:
      type: string
      description: >-
        Whether a product stands alone or extends another. Zoom's documentation spells "add-on" with a stray apostrophe, so expect
        either.
      x-deviation: Zoom lists only the spelling with the apostrophe, which looks like a slip.
      enum: [base, add-on, "add-on'"]
      x-enum-varnames: [Base, Addon, _]

    PricebookFormat:
      type: string
      description: The file type of a price book.
      enum: [csv, excel]
      x-enum-varnames: [CSV, Excel]

    ValidationRequest:
      type: object
      description: A basket to check against the catalog's rules.
      required: [validation_request]
      properties:
        validation_request: { $ref: "#/components/schemas/Basket", x-go-name: Basket }

    Basket:
      type: object
      description: Offers and add-ons to be sold together. It needs at least one item, and each price list once.
      required: [transaction_type]
      properties:
        transaction_type: { $ref: "#/components/schemas/BasketPurpose" }
        offers:
          type: array
          description: The plans and standalone products.
          items: { $ref: "#/components/schemas/BasketItem" }
        add_ons:
          type: array
          description: The extras that need a plan.
          items: { $ref: "#/components/schemas/BasketItem" }

    BasketItem:
      type: object
      description: A quantity of one offer or add-on.
      required: [price_list_id]
      properties:
        price_list_id: { type: string, description: The price list to buy from. }
        quantity: { type: integer, default: 1, description: How many units to buy. Zoom assumes one. }

    BasketPurpose:
      type: string
      description: The kind of transaction whose rules a basket must meet.
      enum: [ORDER, QUOTE, ESTIMATOR, TRIAL]
      x-enum-varnames: [Order, Quote, Estimator, Trial]

    ValidationResult:
      type: object
      description: Zoom's answer about a basket.
      properties:
        validation_response: { $ref: "#/components/schemas/Verdict", x-go-name: Verdict }

    Verdict:
      type: object
      description: Whether a basket can be sold, and which rules it breaks.
      properties:
        is_valid: { type: boolean, description: Whether Zoom accepts the basket. }
        violations:
          type: array
          description: The rules that it breaks. A valid basket may have some too.
          items: { $ref: "#/components/schemas/Violation" }

    Violation:
      type: object
      description: One catalog rule that a basket breaks.
      properties:
        violation_type: { $ref: "#/components/schemas/ViolationType" }
        severity: { $ref: "#/components/schemas/Severity" }
        reason: { $ref: "#/components/schemas/ViolationReason" }
        affected_offers:
          type: array
          description: The offers at fault.
          items: { type: string }
        suggestions:
          type: array
          description: Ways to make the basket valid, if Zoom has any.
          items: { $ref: "#/components/schemas/Suggestion" }

    ViolationReason:
      type: object
      description: The cause of a violation.
      properties:
        error_code: { type: string, x-go-name: Code, description: Zoom's code for the rule. }
        error_message: { type: string, x-go-name: Message, description: The rule in words. }

    ViolationType:
      type: string
      description: The kind of rule that is broken.
      enum: [Quantity mismatch, Too many of same type, Missing dependency, Incompatible combination, Generic]

    Severity:
      type: string
      description: Whether a violation blocks the sale or only informs.
      enum: [Stop, Warning, Info]

    Suggestion:
      type: object
      description: A change that would make a basket valid.
      properties:
        action: { type: string, description: 'What to do with the offers, such as "Add".' }
        mandatory: { type: boolean, description: Whether the basket cannot do without the change. }
        product_type: { $ref: "#/components/schemas/ProductType" }
        suggested_quantity: { type: integer, description: How many units Zoom proposes. }
        offers:
          type: array
          description: The offers to choose from.
          items: { $ref: "#/components/schemas/SuggestedOffer" }

    SuggestedOffer:
      type: object
      description: An offer that a suggestion names.
      properties:
        price_list_id: { type: string, description: The price list to buy from. }
        name: { type: string, description: The name that it is sold under. }
