paths:
  /accounts/{accountId}/billing/invoices:
    get:
      operationId: listInvoices
      summary: List an account's invoices.
      description: Zoom allows one call in 200 minutes for each account. The dates span at most a year, within the last three.
      tags: [Invoices]
      x-method:
        comment: List gets a sub account's invoices between From and To, at most a year apart. Zoom allows it once in 200 minutes.
      security:
        - oauth: [billing:read:list_invoices:master]
        - oauth: [billing:read:list_invoices:admin]
        - oauth: [billing:master]
      x-effect: read
      x-rate-label: heavy
      x-quotas: [{ calls: 1, seconds: 12000 }]
      x-proof: { list: invoices }
      x-error-codes:
        - { code: 200, status: 400, class: conflict, name: UnpaidAccount, meaning: The account has no paid plan. }
        - { code: 2001, status: 400, class: not_found, name: AccountNotFound, meaning: No sub account has this id. }
      parameters:
        - $ref: common.yaml#/components/parameters/AccountID
        - name: from
          in: query
          description: >-
            The first day to cover, no more than three years ago. An invoice report calls it [InvoiceReportRequest.start_date].
          schema: { type: string, format: date }
        - name: to
          in: query
          description: The last day to cover, no more than a year after the first.
          schema: { type: string, format: date }
      responses:
        "200":
          description: Every invoice between the dates.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InvoiceList" }
              example:
                currency: USD
                invoices:
                  - id: 5c1e7a90d3b24f68
                    invoice_number: INV20260301
                    status: Posted
                    invoice_date: "2026-03-01"
                    due_date: "2026-03-31"
                    total_amount: 1012.59
                    tax_amount: 52.79
                    balance: 1012.59
        default: { $ref: common.yaml#/components/responses/Error }

  /accounts/{accountId}/billing/invoices/{invoiceId}:
    get:
      operationId: getInvoice
      summary: Get an invoice with its charges.
      description: Zoom allows one call in 30 minutes, and 100 a day for each account.
      tags: [Invoices]
      x-method:
        comment: Get gets an invoice with its lines. Zoom allows it once in 30 minutes, and 100 times a day.
      security:
        - oauth: [billing:read:invoice_details:master]
        - oauth: [billing:read:invoice_details:admin]
        - oauth: [billing:master]
      x-effect: read
      x-rate-label: heavy
      x-quotas: [{ calls: 1, seconds: 1800 }, { calls: 100, seconds: 86400 }]
      x-proof: { fields: [id, invoice_number], list: invoice_items }
      x-error-codes:
        - { code: 2001, status: 400, class: not_found, name: NotFound, meaning: The account or the invoice does not exist. }
      parameters:
        - $ref: common.yaml#/components/parameters/AccountID
        - $ref: "#/components/parameters/InvoiceID"
      responses:
        "200":
          description: The invoice.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Invoice" }
              example:
                id: 5c1e7a90d3b24f68
                invoice_number: INV20260301
                status: Posted
                invoice_date: "2026-03-01"
                due_date: "2026-03-31"
                target_date: "2026-03-01"
                currency: USD
                total_amount: 1012.59
                tax_amount: 52.79
                balance: 1012.59
                invoice_items:
                  - charge_name: Pro, billed yearly
                    charge_number: C-004417
                    purchase_order_number: HD-2026-014
                    quantity: 6
                    start_date: "2026-03-01"
                    end_date: "2027-02-28"
                    total_amount: 1012.59
                    tax_amount: 52.79
        default: { $ref: common.yaml#/components/responses/Error }

  /billing/invoices/{invoiceId}/download:
    get:
      operationId: downloadInvoice
      summary: Download an invoice as a PDF.
      description: Zoom allows one call in 30 minutes, and 100 a day for each account.
      tags: [Invoices]
      x-method:
        comment: Download streams an invoice's PDF. Close the file. Zoom allows it once in 30 minutes, and 100 times a day.
      security:
        - oauth: [billing:read:download_invoice_file:master]
        - oauth: [billing:master]
      x-effect: read
      x-rate-label: heavy # Zoom gives this operation no label
      x-quotas: [{ calls: 1, seconds: 1800 }, { calls: 100, seconds: 86400 }]
      x-error-codes:
        - { code: 2001, status: 400, class: not_found, name: AccountNotFound, meaning: Zoom finds no account for this invoice. }
      parameters:
        - $ref: "#/components/parameters/InvoiceID"
      responses:
        "200":
          description: The invoice.
          content:
            application/pdf:
              schema: { type: string, format: binary }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  parameters:
    InvoiceID:
      name: invoiceId
      in: path
      required: true
      description: The invoice's id from the list, which is not its number.
      schema: { type: string }
      example: 5c1e7a90d3b24f68

  schemas:
    InvoiceList:
      type: object
      description: An account's invoices for a range of dates. The list is not paged.
      properties:
        currency: { type: string, description: "The currency of every amount in the list, such as USD." }
        invoices:
          type: array
          description: The invoices, without their charges.
          items: { $ref: "#/components/schemas/InvoiceSummary" }

    InvoiceSummary:
      type: object
      description: An invoice's dates and totals.
      properties:
        id: { type: string, description: The id by which to get or download the invoice. }
        invoice_number: { type: string, description: The number printed on the invoice. }
        status: { type: string, description: "How far the invoice has come, such as Draft. Zoom publishes no list of values." }
        invoice_date: { type: string, format: date, description: The day of issue. }
        due_date: { type: string, format: date, description: The last day to pay. }
        target_date: { type: string, format: date, description: The last day whose charges the invoice covers. }
        total_amount:
          type: number
          description: >-
            The amount invoiced, in major units of the currency (dollars, not cents). Zoom does not say whether it includes
            [tax_amount].
        tax_amount: { type: number, description: "The tax on the whole invoice, in major units of the currency." }
        balance:
          type: number
          description: What is still owed once payments, refunds and adjustments are counted, in major units of the currency.

    Invoice:
      description: An invoice with its charges.
      allOf:
        - $ref: "#/components/schemas/InvoiceSummary"
        - type: object
          properties:
            currency: { type: string, description: "The currency of every amount on the invoice, such as USD." }
            invoice_items:
              type: array
              x-go-name: Items
              description: The charges.
              items: { $ref: "#/components/schemas/InvoiceItem" }

    InvoiceItem:
      type: object
      description: One charge on an invoice.
      properties:
        charge_name: { type: string, description: What the charge is for. }
        charge_number: { type: string, description: Zoom's reference for the charge. }
        charge_type: { type: string, description: "The kind of charge, as free text." }
        partner_sku: { type: string, description: The product's code in the partner price list. }
        purchase_order_number: { type: string, description: The purchase order that the charge falls under. }
        quantity: { type: integer, description: "How many units are charged. It is 0 if [fractional_quantity] is set, so read that first." }
        start_date: { type: string, format: date, description: The start of the period charged. }
        end_date: { type: string, format: date, description: The end of the period charged. }
        total_amount:
          type: number
          description: >-
            The amount of the charge, in major units of [Invoice.currency]. Zoom does not say whether it includes [tax_amount], or
            which sign a credit has.
        tax_amount: { type: number, description: "The tax on the charge, in major units of [Invoice.currency]." }
        fractional_quantity:
          type: number
          description: The exact quantity where it is no whole number, such as 2.5. Otherwise it is unset.
          x-deviation: Zoom never sends this key. The client fills it from quantity, which Zoom types as an integer.
