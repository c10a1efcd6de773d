paths:
  /accounts/{accountId}/billing:
    get:
      operationId: getContact
      summary: Get an account's billing contact.
      tags: [Contacts]
      x-method:
        comment: Get gets a sub account's billing contact.
      security:
        - oauth: [billing:read:billing_information:master]
        - oauth: [billing:read:billing_information:admin]
        - oauth: [billing:master]
      x-effect: read
      x-rate-label: medium
      x-proof: { fields: [first_name, last_name, email, address] }
      x-error-codes:
        - { code: 2001, status: 404, class: not_found, name: AccountNotFound, meaning: No sub account has this id. }
        - { code: 2100, status: 400, class: conflict, name: SelfPaid, meaning: The sub account pays for itself. }
      parameters:
        - $ref: common.yaml#/components/parameters/AccountID
      responses:
        "200":
          description: The billing contact.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Contact" }
              example:
                first_name: Billing
                last_name: Desk
                email: billing@harbor-dental.example.com
                phone_number: "207-555-0142"
                address: 18 Wharf Road
                city: Portland
                state: ME
                zip: "04101"
                country: US
                employee_count: "11-50"
        default: { $ref: common.yaml#/components/responses/Error }

    patch:
      operationId: updateContact
      summary: Change a sub account's billing contact.
      tags: [Contacts]
      x-method:
        comment: Update changes a sub account's billing contact, in the fields that are set. It is sent at most once.
      security:
        - oauth: [billing:update:billing_information:master]
        - oauth: [billing:master]
      x-effect: write
      x-rate-label: heavy
      x-error-codes:
        - { code: 200, status: 400, class: conflict, name: NoPlan, meaning: The sub account has no plan yet. }
        - { code: 300, status: 400, class: invalid, name: BadCharacter, meaning: A field holds a character that Zoom forbids. }
        - { code: 2001, status: 404, class: not_found, name: AccountNotFound, meaning: No sub account has this id. }
        - code: 2100
          status: 400
          class: invalid
          name: NotAllowed
          meaning: The country or state is unknown, or the sub account pays for itself.
      parameters:
        - $ref: common.yaml#/components/parameters/SubAccountID
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/ContactUpdate" }
            example: { email: accounts@harbor-dental.example.com, apt: Suite 4 }
      responses:
        "200": { $ref: common.yaml#/components/responses/Done }
        "204": { $ref: common.yaml#/components/responses/Done }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    Contact:
      description: Who receives an account's bills, and where.
      allOf:
        - $ref: "#/components/schemas/ContactUpdate"
        - type: object
          required: [first_name, last_name, email, phone_number, address, city, state, zip, country]
          properties:
            employee_count: { $ref: "#/components/schemas/EmployeeCount" }

    ContactUpdate:
      type: object
      description: The fields of a billing contact that can be changed. Send only those that differ.
      properties:
        first_name: { type: string, description: The given name. }
        last_name: { type: string, description: The family name. }
        email: { type: string, description: The e-mail address for bills. }
        phone_number: { type: string, description: The telephone number. }
        address: { type: string, description: The street and house number. }
        apt: { type: string, description: The apartment or suite. }
        city: { type: string, description: The city or town. }
        state: { type: string, description: "The state or province, such as ME." }
        zip: { type: string, description: The postal code. }
        country: { type: string, description: "The two-letter country code, such as US." }

    EmployeeCount:
      type: string
      x-open-enum: Zoom's own example is a plain number, "15".
      description: The size of the company. Replies give a range; a request may also give a plain number.
      enum: [Just Me, "2-10", "11-50", "51-250", "251-500", "501-1000", "1001-5000", "5001-10000", "10000+"]
      x-enum-varnames: [JustMe, UpTo10, UpTo50, UpTo250, UpTo500, UpTo1000, UpTo5000, UpTo10000, Over10000]
