paths:
  /accounts:
    post:
      operationId: createSubAccount
      summary: Create a sub account, or take over a free account with a transfer code.
      description: Zoom sends the owner an e-mail to confirm it.
      tags: [SubAccounts]
      x-method:
        comment: |
          Create creates a sub account.

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], it may exist: list by its owner's e-mail address.
      security:
        - oauth: [account:write:sub_account:master]
        - oauth: [account:master]
      x-effect: write
      x-rate-label: light
      x-proof: { fields: [id] }
      x-error-codes:
        - { code: 300, status: 400, class: invalid, name: BadText, meaning: A field holds a word or character that Zoom forbids. }
        - { code: 1005, status: 409, class: conflict, name: EmailTaken, meaning: A Zoom user has this e-mail address already. }
        - { code: 1107, status: 400, class: invalid, name: DomainBlocked, meaning: Zoom takes no addresses of this domain. }
        - { code: 1111, status: 400, class: invalid, name: WeakPassword, meaning: The password has repeated or consecutive characters. }
        - { code: 11101, status: 400, class: forbidden, name: TransferDisabled, meaning: Transfers are off; leave the code out. }
        - { code: 11102, status: 400, class: invalid, name: BadTransferCode, meaning: Zoom does not know the transfer code. }
        - { code: 11103, status: 400, class: not_found, name: UserNotFound, meaning: No user to transfer has this e-mail address. }
        - { code: 11104, status: 400, class: invalid, name: EmailMismatch, meaning: The transfer code is for another e-mail address. }
        - { code: 11105, status: 400, class: invalid, name: TransferCodeExpired, meaning: The transfer code is too old. }
        - { code: 11106, status: 400, class: invalid, name: MasterMismatch, meaning: The transfer code is for another master account. }
        - { code: 11107, status: 400, class: conflict, name: TransferCodeUsed, meaning: The transfer code has been redeemed. }
        - { code: 11108, status: 400, class: conflict, name: PaidUser, meaning: The user to transfer has a paid licence. }
        - { code: 11109, status: 400, class: conflict, name: TransferPending, meaning: An earlier transfer has not finished. }
        - { code: 11110, status: 400, class: conflict, name: AlreadyExists, meaning: The account is there already. }
        - { code: 11111, status: 400, class: conflict, name: AlreadySubAccount, meaning: The account to transfer has a master already. }
        - { code: 11112, status: 400, class: conflict, name: PaidAccount, meaning: The account to transfer has a paid plan. }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/SubAccountRequest" }
            example:
              account_name: Harbor Dental
              first_name: Account
              last_name: Owner
              email: owner@harbor-dental.example.com
              password: Example-Only-7
              options: { pay_mode: master }
      responses:
        "201":
          description: The sub account exists.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SubAccountReceipt" }
              example:
                id: hD4rb0rDentalQ7x2LmNvA
                owner_id: u8Kp3WzRTe6yBn1cXq5JdA
                owner_email: owner@harbor-dental.example.com
                created_at: "2026-02-24T15:04:00Z"
        default: { $ref: common.yaml#/components/responses/Error }

    get:
      operationId: listSubAccounts
      summary: List one page of sub accounts.
      tags: [SubAccounts]
      x-method:
        comment: |
          List gets one page of sub accounts.

          Zoom has no default filter that hides any of them. PageSize can be up to 300.
      security:
        - oauth: [account:read:list_sub_accounts:master]
        - oauth: [account:master]
        - oauth: [account:read:master]
        - oauth: [account:write:master]
      x-effect: read
      x-rate-label: medium
      x-paging: { style: token, parameter: next_page_token, items: accounts, next: next_page_token, total: total_records, key: id }
      x-error-codes: []
      parameters:
        - name: email
          in: query
          description: Only accounts whose owner has this e-mail address.
          schema: { type: string }
        - name: phone_number
          in: query
          description: Only accounts whose owner has this as first profile number, or as a full Zoom Phone number.
          schema: { type: string }
        - name: sub_reseller_id
          in: query
          description: Only accounts that this sub-reseller created.
          schema: { type: string }
        - name: page_size
          in: query
          description: The largest number of accounts on a page, up to 300. The default is 30.
          schema: { type: integer, maximum: 300 }
        - $ref: common.yaml#/components/parameters/NextPageToken
        - name: page_number
          in: query
          deprecated: true
          x-deprecated-reason: Zoom is retiring page numbers here. Use NextPageToken.
          description: The page to get, from 1.
          schema: { type: integer }
      responses:
        "200":
          description: One page of sub accounts.
          links:
            getSubAccount: { operationId: getSubAccount, parameters: { accountId: "$response.body#/accounts/0/id" } }
            getPlans: { operationId: getPlans, parameters: { accountId: "$response.body#/accounts/0/id" } }
            getPlanUsage: { operationId: getPlanUsage, parameters: { accountId: "$response.body#/accounts/0/id" } }
            getPhonePlans: { operationId: getPhonePlans, parameters: { accountId: "$response.body#/accounts/0/id" } }
            getContact: { operationId: getContact, parameters: { accountId: "$response.body#/accounts/0/id" } }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SubAccountPage" }
              example:
                next_page_token: ""
                page_count: 1
                page_size: 30
                total_records: 1
                accounts:
                  - id: hD4rb0rDentalQ7x2LmNvA
                    account_name: Harbor Dental
                    account_number: 7004418206
                    account_type: Pro
                    owner_email: owner@harbor-dental.example.com
                    seats: 6
                    created_at: "2026-02-24T15:04:00Z"
        default: { $ref: common.yaml#/components/responses/Error }

  /accounts/{accountId}:
    get:
      operationId: getSubAccount
      summary: Get an account with its options.
      tags: [SubAccounts]
      x-method:
        comment: Get gets a sub account with its options.
      security:
        - oauth: [account:read:sub_account:master]
        - oauth: [account:read:sub_account:admin]
        - oauth: [account:master]
      x-effect: read
      x-rate-label: light
      x-proof: { fields: [id, account_number] }
      x-error-codes:
        - { code: 2001, status: 404, class: not_found, name: NotFound, meaning: No sub account has this id. }
      parameters:
        - $ref: common.yaml#/components/parameters/AccountID
      responses:
        "200":
          description: The account.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SubAccount" }
              example:
                id: hD4rb0rDentalQ7x2LmNvA
                account_name: Harbor Dental
                account_number: 7004418206
                account_type: Pro
                owner_id: u8Kp3WzRTe6yBn1cXq5JdA
                owner_email: owner@harbor-dental.example.com
                seats: 6
                created_at: "2026-02-24T15:04:00Z"
                subscription_start_time: "2026-03-01T00:00:00Z"
                subscription_end_time: "2027-03-01T00:00:00Z"
                options: { pay_mode: master, billing_auto_renew: true }
        default: { $ref: common.yaml#/components/responses/Error }

    delete:
      operationId: disassociateSubAccount
      summary: Release a sub account from the master account.
      description: The account lives on by itself. Zoom does not release one that has a paid plan.
      tags: [SubAccounts]
      x-method:
        comment: Disassociate releases a free sub account from the master account, without deleting it. It is sent at most once.
      security:
        - oauth: [account:delete:sub_account:master]
        - oauth: [account:master]
        - oauth: [account:write:master]
      x-effect: write
      x-rate-label: light
      x-error-codes:
        - { code: 2000, status: 404, class: conflict, name: PaidAccount, meaning: The sub account still has a paid plan. }
        - { code: 2001, status: 404, class: not_found, name: NotFound, meaning: No sub account has this id. }
      parameters:
        - $ref: common.yaml#/components/parameters/SubAccountID
      responses:
        "200": { $ref: common.yaml#/components/responses/Done }
        "204": { $ref: common.yaml#/components/responses/Done }
        default: { $ref: common.yaml#/components/responses/Error }

  /accounts/{accountId}/options:
    patch:
      operationId: updateSubAccountOptions
      summary: Change who pays for a sub account, and what it shares with the master account.
      tags: [SubAccounts]
      x-method:
        comment: UpdateOptions changes those of a sub account's options that are set, such as who pays for it. It is sent at most once.
      security:
        - oauth: [account:update:options:master]
        - oauth: [account:master]
      x-effect: write
      x-rate-label: light
      x-error-codes:
        - { code: 200, status: 400, class: conflict, name: PayModeFixed, meaning: The payer cannot change once there is a plan. }
        - { code: 2001, status: 404, class: not_found, name: NotFound, meaning: No sub account has this id. }
        - code: 2100
          status: 400
          class: conflict
          name: CollectionFixed
          meaning: The way that payment is collected cannot change after a purchase.
        - { code: 2115, status: 400, class: invalid, name: UnknownConnector, meaning: A Meeting Connector in the list does not exist. }
      parameters:
        - $ref: common.yaml#/components/parameters/SubAccountID
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/SubAccountOptions" }
            example: { share_rc: true, room_connector_list: [192.0.2.40] }
      responses:
        "200": { $ref: common.yaml#/components/responses/Done }
        "204": { $ref: common.yaml#/components/responses/Done }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    SubAccountRequest:
      type: object
      description: A new sub account and its owner.
      required: [first_name, last_name, email, password]
      properties:
        account_name: { type: string, maxLength: 64, description: The account's name. The default is the owner's full name. }
        first_name: { type: string, maxLength: 64, description: The owner's given name. }
        last_name: { type: string, maxLength: 64, description: The owner's family name. }
        email: { type: string, maxLength: 128, description: The address with which the owner signs in. }
        password:
          type: string
          format: password
          minLength: 8
          description: The owner's password, of 8 characters or more. The account's own password rules apply too.
        options: { $ref: "#/components/schemas/SubAccountOptions" }
        sub_reseller_id: { type: string, description: The sub-reseller under which to create the account. The default is under yours. }
        transfer_code: { type: string, maxLength: 512, description: The code that moves an existing free account under yours. }

    SubAccountReceipt:
      type: object
      description: The ids of a new sub account.
      properties:
        id: { type: string, description: The id by which other operations name the account. }
        owner_id: { type: string, description: The owner's user id. }
        owner_email: { type: string, description: The owner's e-mail address. }
        created_at: { type: string, format: date-time, description: When the account was created. }

    SubAccountPage:
      type: object
      description: One page of sub accounts.
      properties:
        accounts:
          type: array
          description: The accounts on this page.
          items: { $ref: "#/components/schemas/SubAccountSummary" }
        next_page_token: { type: string, description: The token for the next page. It is empty on the last. }
        page_size: { type: integer, description: The page size that Zoom applied. }
        page_count: { type: integer, description: How many pages there are. }
        total_records: { type: integer, description: How many accounts there are on all pages. }
        page_number:
          type: integer
          deprecated: true
          x-deprecated-reason: Zoom is retiring page numbers here. Use NextPageToken.
          description: The number of this page, from 1.

    AccountProfile:
      type: object
      description: What Zoom tells of an account both in a list and by itself.
      properties:
        id: { type: string, description: The id by which other operations name the account. }
        account_name: { type: string, description: The name that Zoom shows for the account. The default is its owner's full name. }
        account_number:
          type: integer
          format: int64
          description: >-
            The number by which customers and Zoom support know the account. Calls take [id], not this. It is inferred to be what Zoom
            Commerce calls the Zoom account number.
          x-deviation: Zoom types it as a number in the list and as an integer elsewhere. It is an id, and never has a fraction.
        account_type: { $ref: "#/components/schemas/AccountType" }
        owner_email: { type: string, description: The owner's e-mail address. }
        seats: { type: integer, x-go-type-skip-optional-pointer: false, description: How many paid users the account may have. }
        reseller: { type: boolean, description: Whether the account resells to sub accounts of its own. }
        created_at: { type: string, format: date-time, description: When the account was created. }
        subscription_start_time: { type: string, format: date-time, description: "When the subscription began, if there is one." }
        subscription_end_time: { type: string, format: date-time, description: "When the subscription ends, if it has an end." }

    SubAccountSummary:
      description: A sub account as a list shows it.
      allOf:
        - $ref: "#/components/schemas/AccountProfile"
        - type: object
          properties:
            bulk_license: { type: boolean, description: Whether the account is on bulk licences. }

    SubAccount:
      description: An account with its owner and options.
      allOf:
        - $ref: "#/components/schemas/AccountProfile"
        - type: object
          properties:
            owner_id: { type: string, description: The owner's user id. }
            vanity_url: { type: string, description: "The account's own Zoom address, if it has one." }
            options: { $ref: "#/components/schemas/SubAccountOptions" }

    SubAccountOptions:
      type: object
      description: Who pays for a sub account, and which of the master account's on-premise servers it may use.
      properties:
        pay_mode: { $ref: "#/components/schemas/PayMode" }
        billing_auto_renew:
          type: boolean
          description: >-
            Whether plans renew, and are charged again, without anyone acting. Zoom states no default, and has deprecated the field in
            the request that creates an account.
        share_mc:
          type: boolean
          x-go-name: ShareMeetingConnectors
          description: Whether the account may use your Meeting Connectors. It is off at first.
        meeting_connector_list:
          type: array
          x-go-name: MeetingConnectors
          description: The IP addresses of the Meeting Connectors to share, when [share_mc] is on. The default is all.
          items: { type: string }
        share_rc:
          type: boolean
          x-go-name: ShareRoomConnectors
          description: Whether the account may use your Virtual Room Connectors. It is off at first.
        room_connector_list:
          type: array
          x-go-name: RoomConnectors
          description: The IP addresses of the Virtual Room Connectors to share, when [share_rc] is on. The default is all.
          items: { type: string }
        resource_share_mc:
          type: boolean
          x-go-name: ShareConnectorResources
          description: Whether the account may use your Meeting Connector resources. It is off at first.
        resource_meeting_connector_list:
          type: array
          maxItems: 999
          x-go-name: ConnectorResources
          description: The names of the Meeting Connector resources to share. The default is all.
          items: { type: string }
        resource_share_mh:
          type: boolean
          x-go-name: ShareHybridZones
          description: Whether the account may use your Meeting Hybrid zones. It is off at first.
        resource_meeting_hybrid_list:
          type: array
          maxItems: 999
          x-go-name: HybridZones
          description: The names of the Meeting Hybrid zones to share. The default is all.
          items: { type: string }

    PayMode:
      type: string
      description: >-
        Who pays a sub account's bills. The default is the master account, which is you. It cannot change once the account has a plan,
        and you can manage only the plans that you pay for.
      enum: [master, sub]

    AccountType:
      type: string
      description: The kind of plan that an account is on.
      enum: [Free, Free Trial, Pro, Business, Enterprise, Education, API Partner, Bulk License, Zoom Rooms, Zoom Phone, Zoom Video SDK]
