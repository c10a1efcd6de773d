components:
  parameters:
    AccountID:
      name: accountId
      in: path
      required: true
      description: The id of a sub account, or "me" for your own account.
      schema: { type: string }
      example: hD4rb0rDentalQ7x2LmNvA
    SubAccountID:
      name: accountId
      in: path
      required: true
      description: The id of the sub account, which is not its account number.
      schema: { type: string }
      example: hD4rb0rDentalQ7x2LmNvA
    NextPageToken:
      name: next_page_token
      in: query
      description: The token that came with the previous page. It is good for 15 minutes.
      schema: { type: string }

  responses:
    Done:
      description: The change is made. Zoom's pages disagree on whether the status is 200 or 204.
    Error:
      description: Zoom refused the request, or failed.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/ErrorReply" }
          example: { code: 2001, message: No account has that id. }

  schemas:
    ErrorReply:
      type: object
      description: The body of a refusal.
      properties:
        code: { type: integer, description: Zoom's code. Its meaning depends on the operation. }
        message: { type: string, description: "The cause in words, which alone tells apart the causes that share a code." }
        errors:
          type: array
          description: The fields at fault, where Zoom names them.
          items: { $ref: "#/components/schemas/FieldError" }

    FieldError:
      type: object
      description: A fault in one field of a request.
      properties:
        field: { type: string, description: The field's name on the wire. }
        message: { type: string, description: What is wrong with its value. }

    StartDates:
      type: object
      description: When a purchase or a change begins, if that is to be later than today.
      properties:
        service_effective_date:
          type: string
          format: date
          description: >-
            The day on which the service starts, which must be in the future. Set it and [paid_period_start_date] to the same day, or
            leave both out. Without them, the request is inferred to take effect at once.
        paid_period_start_date:
          type: string
          format: date
          description: The day on which charges start. It must equal [service_effective_date], so it cannot give a free period.

    CancellationAction:
      type: string
      description: "What to do with a plan. The only action is cancel: none takes a cancellation back."
      enum: [cancel]

    CancellationReason:
      type: integer
      description: Why the customer gives up a plan.
      enum: [1, 2, 3, 4, 5, 6]
      x-enum-varnames: [NoLongerRemote, PoorSupport, FreePlanSuffices, TooExpensive, WrongProduct, NotNeededNow]
      minimum: 1
      maximum: 6
