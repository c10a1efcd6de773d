paths:
  /commerce/invoices/{invoiceNumber}:
    get:
      operationId: getInvoice
      summary: Get an invoice with its items, for all of its customers or for one.
      tags: [Invoices]
      x-method:
        comment: Get gets an invoice with its lines.
      security:
        - oauth: [zoom_commerce:read:billing_documents:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: light
      x-proof: { fields: [invoice_number, net_amount], list: invoice_items }
      x-error-codes:
        - { code: 5009, status: 404, class: not_found, name: NotFound, meaning: No invoice matches this number and customer. }
      parameters:
        - name: invoiceNumber
          in: path
          required: true
          description: The invoice's number, which the list of billing documents gives as the document number.
          schema: { type: string }
          example: INV00880142
        - name: zoom_account_number
          in: query
          description: Show only what concerns the customer with this Zoom account number.
          schema: { type: string, maxLength: 10 }
        - name: crm_account_number
          in: query
          description: Show only what concerns the customer with this CRM number.
          schema: { type: string }
      responses:
        "200":
          description: The invoice.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Invoice" }
              example:
                invoice_number: INV00880142
                invoice_date: "2026-02-01T00:00:00.000Z"
                target_date: "2026-02-01"
                posted_date: "2026-02-02"
                due_date: "2026-03-03T00:00:00.000Z"
                customer_name: [Harbor Dental]
                invoice_owner_account: { account_name: Lakeside IT, crm_account_number: A-100001 }
                bill_to_contact: { first_name: Billing, last_name: Desk, email: billing@lakeside.example.com }
                po_numbers: PO-2026-014
                payment_status: Unpaid
                net_amount: { amount: 4590, currency: USD }
                total_tax_amount: { amount: 0, currency: USD }
                balance: { amount: 4590, currency: USD }
                invoice_items:
                  - subscription_number: A-S00042017
                    end_customer_account: { account_name: Harbor Dental, crm_account_number: A-200417, zoom_account_number: "7004100417" }
                    offer_name: Zoom Workplace Business
                    offer_price_list_id: PRL-1001-A
                    charge_name: Annual licence
                    charge_type: recurring
                    quantity: 25
                    start_date: "2026-02-01"
                    end_date: "2027-01-31"
                    tax_amount: { amount: 0, currency: USD }
                    total_amount: { amount: 4590, currency: USD }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    Invoice:
      description: A bill to a partner, with the items that it charges for.
      allOf:
        - $ref: billing-documents.yaml#/components/schemas/Bill
        - type: object
          properties:
            invoice_number:
              type: string
              description: The number to get it by, which the list calls [BillingDocument.document_number].
            invoice_date: { type: string, format: date-time, description: The date on which it was issued. }
            target_date: { type: string, format: date, description: The last day whose charges the invoice covers. }
            invoice_owner_account: { $ref: common.yaml#/components/schemas/AccountRef, description: The partner that is billed. }
            sub_reseller: { $ref: common.yaml#/components/schemas/AccountRef, description: "The sub-reseller that made the sale, if any." }
            sold_to_contact: { $ref: common.yaml#/components/schemas/ContactRef, description: The person sold to. }
            bill_to_contact: { $ref: common.yaml#/components/schemas/ContactRef, description: The person that the invoice is sent to. }
            po_numbers: { type: string, description: "The numbers of its purchase orders, separated by commas." }
            total_tax_amount:
              $ref: common.yaml#/components/schemas/Money
              description: The tax on all items together. Zoom does not say whether [net_amount] includes it.
            invoice_items:
              type: array
              x-go-name: Items
              description: What it charges for.
              items: { $ref: "#/components/schemas/InvoiceItem" }

    InvoiceItem:
      type: object
      description: One charge on an invoice, for one customer and period.
      properties:
        subscription_number: { type: string, description: The subscription that is charged. }
        end_customer_account: { $ref: common.yaml#/components/schemas/AccountRef, description: The customer that uses the licences. }
        description: { type: string, description: The item's text on the invoice. }
        offer_name: { type: string, description: The name that the offer is sold under. }
        offer_price_list_id: { type: string, description: The id of the price list that it is on. }
        offer_price_list_name: { type: string, description: The name of that price list. }
        partner_sku_code: { type: string, description: The SKU under which partners order it. }
        charge_name: { type: string, description: What the charge is for. }
        charge_type: { type: string, description: "When the charge is billed, such as recurring. It is free text, unlike a subscription's." }
        quantity: { type: integer, description: "How many units are charged. It is 0 if [fractional_quantity] is set, so read that first." }
        start_date: { type: string, format: date, description: "The first day of service, or the day of a one-time fee." }
        end_date: { type: string, format: date, description: The last day of service. }
        po_number: { type: string, description: The number of the purchase order. }
        tax_amount: { $ref: common.yaml#/components/schemas/Money, description: The tax on the item. }
        total_amount:
          $ref: common.yaml#/components/schemas/Money
          description: >-
            The amount for the whole quantity and period. Zoom does not say whether it includes [tax_amount], or which sign a credit
            has.
        fractional_quantity:
          type: number
          description: The exact quantity where it is no whole number, such as 2.5. Otherwise it is unset.
          x-deviation: Zoom never sends this key. The client fills it from quantity, which Zoom types as an integer.
