paths:
  /api/organization:
    get:
      operationId: getCurrentOrganization
      summary: Get the caller's own organisation, which is what the endpoint is inferred to return. For partners only.
      tags: [Organizations]
      x-method:
        name: Current
        comment: >-
          Current gets the organisation that the token belongs to. That is inferred: Zoho does not say which organisation the endpoint
          returns.
      security:
        - oauth: [ZohoMail.partner.organization.READ]
      x-effect: read
      x-rate-label: medium
      x-proof: { fields: [data.zoid] }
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
      responses:
        "200":
          description: The caller's organisation.
          links:
            getOrganization: { operationId: getOrganization, parameters: { zoid: "$response.body#/data/zoid" } }
            getSubscription: { operationId: getSubscription, parameters: { zoid: "$response.body#/data/zoid" } }
            listStorage: { operationId: listStorage, parameters: { zoid: "$response.body#/data/zoid" } }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OrganizationReply" }
              example:
                status: { code: 200, description: success }
                data:
                  zoid: 81000100
                  orgName: Lakeside IT
                  primaryDomainName: lakeside.example.com
                  domains: [lakeside.example.com]
                  basePlan: Mail Lite
                  licenseCount: 12
                  usersCount: 9
                  partnerOrgCount: 3
        default: { $ref: common.yaml#/components/responses/Error }

    post:
      operationId: createOrganization
      summary: Create a customer's organisation, with its first administrator. For partners only.
      description: Of the reply, only the id is known from Zoho's page.
      tags: [Organizations]
      x-method:
        comment: |
          Create creates a customer's organisation, with its first administrator. [Organizations.Get] gives its details.

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], it may exist: look for its domain with
          [Organizations.ListCustomers].
      security:
        - oauth: [ZohoMail.partner.organization.CREATE]
      x-effect: write
      x-rate-label: medium
      x-proof: { fields: [data.zoid] }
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
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/OrganizationRequest" }
            example:
              domainName: bakery.example.com
              orgName: Corner Bakery
              emailId: owner@bakery.example.org
              firstName: Office
              lastName: Desk
              password: made-up-Passw0rd
              planName: mailPremiumTrial
      responses:
        "201":
          description: The organisation exists. Zoho documents 201 in the envelope; that the HTTP status agrees is inferred.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OrganizationReceiptReply" }
              example:
                status: { code: 201, description: Created }
                data: { zoid: "81005300" }
        default: { $ref: common.yaml#/components/responses/Error }

  # Only mode tells this operation from the caller's own organisation, and OpenAPI has no other way to say so.
  /api/organization?mode=getCustomerOrgDetails:
    get:
      operationId: listCustomers
      summary: List the organisations of a partner's customers. For partners only.
      description: >-
        Zoho does not document it. It is seen in Zoho's own plug-ins for hosting panels; the scope and the fields' types are inferred.
        Whether the list has further pages is unknown.
      tags: [Organizations]
      x-method:
        comment: |
          ListCustomers gets the organisations of the partner's customers.

          Zoho does not document it: it is seen in Zoho's own plug-ins, and its scope is inferred. Whether a long list is cut
          short is unknown, so compare its length with the PartnerOrgCount that [Organizations.Current] gives.
      security:
        - oauth: [ZohoMail.partner.organization.READ]
      x-effect: read
      x-rate-label: medium
      x-proof: { list: data, envelope: status.code }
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
        - name: searchKey
          in: query
          x-go-name: Domain
          description: Keep the organisations whose domain matches. Whether a part of a domain is enough is unknown.
          schema: { type: string }
      responses:
        "200":
          description: The customers.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/CustomerListReply" }
              example:
                status: { code: 200, description: success }
                data:
                  - { zoid: 81004200, domainName: harbor.example.com, superAdmin: it@harbor.example.com, isVerified: true, basePlan: Mail Premium }
        default: { $ref: common.yaml#/components/responses/Error }

  /api/organization/{zoid}:
    get:
      operationId: getOrganization
      summary: Get an organisation with its domains and counts. For partners only.
      tags: [Organizations]
      x-method:
        comment: Get gets an organisation.
      security:
        - oauth: [ZohoMail.partner.organization.READ]
      x-effect: read
      x-rate-label: medium
      x-proof: { fields: [data.zoid] }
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
          description: The organisation.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OrganizationReply" }
              example:
                status: { code: 200, description: success }
                data:
                  zoid: 81004200
                  zaid: "81004150"
                  orgName: Harbor Dental
                  orgCreationTime: 1735689600000
                  primaryDomainName: harbor.example.com
                  domains: [harbor.example.com]
                  superAdmin: it@harbor.example.com
                  superAdminFullName: IT Desk
                  basePlan: Mail Premium
                  licenseCount: 40
                  usersCount: 34
                  mailboxCount: 34
                  groupCount: 2
                  isMailHostingEnabled: true
                  orgPolicyDetails: { "4100200000000008001": Clinic staff }
                  spamVO: { spamProcessType: complete }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    OrganizationReply:
      type: object
      description: The envelope around an organisation.
      properties:
        status: { $ref: common.yaml#/components/schemas/Status }
        data: { $ref: "#/components/schemas/Organization" }

    Organization:
      type: object
      description: A company's tenant in Zoho Mail.
      properties:
        zoid:
          type: integer
          format: int64
          x-go-name: OrgID
          description: The id by which calls name the organisation, which Zoho calls zoid.
        encryptedZoid: { type: string, x-go-name: EncryptedOrgID, description: An opaque form of the organisation's id. }
        zaid: { type: string, x-go-name: AccountID, description: The id of the organisation's Zoho account. }
        URI: { type: string, description: The organisation's address in this API. }
        orgName: { type: string, x-go-name: Name, description: The organisation's name. }
        orgImageUrl: { type: string, x-go-name: LogoURL, description: Where its logo is. }
        orgCreationTime: { type: integer, format: epoch-millis, x-go-name: CreationTime, description: When it was created. }
        primaryDomainName: { type: string, description: Its main mail domain. }
        domains:
          type: array
          description: All of its mail domains.
          items: { type: string }
        superAdmin: { type: string, x-go-name: SuperAdminEmail, description: The super administrator's e-mail address. }
        superAdminFullName: { type: string, description: The super administrator's name. }
        superAdminLoginName: { type: string, description: The super administrator's login. }
        basePlan: { type: string, description: "The plan's name, such as Mail Free." }
        planType: { type: string, description: "The kind of plan, such as free." }
        licenseCount:
          type: integer
          x-go-type-skip-optional-pointer: false
          description: How many licences it holds, also on a free plan.
        usersCount: { type: integer, x-go-name: UserCount, x-go-type-skip-optional-pointer: false, description: The number of users. }
        mailboxCount: { type: integer, x-go-type-skip-optional-pointer: false, description: The number of mailboxes. }
        groupCount: { type: integer, x-go-type-skip-optional-pointer: false, description: The number of groups. }
        sharedGroupCount: { type: integer, x-go-type-skip-optional-pointer: false, description: The number of shared groups. }
        partnerOrgCount:
          type: integer
          x-go-type-skip-optional-pointer: false
          description: The number of organisations under it as a partner.
        isMailHostingEnabled: { type: boolean, description: Whether Zoho hosts its mail. }
        isEmailConfirmed: { type: boolean, description: Whether its e-mail address has been confirmed. }
        isOfferAvailable: { type: boolean, description: Whether Zoho has an offer for it. }
        isDomainMarkingExist: { type: boolean, x-go-name: HasDomainMarking, description: "Zoho's domain marking flag, as given." }
        orgPolicyDetails:
          type: object
          x-go-name: Policies
          description: The name of each mail policy, by the policy's id.
          additionalProperties: { type: string }
        spamVO: { $ref: "#/components/schemas/SpamSettings", x-go-name: Spam }

    SpamSettings:
      type: object
      description: How an organisation's mail is checked for spam.
      properties:
        spamProcessType: { type: string, x-go-name: ProcessType, description: "The kind of check, such as complete." }

    OrganizationRequest:
      type: object
      description: A customer's organisation to create, and its first administrator.
      required: [domainName, orgName, emailId, firstName, lastName, password]
      properties:
        domainName: { type: string, description: The customer's mail domain. }
        orgName: { type: string, x-go-name: Name, description: The organisation's name. }
        emailId: { type: string, format: email, x-go-name: Email, description: The administrator's e-mail address. }
        firstName: { type: string, description: The administrator's first name. }
        lastName: { type: string, description: The administrator's last name. }
        password: { type: string, format: password, description: The administrator's password. No log or error shows it. }
        planName: { $ref: "#/components/schemas/StartingPlan", x-go-name: Plan }

    StartingPlan:
      type: string
      description: "The plan that a new organisation starts on: a trial, or the free plan. Zoho does not state the default."
      enum: [basicTrial, professionalTrial, mailPremiumTrial, free]

    OrganizationReceiptReply:
      type: object
      description: The envelope around a new organisation.
      properties:
        status: { $ref: common.yaml#/components/schemas/Status }
        data: { $ref: "#/components/schemas/OrganizationReceipt" }

    OrganizationReceipt:
      type: object
      description: An organisation that was created. The reply has more fields, whose types are not known.
      properties:
        zoid:
          type: string
          format: int64
          x-go-name: OrgID
          description: The organisation's id, which Zoho calls zoid. In this reply Zoho sends it as a string.

    CustomerListReply:
      type: object
      description: The envelope around a partner's customers.
      properties:
        status: { $ref: common.yaml#/components/schemas/Status }
        data:
          type: array
          description: The customers.
          items: { $ref: "#/components/schemas/Customer" }

    Customer:
      type: object
      description: The organisation of a partner's customer. Its fields are seen in use, and not documented.
      properties:
        zoid:
          type: integer
          format: int64
          x-go-name: OrgID
          description: The id by which calls name the organisation, which Zoho calls zoid.
        domainName: { type: string, description: Its mail domain. It can be empty. }
        superAdmin: { type: string, x-go-name: SuperAdminEmail, description: The super administrator's e-mail address. }
        isVerified: { type: boolean, description: Whether the customer has proved that it owns the domain. The meaning is inferred. }
        basePlan: { type: string, description: "The plan's name, such as Mail Free." }
