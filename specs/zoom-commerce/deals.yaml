paths:
  /commerce/deal_registration:
    post:
      operationId: createDeal
      summary: Register a deal for Zoom to review.
      tags: [Deals]
      x-method:
        comment: |
          Create registers a deal for Zoom's review: see [Deals.Wait].

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], the deal may exist.
          If it is [api.ErrRejected], the receipt is returned too, and says why.
      security:
        - oauth: [zoom_commerce:write:deal_registration:admin]
        - oauth: [zoom_commerce:write:admin]
      x-effect: write
      x-rate-label: light
      x-proof: { fields: [create_reference_id, deal_reg_number] }
      x-error-codes:
        - { code: 5810, status: 400, class: invalid, name: PastCloseDate, meaning: The estimated close date has passed. }
        - { code: 5811, status: 400, class: forbidden, name: ProgramNotAllowed, meaning: You may not register this type of opportunity. }
        - { code: 5812, status: 400, class: invalid, name: NoSalesActivity, meaning: The deal has no sales activity. }
        - { code: 5813, status: 400, class: invalid, name: NoProduct, meaning: The deal has no product group. }
        - { code: 5814, status: 400, class: invalid, name: NoDecisionMaker, meaning: "The decision maker was met, but is not named." }
        - { code: 5815, status: 400, class: invalid, name: NoRFPDates, meaning: The RFP lacks its issue date or its due date. }
        - { code: 5816, status: 400, class: invalid, name: PastRFPIssueDate, meaning: The RFP's issue date has passed. }
        - { code: 5817, status: 400, class: invalid, name: BadIndustry, meaning: Zoom does not know the industry. }
        - { code: 5818, status: 400, class: invalid, name: BadDepartment, meaning: Zoom does not know a department. }
      parameters:
        - $ref: common.yaml#/components/parameters/InvoiceOwner
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/DealRequest" }
            example:
              opportunity_name: Harbor Dental phones
              opportunity_type: Direct Reseller Registration
              end_customer_crm_account_number: A-410027
              end_customer_contact_crm_number: C-520031
              end_customer_industry: Commercial
              sales_rep_contact_crm_number: C-500002
              estimated_close_date: "2027-03-31"
              estimated_mrr: 600
              currency: USD
              met_decision_maker: false
              requires_professional_services: false
              product_groups: [{ name: Zoom Phone (standalone), quantity: 40 }]
              sales_activities: [{ type: Zoom Demonstration, date: "2026-01-20" }]
      responses:
        "201":
          description: Zoom took the request. The status may still be a failure.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/DealReceipt" }
              example: { create_reference_id: DRR-81005, status: submitted }
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/deal_registrations:
    get:
      operationId: listDeals
      summary: List one page of deals.
      tags: [Deals]
      x-method:
        comment: |
          List gets one page of deals.

          By default Zoom hides those with [commerce.DealStatusSubmitFailed]. [Deals.Everything] shows them too.
      security:
        - oauth: [zoom_commerce:read:deal_registration:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: medium
      x-paging: { style: number, parameter: page_number, items: deal_registrations, pages: page_count }
      x-whole:
        description: >-
          Unless Statuses is set, it makes a second pass for the deals whose submission failed. Zoom documents no other kind that is hidden.
        key: [create_reference_id, deal_reg_number]
        filters:
          - passes: [{}, { status: submit failed }]
          - passes: [{ page_size: 99 }]
      x-error-codes:
        - { code: 5000, status: 400, class: invalid, name: BadNameFilter, meaning: A name filter has "&" or "|". }
        - { code: 5201, status: 400, class: invalid, name: NumberTooShort, meaning: The deal number is under 3 characters. }
        - { code: 5202, status: 400, class: invalid, name: ReferenceTooShort, meaning: The reference is under 3 characters. }
        - { code: 5203, status: 400, class: invalid, name: NameTooShort, meaning: The customer's name is under 3 characters. }
        - { code: 5204, status: 400, class: invalid, name: CRMNumberTooShort, meaning: A CRM number is under 3 characters. }
        - { code: 5205, status: 400, class: invalid, name: ZoomNumberTooShort, meaning: The Zoom account number is under 3 characters. }
        - { code: 5247, status: 400, class: invalid, name: MixedStatuses, meaning: The status "submit failed" must be asked for alone. }
      parameters:
        - name: status
          in: query
          x-go-name: Statuses
          description: Keep deals in any of up to ten states. By default that is all but "submit failed", which must be asked for alone.
          explode: false
          schema:
            type: array
            maxItems: 10
            items: { $ref: "#/components/schemas/DealStatus" }
        - name: date_filter_option
          x-go-name: DateFilter
          in: query
          description: The date that the range applies to.
          schema: { $ref: "#/components/schemas/DealDateFilter" }
        - name: date_from
          x-go-name: From
          in: query
          description: >-
            The first day of the range that [date_filter_option] applies to. The list of subscriptions calls it
            [listSubscriptions.start], and the list of billing documents [listBillingDocuments.document_date_start].
          schema: { type: string, format: date }
        - name: date_to
          x-go-name: To
          in: query
          description: The last day of the range.
          schema: { type: string, format: date }
        - $ref: common.yaml#/components/parameters/DealRegNumber
        - $ref: common.yaml#/components/parameters/CreateReferenceID
        - $ref: common.yaml#/components/parameters/EndCustomerName
        - $ref: common.yaml#/components/parameters/EndCustomerCRMAccountNumber
        - $ref: common.yaml#/components/parameters/EndCustomerZoomAccountNumber
        - $ref: common.yaml#/components/parameters/SubResellerName
        - $ref: common.yaml#/components/parameters/SubResellerCRMAccountNumber
        - $ref: common.yaml#/components/parameters/InvoiceOwnerCRMAccountNumber
        - $ref: common.yaml#/components/parameters/PageSize
        - $ref: common.yaml#/components/parameters/PageNumber
      responses:
        "200":
          description: One page of deals.
          links:
            getDeal: { operationId: getDeal, parameters: { dealRegKey: "$response.body#/deal_registrations/0/deal_reg_number" } }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/DealPage" }
              example:
                page_count: 1
                deal_registrations:
                  - deal_reg_number: DL-64012
                    create_reference_id: DRR-81005
                    deal_name: Harbor Dental phones
                    status: approved
                    estimated_mrr: 600
                    currency: USD
                    submitted_date: "2026-01-21"
                    expected_closed_date: "2027-03-31"
                    end_customer: { crm_account_number: A-410027, account_name: Harbor Dental }
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/deal_registrations/{dealRegKey}:
    get:
      operationId: getDeal
      summary: Get a deal with its people, its products and the outcome of Zoom's review.
      tags: [Deals]
      x-method:
        arguments: { dealRegKey: dealKey }
        comment: Get gets a deal by its number or its create reference.
      security:
        - oauth: [zoom_commerce:read:deal_registration:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: light
      x-proof: { fields: [create_reference_id, deal_reg_number, status_detail] } # a failure may have only its reason
      x-error-codes:
        - { code: 5009, status: 404, class: not_found, name: NotFound, meaning: No deal has this key. }
      parameters:
        - $ref: "#/components/parameters/DealKey"
      responses:
        "200":
          description: The deal.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Deal" }
              example:
                deal_reg_number: DL-64012
                create_reference_id: DRR-81005
                deal_name: Harbor Dental phones
                program_name: Direct Reseller Registration
                status: returned
                status_detail: { return_reason: Say who decides on the purchase. }
                estimated_mrr: 600
                currency: USD
                submitted_date: "2026-01-21"
                expected_close_date: "2027-03-31"
                end_customer: { crm_account_number: A-410027, account_name: Harbor Dental, industry: Commercial }
                end_customer_primary_contact:
                  { contact_crm_number: C-520031, first_name: Billing, last_name: Desk, email: billing@harbor.example.com }
                product_groups: [{ name: Zoom Phone (standalone), quantity: 40 }]
                sales_activities: [{ sales_activity_number: SA-1107, type: Zoom Demonstration, date: "2026-01-20" }]
        default: { $ref: common.yaml#/components/responses/Error }

    patch:
      operationId: updateDeal
      summary: Change a deal that Zoom has returned. No other deal can be changed.
      tags: [Deals]
      x-method:
        arguments: { dealRegKey: dealKey }
        comment: |
          Update changes a deal and submits it again. Only a returned deal can be updated.

          It is sent at most once. If the error is [api.ErrOutcomeUnknown], the deal may have changed.
      security:
        - oauth: [zoom_commerce:write:deal_registration:admin]
        - oauth: [zoom_commerce:write:admin]
      x-effect: write
      x-rate-label: light
      x-error-codes:
        - { code: 5810, status: 400, class: invalid, name: PastCloseDate, meaning: The estimated close date has passed. }
        - { code: 5814, status: 400, class: invalid, name: NoDecisionMaker, meaning: "The decision maker was met, but is not named." }
        - { code: 5815, status: 400, class: invalid, name: NoRFPDates, meaning: The RFP lacks its issue date or its due date. }
        - { code: 5817, status: 400, class: invalid, name: BadIndustry, meaning: Zoom does not know the industry. }
        - { code: 5818, status: 400, class: invalid, name: BadDepartment, meaning: Zoom does not know a department. }
      parameters:
        - $ref: "#/components/parameters/DealKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/DealUpdate" }
            example: { met_decision_maker: true, decision_maker_crm_number: C-520031 }
      responses:
        "200":
          description: Zoom took the changes.
        default: { $ref: common.yaml#/components/responses/Error }

components:
  parameters:
    DealKey:
      name: dealRegKey
      in: path
      required: true
      description: The deal's registration number, or the reference from its creation.
      schema: { type: string }
      example: DL-64012

  schemas:
    DealBackground:
      type: object
      description: The optional facts that both a new deal and an update can give.
      properties:
        opportunity_desc: { type: string, x-go-name: OpportunityDescription, description: "What the customer wants, in words." }
        end_customer_department:
          type: array
          x-go-name: EndCustomerDepartments
          description: Up to three departments that will use the products.
          maxItems: 3
          items: { $ref: "#/components/schemas/Department" }
        decision_maker_crm_number: { type: string, description: The contact who decides. Zoom needs it if you have met them. }
        submitter_contact_crm_number: { type: string, description: Your contact who submits the deal. }
        budget_identified: { type: boolean, description: Whether the customer has named a budget. }
        is_public_sector: { type: boolean, description: Whether the customer is a public body. }
        buy_gov_skus: { type: boolean, x-go-name: BuyGovSKUs, description: Whether a public body will buy Zoom for Government. }
        campaign_number: { type: string, description: The campaign that led to the deal. }
        phone_carrier: { $ref: "#/components/schemas/CarrierAgreement" }
        professional_services_delivered_by: { $ref: "#/components/schemas/ServicesProvider" }
        professional_services_description: { type: string, description: "The services that you will provide, if the deal needs any." }
        rfp_details: { $ref: "#/components/schemas/RFP" }
        documents:
          type: array
          description: Up to ten uploaded files that support the deal.
          maxItems: 10
          items: { $ref: files.yaml#/components/schemas/AttachmentRef }
        additional_comments: { type: string, description: Anything else that the reviewer should know. }

    DealRequest:
      description: A sales opportunity to register.
      allOf:
        - type: object
          required:
            - opportunity_name
            - opportunity_type
            - end_customer_crm_account_number
            - end_customer_contact_crm_number
            - end_customer_industry
            - sales_rep_contact_crm_number
            - estimated_close_date
            - estimated_mrr
            - currency
            - met_decision_maker
            - requires_professional_services
            - product_groups
            - sales_activities
          properties:
            opportunity_name: { type: string, description: A name for the deal. }
            opportunity_type: { $ref: "#/components/schemas/DealProgram" }
            end_customer_crm_account_number:
              type: string
              description: The customer that the deal is with, by its [Account.crm_account_number].
            end_customer_contact_crm_number: { type: string, description: The main contact at the customer. }
            end_customer_industry: { $ref: "#/components/schemas/Industry" }
            sales_rep_contact_crm_number: { type: string, description: Your contact who leads the sale. }
            sub_reseller_crm_account_number: { type: string, description: "The sub-reseller that you register the deal for, if any." }
            estimated_close_date: { type: string, format: date, description: "The day that you expect to close, which must not have passed." }
            estimated_mrr:
              type: number
              description: The revenue that you expect each month, not each year, in major units of [currency]. Zoom documents no fractions.
            currency: { type: string, description: The ISO 4217 code of that revenue. }
            met_decision_maker: { type: boolean, description: Whether you have met the person who decides. }
            requires_professional_services: { type: boolean, description: Whether the sale includes professional or managed services. }
            migration_type: { $ref: "#/components/schemas/MigrationType" }
            product_groups:
              type: array
              description: One to five product groups that the deal covers.
              maxItems: 5
              items: { $ref: "#/components/schemas/DealProduct" }
            sales_activities:
              type: array
              description: One to ten things that you have done to win the deal.
              maxItems: 10
              items: { $ref: "#/components/schemas/SalesActivity" }
            end_customer_contacts:
              type: array
              description: Up to ten more people at the customer.
              maxItems: 10
              items: { $ref: "#/components/schemas/ContactKey" }
            partner_contacts:
              type: array
              description: Up to ten more people on your side.
              maxItems: 10
              items: { $ref: "#/components/schemas/ContactKey" }
        - $ref: "#/components/schemas/DealBackground"

    DealUpdate:
      description: Changes to a returned deal.
      allOf:
        - type: object
          properties:
            opportunity_name: { type: string, description: A new name for the deal. }
            end_customer_industry: { $ref: "#/components/schemas/Industry" }
            sales_rep_contact_crm_number: { type: string, description: Your contact who leads the sale. }
            estimated_close_date: { type: string, format: date, description: "The day that you expect to close, which must not have passed." }
            estimated_mrr:
              type: number
              description: The revenue that you expect each month, not each year, in major units of [currency]. Zoom documents no fractions.
            currency: { type: string, description: The ISO 4217 code of that revenue. }
            met_decision_maker: { type: boolean, description: Whether you have met the person who decides. }
            requires_professional_services: { type: boolean, description: Whether the sale includes professional or managed services. }
            add_product_groups:
              type: array
              description: Up to five product groups to add.
              maxItems: 5
              items: { $ref: "#/components/schemas/DealProduct" }
            remove_product_groups:
              type: array
              description: Up to five product groups to drop.
              maxItems: 5
              items: { $ref: "#/components/schemas/DealProductRemoval" }
            sales_activities:
              type: array
              description: Activities to change, which have a number, or to add, which have none.
              maxItems: 10
              items: { $ref: "#/components/schemas/DealActivity" }
            add_end_customer_contacts:
              type: array
              description: Up to ten people to add at the customer.
              maxItems: 10
              items: { $ref: "#/components/schemas/ContactKey" }
            add_partner_contacts:
              type: array
              description: Up to ten people to add on your side.
              maxItems: 10
              items: { $ref: "#/components/schemas/ContactKey" }
        - $ref: "#/components/schemas/DealBackground"

    ContactKey:
      type: object
      description: A person whom Zoom's CRM already knows.
      properties:
        contact_crm_number: { type: string, description: The person's number in Zoom's CRM. }

    DealProduct:
      type: object
      description: A product group in a deal, with the size of the sale.
      required: [name, quantity]
      properties:
        name: { $ref: "#/components/schemas/ProductGroup" }
        quantity: { type: integer, minimum: 1, x-checked: true, description: How many licences you expect to sell. }

    DealProductRemoval:
      type: object
      description: A product group to drop from a deal.
      required: [name]
      properties:
        name: { $ref: "#/components/schemas/ProductGroup" }

    SalesActivity:
      type: object
      description: Something done to win a deal.
      required: [type, date]
      properties:
        type: { $ref: "#/components/schemas/SalesActivityType" }
        date: { type: string, format: date, description: The day that it took place. }

    DealActivity:
      description: A sales activity on a registered deal.
      allOf:
        - $ref: "#/components/schemas/SalesActivity"
        - type: object
          properties:
            sales_activity_number: { type: string, description: Zoom's number for the activity. Leave it out to add one. }

    RFP:
      type: object
      description: The request for proposals, or public tender, that a deal answers.
      required: [is_rfp]
      properties:
        is_rfp: { type: boolean, description: "Whether there is one. If so, both dates are needed." }
        issue_date: { type: string, format: date, description: The day that it is published. }
        due_date: { type: string, format: date, description: The last day for bids. }
        rfp_link: { type: string, description: Where to read it. }

    DealReceipt:
      type: object
      description: Zoom's answer to a new deal.
      properties:
        create_reference_id: { type: string, description: The key to get the deal by until it has a number. }
        deal_reg_number: { type: string, description: "The registration number, once the deal has one." }
        status: { $ref: "#/components/schemas/DealStatus" }
        errors:
          type: array
          description: Why the registration failed.
          items: { $ref: common.yaml#/components/schemas/Problem }

    DealPage:
      type: object
      description: One page of deals.
      properties:
        page_count: { type: integer, description: How many pages the list has. }
        deal_registrations:
          type: array
          x-go-name: Deals
          description: The deals on this page.
          items: { $ref: "#/components/schemas/DealSummary" }

    DealHeader:
      type: object
      description: What both a list and a single deal tell about it.
      properties:
        deal_reg_number: { type: string, description: "The registration number, which quotes and orders cite." }
        create_reference_id: { type: string, description: "The reference from its creation, if the API created it." }
        deal_name:
          type: string
          description: The name that the deal was registered under, which a request calls [DealRequest.opportunity_name].
        program_name: { $ref: "#/components/schemas/DealProgram" }
        status: { $ref: "#/components/schemas/DealStatus" }
        opportunity_stage: { $ref: "#/components/schemas/DealStatus", description: How far the sale has come. }
        opportunity: { $ref: "#/components/schemas/Opportunity" }
        end_customer:
          $ref: "#/components/schemas/DealCustomer"
          description: The company that the deal is with. Subscriptions call it [Subscription.end_customer_account].
        estimated_mrr:
          type: number
          description: >-
            The revenue that the partner expects each month, in major units of [currency]. It is an estimate; [Subscription.mrr] is
            what was sold.
        currency: { type: string, description: The ISO 4217 code of that revenue. }
        submitted_date: { type: string, format: date, description: The day that it was submitted. }
        original_expiry_date: { type: string, format: date, description: The day that the registration was first set to lapse. }
        extended_expiry_date: { type: string, format: date, description: The day that it lapses after an extension. }

    DealSummary:
      description: A deal as a list shows it.
      allOf:
        - $ref: "#/components/schemas/DealHeader"
        - type: object
          properties:
            expected_closed_date:
              type: string
              format: date
              x-go-name: ExpectedCloseDate
              description: >-
                The day that the sale should close, as in [Deal.expected_close_date]. A request calls it
                [DealRequest.estimated_close_date].
            invoice_owner_crm_account_number: { type: string, description: The CRM number of the partner that Zoom will bill. }
            partner_sales_rep: { type: string, description: Who leads the sale for the partner. }
            zoom_account_executive: { type: string, description: Who leads the sale for Zoom. }
            zoom_cam: { type: string, x-go-name: ChannelManager, description: Zoom's channel account manager for the deal. }

    Deal:
      description: A partner's claim to a sales opportunity.
      allOf:
        - $ref: "#/components/schemas/DealHeader"
        - type: object
          properties:
            deal_description: { type: string, description: "What the customer wants, in words." }
            status_detail: { $ref: "#/components/schemas/DealReview" }
            approved_date: { type: string, format: date, description: The day that Zoom approved it. }
            denied_date: { type: string, format: date, description: The day that Zoom denied it. }
            expected_close_date: { type: string, format: date, description: The day that the sale should close. }
            campaign: { type: string, description: The campaign that led to it. }

            partner_role: { $ref: "#/components/schemas/PartnerRole" }
            invoice_owner: { $ref: common.yaml#/components/schemas/AccountRef, description: The partner that Zoom will bill. }
            sub_reseller: { $ref: common.yaml#/components/schemas/AccountRef, description: The sub-reseller that makes the sale. }
            related_partner: { type: string, description: Another partner in the deal. }
            submitter: { $ref: "#/components/schemas/DealContact", description: Who submitted it. }
            sales_representative: { $ref: "#/components/schemas/SalesRep" }
            partner_contacts:
              type: array
              description: More people on the partner's side.
              items: { $ref: "#/components/schemas/DealContact" }
            zoom_cams: { $ref: "#/components/schemas/ChannelManagers", x-go-name: ChannelManagers }

            is_existing_customer: { type: boolean, description: Whether the customer already buys from Zoom. }
            is_public_sector: { type: boolean, description: Whether the customer is a public body. }
            buy_gov_skus: { type: boolean, x-go-name: BuyGovSKUs, description: Whether a public body will buy Zoom for Government. }
            budget_identified: { type: boolean, description: Whether the customer has named a budget. }
            met_decision_maker: { type: boolean, description: Whether the partner has met the person who decides. }
            decision_maker_name: { type: string, description: That person's name. }
            decision_maker_email: { type: string, description: That person's e-mail address. }
            end_customer_primary_contact: { $ref: "#/components/schemas/DealContact", description: The main contact at the customer. }
            end_customer_other_contacts:
              type: array
              description: More people at the customer.
              items: { $ref: "#/components/schemas/DealContact" }
            end_customer_website_details: { $ref: "#/components/schemas/WebsiteExemption" }

            product_groups:
              type: array
              description: The product groups that it covers.
              items: { $ref: "#/components/schemas/DealProduct" }
            phone_carrier: { $ref: "#/components/schemas/CarrierAgreement" }
            migration_type: { $ref: "#/components/schemas/MigrationType" }
            requires_professional_services: { type: boolean, description: Whether the sale includes professional or managed services. }
            professional_services_delivered_by: { $ref: "#/components/schemas/ServicesProvider" }
            professional_services_description: { type: string, description: The services that the partner will provide. }
            rfp_details: { $ref: "#/components/schemas/RFP" }
            sales_activities:
              type: array
              description: What has been done to win it.
              items: { $ref: "#/components/schemas/DealActivity" }
            documents:
              type: array
              description: The files that support it.
              items: { $ref: files.yaml#/components/schemas/Attachment }
            additional_comments: { type: string, description: The partner's remarks to the reviewer. }

    DealReview:
      type: object
      description: Why a deal has its status.
      properties:
        return_reason: { type: string, description: What to change before Zoom looks again. }
        denied_reason: { type: string, description: Why Zoom denied it. }
        revoke_reason: { type: string, description: Why Zoom withdrew its approval. }
        failure_reason: { type: string, description: Why it could not be submitted. }
        other_comments: { type: string, description: Further remarks on the status. }

    DealCustomer:
      type: object
      description: The company that a deal is with.
      properties:
        crm_account_number: { type: string, description: Its number in Zoom's CRM. }
        account_name: { type: string, description: The company's name. }
        account_local_name: { type: string, description: Its name in the local language. }
        address: { $ref: common.yaml#/components/schemas/AccountAddress }
        website: { type: string, description: The company's site. }
        industry: { $ref: "#/components/schemas/Industry" }
        department: { $ref: "#/components/schemas/Department" }
        employee_count: { $ref: common.yaml#/components/schemas/EmployeeCount }

    DealContact:
      type: object
      description: A person in a deal, on either side.
      properties:
        contact_crm_number: { type: string, description: The person's number in Zoom's CRM. }
        first_name: { type: string, description: The given name. }
        last_name: { type: string, description: The family name. }
        title: { type: string, description: The person's position. }
        email: { type: string, description: The e-mail address. }
        phone: { type: string, description: The phone number. }
        end_customer_contact_domain_reason:
          type: string
          x-go-name: PublicDomainReason
          description: Why a customer's contact uses a public mail provider.

    SalesRep:
      type: object
      description: Who leads a sale for the partner.
      properties:
        self_sales_representative: { type: boolean, description: Whether the partner leads the sale itself. }
        sales_rep_contact: { $ref: "#/components/schemas/DealContact", description: The person who leads it. }

    ChannelManagers:
      type: object
      description: Zoom's channel account managers for a deal.
      properties:
        zoom_named_cam: { type: string, x-go-name: Named, description: The manager assigned to the partner by name. }
        zoom_territory_cam: { type: string, x-go-name: Territory, description: The manager for the territory. }
        zoom_distribution_cam: { type: string, x-go-name: Distribution, description: The manager for distributors. }

    WebsiteExemption:
      type: object
      description: Why a customer has no website of its own.
      properties:
        empty_website: { type: boolean, description: Whether it has no site at all. }
        empty_website_reason: { type: string, description: Why it has none. }
        public_website_reason:
          type: string
          description: Why its site is on a public domain, which is inferred to mean one that the customer does not own.

    Opportunity:
      type: object
      description: The record in Zoom's sales pipeline that a deal leads to.
      properties:
        opportunity_id: { type: string, description: "Its id, as lists give it." }
        opportunity_number: { type: string, description: "Its id, as a single deal gives it." }
        opportunity_name: { type: string, description: The name that the sale has in Zoom's pipeline. }
        opportunity_type: { type: string, description: How Zoom classes it. }
        expected_close_date: { type: string, format: date, description: The day that the sale should close. }
        partner_role: { $ref: "#/components/schemas/PartnerRole" }
        channel_sales_motion: { $ref: "#/components/schemas/SalesMotion" }

    DealStatus:
      type: string
      description: >-
        Where a deal stands in Zoom's review and then in the sale. The values discovery and review occur only in
        [Deal.opportunity_stage].
      enum:
        - draft
        - submitted
        - success
        - pending review
        - pending sales review
        - returned
        - approved
        - discovery
        - review
        - qualification
        - solution
        - proof
        - agreement
        - finalize
        - closed-won
        - closed-lost
        - denied
        - expired
        - revoked
        - submit failed
        - failure
      x-phases:
        in_progress: [draft, submitted, pending review, pending sales review, discovery, review]
        needs_action: [returned]
        succeeded: [success, approved, qualification, solution, proof, agreement, finalize, closed-won]
        failed: [closed-lost, denied, expired, revoked, submit failed, failure, failed, error]

    DealDateFilter:
      type: string
      description: The date that a list of deals is filtered on. The close date is the expected one until the sale closes.
      enum: [closeDate]

    DealProgram:
      type: string
      description: The partner programme that a deal falls under. For new deals Zoom lists only the two reseller programmes.
      enum:
        - Direct Reseller Registration
        - Indirect Reseller Registration
        - TSD Agent Registration
        - Bill on Behalf Registration
        - Direct Referral Registration
        - Standard Referral Registration
        - Zoom X Registration
      x-enum-varnames: [DirectReseller, IndirectReseller, TSDAgent, BillOnBehalf, DirectReferral, StandardReferral, ZoomX]

    ProductGroup:
      type: string
      description: >-
        A family of products that a deal can cover. Zoom Meetings, Zoom One, Zoom Events & Webinar and Other can be removed from a
        deal, but not added to one.
      enum:
        - Zoom Workplace (Pro or Biz)
        - Zoom Workplace (Biz+)
        - Zoom Workplace (Ent Essentials)
        - Zoom Workplace (Ent+/Premier)
        - Zoom Workplace Add-Ons
        - Zoom Phone (standalone)
        - Zoom Revenue Accelerator
        - Zoom Contact Center
        - Zoom Virtual Agent
        - Zoom Spaces
        - Zoom Build Platform
        - Workvivo
        - Professional Services
        - Support Services
        - Zoom Meetings (standalone)
        - Zoom One (with Phone)
        - Zoom One (without Phone)
        - Zoom Events & Webinar
        - Other
      x-enum-varnames:
        - WorkplaceProOrBusiness
        - WorkplaceBusinessPlus
        - WorkplaceEnterpriseEssentials
        - WorkplaceEnterprisePlus
        - WorkplaceAddons
        - Phone
        - RevenueAccelerator
        - ContactCenter
        - VirtualAgent
        - Spaces
        - BuildPlatform
        - Workvivo
        - ProfessionalServices
        - SupportServices
        - Meetings
        - OneWithPhone
        - OneWithoutPhone
        - EventsAndWebinar
        - Other

    SalesActivityType:
      type: string
      description: The kind of work done to win a deal.
      enum: [Zoom Meeting with Customer, Onsite Meeting with Customer, Zoom Demonstration, Partner SE is Engaged]
      x-enum-varnames: [ZoomMeeting, OnsiteMeeting, Demonstration, SalesEngineer]

    Industry:
      type: string
      description: The sector that a customer works in. SLED is state, local and education.
      enum: [Commercial, Education, Federal, State & Local, FED, SLED]
      x-enum-varnames: [Commercial, Education, Federal, StateAndLocal, FED, SLED]

    Department:
      type: string
      description: The part of a company that will use the products.
      enum: [Engineering, Executives, Finance, HR, IT, Marketing, Sales, Site-Wide, Other]
      x-enum-varnames: [Engineering, Executives, Finance, HR, IT, Marketing, Sales, SiteWide, Other]

    CarrierAgreement:
      type: string
      description: >-
        Whether a customer is bound to a phone carrier. The value "I don't know" has two spellings: its apostrophe is curly in requests
        and straight in replies.
      enum:
        - Yes, and they want to maintain it
        - Yes, but they are willing to switch
        - There is no existing agreement
        - I don’t know
        - I don't know
      x-enum-varnames: [Keep, WillSwitch, None, Unknown, UnknownInReplies]

    MigrationType:
      type: string
      description: The migration initiative that a deal belongs to, such as a move from a PBX to Zoom Phone.
      enum:
        - PBX/Zoom Hybrid Integration (HI)
        - PBX/Zoom HI + some Zoom Phone Migration
        - Some PBX to Zoom Phone Migration, No HI
        - Standard VLA
        - None of these
      x-enum-varnames: [Hybrid, HybridAndPhone, PhoneOnly, StandardVLA, None]

    ServicesProvider:
      type: string
      description: Who delivers the professional services. Join several with commas, as in "Zoom, Partner".
      enum: [Zoom, Partner, Third Party]
      x-open-enum: Zoom takes several of these values in one text.

    PartnerRole:
      type: string
      description: The part that a partner plays in a sale.
      enum: [Deal Registration, Partner Assist, Incumbent Partner, Fulfilment, Standard Transaction]

    SalesMotion:
      type: string
      description: Whether a reseller buys from Zoom itself or through a distributor.
      enum: [Direct Reseller, Indirect Reseller]
