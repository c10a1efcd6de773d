paths:
  /accounts/{accountId}/plans:
    get:
      operationId: getPlans
      summary: Get the plans that an account has bought.
      tags: [Plans]
      x-method:
        comment: Get gets a sub account's plans. Those that the types do not know yet are in [billing.Plans.Unknown].
      security:
        - oauth: [billing:read:plan_information:master]
        - oauth: [billing:read:plan_information:admin]
        - oauth: [billing:master]
      x-effect: read
      x-rate-label: medium
      x-proof: { fields: [plan_*] }
      x-error-codes:
        # Zoom's page gives this 404 no code. The same message has 2001 on every other operation.
        - { code: 2001, status: 404, class: not_found, name: AccountNotFound, meaning: No sub account has this id. }
        - { code: 2100, status: 400, class: conflict, name: SelfPaid, meaning: The sub account pays for itself. }
      parameters:
        - $ref: common.yaml#/components/parameters/AccountID
      responses:
        "200":
          description: The account's plans.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Plans" }
              example:
                plan_base: { type: yearly, hosts: 6, status: active, service_effective_date: "2026-03-01", next_invoice_date: "2027-03-01" }
                plan_webinar: [{ type: webinar500_monthly, hosts: 2, status: active }]
                plan_phone:
                  plan_base: { type: phone_payongo, status: active }
                  plan_calling: [{ type: phone_calling_usca_monthly_unlimited, hosts: 4, status: active }]
                plan_recording: cmr_monthly_commitment_40
                plan_recording_status: active
        default: { $ref: common.yaml#/components/responses/Error }

    post:
      operationId: subscribePlans
      summary: Buy the first plans of a free sub account.
      description: An account subscribes once. After that, change its base plan or buy add-ons.
      tags: [Plans]
      x-method:
        comment: |
          Subscribe buys the first plans of a sub account that has no paid plan. For one that has, see [Plans.AddAddon] and
          [Plans.SetHosts].

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], they may have been bought: see [Plans.Get].
      security:
        - oauth: [billing:write:subscribe_plan:master]
        - oauth: [billing:master]
      x-effect: write
      x-targets: ["/accounts/{accountId}/plans/base"]
      x-rate-label: heavy
      x-proof: { fields: [plan_*] }
      x-error-codes:
        - code: 200
          status: 400
          class: conflict
          name: NotEligible
          meaning: The account has a subscription already, or may not buy this plan.
        - { code: 1001, status: 404, class: not_found, name: UserNotFound, meaning: Zoom cannot find the account's user. }
        - { code: 2001, status: 404, class: not_found, name: AccountNotFound, meaning: No sub account has this id. }
        - code: 2100
          status: 400
          class: invalid
          name: NotAllowed
          meaning: The contact, a plan or its hosts are wrong, plans overlap, or the account is paid, self-paid or on bulk licences.
        - { code: 10200, status: 400, class: invalid, name: BadContractTerm, meaning: Zoom does not offer this contract term. }
      parameters:
        - $ref: common.yaml#/components/parameters/SubAccountID
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: plan-requests.yaml#/components/schemas/PlansRequest }
            example:
              contact:
                first_name: Billing
                last_name: Desk
                email: billing@harbor-dental.example.com
                phone_number: "207-555-0142"
                address: 18 Wharf Road
                city: Portland
                state: ME
                zip: "04101"
                country: US
              subscription_options: { contract_term: 12, purchase_order_number: HD-2026-014 }
              plan_base: { type: yearly, hosts: 6 }
              plan_recording: cmr_monthly_commitment_40
      responses:
        "201":
          description: The plans are bought.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Plans" }
              example:
                plan_base: { type: yearly, hosts: 6, partner_sku: PRO-1Y, discount_percent: 12.5 }
                plan_recording: cmr_monthly_commitment_40
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    Plans:
      description: What an account has bought, by product. Products that Zoom adds later are kept too, under Zoom's keys for them.
      allOf:
        - $ref: "#/components/schemas/CommonPlans"
        - type: object
          properties:
            plan_zcc:
              $ref: plan-types.yaml#/components/schemas/ContactCenterPlans
              x-go-name: ContactCenter
              description: The account's plans for Zoom Contact Center. The reply on plan usage leaves them out.

    CommonPlans:
      type: object
      description: The products that Plans and AddonReceipt share, which is all but Contact Center.
      additionalProperties: true
      properties:
        plan_base:
          $ref: plan-types.yaml#/components/schemas/BasePlan
          x-go-name: Base
          description: The plan that makes the account a paid one. Every other plan is an add-on to it.
        plan_bundle:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: Bundle
          description: The bundle, which carrier partners buy in place of a base plan.
        plan_zoom_one:
          type: array
          x-go-name: Workplace
          description: The account's plans for Zoom Workplace (once Zoom One).
          items: { $ref: plan-types.yaml#/components/schemas/Plan }
        plan_zoom_one_premier:
          type: array
          x-go-name: WorkplacePremier
          description: The account's plans for Workplace Enterprise Premier.
          items: { $ref: plan-types.yaml#/components/schemas/Plan }
        plan_zoom_one_edu_school_campus_plus:
          type: array
          x-go-name: EducationCampusPlus
          description: The account's plans for Workplace for Education, School and Campus Plus.
          items: { $ref: plan-types.yaml#/components/schemas/Plan }
        plan_zoom_one_edu_premier:
          type: array
          x-go-name: EducationPremier
          description: The account's plans for Workplace for Education, Enterprise Premier.
          items: { $ref: plan-types.yaml#/components/schemas/Plan }
        plan_zoom_one_edu_student:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: EducationStudent
          description: The account's plan for Workplace for students in higher education.
        plan_large_meeting:
          type: array
          x-go-name: LargeMeeting
          description: The account's plans for Large Meeting, one entry for each capacity.
          items: { $ref: plan-types.yaml#/components/schemas/Plan }
        plan_webinar:
          type: array
          x-go-name: Webinar
          description: The account's plans for Zoom Webinars, one entry for each capacity.
          items: { $ref: plan-types.yaml#/components/schemas/Plan }
        plan_zoom_events:
          type: array
          x-go-name: Events
          description: The account's plans for Zoom Events.
          items: { $ref: plan-types.yaml#/components/schemas/Plan }
        plan_zoom_sessions:
          type: array
          x-go-name: Sessions
          description: The account's plans for Zoom Sessions.
          items: { $ref: plan-types.yaml#/components/schemas/Plan }
        plan_audio:
          $ref: plan-types.yaml#/components/schemas/AudioPlan
          x-go-name: Audio
          description: The account's plan for Audio Conferencing.
        plan_audio_us_ca:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: AudioUSCanada
          description: The account's plan for Audio Conferencing in the US and Canada.
        plan_phone:
          $ref: plan-types.yaml#/components/schemas/PhonePlans
          x-go-name: Phone
          description: >-
            The account's plans for Zoom Phone. The reply on plan usage leaves them out: see [PhoneUsage.calling_plans].
        plan_workforce_management:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: WorkforceManagement
          description: The account's plan for Workforce Management.
        plan_zoom_iq:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: RevenueAccelerator
          description: The account's plan for Revenue Accelerator (once Zoom IQ).
        plan_zoom_rooms:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: Rooms
          description: The account's plan for Zoom Rooms.
        plan_room_connector:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: RoomConnector
          description: The account's plan for the connector of H.323 and SIP rooms.
        plan_zwr:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: WorkspaceReservation
          description: The account's plan for Workspace Reservation.
        plan_visitor_management:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: VisitorManagement
          description: The account's plan for Visitor Management.
        plan_whiteboard:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: Whiteboard
          description: The account's plan for Zoom Whiteboard.
        plan_whiteboard_plus:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: WhiteboardPlus
          description: The account's plan for Zoom Whiteboard Plus.
        plan_zoom_clips_plus:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: ClipsPlus
          description: The account's plan for Zoom Clips Plus.
        plan_zsched:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: Scheduler
          description: The account's plan for Zoom Scheduler.
        plan_ztransl:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: Translation
          description: The account's plan for translated captions.
        plan_qss:
          type: array
          x-go-name: QualityStream
          description: The account's plans for the Quality Stream Service.
          items: { $ref: plan-types.yaml#/components/schemas/Plan }
        plan_mesh: { $ref: plan-types.yaml#/components/schemas/Plan, x-go-name: Mesh, description: The account's plan for Zoom Mesh. }
        plan_znode:
          $ref: plan-types.yaml#/components/schemas/NodePlans
          x-go-name: Node
          description: The account's plans for Zoom Node.
        plan_partner_premier_support:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: PremierSupport
          description: The account's plan for Partner Premier Support.
        plan_sdk_cmr:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: VideoSDKRecording
          description: The account's plan for cloud recording in the Video SDK.
        plan_cloud_recording:
          $ref: plan-types.yaml#/components/schemas/Plan
          x-go-name: CloudRecording
          description: The cloud recording plan with its price, in the reply to a purchase.
        plan_recording: { type: string, x-go-name: Recording, description: The code of the cloud recording plan. }
        plan_recording_status:
          $ref: plan-types.yaml#/components/schemas/PlanStatus
          x-go-name: RecordingStatus
          description: Whether the cloud recording plan is in force.
        plan_recording_service_effective_date:
          type: string
          format: date
          x-go-name: RecordingServiceEffectiveDate
          description: The day on which the cloud recording plan took effect.
        plan_recording_next_invoice_date:
          type: string
          format: date
          x-go-name: RecordingNextInvoiceDate
          description: The day of the next invoice for cloud recording.
