paths:
  /accounts/billing/invoice_reports:
    post:
      operationId: createInvoiceReport
      summary: Start a report of sub accounts' invoices.
      description: Zoom builds it in the background, and allows one call in 3 minutes and 100 a day. The dates span at most a month.
      tags: [InvoiceReports]
      x-method:
        comment: |
          Create starts a report over at most a month: see [InvoiceReports.Wait]. Zoom allows it once in 3 minutes, and 100 times a day.

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], the report may exist: see [InvoiceReports.List].
      security:
        - oauth: [billing:master]
      x-effect: write
      x-rate-label: heavy
      x-quotas: [{ calls: 1, seconds: 180 }, { calls: 100, seconds: 86400 }]
      x-proof: { fields: [id] }
      x-error-codes:
        - code: 2100
          status: 400
          class: invalid
          name: BadSelection
          meaning: The dates are over a month apart, or no sub account is named.
        - { code: 10102, status: 400, class: not_found, name: AccountNotFound, meaning: An id names no sub account of yours. }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/InvoiceReportRequest" }
            example: { start_date: "2026-03-01", end_date: "2026-03-31", account_ids: [hD4rb0rDentalQ7x2LmNvA] }
      responses:
        "201":
          description: The report is under way.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InvoiceReport" }
              example:
                id: "1775034000000"
                status: Processing
                start_date: "2026-03-01"
                end_date: "2026-03-31"
                accounts_total_number: 1
                remaining_days: 14
        default: { $ref: common.yaml#/components/responses/Error }

    get:
      operationId: listInvoiceReports
      summary: List one page of invoice reports.
      description: Zoom allows one call a second.
      tags: [InvoiceReports]
      x-method:
        comment: |
          List gets one page of reports.

          It has no filter. Zoom allows one page a second.
      security:
        - oauth: [billing:master]
      x-effect: read
      x-rate-label: heavy
      x-quotas: [{ calls: 1, seconds: 1 }]
      x-paging: { style: token, parameter: next_page_token, items: invoice_reports, next: next_page_token, key: id }
      x-error-codes: []
      parameters:
        - $ref: common.yaml#/components/parameters/NextPageToken
      responses:
        "200":
          description: One page of reports.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InvoiceReportPage" }
              example:
                next_page_token: ""
                invoice_reports:
                  - { id: "1775034000000", status: Completed, start_date: "2026-03-01", end_date: "2026-03-31", accounts_total_number: 1 }
        default: { $ref: common.yaml#/components/responses/Error }

  /accounts/billing/invoice_reports/{invoiceReportId}:
    get:
      operationId: getInvoiceReport
      summary: Get an invoice report's status, or its file.
      description: Zoom allows one call a second.
      tags: [InvoiceReports]
      x-method:
        - name: Get
          arguments: { invoiceReportId: reportID }
          sets: { download: false }
          comment: Get gets a report's status. Zoom allows it once a second.
        - name: Download
          arguments: { invoiceReportId: reportID }
          sets: { download: true }
          returns: file
          comment: Download streams a finished report, in a format that Zoom does not state. Close the file.
      security:
        - oauth: [billing:read:download_invoice_reports:master]
        - oauth: [billing:master]
      x-effect: read
      x-rate-label: heavy
      x-quotas: [{ calls: 1, seconds: 1 }]
      x-proof: { fields: [id] }
      x-error-codes:
        - { code: 2001, status: 400, class: not_found, name: NotFound, meaning: No report has this id. }
      parameters:
        - $ref: "#/components/parameters/InvoiceReportID"
        - name: download
          in: query
          required: true
          description: Whether to ask for the file rather than the status.
          schema: { type: boolean }
          example: false
      responses:
        "200":
          description: The status as JSON, or the file, whose format Zoom does not state.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/InvoiceReport" }
              example:
                id: "1775034000000"
                status: Available
                start_date: "2026-03-01"
                end_date: "2026-03-31"
                accounts_total_number: 1
                remaining_days: 14
            application/octet-stream:
              schema: { type: string, format: binary }
        default: { $ref: common.yaml#/components/responses/Error }

    delete:
      operationId: deleteInvoiceReport
      summary: Delete an invoice report.
      tags: [InvoiceReports]
      x-method:
        arguments: { invoiceReportId: reportID }
        comment: Delete deletes a report. It is sent at most once.
      security:
        - oauth: [billing:delete:invoice_report:master]
        - oauth: [billing:master]
      x-effect: write
      x-rate-label: heavy
      x-error-codes:
        - { code: 2001, status: 400, class: not_found, name: NotFound, meaning: No report has this id. }
      parameters:
        - $ref: "#/components/parameters/InvoiceReportID"
      responses:
        "200": { $ref: common.yaml#/components/responses/Done }
        "204": { $ref: common.yaml#/components/responses/Done }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  parameters:
    InvoiceReportID:
      name: invoiceReportId
      in: path
      required: true
      description: The id that the report got when it was created.
      schema: { type: string }
      example: "1775034000000"

  schemas:
    InvoiceReportRequest:
      type: object
      description: The accounts and days that a report is to cover.
      properties:
        start_date: { type: string, format: date, description: The first day to cover. }
        end_date: { type: string, format: date, description: "The last day to cover, no more than a month after the first." }
        account_ids:
          type: array
          x-go-name: AccountIDs
          description: The sub accounts to cover. Zoom wants at least one.
          items: { type: string }

    InvoiceReport:
      type: object
      description: What a report covers, and whether its file is ready.
      properties:
        id: { type: string, description: "The id by which to get, download or delete the report." }
        status: { $ref: "#/components/schemas/InvoiceReportStatus" }
        start_date: { type: string, format: date, description: The first day covered. }
        end_date: { type: string, format: date, description: The last day covered. }
        accounts_total_number: { type: integer, x-go-name: AccountCount, description: How many sub accounts are covered. }
        remaining_days:
          type: integer
          description: The number of days left in the invoice period. Zoom does not say which period it means.

    InvoiceReportStatus:
      type: string
      description: How far a report has come. A finished one is Completed in a list, and Available when got by its id.
      enum: [Processing, Completed, Available, Failed]
      x-phases:
        in_progress: [Processing]
        succeeded: [Completed, Available]
        failed: [Failed, failure, error]

    InvoiceReportPage:
      type: object
      description: One page of invoice reports.
      properties:
        invoice_reports:
          type: array
          description: The reports on this page.
          items: { $ref: "#/components/schemas/InvoiceReport" }
        next_page_token: { type: string, description: The token for the next page. It is empty on the last. }
