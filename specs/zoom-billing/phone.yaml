paths:
  /accounts/{accountId}/phone/plans:
    get:
      operationId: getPhonePlans
      summary: Get how many of a sub account's Zoom Phone licences and numbers are in use.
      description: Zoom's document marks it as deprecated and names no successor, so be ready for a refusal.
      tags: [Plans]
      x-method:
        name: Phone
        comment: |
          Phone gets how many of a sub account's Zoom Phone licences and numbers are in use, which [Plans.Usage] lacks.
          It needs a Phone scope, and counts against Phone's own rate limits.
          For an account without Phone the error is inferred to be [billing.ErrGetPhonePlansNotAllowed].

          Zoom's document marks the endpoint as deprecated and names no successor, so be ready for a refusal.
      x-deviation: Zoom documents it with the Phone API. It is here because it completes an account's usage.
      security:
        - oauth: [phone:read:list_calling_plans:master]
        - oauth: [phone:master]
      x-effect: read
      x-rate-label: phone-medium
      x-proof: { list: calling_plans, cap: 100 }
      x-error-codes:
        - { code: 403, status: 400, class: forbidden, name: NotAllowed, meaning: "You may not read this account's Phone plans, or it has no Phone." }
        - { code: 2001, status: 404, class: not_found, name: AccountNotFound, meaning: No account has this id. }
      parameters:
        - $ref: common.yaml#/components/parameters/SubAccountID
      responses:
        "200":
          description: What is bought and what is assigned, by Phone plan.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PhoneUsage" }
              example:
                calling_plans: [{ type: 200, name: US/CA Unlimited, subscribed: 25, assigned: 21, available: 4 }]
                phone_numbers: [{ name: US/CA Numbers, subscribed: 5, assigned: 5, available: 0 }]
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    PhoneUsage:
      type: object
      description: What an account has bought and assigned of Zoom Phone.
      properties:
        calling_plans:
          type: array
          description: The licences for making calls, one entry per plan and subscription. Zoom gives at most 100.
          items: { $ref: "#/components/schemas/CallingPlanUsage" }
        phone_numbers:
          type: array
          description: The plans for phone numbers, which may include those that come with a calling plan. Zoom gives at most 100.
          items: { $ref: "#/components/schemas/PhoneNumberUsage" }

    PhoneCounts:
      type: object
      description: How much of one Phone plan is in use.
      properties:
        name: { type: string, description: Zoom's name for the plan. }
        subscribed: { type: integer, x-go-type-skip-optional-pointer: false, description: The number bought. }
        assigned: { type: integer, x-go-type-skip-optional-pointer: false, description: The number in use. }
        available: { type: integer, x-go-type-skip-optional-pointer: false, description: The number that can still be assigned. }

    PhoneNumberUsage:
      description: How many phone numbers of one plan are in use.
      allOf:
        - $ref: "#/components/schemas/PhoneCounts"

    CallingPlanUsage:
      description: How many licences of one calling plan are in use.
      allOf:
        - $ref: "#/components/schemas/PhoneCounts"
        - type: object
          properties:
            type: { type: integer, description: "Zoom Phone's number for the plan, such as 200. Zoom publishes no table that joins it to the plan codes." }
            billing_subscription_id: { type: string, description: "The subscription that it is billed under, if the account has several." }
            billing_subscription_name: { type: string, description: That subscription's name. }
