paths:
  /accounts/{accountId}/plans/addons:
    post:
      operationId: addAddon
      summary: Buy an add-on for a sub account that has a paid base plan.
      tags: [Plans]
      x-method:
        comment: |
          AddAddon buys an add-on for a sub account that has a paid base plan. To change one that the account has, use
          [Plans.UpdateAddon].

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], it may have been bought: see [Plans.Get].
      security:
        - oauth: [billing:write:subscribe_additional_plans:master]
        - oauth: [billing:master]
      x-effect: write
      x-targets: ["/accounts/{accountId}/plans/addons"]
      x-rate-label: heavy
      x-proof: { fields: [plan_*] }
      x-error-codes:
        - { code: 1001, status: 404, class: not_found, name: UserNotFound, meaning: Zoom cannot find the account's user. }
        - { code: 2001, status: 404, class: not_found, name: AccountNotFound, meaning: No sub account has this id. }
        - code: 2100
          status: 400
          class: conflict
          name: NotAllowed
          meaning: The account has this product already, is free, pays for itself, or is on bulk licences.
      parameters:
        - $ref: common.yaml#/components/parameters/SubAccountID
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/AddonRequest" }
            example: { type: webinar500_monthly, hosts: 2 }
      responses:
        "201":
          description: The add-on is bought.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AddonReceipt" }
              example:
                plan_base: { type: yearly, hosts: 6 }
                plan_webinar: [{ type: webinar500_monthly, hosts: 2 }]
        default: { $ref: common.yaml#/components/responses/Error }

    put:
      operationId: updateAddon
      summary: Change an add-on's type or its number of hosts.
      tags: [Plans]
      x-method:
        comment: |
          UpdateAddon changes an add-on's type or number of hosts. Hosts is inferred to be the new total, not the number to add.

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], it may have changed: see [Plans.Get].
      security:
        - oauth: [billing:update:additional_plans:master]
        - oauth: [billing:master]
      x-effect: write
      x-targets: ["/accounts/{accountId}/plans/addons"]
      x-rate-label: heavy
      x-error-codes:
        - { code: 2001, status: 404, class: not_found, name: AccountNotFound, meaning: No sub account has this id. }
        - code: 2100
          status: 400
          class: invalid
          name: NotAllowed
          meaning: The type is unknown or not sold to this account, or the account is free, pays for itself, or is on bulk licences.
        - { code: 3200, status: 404, class: not_found, name: NoSubscription, meaning: The account has no subscription to change. }
        - code: 3261
          status: 400
          class: conflict
          name: ChangeRefused
          meaning: The account lacks a base plan, or this add-on is unsupported or takes no more hosts.
      parameters:
        - $ref: common.yaml#/components/parameters/SubAccountID
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/AddonUpdate" }
            example: { type: webinar500_monthly, hosts: 3 }
      responses:
        "200": { $ref: common.yaml#/components/responses/Done }
        "204": { $ref: common.yaml#/components/responses/Done }
        default: { $ref: common.yaml#/components/responses/Error }

  /accounts/{accountId}/plans/addons/status:
    patch:
      operationId: cancelAddon
      summary: Cancel an add-on.
      description: The add-on keeps working for the period that is paid, and nothing is refunded.
      tags: [Plans]
      x-method:
        comment: |
          CancelAddon cancels an add-on, with all of its licences. It keeps working for the period that is paid, and nothing is
          refunded.

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], it may be cancelled: see [Plans.Get].
      security:
        - oauth: [billing:update:cancel_additional_plans:master]
        - oauth: [billing:master]
      x-effect: write
      x-targets: ["/accounts/{accountId}/plans/addons"]
      x-rate-label: heavy
      x-error-codes:
        - code: 200
          status: 400
          class: conflict
          name: NotEligible
          meaning: The account does not have this add-on, or is a free, trial or VIP account.
        - { code: 1001, status: 404, class: not_found, name: UserNotFound, meaning: Zoom cannot find the account's user. }
        - { code: 2001, status: 404, class: not_found, name: AccountNotFound, meaning: No sub account has this id. }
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
            schema: { $ref: "#/components/schemas/AddonCancellation" }
            example: { action: cancel, type: webinar500_monthly, reason: 6, comment: No webinars are planned before spring. }
      responses:
        "200": { $ref: common.yaml#/components/responses/Done }
        "204": { $ref: common.yaml#/components/responses/Done }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    AddonRequest:
      description: One add-on to buy. Give [type] with [hosts], or with the details of Phone, Contact Center or Node.
      x-require-any: [type, plan_zcc_details, plan_znode_details]
      allOf:
        - type: object
          properties:
            type:
              type: string
              description: >-
                The add-on's code, such as webinar500_monthly, which also sets how often it is billed. For Phone, Contact Center or
                Node it is plan_phone, plan_zcc or plan_znode, and the codes go in their details.
            hosts:
              type: integer
              description: >-
                How many licences to buy. An add-on without details needs it. To change an add-on that the account has, set
                [AddonUpdate.hosts].
            plan_details:
              $ref: plan-requests.yaml#/components/schemas/PhoneRequest
              x-go-name: Phone
              description: The Phone plans to buy, when [type] is plan_phone.
            plan_zcc_details:
              $ref: plan-requests.yaml#/components/schemas/ContactCenterAddon
              x-go-name: ContactCenter
              description: The Contact Center plans to buy, when [type] is plan_zcc.
            plan_znode_details:
              $ref: plan-requests.yaml#/components/schemas/NodeRequest
              x-go-name: Node
              description: The Node plans to buy, when [type] is plan_znode.
        - $ref: common.yaml#/components/schemas/StartDates

    AddonUpdate:
      description: A change to an add-on.
      allOf:
        - type: object
          required: [type, hosts]
          properties:
            type:
              type: string
              description: >-
                The code that the add-on is to have, such as webinar500_monthly. To change only [hosts], repeat the present
                [Plan.type]: another code changes the product or how often it is billed.
            hosts:
              type: integer
              minimum: 1
              x-checked: true
              description: >-
                The new total of licences, not the number to add: 5 takes ten down to five. That is inferred from the base plan. To
                have none, cancel the add-on.
        - $ref: common.yaml#/components/schemas/StartDates

    AddonCancellation:
      type: object
      description: A request to end an add-on. It keeps working for the period that is paid, and nothing is refunded.
      properties:
        action: { $ref: common.yaml#/components/schemas/CancellationAction }
        type:
          type: string
          description: The code of the add-on to end, with all of its licences. The value phone_type ends Phone with all of its add-ons.
        reason: { $ref: common.yaml#/components/schemas/CancellationReason, minimum: 1, maximum: 6, x-checked: true }
        comment: { type: string, description: A note for Zoom about the cancellation. }

    AddonReceipt:
      description: An account's plans after buying an add-on. It differs from Plans only in the shape of Contact Center.
      allOf:
        - $ref: plans.yaml#/components/schemas/CommonPlans
        - type: object
          properties:
            plan_zcc: { $ref: "#/components/schemas/ContactCenterReceipt", x-go-name: ContactCenter }

    ContactCenterReceipt:
      type: object
      description: >-
        The Contact Center plans after buying an add-on. In this reply, and in no other, Zoom sends the usage plans as a list.
      additionalProperties: true
      properties:
        plan_package:
          $ref: plan-types.yaml#/components/schemas/TelephonyPlan
          x-go-name: Package
          description: The agent package.
        plan_usage:
          type: array
          x-go-name: Usage
          description: The plans that pay for calls.
          items: { $ref: plan-types.yaml#/components/schemas/TelephonyPlan }
        plan_phone_number:
          type: array
          x-go-name: Numbers
          description: The plans for phone numbers.
          items: { $ref: plan-types.yaml#/components/schemas/Plan }
