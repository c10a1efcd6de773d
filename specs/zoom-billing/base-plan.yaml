paths:
  /accounts/{accountId}/plans/base:
    put:
      operationId: updateBasePlan
      summary: Change a sub account's base plan or its number of hosts.
      description: Although this is a PUT, repeating a request with increasing_hosts buys those hosts again.
      tags: [Plans]
      x-method:
        comment: |
          UpdateBase changes a sub account's base plan, or its number of hosts.

          Hosts is the new total, and IncreasingHosts a number to add. To change only the hosts, prefer [Plans.SetHosts], which checks
          the present total and keeps the plan's type.

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], see [Plans.Get] before you try again:
          IncreasingHosts would buy the hosts a second time.
      security:
        - oauth: [billing:update:plan:master]
        - oauth: [billing:master]
      x-effect: write
      x-targets: ["/accounts/{accountId}/plans/base"]
      x-rate-label: heavy
      x-error-codes:
        - code: 200
          status: 400
          class: conflict
          name: NotEligible
          meaning: The account has no subscription, or is a trial or VIP account.
        - code: 300
          status: 400
          class: invalid
          name: PlanMismatch
          meaning: The hosts are too few for the plan, or the new type does not go with the current one.
        - { code: 1001, status: 404, class: not_found, name: UserNotFound, meaning: Zoom cannot find the account's user. }
        - { code: 2001, status: 404, class: not_found, name: AccountNotFound, meaning: No sub account has this id. }
        - code: 2100
          status: 400
          class: conflict
          name: NotAllowed
          meaning: The account pays for itself, is on a bundle or bulk licences, is not on trial, or has more paid users than hosts.
      parameters:
        - $ref: common.yaml#/components/parameters/SubAccountID
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/BasePlanUpdate" }
            example: { type: yearly, hosts: 8 }
          multipart/form-data:
            x-deviation: Zoom's Postman collection has this form, and its OpenAPI document does not.
            schema: { $ref: "#/components/schemas/BasePlanUpdate" }
            example: { type: yearly, increasing_hosts: 2 }
      responses:
        "200": { $ref: common.yaml#/components/responses/Done }
        "204": { $ref: common.yaml#/components/responses/Done }
        default: { $ref: common.yaml#/components/responses/Error }

  /accounts/{accountId}/plans/base/status:
    patch:
      operationId: cancelBasePlan
      summary: Cancel a sub account's base plan.
      description: Cancel its add-ons first.
      tags: [Plans]
      x-method:
        comment: |
          CancelBase cancels a sub account's base plan.

          Cancel its add-ons first. Zoom does not say when the service stops.

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], it may be cancelled: see [Plans.Get].
      security:
        - oauth: [billing:update:cancel_plan:master]
        - oauth: [billing:master]
      x-effect: write
      x-targets: ["/accounts/{accountId}/plans/base"]
      x-rate-label: heavy
      x-error-codes:
        - code: 200
          status: 400
          class: conflict
          name: NotEligible
          meaning: The account still has add-ons, has no paid plan to cancel, or is a trial or VIP account.
        - { code: 1001, status: 404, class: not_found, name: UserNotFound, meaning: Zoom cannot find the account's user. }
        - { code: 2001, status: 404, class: not_found, name: AccountNotFound, meaning: No sub account of yours has this id. }
        - code: 2100
          status: 400
          class: conflict
          name: NotAllowed
          meaning: The account pays for itself, or is on a bundle or bulk licences.
      parameters:
        - $ref: common.yaml#/components/parameters/SubAccountID
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/BasePlanCancellation" }
            example: { action: cancel, reason: 3, comment: Harbor Dental now meets in person. }
          multipart/form-data:
            x-deviation: Zoom's Postman collection has this form, and its OpenAPI document does not.
            schema: { $ref: "#/components/schemas/BasePlanCancellation" }
            example: { action: cancel, reason: 3 }
      responses:
        "200": { $ref: common.yaml#/components/responses/Done }
        "204": { $ref: common.yaml#/components/responses/Done }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    BasePlanUpdate:
      type: object # validators of a multipart body do not look for it inside allOf
      description: A change to a base plan. It needs [hosts] or [increasing_hosts]. A host is one user's licence.
      x-require-any: [hosts, increasing_hosts]
      allOf:
        - type: object
          required: [type]
          properties:
            type:
              type: string
              description: >-
                The code that the plan is to have. To change only the hosts, repeat the present [BasePlan.type]. The codes monthly and
                yearly both mean Pro, so either one asks Zoom to move a Business customer to Pro. Package plancodes lists the codes.
            hosts:
              type: integer
              minimum: 1
              x-checked: true
              description: >-
                The new total of licences, not the number to add: 5 takes nine down to five. Zoom lists 1-9 for Pro, 10-49 for
                Business, 20-149 for Education and 1-9999 for a trial. A contract may allow more, so the client refuses only a number
                below 1.
            increasing_hosts:
              type: integer
              minimum: 1
              x-checked: true
              description: >-
                How many licences to buy on top of the present total, at least 1. Sending it twice buys them twice, so prefer [hosts].
                Zoom does not say which one counts if both are set.
            active_hosts:
              type: integer
              description: >-
                The number of active hosts to pay for, on plans that count them, such as Enterprise Essential. Zoom does not define an
                active host: see your contract.
        - $ref: common.yaml#/components/schemas/StartDates

    BasePlanCancellation:
      type: object
      description: >-
        A request to end a base plan, once its add-ons are cancelled. It takes no date. Zoom does not say when the service stops; for
        an add-on that is the end of the paid period, with no refund.
      required: [action]
      properties:
        action: { $ref: common.yaml#/components/schemas/CancellationAction }
        reason: { $ref: common.yaml#/components/schemas/CancellationReason, minimum: 1, maximum: 6, x-checked: true }
        comment: { type: string, description: A note for Zoom about the cancellation. }
