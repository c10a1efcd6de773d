paths:
  /commerce/account:
    post:
      operationId: createAccount
      summary: Create a customer's account, which Zoom finishes in the background.
      tags: [Accounts]
      x-method:
        comment: |
          Create registers an end customer. Zoom works on it in the background: see [Accounts.Wait].

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], the account may exist.
          If it is [api.ErrRejected] or [api.ErrPartialSuccess], the receipt is returned too, and says why.
      security:
        - oauth: [zoom_commerce:write:sub_account:admin]
        - oauth: [zoom_commerce:write:admin]
      x-effect: write
      x-rate-label: light
      x-proof: { fields: [create_reference_id, crm_account_number] }
      x-error-codes:
        - { code: 5010, status: 400, class: invalid, name: BadPhoneLength, meaning: A phone number needs 10 to 15 characters. }
        - { code: 5101, status: 400, class: conflict, name: AmbiguousDomain, meaning: Several accounts already have this domain. }
        - { code: 5102, status: 400, class: invalid, name: NameTooLong, meaning: The account name is over 255 characters. }
        - { code: 5103, status: 400, class: invalid, name: NoName, meaning: The account name is empty. }
        - { code: 5104, status: 400, class: invalid, name: BadName, meaning: "The account name has one of @ # $ % ^ + = : |" }
        - { code: 5105, status: 400, class: invalid, name: FirstNameTooLong, meaning: A first name is over 40 characters. }
        - { code: 5106, status: 400, class: invalid, name: NoFirstName, meaning: A contact has no first name. }
        - { code: 5107, status: 400, class: invalid, name: LastNameTooLong, meaning: A last name is over 80 characters. }
        - { code: 5108, status: 400, class: invalid, name: NoLastName, meaning: A contact has no last name. }
        - { code: 5109, status: 400, class: invalid, name: JobTitleTooLong, meaning: A job title is over 128 characters. }
        - { code: 5110, status: 400, class: invalid, name: BadEmail, meaning: A contact's e-mail address is malformed. }
        - { code: 5111, status: 400, class: invalid, name: EmailTooLong, meaning: An e-mail address is over 80 characters. }
        - { code: 5113, status: 400, class: invalid, name: StreetTooLong, meaning: The street line is over 255 characters. }
        - { code: 5114, status: 400, class: invalid, name: CityTooLong, meaning: The city is over 40 characters. }
        - { code: 5115, status: 400, class: invalid, name: StateTooLong, meaning: The state is over 80 characters. }
        - { code: 5116, status: 400, class: invalid, name: PostalCodeTooLong, meaning: The postal code is over 20 characters. }
        - { code: 5117, status: 400, class: invalid, name: BadWebsite, meaning: The website is not a URL. }
        - { code: 5118, status: 400, class: invalid, name: NoCountry, meaning: The address has no country. }
        - { code: 5119, status: 400, class: invalid, name: NoCurrency, meaning: The currency is empty. }
        - { code: 5120, status: 400, class: not_found, name: UnknownAccount, meaning: An account that the request names does not exist. }
        - { code: 5121, status: 400, class: conflict, name: InProgress, meaning: Zoom is still creating or changing this account. }
        - { code: 5122, status: 400, class: invalid, name: NoEmployeeCount, meaning: The employee count is empty. }
        - { code: 5123, status: 400, class: invalid, name: BadEmployeeCount, meaning: The employee count is not one of Zoom's bands. }
        - { code: 5124, status: 400, class: invalid, name: NoAddress, meaning: The billing address is missing. }
        - { code: 5125, status: 400, class: invalid, name: NoCity, meaning: The address has no city. }
        - { code: 5126, status: 400, class: invalid, name: NoPostalCode, meaning: The address has no postal code. }
        - { code: 5127, status: 400, class: invalid, name: BadCountry, meaning: Zoom does not know the country. }
        - { code: 5128, status: 400, class: invalid, name: NoState, meaning: The address has no state. }
        - { code: 5130, status: 400, class: invalid, name: NoEmail, meaning: A contact has no e-mail address. }
        - { code: 5131, status: 400, class: invalid, name: NoStreet, meaning: The address has no street line. }
        - { code: 5132, status: 400, class: invalid, name: NoWebsite, meaning: The website is empty. }
        - { code: 5133, status: 400, class: invalid, name: DomainMismatch, meaning: A contact's e-mail domain is not the website's. }
        - { code: 5134, status: 400, class: invalid, name: PublicEmailDomain, meaning: A contact uses a public mail provider. }
        - { code: 5138, status: 400, class: invalid, name: BadRole, meaning: Zoom does not know a contact's role. }
        - { code: 5139, status: 400, class: invalid, name: BadContacts, meaning: "Contacts are missing, share an address or differ in domain." }
        - { code: 5402, status: 400, class: invalid, name: BadCurrency, meaning: The currency is not an ISO 4217 code. }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/AccountRequest" }
            example:
              account_name: Harbor Dental
              website: https://harbor.example.com
              employee_count: 11-50
              currency: USD
              billing_address: { line_1: 12 Pier Road, city: Portland, state: ME, postal_code: "04101", country: US }
              contacts:
                - first_name: Billing
                  last_name: Desk
                  job_title: Accounts payable
                  company_email: billing@harbor.example.com
                  business_phone: "+12075550142"
                  primary_role: Billing
      responses:
        "201":
          description: Zoom took the request. The status may still be a failure.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AccountReceipt" }
              example: { create_reference_id: ACC-7001, status: submitted }
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/account/{accountKey}/contacts:
    post:
      operationId: addAccountContacts
      summary: Add people to a customer's account or to your own.
      tags: [Accounts]
      x-method:
        comment: AddContacts adds contacts to an account. It fails as [Accounts.Create] does, and is sent at most once.
      security:
        - oauth: [zoom_commerce:update:account:admin]
        - oauth: [zoom_commerce:write:admin]
      x-effect: write
      x-rate-label: medium
      x-proof: { fields: [create_reference_id, crm_account_number] }
      x-error-codes:
        - { code: 5105, status: 400, class: invalid, name: FirstNameTooLong, meaning: A first name is over 40 characters. }
        - { code: 5106, status: 400, class: invalid, name: NoFirstName, meaning: A contact has no first name. }
        - { code: 5107, status: 400, class: invalid, name: LastNameTooLong, meaning: A last name is over 80 characters. }
        - { code: 5108, status: 400, class: invalid, name: NoLastName, meaning: A contact has no last name. }
        - { code: 5109, status: 400, class: invalid, name: JobTitleTooLong, meaning: A job title is over 128 characters. }
        - { code: 5110, status: 400, class: invalid, name: BadEmail, meaning: A contact's e-mail address is malformed. }
        - { code: 5111, status: 400, class: invalid, name: EmailTooLong, meaning: An e-mail address is over 80 characters. }
        - { code: 5112, status: 400, class: invalid, name: PhoneTooLong, meaning: A phone number is over 15 characters. }
        - { code: 5120, status: 400, class: not_found, name: UnknownAccount, meaning: No account has this key. }
        - { code: 5121, status: 400, class: conflict, name: InProgress, meaning: Zoom is still creating or changing this account. }
        - { code: 5130, status: 400, class: invalid, name: NoEmail, meaning: A contact has no e-mail address. }
        - { code: 5138, status: 400, class: invalid, name: BadRole, meaning: Zoom does not know a contact's role. }
        - { code: 5139, status: 400, class: invalid, name: BadContacts, meaning: "Contacts are missing, share an address or differ in domain." }
      parameters:
        - name: accountKey
          in: path
          required: true
          description: The account's CRM number, its Zoom account number, or the reference from its creation.
          schema: { type: string }
          example: A-410027
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/ContactsRequest" }
            example:
              contacts:
                - first_name: Help
                  last_name: Desk
                  job_title: IT support
                  company_email: it@harbor.example.com
                  business_phone: "+12075550143"
                  primary_role: Admin
      responses:
        "200":
          description: Zoom took the request. The status may still be a failure.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AccountReceipt" }
              example: { create_reference_id: ACC-7001, crm_account_number: A-410027, status: success }
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/accounts:
    get:
      operationId: listAccounts
      summary: List one page of the customers or partners related to you.
      tags: [Accounts]
      x-method:
        comment: |
          List gets one page of accounts.

          Zoom does not say which accounts it shows by default. [Accounts.Everything] asks for every kind.
      security:
        - oauth: [zoom_commerce:read:account:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: medium
      x-paging: { style: number, parameter: page_number, items: account_list, pages: page_count }
      x-whole:
        description: >-
          It asks for each RelationshipType. Zoom lists the accounts related to another of your invoice owners only when
          SiblingCRMAccountNumber names that owner.
        key: [crm_account_number, create_reference_id]
        filters:
          - passes:
              - { relationship_type: endCustomer }
              - { relationship_type: subReseller }
              - { relationship_type: relatedPartner }
              - { relationship_type: siblings }
              - { relationship_type: certifiedPartner }
          - passes: [{ page_size: 99 }]
      x-error-codes:
        - { code: 5000, status: 400, class: invalid, name: BadNameFilter, meaning: The name filter has "&" or "|". }
        - { code: 5007, status: 400, class: invalid, name: BadPageNumber, meaning: The page number is below 1. }
        - { code: 5008, status: 400, class: invalid, name: BadPageSize, meaning: The page size is out of range. }
        - { code: 5140, status: 400, class: invalid, name: BadRelationship, meaning: Zoom does not know the relationship type. }
      parameters:
        - name: relationship_type
          in: query
          description: Keep the accounts related to you in this way. Zoom states no default.
          schema: { $ref: "#/components/schemas/Relationship" }
        - name: partner_type
          in: query
          x-go-name: PartnerTypes
          description: Keep partners of these types, when listing partners and not customers.
          explode: false
          schema:
            type: array
            items: { $ref: "#/components/schemas/PartnerType" }
        - name: account_name
          in: query
          description: Keep names that contain this text, of three characters or more. Zoom refuses "&" and "|".
          schema: { type: string }
        - name: crm_account_number
          in: query
          description: Keep CRM numbers that contain this text, of three characters or more.
          schema: { type: string }
        - name: zoom_account_number
          in: query
          description: Keep Zoom account numbers that contain these digits, three or more.
          schema: { type: string, maxLength: 10 }
        - name: currency
          in: query
          description: Keep the accounts billed in this ISO 4217 currency.
          schema: { type: string }
        - name: status
          in: query
          description: Keep the accounts whose creation has this status.
          schema: { $ref: "#/components/schemas/AccountStatus" }
        - name: sibling_crm_account_number
          in: query
          description: List the accounts related to another of your invoice owners, the one with this CRM number, in place of your own.
          schema: { type: string }
        - $ref: common.yaml#/components/parameters/SubResellerCRMAccountNumber
        - $ref: common.yaml#/components/parameters/CreateReferenceID
        - $ref: common.yaml#/components/parameters/PageSize
        - $ref: common.yaml#/components/parameters/PageNumber
      responses:
        "200":
          description: One page of accounts.
          links:
            getAccount: { operationId: getAccount, parameters: { accountKey: "$response.body#/account_list/0/crm_account_number" } }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AccountPage" }
              example:
                page_count: 1
                account_list:
                  - crm_account_number: A-410027
                    zoom_account_number: "7004100270"
                    account_name: Harbor Dental
                    account_type: Customer
                    country: US
                    currency: USD
                    status: success
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/accounts/{accountKey}:
    get:
      operationId: getAccount
      summary: Get an account with its address, its contacts and any errors.
      tags: [Accounts]
      x-method:
        comment: Get gets an account by its CRM account number, its create reference or its Zoom account number.
      security:
        - oauth: [zoom_commerce:read:account:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: light
      x-proof: { fields: [create_reference_id, crm_account_number, status_detail] } # a failure may have only its reason
      x-error-codes:
        - { code: 5009, status: 404, class: not_found, name: NotFound, meaning: No account has this key. }
      parameters:
        - name: accountKey
          in: path
          required: true
          description: The account's CRM number, or the reference from its creation.
          schema: { type: string }
          example: A-410027
      responses:
        "200":
          description: The account.
          links:
            listCampaigns:
              operationId: listCampaigns
              parameters:
                end_customer_crm_account_number: "$response.body#/crm_account_number"
                campaign_member_crm_contact_number: "$response.body#/contacts/0/contact_crm_number"
                product_groups: [Zoom Phone]
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Account" }
              example:
                create_reference_id: ACC-7001
                crm_account_number: A-410027
                zoom_account_number: "7004100270"
                zoom_account_numbers: [7004100270]
                account_name: Harbor Dental
                account_type: Customer
                status: success
                created_on_date: "2026-01-12"
                website: https://harbor.example.com
                employee_count: 11-50
                currency: USD
                billing_address: { line_1: 12 Pier Road, city: Portland, state: ME, postal_code: "04101", country: US }
                contacts:
                  - contact_crm_number: C-520031
                    first_name: Billing
                    last_name: Desk
                    job_title: Accounts payable
                    company_email: billing@harbor.example.com
                    business_phone: "+12075550142"
                    primary_role: Billing
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    AccountRequest:
      type: object
      description: A new customer.
      required: [account_name, website, employee_count, currency, billing_address, contacts]
      properties:
        account_name: { type: string, description: "The company's name. Zoom refuses @ # $ % ^ + = : and | in it." }
        website: { type: string, description: "The company's own site, not a page on a social network or a marketplace." }
        employee_count: { $ref: common.yaml#/components/schemas/EmployeeCount }
        currency:
          type: string
          description: The ISO 4217 code of the currency that the customer is to be billed in, such as USD. No operation changes it later.
        billing_address: { $ref: common.yaml#/components/schemas/Address, description: Where the company is billed. }
        contacts:
          type: array
          description: One to ten people, with different e-mail addresses at the website's domain.
          maxItems: 10
          items: { $ref: "#/components/schemas/Contact" }
        sub_reseller_crm_account_number: { type: string, description: "The sub-reseller whose customer this is, if any." }

    ContactsRequest:
      type: object
      description: People to add to an account.
      properties:
        contacts:
          type: array
          description: One to ten people, with different e-mail addresses at the account's domain.
          maxItems: 10
          items: { $ref: "#/components/schemas/Contact" }

    Contact:
      type: object
      description: A person at a customer or a partner.
      required: [first_name, last_name, job_title, company_email, business_phone]
      properties:
        first_name: { type: string, description: "The given name, up to 40 characters." }
        last_name: { type: string, description: "The family name, up to 80 characters." }
        job_title: { type: string, description: "The person's position, up to 128 characters." }
        company_email: { type: string, description: "An address at the company's own domain, up to 80 characters." }
        business_phone: { type: string, description: A phone number of 10 to 15 characters. }
        primary_role: { $ref: "#/components/schemas/ContactRole" }

    AccountContact:
      description: A person on an account, with the number that deals, quotes and orders know them by.
      allOf:
        - $ref: "#/components/schemas/Contact"
        - type: object
          properties:
            contact_crm_number: { type: string, description: The person's number in Zoom's CRM. }

    ContactRole:
      type: string
      description: The part that a person plays in a purchase.
      enum:
        - Admin
        - Billing
        - Decision Maker
        - Economic Buyer
        - End User
        - Executive Sponsor
        - Influencer
        - Legal
        - Procurement
        - Sourcing Manager
        - Technical Evaluator
        - Vendor Manager
        - Zoom Champion
        - Zoom Coach

    AccountReceipt:
      type: object
      description: Zoom's answer to a new account or to new contacts.
      properties:
        create_reference_id: { type: string, description: The key to get the account by until it has a CRM number. }
        crm_account_number: { type: string, description: "The account's number in Zoom's CRM, once it has one." }
        status: { $ref: "#/components/schemas/AccountStatus" }
        status_detail: { type: string, description: "What went wrong, after a failure or a partial success." }

    AccountPage:
      type: object
      description: One page of accounts.
      properties:
        page_count: { type: integer, description: How many pages the list has. }
        account_list:
          type: array
          x-go-name: Accounts
          description: The accounts on this page.
          items: { $ref: "#/components/schemas/AccountSummary" }

    AccountSummary:
      type: object
      description: An account as a list shows it.
      properties:
        crm_account_number:
          type: string
          description: >-
            The account's number in Zoom's CRM, its sales records. Deals, quotes and orders name a customer by it, as in
            [NewSubscription.end_customer_crm_account_number].
        create_reference_id: { type: string, description: "The reference from its creation, if the API created it." }
        zoom_account_number:
          type: string
          description: >-
            The number of the Zoom account that holds the customer's licences, which its users see. It is not [crm_account_number].
        zoom_account_numbers:
          type: array
          description: The numbers of all of the company's Zoom accounts.
          x-deviation: Zoom types these as any number, but they are whole ids of ten digits.
          items: { type: integer, format: int64 }
        account_name: { type: string, description: The company's name. }
        account_type: { $ref: "#/components/schemas/AccountType" }
        partner_type: { $ref: "#/components/schemas/PartnerType" }
        status: { $ref: "#/components/schemas/AccountStatus" }
        website: { type: string, description: The company's site. }
        country: { type: string, description: The ISO 3166 code of its country. Only lists have it; elsewhere read the billing address. }
        currency: { type: string, description: The ISO 4217 code of the currency that it is billed in. }

    Account:
      description: A customer or a partner in Zoom's CRM.
      allOf:
        - $ref: "#/components/schemas/AccountSummary"
        - type: object
          properties:
            status_detail: { type: string, description: "What went wrong, after a failure or a partial success." }
            created_on_date: { type: string, format: date, description: The day that the account was created. }
            employee_count: { $ref: common.yaml#/components/schemas/EmployeeCount }
            billing_address: { $ref: common.yaml#/components/schemas/AccountAddress, description: Where the company is billed. }
            contacts:
              type: array
              description: The people on the account.
              items: { $ref: "#/components/schemas/AccountContact" }
            errors:
              type: array
              description: Why creating or changing the account failed.
              items: { $ref: common.yaml#/components/schemas/Problem }

    AccountStatus:
      type: string
      description: How far Zoom is with creating an account. After a partial success the account exists.
      enum: [submitted, in review, success, partial success, failure, failed to submit]
      x-phases:
        in_progress: [submitted, in review]
        succeeded: [success]
        partial: [partial success]
        failed: [failure, failed to submit, failed, error] # the page on adding contacts speaks of "error"

    AccountType:
      type: string
      description: Whether an account sells Zoom or buys it.
      enum: [Partner, Customer]

    PartnerType:
      type: string
      description: A partner's place in the sales channel.
      enum: [Distributor, Reseller, Subreseller, Carrier]
      x-enum-varnames: [Distributor, Reseller, SubReseller, Carrier]

    Relationship:
      type: string
      description: >-
        What another account is to yours. Zoom does not define siblings; they are inferred to be your company's other invoice owners,
        the accounts that Zoom bills.
      enum: [endCustomer, subReseller, relatedPartner, siblings, certifiedPartner]
