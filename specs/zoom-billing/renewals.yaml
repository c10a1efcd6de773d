paths:
  /accounts/billing/renewals:
    get:
      operationId: listRenewals
      summary: List one page of the sub accounts that renew soon.
      tags: [Renewals]
      x-method:
        comment: |
          List gets one page of renewals.

          By default Zoom looks 30 days ahead. Interval widens that to 60 or 90, and no further.
      security:
        - oauth: [billing:read:list_upcoming_renewal_accounts:master]
        - oauth: [billing:master]
        - oauth: [account:master]
      x-effect: read
      x-rate-label: medium
      x-paging: { style: token, parameter: next_page_token, items: results, next: next_page_token, total: total_records }
      x-whole:
        description: Unless Interval is set, it looks 90 days ahead. Zoom cannot list a renewal that is further off.
        filters:
          - passes: [{ interval: 90, page_size: 49 }]
      x-error-codes:
        - { code: 300, status: 400, class: invalid, name: BadPageToken, meaning: The page token is unknown or over 15 minutes old. }
        - { code: 2001, status: 404, class: not_found, name: AccountNotFound, meaning: Zoom cannot find the account. }
        - { code: 2100, status: 400, class: invalid, name: BadParameter, meaning: The interval or the page size is out of range. }
      parameters:
        - name: interval
          in: query
          description: How many days to look ahead. The default is 30.
          schema: { $ref: "#/components/schemas/RenewalInterval" }
        - name: page_size
          in: query
          description: >-
            The largest number of accounts on a page. Stay below 50: Zoom's documentation is unclear on whether 50 is allowed.
          schema: { type: integer, minimum: 1, maximum: 50 }
        - $ref: common.yaml#/components/parameters/NextPageToken
      responses:
        "200":
          description: One page of renewals.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/RenewalPage" }
              example:
                interval: 60
                page_size: 25
                total_records: 1
                results:
                  - account_id: hD4rb0rDentalQ7x2LmNvA
                    account_number: "7004418206"
                    account_name: Harbor Dental
                    email: owner@harbor-dental.example.com
                    auto_renew: true
                    next_renewal_date: "2027-03-01"
                    total_renewal_amount: 959.80
                    renewable_subscriptions:
                      - plan_name: Zoom Workplace Pro
                        quantity: 6
                        billing_cycle: Annual
                        service_effective_date: "2026-03-01"
                        next_invoice_date: "2027-03-01"
                        next_invoice_amount: 959.80
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    RenewalPage:
      type: object
      description: One page of upcoming renewals.
      required: [results, interval, page_size, total_records]
      properties:
        results:
          type: array
          x-go-name: Renewals
          description: The renewals on this page, one for each account.
          items: { $ref: "#/components/schemas/Renewal" }
        interval: { $ref: "#/components/schemas/RenewalInterval" }
        page_size: { type: integer, description: The page size that Zoom applied. }
        total_records: { type: integer, description: How many renewals there are on all pages. }
        next_page_token:
          type: string
          description: The token for the next page, if Zoom sends one.
          x-deviation: Zoom takes this token as a parameter, but leaves it out of the reply's schema.

    Renewal:
      type: object
      description: A sub account whose term ends soon, with what it would renew.
      required:
        [account_id, account_number, account_name, email, auto_renew, next_renewal_date, total_renewal_amount, renewable_subscriptions]
      properties:
        account_id: { type: string, description: "The id that calls take, as in [SubAccount.id]." }
        account_number: { type: string, description: "The same number as [SubAccount.account_number], which Zoom sends as text here." }
        account_name: { type: string, description: The sub account's name. }
        email: { type: string, description: The sub account's e-mail address. }
        auto_renew:
          type: boolean
          description: Whether a new term starts, and is charged, without anyone acting. It is also false if Zoom leaves it out.
        next_renewal_date:
          type: string
          format: date
          description: >-
            The day on which the present term ends. It can differ from [RenewableSubscription.next_invoice_date], since a term can be
            billed in parts.
        total_renewal_amount:
          type: number
          description: >-
            What the renewal costs. Zoom names neither the currency nor the unit, and does not say whether tax is included. Major
            units (dollars, not cents) are inferred from its invoices.
        renewable_subscriptions:
          type: array
          x-go-name: Subscriptions
          description: The plans that are up for renewal.
          items: { $ref: "#/components/schemas/RenewableSubscription" }

    RenewableSubscription:
      type: object
      description: One plan that is up for renewal.
      required: [plan_name, quantity, billing_cycle, service_effective_date, next_invoice_date, next_invoice_amount]
      properties:
        plan_name: { type: string, description: "The product's name for display, not its code." }
        quantity: { type: integer, description: How many licences are bought. }
        billing_cycle: { $ref: "#/components/schemas/BillingCycle" }
        service_effective_date: { type: string, format: date, description: The day on which the plan took effect. }
        next_invoice_date: { type: string, format: date, description: The day of the next invoice. }
        next_invoice_amount:
          type: number
          description: >-
            What the next invoice will charge for this plan. Zoom names no currency. It is inferred to be in major units, and for all
            the licences over one [billing_cycle].

    RenewalInterval:
      type: integer
      description: How many days ahead a list of renewals looks.
      enum: [30, 60, 90]
      x-enum-varnames: [30Days, 60Days, 90Days]

    BillingCycle:
      type: string
      description: How often a plan is invoiced.
      enum: [Monthly, Quarterly, Annual, Two years, Three years]
