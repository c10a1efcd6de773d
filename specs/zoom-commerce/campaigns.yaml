paths:
  /commerce/campaigns:
    get:
      operationId: listCampaigns
      summary: List the campaigns that a deal with one customer can be credited to.
      tags: [Campaigns]
      x-method:
        comment: |
          List gets the campaigns that a customer's contact has taken part in.

          Zoom gives at most 100, and has no further page.
      security:
        - oauth: [zoom_commerce:read:deal_registration:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: heavy # Zoom gives no label, so assume the strictest.
      x-proof: { list: campaigns, cap: 100 }
      x-error-codes: []
      parameters:
        - name: end_customer_crm_account_number
          in: query
          required: true
          description: The customer that the deal is with, by its CRM number.
          schema: { type: string }
          example: A-410027
        - name: campaign_member_crm_contact_number
          in: query
          required: true
          description: The CRM number of the person whom the campaign reached.
          schema: { type: string }
          example: C-520031
        - name: product_groups
          in: query
          required: true
          description: The products on offer, such as "Zoom Workplace" or "Zoom Phone". These names differ from a deal's product groups.
          explode: false
          schema:
            type: array
            items: { type: string }
          example: [Zoom Phone, Zoom Rooms]
        - name: sub_reseller_crm_account_number
          in: query
          description: Get the campaigns of the sub-reseller with this CRM number.
          schema: { type: string }
      responses:
        "200":
          description: The campaigns that fit.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/CampaignList" }
              example:
                campaigns:
                  - campaign_number: 880014
                    campaign_name: Phones for clinics
                    campaign_description: Moves small practices off their desk phones.
                    campaign_start_date: "2026-01-01"
                    campaign_end_date: "2026-06-30"
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    CampaignList:
      type: object
      description: The campaigns that fit a deal.
      properties:
        campaigns:
          type: array
          description: Up to 100 campaigns. There is no further page.
          items: { $ref: "#/components/schemas/Campaign" }

    Campaign:
      type: object
      description: One of Zoom's marketing campaigns.
      properties:
        campaign_number:
          type: integer
          format: int64
          description: The campaign's id, which a deal takes as text.
          x-deviation: Zoom types it as any number, but it is a whole id.
        campaign_name: { type: string, description: The title that Zoom gave the campaign. }
        campaign_description: { type: string, description: What it promotes. }
        campaign_start_date: { type: string, format: date, description: Its first day. }
        campaign_end_date: { type: string, format: date, description: Its last day. }
