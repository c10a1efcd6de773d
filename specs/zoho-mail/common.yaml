components:
  parameters:
    OrgID:
      name: zoid
      in: path
      required: true
      description: The organisation's id.
      x-go-name: OrgID
      schema: { type: integer, format: int64 }
      example: 81004200

  responses:
    Error:
      description: Zoho refused the request. For a missing scope the body is an array instead, with an ErrorDetail as its second item.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/ErrorReply" }
          example:
            status: { code: 401, description: The token is not valid }
            data: { errorCode: INVALID_OAUTHTOKEN }

  schemas:
    Status:
      type: object
      description: The outcome of a call, which every reply includes.
      properties:
        code: { type: integer, description: An HTTP status code. It may report a failure even when the reply itself is HTTP 200. }
        description: { type: string, description: The outcome in a few words. }
        moreInfo: { type: string, description: Further detail on a failure. }

    ErrorReply:
      type: object
      description: The body of a refusal.
      properties:
        status: { $ref: "#/components/schemas/Status" }
        data: { $ref: "#/components/schemas/ErrorDetail" }

    ErrorDetail:
      type: object
      description: The cause of a refusal. Not every refusal has one.
      properties:
        errorCode: { type: string, description: "Zoho's name for the cause, such as INVALID_OAUTHTOKEN." }
