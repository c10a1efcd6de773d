paths:
  /api/organization/{zoid}/storage:
    get:
      operationId: listStorage
      summary: List one page of users with their storage.
      tags: [Storage]
      x-method:
        comment: List gets one page of users with their storage. It has no filter, and nothing in it says whether more follow.
        all-comment: |
          All yields every user once. If a page fails, it yields the error and stops. It has no filter.

          Zoho gives no total, so the list ends at a page that has no new user. Set Limit: if Zoho then keeps sending the same full
          page, that is [api.ErrBadResponse] and is not taken for the end.
      security:
        - oauth: [ZohoMail.organization.subscriptions.READ]
        - oauth: [ZohoMail.organization.subscriptions.ALL]
      x-effect: read
      x-rate-label: medium
      x-proof: { envelope: status.code }
      x-paging: { style: offset, parameter: start, size: limit, items: data.userList, key: zuid }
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
        - name: start
          in: query
          description: The position of the page's first user. Zoho does not say whether it counts from 0 or 1.
          schema: { type: integer }
        - name: limit
          in: query
          description: The largest number of users on a page. Zoho states no default and no maximum.
          schema: { type: integer }
      responses:
        "200":
          description: One page of users.
          links:
            getUserStorage:
              operationId: getUserStorage
              parameters: { zoid: $request.path.zoid, zuid: "$response.body#/data/userList/0/zuid" }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/StoragePageReply" }
              example:
                status: { code: 200, description: success }
                data:
                  userList:
                    - { zuid: 81004301, mailBox: true, basicStorage: mailPremium, totalStorage: 50, usedStorage: 2210 }
                    - { zuid: 81004302, mailBox: true, basicStorage: mailPremium, totalStorage: 50, usedStorage: 0 }
        default: { $ref: common.yaml#/components/responses/Error }

  /api/organization/{zoid}/storage/{zuid}:
    get:
      operationId: getUserStorage
      summary: Get one user's storage.
      tags: [Storage]
      x-method:
        name: Get
        comment: Get gets one user's storage.
      security:
        - oauth: [ZohoMail.organization.subscriptions.READ]
        - oauth: [ZohoMail.organization.subscriptions.ALL]
      x-effect: read
      x-rate-label: medium
      x-proof: { fields: [data.zuid, data.totalStorage] }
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
        - $ref: "#/components/parameters/UserID"
      responses:
        "200":
          description: The user's storage.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/UserStorageReply" }
              example:
                status: { code: 200, description: success }
                data:
                  zuid: 81004303
                  mailBox: true
                  basicStorage: mailPremium
                  extraStorage: { 25 gb: 2 }
                  totalStorage: 100
                  usedStorage: 7340
        default: { $ref: common.yaml#/components/responses/Error }

    put:
      operationId: updateUserStorage
      summary: Give a user another plan, or add-on storage.
      description: Of the reply, only the envelope is known.
      tags: [Storage]
      x-method:
        name: Update
        comment: |
          Update gives a user another plan, or add-on storage, from what the organisation has bought.

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], see [Storage.Get] before you try again:
          Zoho does not say whether the units of an add-on replace the user's or add to them.
      security:
        - oauth: [ZohoMail.organization.subscriptions.UPDATE]
        - oauth: [ZohoMail.organization.subscriptions.ALL]
      x-effect: write
      x-rate-label: medium
      x-proof: { envelope: status.code }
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
        - $ref: "#/components/parameters/UserID"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/StorageUpdate" }
            example: { mode: updateExtraStorage, addOnType: ["25gb:2"] }
      responses:
        "200":
          description: The change is made.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/StatusReply" }
              example:
                status: { code: 200, description: success }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  parameters:
    UserID:
      name: zuid
      in: path
      required: true
      description: The id that the list of storage gives a user, which Zoho calls zuid.
      x-go-name: UserID
      schema: { type: integer, format: int64 }
      example: 81004303

  schemas:
    StoragePageReply:
      type: object
      description: The envelope around a page of users' storage.
      properties:
        status: { $ref: common.yaml#/components/schemas/Status }
        data: { $ref: "#/components/schemas/StoragePage" }

    UserStorageReply:
      type: object
      description: The envelope around one user's storage.
      properties:
        status: { $ref: common.yaml#/components/schemas/Status }
        data: { $ref: "#/components/schemas/UserStorage" }

    StoragePage:
      type: object
      description: One page of users with their storage. Nothing in it says whether more follow.
      properties:
        userList:
          type: array
          x-go-name: Users
          description: The users on this page.
          items: { $ref: "#/components/schemas/UserStorage" }
        orgPlans:
          type: array
          x-go-name: Plans
          description: The organisation's plans. Only the older form of the reply has them.
          items: { $ref: "#/components/schemas/PlanUsage" }
        addons:
          type: array
          description: The organisation's storage add-ons. Only the older form of the reply has them.
          items: { $ref: "#/components/schemas/AddonUsage" }

    UserStorage:
      type: object
      description: The storage that one user has and uses.
      properties:
        zuid:
          type: integer
          format: int64
          x-go-name: UserID
          description: The id by which calls name the user, which Zoho calls zuid.
        mailBox: { type: boolean, x-go-name: HasMailbox, description: Whether the user has a mailbox. }
        basicStorage: { type: string, x-go-name: Plan, description: "The plan that gives the base storage, such as mailPremium." }
        extraStorage:
          type: object
          description: The units of each add-on that the user has, by the add-on's name. Zoho may send the numbers as strings.
          additionalProperties: { type: integer }
        totalStorage: { type: number, description: "The quota with add-ons, inferred from Zoho's samples to be in gigabytes." }
        usedStorage: { type: number, description: "The storage in use. Its unit is not stated, and may differ from the quota's." }

    PlanUsage:
      type: object
      description: The licences of one plan.
      properties:
        planType: { type: string, description: Zoho's name for the plan. }
        totalCount:
          type: integer
          x-go-name: Purchased
          x-go-type-skip-optional-pointer: false
          description: How many licences are bought.
        allotedCount:
          type: integer
          x-go-name: Assigned
          x-go-type-skip-optional-pointer: false
          description: How many licences are in use.

    AddonUsage:
      type: object
      description: The units of one storage add-on.
      properties:
        addonType: { type: string, description: Zoho's name for the add-on. }
        totalCount: { type: integer, x-go-name: Purchased, x-go-type-skip-optional-pointer: false, description: How many units are bought. }
        allotedCount:
          type: integer
          x-go-name: Assigned
          x-go-type-skip-optional-pointer: false
          description: How many units are in use.

    StorageUpdate:
      type: object
      description: A change of one user's plan or add-on storage.
      required: [mode]
      x-require-any: [planType, addOnType]
      properties:
        mode: { $ref: "#/components/schemas/StorageMode" }
        planType:
          $ref: "#/components/schemas/UserPlan"
          x-go-name: Plan
          description: >-
            The user's new plan, when [mode] is updateBaseStorage. That it takes one of the licences that the organisation has bought
            is inferred.
        addOnType:
          type: array
          x-go-name: Addons
          description: >-
            The add-ons to give, when [mode] is updateExtraStorage, each as size and units, such as "25gb:2". The sizes are 5gb, 25gb,
            50gb, 100gb and 200gb. Zoho does not say whether the units replace the user's or add to them. Zoho's older documentation
            spells the key addonType.
          items: { type: string }

    StorageMode:
      type: string
      description: Which part of a user's storage an update changes.
      enum: [updateBaseStorage, updateExtraStorage]
      x-enum-varnames: [Plan, Addons]

    UserPlan:
      type: string
      description: A plan that a user can be given.
      enum: [newMail5gb, newMail10gb, mailPremium, basic, professional]
      x-enum-varnames: [NewMail5GB, NewMail10GB, MailPremium, Basic, Professional]

    StatusReply:
      type: object
      description: An envelope of which only the status is known.
      properties:
        status: { $ref: common.yaml#/components/schemas/Status }
