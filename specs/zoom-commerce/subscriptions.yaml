paths:
  /commerce/subscriptions:
    get:
      operationId: listSubscriptions
      summary: List one page of paid subscriptions. Without filters it shows only the active ones of the last month.
      tags: [Subscriptions]
      x-method:
        comment: |
          List gets one page of subscriptions.

          By default Zoom shows only active ones of the last month. [Subscriptions.Everything] shows the rest. Start is the earliest
          day on which a subscription may have begun, so set it far back to find those that renew soon. Status takes only active,
          pending_activation, cancelled and expired.
      security:
        - oauth: [zoom_commerce:read:subscription:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: medium
      x-paging: { style: token, parameter: next_page_token, items: subscription_list, next: next_page_token }
      x-whole:
        description: >-
          It asks for each Status, back to 2010. Unless End or Duration is set, it asks both with and without an end date, since Zoom
          may ignore a lone start, and an end may hide evergreen subscriptions. Zoom cannot list those that are suspended or pending acceptance.
        key: [subscription_number]
        filters:
          - passes: [{ start: 2010-01-01 }, { start: 2010-01-01, end: 2099-12-31 }]
            switch: { duration: custom }
          # In the order of a subscription's life, so that one that moves on meanwhile is met later.
          - passes: [{ status: pending_activation }, { status: active }, { status: cancelled }, { status: expired }]
          - passes: [{ page_size: 99 }]
      x-error-codes:
        - { code: 5000, status: 400, class: invalid, name: BadNameFilter, meaning: A name filter contains "&" or "|". }
        - { code: 5002, status: 400, class: invalid, name: BadDate, meaning: A date is not written as YYYY-MM-DD. }
        - { code: 5003, status: 400, class: invalid, name: BadDuration, meaning: Zoom does not know this duration. }
        - { code: 5313, status: 400, class: invalid, name: BadSort, meaning: Zoom does not know this sort order. }
        - { code: 5320, status: 400, class: invalid, name: BadStatus, meaning: The filter does not take this status. }
      parameters:
        - name: status
          in: query
          description: >-
            Keep one status: active (the default), pending_activation, cancelled or expired. Zoom lists no other value for this filter.
          schema: { $ref: common.yaml#/components/schemas/SubscriptionStatus }
        - name: start
          in: query
          description: >-
            Keep the subscriptions that start on this day or later. This limits the start date and [end] limits the end date, so set
            this far back to find what ends soon. In contrast, [listOrders.from] and [listOrders.to] limit one and the same date.
          schema: { type: string, format: date }
        - name: end
          in: query
          description: Keep the subscriptions that end on this day or earlier. It may hide evergreen ones, which have no end.
          schema: { type: string, format: date }
        - name: duration
          in: query
          description: How far back to look, in place of [start] and [end]. The default is the last month.
          schema: { $ref: "#/components/schemas/Lookback" }
        - name: subscription_number
          in: query
          description: Keep the subscription with this number.
          schema: { type: string }
        - $ref: common.yaml#/components/parameters/EndCustomerName
        - $ref: common.yaml#/components/parameters/EndCustomerCRMAccountNumber
        - $ref: common.yaml#/components/parameters/EndCustomerZoomAccountNumber
        - $ref: common.yaml#/components/parameters/SubResellerName
        - $ref: common.yaml#/components/parameters/SubResellerCRMAccountNumber
        - $ref: common.yaml#/components/parameters/InvoiceOwnerCRMAccountNumber
        - name: sort
          in: query
          description: The order of the list. The default is newest first.
          schema: { $ref: "#/components/schemas/SubscriptionSort" }
        - $ref: common.yaml#/components/parameters/SmallPageSize
        - $ref: common.yaml#/components/parameters/NextPageToken
      responses:
        "200":
          description: One page of subscriptions.
          links:
            getSubscription:
              operationId: getSubscription
              parameters: { subscriptionNumber: "$response.body#/subscription_list/0/subscription_number" }
            listSubscriptionVersions:
              operationId: listSubscriptionVersions
              parameters: { subscriptionNumber: "$response.body#/subscription_list/0/subscription_number" }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SubscriptionPage" }
              example:
                next_page_token: ""
                subscription_list:
                  - subscription_number: A-S00042017
                    subscription_status: active
                    subscription_owner: { account_name: Harbor Dental, crm_account_number: A-200417, zoom_account_number: "7004100417" }
                    invoice_owner: { account_name: Lakeside IT, crm_account_number: A-100001, zoom_account_number: "7004100001" }
                    order_number: O-00310552
                    sold_to_email: it@harbor.example.com
                    start_date: "2026-02-01"
                    end_date: "2027-02-01"
                    auto_renew: true
                    mrr: { gross_amount: 450, net_amount: 382.5, currency: USD }
                    trade_screening: true
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/subscriptions/{subscriptionNumber}:
    get:
      operationId: getSubscription
      summary: Get a subscription with its terms, lines and prices.
      tags: [Subscriptions]
      x-method:
        arguments: { subscriptionNumber: number }
        comment: Get gets a subscription with its lines and terms.
      security:
        - oauth: [zoom_commerce:read:subscription:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: light
      x-proof: { fields: [subscription_number, subscription_lines], list: subscription_lines }
      x-error-codes:
        - { code: 5009, status: 404, class: not_found, name: NotFound, meaning: No subscription has this number. }
        - { code: 5302, status: 400, class: invalid, name: BadNumber, meaning: Zoom does not accept this as a subscription number. }
      parameters:
        - $ref: "#/components/parameters/SubscriptionNumber"
      responses:
        "200":
          description: The subscription.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Subscription" }
              example:
                subscription_number: A-S00042017
                status: active
                end_customer_account: { account_name: Harbor Dental, crm_account_number: A-200417, zoom_account_number: "7004100417" }
                invoice_owner_account: { account_name: Lakeside IT, crm_account_number: A-100001 }
                bill_to_contact: { first_name: Billing, last_name: Desk, email: billing@lakeside.example.com }
                start_date: "2026-02-01"
                end_date: "2027-02-01"
                current_term: { term_type: TERMED, term_period: 12, period_type: Month, start_date: "2026-02-01", end_date: "2027-02-01" }
                renewal_term: { term_type: TERMED, term_period: 12, period_type: Month }
                auto_renew: true
                currency: USD
                mrr: { amount: 382.5, currency: USD }
                payment_term: Net30
                po_number: PO-2026-014
                subscription_lines:
                  - offer_id: PR-1001
                    offer_name: Zoom Workplace Business
                    offer_type: plan
                    offer_price_list_id: PRL-1001-A
                    subscription_price_list_id: spl-42017-1
                    quantity: 25
                    status: active
                    start_date: "2026-02-01"
                    end_date: "2027-02-01"
                    charges:
                      - charge_type: Recurring
                        charge_model: Per Unit Pricing
                        sale_price: { amount: 216, currency: USD }
                        net_price: { amount: 183.6, currency: USD }
                        net_amount: { amount: 4590, currency: USD }
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/subscriptions/{subscriptionNumber}/versions:
    get:
      operationId: listSubscriptionVersions
      summary: List the changes made to a subscription, one version each.
      tags: [Subscriptions]
      x-method:
        name: Versions
        arguments: { subscriptionNumber: number }
        comment: Versions gets a subscription's history, a version for each change.
      security:
        - oauth: [zoom_commerce:read:subscription:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: medium
      x-proof: { fields: [subscription_versions], list: subscription_versions }
      x-error-codes:
        - { code: 5009, status: 404, class: not_found, name: NotFound, meaning: No subscription has this number. }
        - { code: 5302, status: 400, class: invalid, name: BadNumber, meaning: Zoom does not accept this as a subscription number. }
      parameters:
        - $ref: "#/components/parameters/SubscriptionNumber"
      responses:
        "200":
          description: The subscription's history.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SubscriptionHistory" }
              example:
                subscription_number: A-S00042017
                status: active
                start_date: "2026-02-01"
                end_date: "2027-02-01"
                subscription_versions:
                  - { version: 1, sequence: 1, latest_version: false, action: [create_subscription], mrr: 306, currency: USD }
                  - { version: 2, sequence: 2, latest_version: true, action: [update_subscription_plan], mrr: 382.5, currency: USD }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  parameters:
    SubscriptionNumber:
      name: subscriptionNumber
      in: path
      required: true
      description: The number that an order's receipt or the list gives for the subscription.
      schema: { type: string }
      example: A-S00042017

  schemas:
    Lookback:
      type: string
      description: How far back a list of subscriptions reaches.
      enum: [lastMonth, last90Days, last1Year, custom]
      x-enum-varnames: [LastMonth, Last90Days, LastYear, Custom]

    SubscriptionSort:
      type: string
      description: The order of a list of subscriptions.
      enum: [subscriptionNumber.asc, subscriptionNumber.desc, startDate.asc, startDate.desc, endDate.asc, endDate.desc]
      x-enum-varnames: [NumberAsc, NumberDesc, StartDateAsc, StartDateDesc, EndDateAsc, EndDateDesc]

    SubscriptionPage:
      type: object
      description: One page of subscriptions.
      properties:
        subscription_list:
          type: array
          x-go-name: Subscriptions
          description: The subscriptions on this page.
          items: { $ref: "#/components/schemas/SubscriptionSummary" }
        next_page_token: { type: string, description: "The token for the next page, good for 15 minutes. The last page has none." }

    SubscriptionSummary:
      type: object
      description: A subscription as a list shows it, without its lines.
      properties:
        subscription_number: { type: string, description: The number by which to get or amend the subscription. }
        subscription_status:
          $ref: common.yaml#/components/schemas/SubscriptionStatus
          x-go-name: Status
          description: Whether it is active, yet to begin, or over.
        subscription_owner:
          $ref: common.yaml#/components/schemas/AccountRef
          description: The end customer, which uses the licences. A single subscription calls it [Subscription.end_customer_account].
        invoice_owner: { $ref: common.yaml#/components/schemas/AccountRef, description: The partner that is billed for it. }
        sub_reseller_name: { type: string, description: "The sub-reseller that sold it, if any." }
        sold_to_email: { type: string, description: The e-mail address of the customer's contact for the sale. }
        order_number: { type: string, description: "The order behind it, if there is one." }
        start_date: { type: string, format: date, description: The day that it starts. }
        end_date: { type: string, format: date, description: The day that it ends. }
        auto_renew:
          type: boolean
          x-go-type-skip-optional-pointer: false
          description: >-
            Whether it renews, and is charged again, without anyone acting. To change that, order a [SubscriptionUpdate.auto_renew].
        mrr:
          $ref: "#/components/schemas/Revenue"
          description: Its monthly recurring revenue, before and after discounts. [Subscription.mrr] has one amount only.
        trade_screening: { type: boolean, x-go-name: PassedTradeScreening, description: Whether it has passed Zoom's trade screening. }

    Revenue:
      type: object
      description: An amount before and after discounts.
      properties:
        gross_amount: { type: number, description: "The amount before discounts, in major units of [currency]." }
        net_amount: { type: number, description: "The amount after discounts, in major units of [currency]." }
        currency: { type: string, description: "The ISO 4217 code, such as USD." }

    Subscription:
      description: A customer's paid licences, with their terms and prices.
      allOf:
        - $ref: trials.yaml#/components/schemas/Parties
        - type: object
          properties:
            subscription_number: { type: string, description: The number by which to get or amend the subscription. }
            status:
              $ref: common.yaml#/components/schemas/SubscriptionStatus
              description: Whether it is active, yet to begin, or over.
            subscription_lines:
              type: array
              x-go-name: Lines
              description: >-
                The offers in it, with those that were removed or have not begun. Check each [SubscriptionLine.status] before you
                count its licences.
              items: { $ref: "#/components/schemas/SubscriptionLine" }
            start_date: { type: string, format: date, description: The day that it starts. }
            end_date: { type: string, format: date, description: The day that it ends. }
            service_start_date: { type: string, format: date, description: The first day of service. It is never after the first paid day. }
            paid_period_start_date: { type: string, format: date, description: The first day that is paid for. }
            agreement_dates: { $ref: common.yaml#/components/schemas/AgreementDates }
            initial_term: { $ref: "#/components/schemas/SubscriptionTerm", description: The term that it began with. }
            current_term: { $ref: "#/components/schemas/SubscriptionTerm", description: The term that it is in. }
            renewal_term: { $ref: "#/components/schemas/SubscriptionTerm", description: The term that a renewal adds. }
            auto_renew:
              type: boolean
              x-go-type-skip-optional-pointer: false
              description: >-
                Whether it renews, and is charged again, without anyone acting. To change that, order a
                [SubscriptionUpdate.auto_renew].
            free_months_included: { type: boolean, description: Whether it began with a free period. }
            free_months_reason_code: { $ref: common.yaml#/components/schemas/FreeMonthsReason }
            currency: { type: string, description: The ISO 4217 code of the currency that it is billed in. }
            mrr:
              $ref: common.yaml#/components/schemas/Money
              description: >-
                Its monthly recurring revenue, however often it is billed. Zoom does not say whether that is before or after
                discounts; [SubscriptionSummary.mrr] in the list gives both.
            contracted_mrr:
              type: number
              description: >-
                The monthly recurring revenue under contract, in major units of [currency]. Zoom does not say how it differs from
                [mrr].
            payment_term:
              $ref: common.yaml#/components/schemas/PaymentTerm
              description: When payment is due. If it is empty, the account's term applies.
            invoice_separately: { type: boolean, description: Whether it gets an invoice of its own. }
            po_number: { type: string, description: The number of the purchase order. }
            deal_reg_number: { type: string, description: The deal registration that it was sold under. }
            created_date: { type: string, format: date, description: The day that it was created. }
            updated_date: { type: string, format: date, description: The day that it last changed. }

    SubscriptionTerm:
      type: object
      description: A period that a subscription runs for. An evergreen term has no length.
      properties:
        term_type: { $ref: common.yaml#/components/schemas/TermType }
        term_period: { type: integer, description: "The term's length, in months or years as [period_type] says." }
        period_type: { $ref: common.yaml#/components/schemas/PeriodType }
        start_date: { type: string, format: date, description: The day that the term starts. }
        end_date: { type: string, format: date, description: The day that the term ends. }

    SubscriptionLine:
      description: One offer in a subscription, with its quantity and prices.
      allOf:
        - $ref: trials.yaml#/components/schemas/TrialLine
        - type: object
          properties:
            subscription_price_list_id: { type: string, description: "The line's id, for amending lines that share a price list." }
            status:
              $ref: common.yaml#/components/schemas/SubscriptionStatus
              description: Whether the line is active, yet to begin, or over. An active subscription can have lines that were removed.
            charges:
              type: array
              description: What the line costs.
              items: { $ref: common.yaml#/components/schemas/Charge }

    SubscriptionHistory:
      type: object
      description: A subscription with every version that it has had.
      properties:
        subscription_number: { type: string, description: The number by which to get or amend the subscription. }
        status: { $ref: common.yaml#/components/schemas/SubscriptionStatus, description: Whether it is active or expired. }
        start_date: { type: string, format: date, description: The day that it starts. }
        end_date: { type: string, format: date, description: The day that it ends. }
        subscription_versions:
          type: array
          x-go-name: Versions
          description: "One version for each change. Zoom does not promise an order: sort by [SubscriptionVersion.version]."
          items: { $ref: "#/components/schemas/SubscriptionVersion" }

    SubscriptionVersion:
      type: object
      description: A subscription as one change left it.
      properties:
        version: { type: integer, description: The version's number. }
        sequence: { type: integer, description: The change's place among the others. }
        latest_version: { type: boolean, description: Whether no version follows this one. }
        action:
          type: array
          x-go-name: Actions
          description: What the change did.
          items: { $ref: "#/components/schemas/VersionAction" }
        start_date: { type: string, format: date, description: The subscription's start in this version. }
        end_date: { type: string, format: date, description: The subscription's end in this version. }
        mrr:
          type: number
          description: The monthly recurring revenue in this version, in major units of [currency]. [Subscription.mrr] has the present one.
        currency: { type: string, description: The ISO 4217 code of the revenue's currency. }

    VersionAction:
      type: string
      description: One thing that a change did to a subscription. Zoom may send create in place of create_subscription.
      enum:
        - create_subscription
        - add_subscription_plan
        - update_subscription_plan
        - replace_subscription_plan
        - remove_subscription_plan
        - terms
        - renew
        - pause
        - resume
        - cancel
        - owner_transfer
      x-enum-varnames: [Create, AddPlan, UpdatePlan, ReplacePlan, RemovePlan, Terms, Renew, Pause, Resume, Cancel, OwnerTransfer]
