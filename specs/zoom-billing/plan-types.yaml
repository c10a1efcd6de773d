# Plans as replies show them. Reading plans gives status and dates; buying them gives SKU and discount.
components:
  schemas:
    Plan:
      type: object
      description: One product that an account has bought. Zoom fills in only the fields that apply.
      properties:
        type:
          type: string
          description: >-
            The plan's code, such as zroom_monthly, which names the product and how often it is billed. Package plancodes says what it
            stands for.
        hosts:
          type: integer
          x-go-type-skip-optional-pointer: false
          description: >-
            How many licences are bought. A plan that has expired can still show a number, so read [status] too. [HostUsage.usage]
            says how many are in use.
        status: { $ref: "#/components/schemas/PlanStatus" }
        service_effective_date: { type: string, format: date, description: The day on which the plan took effect. }
        next_invoice_date: { type: string, format: date, description: The day of the next invoice. }
        partner_sku: { type: string, description: "The product's code in the partner price list, in the reply to a purchase." }
        discount_rate:
          type: number
          description: >-
            A figure that only the reply to a purchase has. Zoom calls it a discount rate in some places and a price rate in others,
            and gives no unit. For the discount, read [discount_percent].
        discount_percent:
          type: number
          description: "The partner's discount in percent: 30 is 30%. Only the reply to a purchase has it."

    PlanStatus:
      type: string
      description: Whether a plan is in force. A cancelled add-on keeps working until its paid period ends.
      enum: [active, cancelled, expired]
      x-phases: none

    BasePlan:
      description: The plan that makes an account a paid one, and that add-ons build on.
      allOf:
        - $ref: "#/components/schemas/Plan"
        - type: object
          properties:
            active_hosts:
              type: integer
              x-go-type-skip-optional-pointer: false
              description: >-
                The number of active hosts, on base plans that count them. Zoom does not define an active host: see your contract.
            increasing_hosts:
              type: integer
              x-go-type-skip-optional-pointer: false
              description: How many hosts a purchase added.
            included_minutes:
              type: integer
              format: int64
              x-go-type-skip-optional-pointer: false
              description: The number of minutes that a Video SDK plan covers.
            overage_price:
              type: number
              description: >-
                What a Video SDK plan charges for use beyond [included_minutes]. Zoom says neither which currency it is in nor how many
                minutes it pays for.

    AudioPlan:
      description: An Audio Conferencing plan with the countries that it covers.
      allOf:
        - $ref: "#/components/schemas/Plan"
        - type: object
          properties:
            tollfree_countries: { type: string, description: "The countries with toll-free dial-in, as codes separated by commas." }
            premium_countries: { type: string, description: "The countries with premium dial-in, as codes separated by commas." }
            callout_countries: { type: string, description: "The countries that meetings can call, as codes separated by commas." }
            ddi_numbers:
              type: integer
              x-go-name: DialInNumbers
              x-go-type-skip-optional-pointer: false
              description: How many dedicated dial-in numbers the account has. That it is a count is inferred.

    TelephonyPlan:
      description: A Phone or Contact Center plan that may name the countries that it can call.
      allOf:
        - $ref: "#/components/schemas/Plan"
        - type: object
          properties:
            callout_countries: { type: string, description: "The countries that can be called, as codes separated by commas." }
            host:
              type: integer
              x-go-type-skip-optional-pointer: false
              description: The quantity of a Contact Center usage or recording plan, as Zoom spells it in the reply to a purchase.

    PhonePlans:
      type: object
      description: The plans that make up Zoom Phone.
      additionalProperties: true
      properties:
        plan_base: { $ref: "#/components/schemas/TelephonyPlan", x-go-name: Base, description: The base plan of Zoom Phone. }
        plan_calling:
          type: array
          x-go-name: Calling
          description: The calling plans.
          items: { $ref: "#/components/schemas/Plan" }
        plan_calling_addons:
          type: array
          x-go-name: CallingAddons
          description: The add-ons to calling plans, such as Power Pack.
          items: { $ref: "#/components/schemas/Plan" }
        plan_number:
          type: array
          x-go-name: Numbers
          description: The plans for extra phone numbers.
          items: { $ref: "#/components/schemas/Plan" }

    ContactCenterPlans:
      type: object
      description: The plans that make up Zoom Contact Center.
      additionalProperties: true
      properties:
        plan_package_lists:
          type: array
          x-go-name: Packages
          description: The agent packages, when plans are read.
          items: { $ref: "#/components/schemas/Plan" }
        plan_package_list:
          type: array
          x-go-name: PurchasedPackages
          description: The agent packages, as Zoom spells them in the reply to a purchase.
          items: { $ref: "#/components/schemas/Plan" }
        plan_package:
          $ref: "#/components/schemas/TelephonyPlan"
          x-go-name: Package
          description: The single agent package.
          deprecated: true
          x-deprecated-reason: Zoom now sends lists. Use Packages and PurchasedPackages.
        plan_usage: { $ref: "#/components/schemas/TelephonyPlan", x-go-name: Usage, description: The plan that pays for calls. }
        plan_recording:
          $ref: "#/components/schemas/TelephonyPlan"
          x-go-name: Recording
          description: The plan that pays for storing recordings.
        plan_phone_number:
          type: array
          x-go-name: Numbers
          description: The plans for phone numbers.
          items: { $ref: "#/components/schemas/Plan" }
        plan_ai_expert_assist:
          $ref: "#/components/schemas/Plan"
          x-go-name: AIExpertAssist
          description: The account's plan for AI Expert Assist.

    NodePlans:
      type: object
      description: The plans that make up Zoom Node, which runs Zoom services on the customer's servers.
      additionalProperties: true
      properties:
        plan_znode_base: { $ref: "#/components/schemas/Plan", x-go-name: Base, description: The base plan of Zoom Node. }
        plan_zphybrid: { $ref: "#/components/schemas/Plan", x-go-name: PhoneHybrid, description: The account's plan for Node Phone Hybrid. }
        plan_zmhybrid:
          $ref: "#/components/schemas/Plan"
          x-go-name: MeetingHybrid
          description: The account's plan for Node Meeting Hybrid.
        plan_mchybrid:
          $ref: "#/components/schemas/Plan"
          x-go-name: MeetingConnector
          description: The account's plan for Node Meeting Connector.
        plan_rchybrid:
          $ref: "#/components/schemas/Plan"
          x-go-name: RecordingConnector
          description: The account's plan for Node Recording Connector.
        plan_cmrhybrid:
          $ref: "#/components/schemas/Plan"
          x-go-name: RecordingHybrid
          description: The account's plan for Node Recording Hybrid.
        plan_tchybrid:
          $ref: "#/components/schemas/Plan"
          x-go-name: TeamChatHybrid
          description: The account's plan for Node Team Chat Hybrid.
