# Plans as replies show them. Reading plans gives status and dates; buying them gives SKU and discount.
components:
  schemas:
    Plan:
      type: object
      description: One product that an account has bought. Zoom fills in only the fields that apply.
      properties:
        type: { type: string, description: "The plan's code, which names product and billing cycle, such as zroom_monthly." }
        hosts: { type: integer, x-go-type-skip-optional-pointer: false, description: How many licences are bought. }
        status: { $ref: "#/components/schemas/PlanStatus" }
        service_effective_date: { type: string, format: date, description: The day on which the plan took effect. }
        next_invoice_date: { type: string, format: date, description: The day of the next invoice. }
        partner_sku: { type: string, description: "The product's code in the partner price list, in the reply to a purchase." }
        discount_rate: { type: number, description: "The partner's rate, in the reply to a purchase." }
        discount_percent: { type: number, description: "The partner's discount in percent, in the reply to a purchase." }

    PlanStatus:
      type: string
      description: Whether a plan is in force.
      enum: [active, cancelled, expired]

    BasePlan:
      description: The plan that makes an account a paid one, and that add-ons build on.
      allOf:
        - $ref: "#/components/schemas/Plan"
        - type: object
          properties:
            active_hosts:
              type: integer
              x-go-type-skip-optional-pointer: false
              description: The active hosts, on plans that count them.
            increasing_hosts:
              type: integer
              x-go-type-skip-optional-pointer: false
              description: How many hosts a purchase added.
            included_minutes:
              type: integer
              format: int64
              x-go-type-skip-optional-pointer: false
              description: The minutes that a Video SDK plan covers.
            overage_price: { type: number, description: What a Video SDK plan charges beyond its included minutes. }

    AudioPlan:
      description: An Audio Conferencing plan with the countries that it covers.
      allOf:
        - $ref: "#/components/schemas/Plan"
        - type: object
          properties:
            tollfree_countries: { type: string, description: "The countries with toll-free dial-in, as codes between commas." }
            premium_countries: { type: string, description: "The countries with premium dial-in, as codes between commas." }
            callout_countries: { type: string, description: "The countries that meetings can call, as codes between commas." }
            ddi_numbers:
              type: integer
              x-go-name: DialInNumbers
              x-go-type-skip-optional-pointer: false
              description: The dedicated dial-in numbers.

    TelephonyPlan:
      description: A Phone or Contact Center plan that may name the countries that it can call.
      allOf:
        - $ref: "#/components/schemas/Plan"
        - type: object
          properties:
            callout_countries: { type: string, description: "The countries that can be called, as codes between commas." }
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
        plan_recording: { $ref: "#/components/schemas/TelephonyPlan", x-go-name: Recording, description: Storage for recordings. }
        plan_phone_number:
          type: array
          x-go-name: Numbers
          description: The plans for phone numbers.
          items: { $ref: "#/components/schemas/Plan" }
        plan_ai_expert_assist: { $ref: "#/components/schemas/Plan", x-go-name: AIExpertAssist, description: AI Expert Assist. }

    NodePlans:
      type: object
      description: The plans that make up Zoom Node, which runs Zoom services on the customer's servers.
      additionalProperties: true
      properties:
        plan_znode_base: { $ref: "#/components/schemas/Plan", x-go-name: Base, description: The base plan of Zoom Node. }
        plan_zphybrid: { $ref: "#/components/schemas/Plan", x-go-name: PhoneHybrid, description: Node Phone Hybrid. }
        plan_zmhybrid: { $ref: "#/components/schemas/Plan", x-go-name: MeetingHybrid, description: Node Meeting Hybrid. }
        plan_mchybrid: { $ref: "#/components/schemas/Plan", x-go-name: MeetingConnector, description: Node Meeting Connector. }
        plan_rchybrid: { $ref: "#/components/schemas/Plan", x-go-name: RecordingConnector, description: Node Recording Connector. }
        plan_cmrhybrid: { $ref: "#/components/schemas/Plan", x-go-name: RecordingHybrid, description: Node Recording Hybrid. }
        plan_tchybrid: { $ref: "#/components/schemas/Plan", x-go-name: TeamChatHybrid, description: Node Team Chat Hybrid. }
