paths:
  /accounts/{accountId}/plans/usage:
    get:
      operationId: getPlanUsage
      summary: Get how many of an account's licences are in use.
      description: Phone and Contact Center are left out; only the plans show them.
      tags: [Plans]
      x-method:
        name: Usage
        comment: |
          Usage gets how many licences a sub account has bought and uses. It leaves out Phone and Contact Center: [Plans.Get] shows
          what is bought of those, and [Plans.Phone] what is used of Phone. [Holdings] joins the replies of Usage and Get. For a free
          account the error is [billing.ErrGetPlanUsageUnpaidAccount].
      security:
        - oauth: [billing:read:plan_usage:master]
        - oauth: [billing:read:plan_usage:admin]
        - oauth: [billing:master]
        - oauth: [account:master]
        - oauth: [account:read:admin]
      x-effect: read
      x-rate-label: heavy
      x-proof: { fields: [plan_*] }
      x-error-codes:
        - { code: 200, status: 400, class: conflict, name: UnpaidAccount, meaning: The account has no paid plan. }
      parameters:
        - $ref: common.yaml#/components/parameters/AccountID
      responses:
        "200":
          description: What is bought and what is used, by product.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PlanUsage" }
              example:
                plan_base: { type: yearly, hosts: 6, usage: 4, pending: 1 }
                plan_webinar: [{ type: webinar500_monthly, hosts: 2, usage: 0 }]
                plan_recording: { type: cmr_monthly_commitment_40, plan_storage: 40 GB, plan_storage_usage: 13 GB }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    PlanUsage:
      type: object
      description: >-
        What an account has bought and uses, by product. Products that Zoom adds later are kept too, under Zoom's keys for them.
      additionalProperties: true
      properties:
        plan_base: { $ref: "#/components/schemas/HostUsage", x-go-name: Base, description: The licence counts of the base plan. }
        plan_united:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: United
          description: The licence counts of Zoom United, which joins Meetings and Phone.
        plan_zoom_one:
          type: array
          x-go-name: Workplace
          description: The licence counts of Zoom Workplace (once Zoom One).
          items: { $ref: "#/components/schemas/HostUsage" }
        plan_zoom_one_premier:
          type: array
          x-go-name: WorkplacePremier
          description: The licence counts of Workplace Enterprise Premier.
          items: { $ref: "#/components/schemas/HostUsage" }
        plan_zoom_one_edu_school_campus_plus:
          type: array
          x-go-name: EducationCampusPlus
          description: The licence counts of Workplace for Education, School and Campus Plus.
          items: { $ref: "#/components/schemas/HostUsage" }
        plan_zoom_one_edu_premier:
          type: array
          x-go-name: EducationPremier
          description: The licence counts of Workplace for Education, Enterprise Premier.
          items: { $ref: "#/components/schemas/HostUsage" }
        plan_zoom_one_edu_student:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: EducationStudent
          description: The licence counts of Workplace for students in higher education.
        plan_large_meeting:
          type: array
          x-go-name: LargeMeeting
          description: The licence counts of Large Meeting, one entry for each capacity.
          items: { $ref: "#/components/schemas/HostUsage" }
        plan_webinar:
          type: array
          x-go-name: Webinar
          description: The licence counts of Zoom Webinars, one entry for each capacity.
          items: { $ref: "#/components/schemas/HostUsage" }
        plan_zoom_events:
          type: array
          x-go-name: Events
          description: The licence counts of Zoom Events.
          items: { $ref: "#/components/schemas/HostUsage" }
        plan_workforce_management:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: WorkforceManagement
          description: The licence counts of Workforce Management.
        plan_zva:
          type: array
          x-go-name: VirtualAgent
          description: The licence counts of Zoom Virtual Agent.
          items: { $ref: "#/components/schemas/HostUsage" }
        plan_zoom_iq:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: RevenueAccelerator
          description: The licence counts of Revenue Accelerator (once Zoom IQ).
        plan_zoom_rooms: { $ref: "#/components/schemas/HostUsage", x-go-name: Rooms, description: The licence counts of Zoom Rooms. }
        plan_room_connector:
          type: array
          x-go-name: RoomConnector
          description: The licence counts of the connector of H.323 and SIP rooms.
          items: { $ref: "#/components/schemas/HostUsage" }
        plan_zwr:
          type: array
          x-go-name: WorkspaceReservation
          description: The licence counts of Workspace Reservation.
          items: { $ref: "#/components/schemas/HostUsage" }
        plan_visitor_management:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: VisitorManagement
          description: The licence counts of Visitor Management.
        plan_whiteboard:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: Whiteboard
          description: The licence counts of Zoom Whiteboard.
        plan_whiteboard_plus:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: WhiteboardPlus
          description: The licence counts of Zoom Whiteboard Plus.
        plan_zoom_clips_plus:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: ClipsPlus
          description: The licence counts of Zoom Clips Plus.
        plan_zsched: { $ref: "#/components/schemas/HostUsage", x-go-name: Scheduler, description: The licence counts of Zoom Scheduler. }
        plan_ztransl:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: Translation
          description: The licence counts of translated captions.
        plan_znode_base:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: NodeBase
          description: The licence counts of the base plan of Zoom Node.
        plan_zphybrid:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: PhoneHybrid
          description: The licence counts of Node Phone Hybrid.
        plan_zmhybrid:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: MeetingHybrid
          description: The licence counts of Node Meeting Hybrid.
        plan_mchybrid:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: MeetingConnector
          description: The licence counts of Node Meeting Connector.
        plan_rchybrid:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: RecordingConnector
          description: The licence counts of Node Recording Connector.
        plan_cmrhybrid:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: RecordingHybrid
          description: The licence counts of Node Recording Hybrid.
        plan_tchybrid:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: TeamChatHybrid
          description: The licence counts of Node Team Chat Hybrid.
        plan_partner_premier_support:
          $ref: "#/components/schemas/HostUsage"
          x-go-name: PremierSupport
          description: The licence counts of Partner Premier Support.
        plan_recording:
          $ref: "#/components/schemas/RecordingUsage"
          x-go-name: Recording
          description: The storage for cloud recordings, bought and used.

    HostUsage:
      type: object
      description: The licences of one plan. A count that is missing is unknown, not zero.
      properties:
        type: { type: string, description: "The plan's code, such as zroom_monthly." }
        name: { type: string, description: "The plan's name for display, on Zoom United only." }
        hosts: { type: integer, x-go-type-skip-optional-pointer: false, description: How many licences are bought. }
        usage: { type: integer, x-go-name: Used, x-go-type-skip-optional-pointer: false, description: How many licences are in use. }
        pending:
          type: integer
          x-go-type-skip-optional-pointer: false
          description: How many licences are pending. Zoom does not say whether [usage] includes them, so do not count them as free to drop.
        active_hosts:
          type: integer
          x-go-type-skip-optional-pointer: false
          description: "The number of active hosts, on base plans that count them. Zoom does not define an active host: see your contract."

    RecordingUsage:
      type: object
      description: The storage for cloud recordings. Sizes are text with a unit, such as "2 GB".
      properties:
        type: { type: string, description: The code of the cloud recording plan. }
        free_storage: { type: string, description: The storage that comes with the licences. }
        free_storage_usage: { type: string, description: How much of the free storage is used. }
        plan_storage: { type: string, description: The storage that is bought. }
        plan_storage_usage: { type: string, description: How much of the bought storage is used. }
        plan_storage_exceed: { type: string, description: How much is used beyond the bought storage. }
        max_exceed_date: { type: string, format: date, description: The day on which use passes the limit. }
