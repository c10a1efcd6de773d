paths:
  /commerce/trials:
    get:
      operationId: listTrials
      summary: List one page of trials. Zoom shows only the active ones of the last month, and no filter widens that.
      tags: [Trials]
      x-method:
        comment: |
          List gets one page of trials.

          Zoom shows only active ones of the last month, and has no filter that shows more.
      security:
        - oauth: [zoom_commerce:read:subscription:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: medium
      x-paging: { style: number, parameter: page_number, items: trial_list, pages: page_count, key: trial_id }
      x-error-codes:
        - { code: 5000, status: 400, class: invalid, name: BadNameFilter, meaning: A name filter contains "&" or "|". }
      parameters:
        - name: trial_id
          in: query
          description: Keep the trial with this id.
          schema: { type: string }
        - $ref: common.yaml#/components/parameters/EndCustomerName
        - $ref: common.yaml#/components/parameters/EndCustomerCRMAccountNumber
        - $ref: common.yaml#/components/parameters/EndCustomerZoomAccountNumber
        - $ref: common.yaml#/components/parameters/SubResellerName
        - $ref: common.yaml#/components/parameters/SubResellerCRMAccountNumber
        - $ref: common.yaml#/components/parameters/InvoiceOwnerCRMAccountNumber
        - $ref: common.yaml#/components/parameters/SmallPageSize
        - $ref: common.yaml#/components/parameters/PageNumber
      responses:
        "200":
          description: One page of trials.
          links:
            getTrial:
              operationId: getTrial
              parameters: { trialReferenceId: "$response.body#/trial_list/0/subscription_owner/zoom_account_number" }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/TrialPage" }
              example:
                page_count: 1
                trial_list:
                  - trial_id: Z-000730088
                    subscription_owner: { account_name: Summit Freight, crm_account_number: A-200588, zoom_account_number: "7004100588" }
                    invoice_owner: { account_name: Lakeside IT, crm_account_number: A-100001, zoom_account_number: "7004100001" }
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/trials/{trialReferenceId}:
    get:
      operationId: getTrial
      summary: Get a customer's trial with its lines.
      tags: [Trials]
      x-method:
        arguments: { trialReferenceId: zoomAccountNumber }
        comment: Get gets a customer's trial, by the customer's Zoom account number.
      security:
        - oauth: [zoom_commerce:read:subscription:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: light
      x-proof: { fields: [trial_id], list: trial_lines }
      x-error-codes:
        - { code: 5009, status: 404, class: not_found, name: NotFound, meaning: This customer has no trial. }
      parameters:
        - name: trialReferenceId
          in: path
          required: true
          description: The customer's Zoom account number, not the trial's id.
          schema: { type: string }
          example: "7004100588"
      responses:
        "200":
          description: The trial.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Trial" }
              example:
                trial_id: Z-000730088
                end_customer_account: { account_name: Summit Freight, crm_account_number: A-200588, zoom_account_number: "7004100588" }
                invoice_owner_account: { account_name: Lakeside IT, crm_account_number: A-100001 }
                sold_to_contact: { first_name: IT, last_name: Desk, email: it@summit.example.com }
                trial_lines:
                  - offer_id: PR-1001
                    offer_name: Zoom Workplace Business
                    offer_type: plan
                    offer_price_list_id: PRL-1001-T
                    quantity: 10
                    start_date: "2026-03-02"
                    end_date: "2026-04-01"
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    TrialPage:
      type: object
      description: One page of trials.
      properties:
        trial_list:
          type: array
          x-go-name: Trials
          description: The trials on this page.
          items: { $ref: "#/components/schemas/TrialSummary" }
        page_count: { type: integer, description: How many pages there are. }

    TrialSummary:
      type: object
      description: A trial as a list shows it, without its lines or dates.
      properties:
        trial_id:
          type: string
          description: The id to filter the list by. Getting a trial takes the customer's Zoom account number, not this.
        subscription_owner:
          $ref: common.yaml#/components/schemas/AccountRef
          description: >-
            The end customer, which a single trial calls [Trial.end_customer_account]. Its Zoom account number gets the whole trial.
        invoice_owner: { $ref: common.yaml#/components/schemas/AccountRef, description: The partner that would be billed. }
        sub_reseller_name: { type: string, description: "The sub-reseller that arranged it, if any." }

    Trial:
      description: The licences that a customer is trying out.
      allOf:
        - $ref: "#/components/schemas/Parties"
        - type: object
          properties:
            trial_id:
              type: string
              description: The id to filter the list by. Getting a trial takes the customer's Zoom account number, not this.
            trial_lines:
              type: array
              x-go-name: Lines
              description: The offers on trial.
              items: { $ref: "#/components/schemas/TrialLine" }

    Parties:
      type: object
      description: The companies and people behind a subscription or a trial.
      properties:
        end_customer_account:
          $ref: common.yaml#/components/schemas/AccountRef
          description: The customer that uses the licences. Lists call it [SubscriptionSummary.subscription_owner].
        invoice_owner_account: { $ref: common.yaml#/components/schemas/AccountRef, description: The partner that is billed. }
        sub_reseller: { $ref: common.yaml#/components/schemas/AccountRef, description: "The sub-reseller that made the sale, if any." }
        sold_to: { $ref: common.yaml#/components/schemas/AccountRef, description: The company and address sold to. }
        sold_to_contact: { $ref: common.yaml#/components/schemas/ContactRef, description: The person sold to. }
        bill_to: { $ref: common.yaml#/components/schemas/AccountRef, description: The company and address that invoices go to. }
        bill_to_contact: { $ref: common.yaml#/components/schemas/ContactRef, description: The person that invoices go to. }

    TrialLine:
      type: object
      description: One offer in a trial. Unlike a subscription's line, it has no prices.
      properties:
        offer_id: { type: string, description: The offer's id in the catalog. }
        offer_name: { type: string, description: The name that the offer is sold under. }
        offer_type: { $ref: common.yaml#/components/schemas/OfferType }
        sku: { type: string, description: "Zoom's own SKU for the offer, which is not the partner SKU that orders take." }
        offer_price_list_id: { type: string, description: The id of the price list that it is on. }
        offer_price_list_name: { type: string, description: The name of that price list. }
        offer_attributes:
          type: array
          description: The offer's properties.
          items: { $ref: common.yaml#/components/schemas/OfferAttribute }
        quantity: { type: integer, description: How many licences the line holds. }
        start_date: { type: string, format: date, description: The day that the line starts. }
        end_date: { type: string, format: date, description: The day that the line ends. }
