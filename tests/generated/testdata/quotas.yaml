paths:
  /api/organization/{zoid}/quota:
    put:
      operationId: setQuota
      summary: Set the storage that new users get.
      tags: [Storage]
      security:
        - oauth: [ZohoMail.organization.subscriptions.ALL]
      x-effect: write
      x-rate-label: medium
      x-proof: { fields: [gigabytes] }
      x-error-codes:
        - { code: TOO_LARGE, status: 400, class: invalid, name: TooLarge, meaning: The plan has less storage. }
      parameters:
        - $ref: common.yaml#/components/parameters/OrgID
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Quota" }
            example: { gigabytes: 2.5 }
      responses:
        "200":
          description: The quota as it now stands.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Quota" }
              example: { gigabytes: 2.5 }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    Quota:
      type: object
      description: An amount of storage.
      required: [gigabytes]
      properties:
        gigabytes: { type: number, description: The size. }
        exceptions: { $ref: "#/components/schemas/QuotaExceptions" }

    QuotaExceptions:
      type: array
      description: Other quotas, for some users.
      items: { $ref: "#/components/schemas/Quota" }
