paths:
  /accounts/{accountId}/credits:
    get:
      operationId: listCredits
      summary: List one page of credits.
      tags: [Credits]
      x-deviation: A test made it up.
      security:
        - oauth: [billing:master]
      x-effect: read
      x-rate-label: heavy
      x-paging: { style: token, parameter: next_page_token, items: credits, next: next_page_token }
      x-error-codes:
        - { code: 2001, status: 404, class: not_found, name: AccountNotFound, meaning: No account has this id. }
      parameters:
        - $ref: common.yaml#/components/parameters/SubAccountID
        - $ref: common.yaml#/components/parameters/NextPageToken
      responses:
        "200":
          description: One page of credits.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/CreditPage" }
              example: { next_page_token: more, credits: [{ id: CR-1, amount: 2.50 }, { id: CR-2, amount: 1234567.89 }] }
        default: { $ref: common.yaml#/components/responses/Error }

    post:
      operationId: grantCredit
      summary: Grant a sub account a credit.
      tags: [Credits]
      x-deviation: A test made it up.
      security:
        - oauth: [billing:master]
      x-effect: write
      x-rate-label: heavy
      x-proof: { fields: [id] }
      x-error-codes:
        - { code: 7001, status: 400, class: invalid, name: TooLarge, meaning: The amount is over the limit. }
      parameters:
        - $ref: common.yaml#/components/parameters/SubAccountID
        - { name: reason, in: query, description: Why it is granted., schema: { type: string } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/CreditRequest" }
            example: { amount: 10 }
      responses:
        "201":
          description: The new credit.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Credit" }
              example: { id: CR-3, amount: 10, status: granted }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    CreditRequest:
      type: object
      description: A credit to grant.
      required: [amount]
      properties:
        amount: { type: number, description: The sum in dollars. }

    Credit:
      type: object
      description: An amount that an account can spend.
      properties:
        id: { type: string, description: The credit's id. }
        amount: { type: number, description: The sum in dollars. }
        status: { $ref: "#/components/schemas/CreditStatus" }

    CreditPage:
      type: object
      description: One page of credits.
      properties:
        next_page_token: { type: string, description: The token for the next page. }
        credits: { type: array, description: The credits on this page., items: { $ref: "#/components/schemas/Credit" } }

    CreditStatus:
      type: string
      description: How the grant went.
      enum: [granted, declined]
      x-phases: { succeeded: [granted], failed: [declined] }
