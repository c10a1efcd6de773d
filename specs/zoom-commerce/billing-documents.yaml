paths:
  /commerce/billing_documents:
    get:
      operationId: listBillingDocuments
      summary: List one page of invoices or memos. Without filters it shows last month's invoices, perhaps only the unpaid ones.
      tags: [BillingDocuments]
      x-method:
        comment: |
          List gets one page of billing documents.

          By default Zoom shows only invoices of the last month, and perhaps only unpaid ones. [BillingDocuments.Everything]
          shows the rest.
      security:
        - oauth: [zoom_commerce:read:billing_documents:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: medium
      x-paging: { style: token, parameter: next_page_token, items: billing_documents, next: next_page_token, total: document_count }
      x-whole:
        description: >-
          It asks for invoices, credit memos and debit memos, paid or not, dated from 2010 to ten years ahead. It splits a range of
          dates that is longer than Zoom's three years. Zoom documents no kind of document that cannot be listed.
        key: [document_number]
        within: document_type # Zoom does not say that a memo's number differs from every invoice's
        filters:
          - passes: [{ document_type: invoice }, { document_type: credit_memo }, { document_type: debit_memo }]
          - passes: [{ payment_status: All, page_size: 99 }]
        windows: { from: document_date_start, to: document_date_end, days: 1094 }
      x-error-codes:
        - { code: 5000, status: 400, class: invalid, name: BadNameFilter, meaning: A name filter contains "&" or "|". }
        - { code: 5002, status: 400, class: invalid, name: BadDate, meaning: A date is not written as YYYY-MM-DD. }
        - { code: 5008, status: 400, class: invalid, name: BadPageSize, meaning: The page size is outside 1 to 99. }
        - { code: 5504, status: 400, class: invalid, name: BadPaymentStatus, meaning: Zoom does not know this payment status. }
        - { code: 5505, status: 400, class: invalid, name: BadDateRange, meaning: The dates are over three years apart. }
        - { code: 5506, status: 400, class: invalid, name: BadSort, meaning: Zoom does not know this sort order. }
        - { code: 5507, status: 400, class: invalid, name: TooManySortFields, meaning: The sort names more than one field. }
      parameters:
        - name: document_type
          in: query
          description: Keep one type of document. The default is invoices.
          schema: { $ref: "#/components/schemas/BillingDocumentType" }
        - name: payment_status
          in: query
          description: >-
            Keep the paid documents, the unpaid ones, or all. Always set it: Zoom documents two different defaults, and one of them
            hides the paid documents.
          schema: { $ref: "#/components/schemas/PaymentStatus" }
        - name: document_date_start
          in: query
          description: >-
            Keep the documents dated this day or later. The default is a month ago. The list of orders calls it [listOrders.from], and
            the list of subscriptions [listSubscriptions.start].
          schema: { type: string, format: date }
        - name: document_date_end
          in: query
          description: Keep the documents dated this day or earlier, at most three years after [document_date_start].
          schema: { type: string, format: date }
        - name: due_date
          in: query
          description: Keep the documents that fall due on this very day.
          schema: { type: string, format: date }
        - name: document_number
          in: query
          description: Keep the documents whose number contains this text.
          schema: { type: string }
        - name: currency
          in: query
          description: Keep the documents in this currency, given as an ISO 4217 code.
          schema: { type: string, maxLength: 3 }
        - name: exclude_zero_balance_invoices
          in: query
          description: Whether to leave out the invoices with a balance of zero. By default they are shown.
          schema: { type: boolean }
        - $ref: common.yaml#/components/parameters/EndCustomerName
        - $ref: common.yaml#/components/parameters/EndCustomerCRMAccountNumber
        - name: end_customer_zoom_account_number
          in: query
          description: Keep the documents of the customer with this Zoom account number.
          schema: { type: string, minLength: 3, maxLength: 12 }
        - $ref: common.yaml#/components/parameters/InvoiceOwnerCRMAccountNumber
        - name: sort
          in: query
          description: The order of the list. The default is oldest first.
          schema: { $ref: "#/components/schemas/BillingDocumentSort" }
        - $ref: common.yaml#/components/parameters/SmallPageSize
        - $ref: common.yaml#/components/parameters/NextPageToken
      responses:
        "200":
          description: One page of documents.
          links:
            getInvoice: { operationId: getInvoice, parameters: { invoiceNumber: "$response.body#/billing_documents/0/document_number" } }
            downloadBillingDocument:
              operationId: downloadBillingDocument
              parameters: { documentNumber: "$response.body#/billing_documents/0/document_number" }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/BillingDocumentPage" }
              example:
                document_count: 1
                next_page_token: ""
                billing_documents:
                  - document_number: INV00880142
                    document_type: invoice
                    document_date: "2026-02-01T00:00:00.000Z"
                    posted_date: "2026-02-02"
                    due_date: "2026-03-03T00:00:00.000Z"
                    customer_name: [Harbor Dental]
                    customer_zoom_account_number: 7004100417
                    invoice_owner_name: Lakeside IT
                    po_number: PO-2026-014
                    payment_status: Unpaid
                    net_amount: { amount: 4590, currency: USD }
                    balance: { amount: 4590, currency: USD }
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/billing_documents/{documentNumber}/document:
    get:
      operationId: downloadBillingDocument
      summary: Download an invoice or a memo as a PDF.
      tags: [BillingDocuments]
      x-method:
        comment: Download streams a billing document's PDF. Close the file.
      security:
        - oauth: [zoom_commerce:read:billing_documents:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: light
      x-error-codes:
        - { code: 5501, status: 404, class: not_found, name: NotFound, meaning: No document has this number. }
      parameters:
        - name: documentNumber
          in: path
          required: true
          description: The number of the invoice or memo.
          schema: { type: string }
          example: INV00880142
      responses:
        "200":
          description: The document.
          content:
            application/pdf:
              schema: { type: string, format: binary }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    BillingDocumentType:
      type: string
      description: Whether a document bills, credits or debits. Only an invoice has items.
      enum: [invoice, credit_memo, debit_memo]

    PaymentStatus:
      type: string
      description: Whether a document is settled. The value All is only for a list's filter.
      enum: [Paid, Unpaid, All]
      x-phases: none

    BillingDocumentSort:
      type: string
      description: The order of a list of billing documents.
      enum:
        - documentNumber.asc
        - documentNumber.desc
        - documentDate.asc
        - documentDate.desc
        - dueDate.asc
        - dueDate.desc
        - balance.asc
        - balance.desc
      x-enum-varnames: [NumberAsc, NumberDesc, DateAsc, DateDesc, DueDateAsc, DueDateDesc, BalanceAsc, BalanceDesc]

    BillingDocumentPage:
      type: object
      description: One page of invoices or memos.
      properties:
        billing_documents:
          type: array
          x-go-name: Documents
          description: The documents on this page.
          items: { $ref: "#/components/schemas/BillingDocument" }
        document_count: { type: integer, description: How many documents there are on all pages together. }
        next_page_token: { type: string, description: "The token for the next page, good for 15 minutes. The last page has none." }

    Bill:
      type: object
      description: What an invoice has in common with its entry in the list of billing documents.
      properties:
        customer_name:
          type: array
          x-go-name: CustomerNames
          description: The names of the end customers that it covers. For their numbers, see [InvoiceItem.end_customer_account].
          items: { type: string }
        posted_date: { type: string, format: date, description: The day that it entered Zoom's books. }
        due_date: { type: string, format: date-time, description: When payment is due. }
        payment_status: { $ref: "#/components/schemas/PaymentStatus", description: Whether Zoom has been paid for it. }
        net_amount:
          $ref: common.yaml#/components/schemas/Money
          description: >-
            The document's net total. Zoom does not say whether it includes tax, or whether a credit memo's is negative: go by
            [BillingDocument.document_type], not by the sign. SignedAmount in package zoom does that.
        balance:
          $ref: common.yaml#/components/schemas/Money
          description: The amount that is still unpaid. Zoom does not say which sign a credit memo's has.
        billing_description: { type: string, description: Zoom's note on it. }
        reason_detail: { type: string, description: Why it was issued. }
        reference_billing_document_id: { type: string, description: "The id of a related document, such as a memo's invoice." }

    BillingDocument:
      description: An invoice, a credit memo or a debit memo, without its items.
      allOf:
        - $ref: "#/components/schemas/Bill"
        - type: object
          properties:
            document_number: { type: string, description: The number of the invoice or memo. }
            document_type: { $ref: "#/components/schemas/BillingDocumentType" }
            document_date: { type: string, format: date-time, description: The date on which it was issued. }
            customer_zoom_account_number:
              type: integer
              format: int64
              x-deviation: Zoom types it as any number, but it is an id and not an amount.
              description: The end customer's Zoom account number, which [AccountRef.zoom_account_number] gives as text.
            invoice_owner_name: { type: string, description: The partner that is billed. }
            sub_reseller_name: { type: string, description: "The sub-reseller that made the sale, if any." }
            po_number: { type: string, description: The number of the purchase order. }
