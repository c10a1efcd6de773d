components:
  responses:
    Error:
      description: The shop refused the request.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/ErrorReply" }
          example: { message: No. }

  schemas:
    ErrorReply:
      type: object
      description: The body of a refusal.
      properties:
        message: { type: string, description: What went wrong. }

    Money:
      type: object
      description: An amount in a currency.
      properties:
        amount: { type: number, description: The price in whole units. }
        currency: { type: string, description: The currency's code. }
