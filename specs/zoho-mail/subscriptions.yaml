paths:
  /api/organization/{zoid}/subscriptionInfo:
    get:
      operationId: getSubscription
      summary: Get an organisation's plans and storage add-ons, with the licences bought and assigned.
      tags: [Subscriptions]
      x-method:
        handwritten: true # it returns a type with methods of its own
      servers:
        - url: https://mailadmin.zoho.com
          description: The admin host, which Zoho documents for the US region only.
      security:
        - oauth: [ZohoMail.organization.subscriptions.READ]
        - oauth: [ZohoMail.organization.subscriptions.ALL]
      x-effect: read
      x-rate-label: medium
      x-proof: { fields: [data], list: data.addOns } # a free organisation may have neither a type nor a plan
      x-error-codes:
        - { code: INVALID_TICKET, status: 400, class: unauthorized, name: NoToken, meaning: The request has no access token. }
        - code: INVALID_OAUTHTOKEN
          status: 401
          class: unauthorized
          name: BadToken
          meaning: The token is no longer valid, or is from another region.
        - { code: INVALID_OAUTHSCOPE, status: 401, class: forbidden, name: MissingScope, meaning: The grant lacks the scope for this call. }
        - code: URL_ROLLING_THROTTLES_LIMIT_EXCEEDED
          status: 400
          class: rate_limited
          name: Throttled
          meaning: There were too many requests. Zoho may refuse more for some minutes.
      parameters:
        - $ref: common.yaml#/components/parameters/OrgID
      responses:
        "200":
          description: The subscription.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SubscriptionReply" }
              example:
                status: { code: 200, description: success }
                data:
                  subscriptionType: 1
                  expiryTime: "1798761600000"
                  currencyType: USD
                  discountType: 0
                  addOns:
                    - { PLANNAME: Mail Premium, PROPNAME: 93, planCategory: MAIL_ONLY, planStorage: 50, PROPVALUE: 40, ALLOTEDUSER: 34 }
                    - { ADDONNAME: 25 gb, PROPNAME: 14, ADDONSTORAGE: 25, PROPVALUE: 5, ALLOTEDUSER: 0 }
                  isMixedPlan: false
                  isOfflineSubscription: false
                  autoAllocation: true
                  autoAllocationPercentage: 90
                  adminPrivilege: "1"
                  isBackupAllowed: true
                  isRetentionAllowed: true
                  isDocAllowed: false
                  iseDiscoveryStorageEnabled: false
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    SubscriptionReply:
      type: object
      description: The envelope around a subscription.
      properties:
        status: { $ref: common.yaml#/components/schemas/Status }
        data: { $ref: "#/components/schemas/Subscription" }

    Subscription:
      type: object
      description: What an organisation has bought, and until when.
      properties:
        subscriptionType: { $ref: "#/components/schemas/SubscriptionType" }
        expiryTime:
          type: string
          format: epoch-millis
          description: When the subscription runs out. The reply does not say whether it then renews.
        currencyType: { type: string, x-go-name: Currency, description: "The billing currency, such as USD." }
        discountType:
          type: integer
          description: "The kind of discount, not its size: positive for a promotion, 0 for none, and -1 where none can apply."
        addOns:
          type: array
          x-go-name: Entitlements
          description: Plans and storage add-ons, mixed. A free organisation may have no plan here and still hold licences.
          items: { $ref: "#/components/schemas/Entitlement" }
        isMixedPlan: { type: boolean, description: Whether the users are spread over more than one plan. }
        isOfflineSubscription: { type: boolean, description: Whether Zoho bills by hand or by contract instead of through its store. }
        autoAllocation:
          type: boolean
          description: Whether a mailbox gets add-on storage by itself, once it is as full as [autoAllocationPercentage].
        autoAllocationPercentage: { type: integer, description: "How full a mailbox must be, in percent, for automatic allocation." }
        adminPrivilege: { $ref: "#/components/schemas/AdminPrivilege" }
        isBackupAllowed: { type: boolean, description: Whether mail backup is included. }
        isRetentionAllowed: { type: boolean, description: Whether mail retention is included. }
        isDocAllowed: { type: boolean, description: Whether WorkDrive is included. }
        iseDiscoveryStorageEnabled:
          type: boolean
          x-go-name: IsEDiscoveryStorageEnabled
          description: Whether storage for eDiscovery is on.

    SubscriptionType:
      type: integer
      description: Whether a subscription is paid for (1), or a trial or promotion (11).
      enum: [1, 11]
      x-enum-varnames: [Paid, Trial]

    AdminPrivilege:
      type: string
      description: Whether the subscription's modules have admin privilege.
      enum: ["0", "1"]
      x-enum-varnames: [Disabled, Enabled]

    Entitlement:
      type: object
      description: "One thing that an organisation has bought: a plan if [PLANNAME] is set, or a storage add-on if [ADDONNAME] is."
      properties:
        PROPNAME: { type: integer, x-go-name: Code, description: Zoho's code for the plan or add-on. }
        PROPVALUE:
          type: integer
          x-go-name: Purchased
          x-go-type-skip-optional-pointer: false
          description: >-
            How many are bought: licences of a plan, or units of [ADDONSTORAGE] gigabytes of an add-on. Never add the two kinds
            together.
        ALLOTEDUSER:
          type: integer
          x-go-name: Assigned
          x-go-type-skip-optional-pointer: false
          description: >-
            How many of those are in use. For a plan this meaning is inferred: Zoho's text calls it a number purchased too, but its
            sample fits the number in use.
        PLANNAME:
          type: string
          x-go-name: PlanName
          x-omitzero: true
          description: The plan's name, such as Mail Lite. It is empty for an add-on.
        planCategory:
          type: string
          x-omitzero: true
          description: The product family, such as MAIL_ONLY or WORKPLACE. Only a plan has it.
        planStorage: { type: integer, x-omitzero: true, description: How many gigabytes each user gets. Only a plan has it. }
        ADDONNAME:
          type: string
          x-go-name: AddonName
          x-omitzero: true
          description: The add-on's name, such as 25 gb. It is empty for a plan.
        ADDONSTORAGE:
          type: integer
          x-go-name: AddonStorage
          x-omitzero: true
          description: How many gigabytes one unit holds. Only an add-on has it.
