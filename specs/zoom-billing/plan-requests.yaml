# Plans as a purchase names them. Each schema has exactly the fields that Zoom takes in its place.
components:
  schemas:
    PlansRequest:
      type: object
      description: A sub account's first purchase, with its billing contact.
      required: [contact, plan_base]
      properties:
        contact: { $ref: contacts.yaml#/components/schemas/Contact }
        subscription_options: { $ref: "#/components/schemas/SubscriptionOptions" }
        plan_base:
          $ref: "#/components/schemas/BasePlanRequest"
          x-go-name: Base
          description: The plan that makes the account a paid one. Every other plan is an add-on to it.
        plan_bundle:
          type: array
          x-go-name: Bundles
          description: The bundles, which only carrier partners can buy.
          items: { $ref: "#/components/schemas/PlanItem" }
        plan_zoom_one:
          type: array
          x-go-name: Workplace
          description: The plans to buy for Zoom Workplace (once Zoom One).
          items: { $ref: "#/components/schemas/PlanItem" }
        plan_zoom_one_premier:
          type: array
          x-go-name: WorkplacePremier
          description: The plans to buy for Workplace Enterprise Premier.
          items: { $ref: "#/components/schemas/PlanItem" }
        plan_zoom_one_edu_school_campus_plus:
          type: array
          x-go-name: EducationCampusPlus
          description: The plans to buy for Workplace for Education, School and Campus Plus.
          items: { $ref: "#/components/schemas/PlanItem" }
        plan_zoom_one_edu_premier:
          type: array
          x-go-name: EducationPremier
          description: The plans to buy for Workplace for Education, Enterprise Premier.
          items: { $ref: "#/components/schemas/PlanItem" }
        plan_zoom_one_edu_student:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: EducationStudent
          description: The plan to buy for Workplace for students in higher education.
        plan_large_meeting:
          type: array
          x-go-name: LargeMeeting
          description: The plans to buy for Large Meeting, one entry for each capacity.
          items: { $ref: "#/components/schemas/PlanItem" }
        plan_webinar:
          type: array
          x-go-name: Webinar
          description: The plans to buy for Zoom Webinars, one entry for each capacity.
          items: { $ref: "#/components/schemas/PlanItem" }
        plan_zoom_events:
          type: array
          x-go-name: Events
          description: The plans to buy for Zoom Events.
          items: { $ref: "#/components/schemas/PlanItem" }
        plan_audio: { $ref: "#/components/schemas/AudioRequest", x-go-name: Audio, description: The plan to buy for Audio Conferencing. }
        plan_audio_us_ca:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: AudioUSCanada
          description: The plan to buy for Audio Conferencing in the US and Canada.
        plan_phone: { $ref: "#/components/schemas/PhoneRequest", x-go-name: Phone, description: The Zoom Phone plans to buy. }
        plan_zcc:
          $ref: "#/components/schemas/ContactCenterRequest"
          x-go-name: ContactCenter
          description: The Zoom Contact Center plans to buy.
        plan_workforce_management:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: WorkforceManagement
          description: The plan to buy for Workforce Management.
        plan_zoom_iq:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: RevenueAccelerator
          description: The plan to buy for Revenue Accelerator (once Zoom IQ).
        plan_zoom_rooms: { $ref: "#/components/schemas/PlanItem", x-go-name: Rooms, description: The plan to buy for Zoom Rooms. }
        plan_room_connector:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: RoomConnector
          description: The plan to buy for the connector of H.323 and SIP rooms.
        plan_zwr:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: WorkspaceReservation
          description: The plan to buy for Workspace Reservation.
        plan_visitor_management:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: VisitorManagement
          description: The plan to buy for Visitor Management.
        plan_whiteboard: { $ref: "#/components/schemas/PlanItem", x-go-name: Whiteboard, description: The plan to buy for Zoom Whiteboard. }
        plan_whiteboard_plus:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: WhiteboardPlus
          description: The plan to buy for Zoom Whiteboard Plus.
        plan_zoom_clips_plus:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: ClipsPlus
          description: The plan to buy for Zoom Clips Plus.
        plan_zsched: { $ref: "#/components/schemas/PlanItem", x-go-name: Scheduler, description: The plan to buy for Zoom Scheduler. }
        plan_ztransl:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: Translation
          description: The plan to buy for translated captions.
        plan_mesh: { $ref: "#/components/schemas/PlanItem", x-go-name: Mesh, description: The plan to buy for Zoom Mesh. }
        plan_znode: { $ref: "#/components/schemas/NodeRequest", x-go-name: Node, description: The Zoom Node plans to buy. }
        plan_partner_premier_support:
          $ref: "#/components/schemas/PlanChoice"
          x-go-name: PremierSupport
          description: The plan to buy for Partner Premier Support.
        plan_sdk_cmr:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: VideoSDKRecording
          description: The plan to buy for cloud recording in the Video SDK.
        plan_recording:
          type: string
          x-go-name: Recording
          description: The code of the cloud recording plan to buy, which sets the amount of storage.

    SubscriptionOptions:
      description: The terms of a new subscription.
      allOf:
        - type: object
          properties:
            contract_term:
              $ref: "#/components/schemas/ContractTerm"
              description: >-
                How many months the customer is committed for. How often it is billed follows from each plan's code. Zoom states no
                default.
            purchase_order_number: { type: string, description: Your purchase order for this subscription. }
            deal_registration_id: { type: string, description: A registered deal whose discount replaces a carrier's standard one. }
        - $ref: common.yaml#/components/schemas/StartDates

    ContractTerm:
      type: integer
      description: The length of a contract in months.
      enum: [1, 12, 24, 36, 48, 60, 72, 84, 96, 108, 120]
      x-enum-varnames:
        [OneMonth, OneYear, TwoYears, ThreeYears, FourYears, FiveYears, SixYears, SevenYears, EightYears, NineYears, TenYears]

    PlanChoice:
      type: object
      description: A plan to buy that has no quantity.
      properties:
        type:
          type: string
          description: >-
            The plan's code, such as webinar500_yearly, which sets both the product and how often it is billed. Package plancodes
            lists the codes.

    PlanItem:
      description: A plan to buy, and how many of it.
      allOf:
        - $ref: "#/components/schemas/PlanChoice"
        - type: object
          properties:
            hosts: { type: integer, description: How many licences to buy. Zoom states no default. }

    BasePlanRequest:
      type: object
      description: The base plan to buy.
      required: [type]
      properties:
        type:
          type: string
          description: >-
            The plan's code, which sets both the product and how often it is billed: monthly and yearly mean Pro, and business_yearly
            means Business. Package plancodes lists the codes.
        hosts:
          type: integer
          description: >-
            How many licences to buy, one for each user. Zoom lists 1-9 for Pro, 10-49 for Business and 20-149 for Education; a
            contract may allow more. Video SDK plans have none.
        active_hosts:
          type: integer
          description: >-
            The number of active hosts to pay for, on plans that count them, such as Enterprise Essential. Zoom does not define an
            active host: see your contract.

    CalloutRequest:
      description: A plan to buy, and the countries that it can call.
      allOf:
        - $ref: "#/components/schemas/PlanChoice"
        - type: object
          properties:
            callout_countries: { type: string, description: "The countries that can be called, as codes separated by commas." }

    AudioRequest:
      description: The Audio Conferencing plan to buy. It needs at least one of the three lists of countries.
      allOf:
        - $ref: "#/components/schemas/CalloutRequest"
        - type: object
          properties:
            tollfree_countries: { type: string, description: "The countries with toll-free dial-in, as codes separated by commas." }
            premium_countries: { type: string, description: "The countries with premium dial-in, as codes separated by commas." }
            ddi_numbers:
              type: integer
              x-go-name: DialInNumbers
              description: How many dedicated dial-in numbers to buy. That it is a count is inferred.

    PhoneRequest:
      type: object
      description: The Zoom Phone plans to buy.
      properties:
        plan_base: { $ref: "#/components/schemas/CalloutRequest", x-go-name: Base, description: The base plan of Zoom Phone. }
        plan_calling:
          type: array
          x-go-name: Calling
          description: The calling plans.
          items: { $ref: "#/components/schemas/PlanItem" }
        plan_calling_addons:
          type: array
          x-go-name: CallingAddons
          description: Add-ons such as Power Pack, which need a calling plan.
          items: { $ref: "#/components/schemas/PlanItem" }
        plan_number:
          type: array
          x-go-name: Numbers
          description: The plans for extra phone numbers.
          items: { $ref: "#/components/schemas/PlanItem" }

    ContactCenterAddon:
      type: object
      description: The Contact Center plans to buy as an add-on.
      properties:
        plan_package_list:
          type: array
          x-go-name: Packages
          description: The agent packages.
          items: { $ref: "#/components/schemas/PlanItem" }
        plan_usage: { $ref: "#/components/schemas/CalloutRequest", x-go-name: Usage, description: The plan that pays for calls. }
        plan_recording:
          $ref: "#/components/schemas/PlanChoice"
          x-go-name: Recording
          description: The plan that pays for storing recordings.
        plan_phone_number:
          type: array
          x-go-name: Numbers
          description: The plans for phone numbers.
          items: { $ref: "#/components/schemas/PlanItem" }
        plan_ai_expert_assist:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: AIExpertAssist
          description: The AI Expert Assist plan to buy, which needs an agent package.

    ContactCenterRequest:
      description: The Contact Center plans of a first purchase.
      allOf:
        - $ref: "#/components/schemas/ContactCenterAddon"
        - type: object
          properties:
            plan_package:
              $ref: "#/components/schemas/PackageRequest"
              x-go-name: Package
              description: A single agent package.
              deprecated: true
              x-deprecated-reason: Zoom now takes a list. Use Packages.

    PackageRequest:
      description: A Contact Center package to buy, in Zoom's older form.
      allOf:
        - $ref: "#/components/schemas/CalloutRequest"
        - type: object
          properties:
            hosts: { type: integer, description: How many licences to buy. Zoom states no default. }

    NodeRequest:
      type: object
      description: The Zoom Node plans to buy.
      properties:
        plan_znode_base: { $ref: "#/components/schemas/PlanItem", x-go-name: Base, description: The base plan of Zoom Node. }
        plan_zphybrid:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: PhoneHybrid
          description: The plan to buy for Node Phone Hybrid.
        plan_zmhybrid:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: MeetingHybrid
          description: The plan to buy for Node Meeting Hybrid.
        plan_mchybrid:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: MeetingConnector
          description: The plan to buy for Node Meeting Connector.
        plan_rchybrid:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: RecordingConnector
          description: The plan to buy for Node Recording Connector.
        plan_cmrhybrid:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: RecordingHybrid
          description: The plan to buy for Node Recording Hybrid.
        plan_tchybrid:
          $ref: "#/components/schemas/PlanItem"
          x-go-name: TeamChatHybrid
          description: The plan to buy for Node Team Chat Hybrid.
