webhooks:
  commerce.account_status_changed:
    post:
      operationId: accountStatusChanged
      summary: An account has a new status.
      description: One of Zoom's examples calls it account_management.status_changed, and has no event_id.
      security: [{ webhookSignature: [] }]
      parameters:
        - $ref: "#/components/parameters/WebhookTimestamp"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/AccountEvent" }
            example:
              event: commerce.account_status_changed
              event_id: 7d0c2f4e-51b8-4a36-9c1d-0e6f3b8a2c57
              event_ts: 1773133200000
              payload:
                account_id: partner-1
                account: { create_reference_id: AR-1001, crm_account_number: A-2001, status: success }
      responses:
        "204": { $ref: "#/components/responses/EventReceived" }

  commerce.deal_registration_status_changed:
    post:
      operationId: dealStatusChanged
      summary: A deal registration has a new status.
      description: It has the deal's reference and its number.
      security: [{ webhookSignature: [] }]
      parameters:
        - $ref: "#/components/parameters/WebhookTimestamp"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/DealEvent" }
            example:
              event: commerce.deal_registration_status_changed
              event_id: 7d0c2f4e-51b8-4a36-9c1d-0e6f3b8a2c57
              event_ts: 1773133200000
              payload:
                account_id: partner-1
                deal_registration: { create_reference_id: DRR-1001, deal_reg_number: DR-2001, status: approved }
      responses:
        "204": { $ref: "#/components/responses/EventReceived" }

  commerce.order_status_changed:
    post:
      operationId: orderStatusChanged
      summary: An order has a new status.
      description: It has the order's reference, and not its number.
      security: [{ webhookSignature: [] }]
      parameters:
        - $ref: "#/components/parameters/WebhookTimestamp"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/OrderEvent" }
            example:
              event: commerce.order_status_changed
              event_id: 7d0c2f4e-51b8-4a36-9c1d-0e6f3b8a2c57
              event_ts: 1773133200000
              payload:
                account_id: partner-1
                order: { order_reference_id: OR-1001, status: completed }
      responses:
        "204": { $ref: "#/components/responses/EventReceived" }

  commerce.quote_status_changed:
    post:
      operationId: quoteStatusChanged
      summary: A quote has a new status.
      description: It has the quote's reference, and not its number. Zoom's example gives it the name of the order's event.
      security: [{ webhookSignature: [] }]
      parameters:
        - $ref: "#/components/parameters/WebhookTimestamp"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/QuoteEvent" }
            example:
              event: commerce.quote_status_changed
              event_id: 7d0c2f4e-51b8-4a36-9c1d-0e6f3b8a2c57
              event_ts: 1773133200000
              payload:
                account_id: partner-1
                quote: { quote_reference_id: QR-1001, status: approved }
      responses:
        "204": { $ref: "#/components/responses/EventReceived" }

components:
  parameters:
    WebhookTimestamp:
      name: x-zm-request-timestamp
      in: header
      required: true
      description: When the request was signed, in seconds since 1970.
      schema: { type: string }

  responses:
    EventReceived:
      description: The receiver has the event. Zoom takes 200 too, and waits three seconds for either.

  schemas:
    EventHeader:
      type: object
      description: What every event has.
      properties:
        event: { type: string, description: The name of the webhook. }
        event_id: { type: string, description: Zoom's id for the event. }
        event_ts: { type: integer, format: epoch-millis, description: When it happened. }

    AccountEvent:
      description: The event that is sent when an account changes status.
      allOf:
        - $ref: "#/components/schemas/EventHeader"
        - type: object
          properties:
            payload: { $ref: "#/components/schemas/AccountEventPayload" }

    AccountEventPayload:
      type: object
      description: The account that changed, and whose it is.
      properties:
        account_id: { type: string, description: The Zoom account that the event was sent for. }
        account: { $ref: "#/components/schemas/AccountStatusChange" }

    AccountStatusChange:
      type: object
      description: An account's new status.
      properties:
        create_reference_id: { type: string, description: The reference that creating the account returned. }
        crm_account_number: { type: string, description: The account's number in Zoom's CRM. }
        status: { $ref: accounts.yaml#/components/schemas/AccountStatus }

    DealEvent:
      description: The event that is sent when a deal registration changes status.
      allOf:
        - $ref: "#/components/schemas/EventHeader"
        - type: object
          properties:
            payload: { $ref: "#/components/schemas/DealEventPayload" }

    DealEventPayload:
      type: object
      description: The deal registration that changed, and whose it is.
      properties:
        account_id: { type: string, description: The Zoom account that the event was sent for. }
        deal_registration: { $ref: "#/components/schemas/DealStatusChange" }

    DealStatusChange:
      type: object
      description: A deal registration's new status.
      properties:
        create_reference_id: { type: string, description: The reference that registering the deal returned. }
        deal_reg_number: { type: string, description: The number that quotes and orders cite. }
        status: { $ref: deals.yaml#/components/schemas/DealStatus }

    OrderEvent:
      description: The event that is sent when an order changes status.
      allOf:
        - $ref: "#/components/schemas/EventHeader"
        - type: object
          properties:
            payload: { $ref: "#/components/schemas/OrderEventPayload" }

    OrderEventPayload:
      type: object
      description: The order that changed, and whose it is.
      properties:
        account_id: { type: string, description: The Zoom account that the event was sent for. }
        order: { $ref: "#/components/schemas/OrderStatusChange" }

    OrderStatusChange:
      type: object
      description: An order's new status.
      properties:
        order_reference_id: { type: string, description: The reference that creating the order returned. }
        status: { $ref: orders.yaml#/components/schemas/OrderStatus }

    QuoteEvent:
      description: The event that is sent when a quote changes status.
      allOf:
        - $ref: "#/components/schemas/EventHeader"
        - type: object
          properties:
            payload: { $ref: "#/components/schemas/QuoteEventPayload" }

    QuoteEventPayload:
      type: object
      description: The quote that changed, and whose it is.
      properties:
        account_id: { type: string, description: The Zoom account that the event was sent for. }
        quote: { $ref: "#/components/schemas/QuoteStatusChange" }

    QuoteStatusChange:
      type: object
      description: A quote's new status.
      properties:
        quote_reference_id: { type: string, description: The reference that creating the quote returned. }
        status: { $ref: quotes.yaml#/components/schemas/QuoteStatus }
