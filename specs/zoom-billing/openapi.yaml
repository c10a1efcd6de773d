openapi: 3.1.0
info:
  title: Zoom master billing
  summary: A master account's sub accounts, and their plans and invoices.
  version: "2.0"
  description: |
    In master billing, each customer is a sub account under the partner's master account. The partner buys its plans by code,
    such as business_yearly, and Zoom invoices the partner.

    A host is one user's licence. An account has one base plan, and every other plan is an add-on to it. Calls name a sub
    account by its id, not by the account number that the customer sees.

    This description of the API is this project's own, not Zoom's.
  license: { name: MIT, identifier: MIT }

servers:
  - url: https://api.zoom.us/v2

tags:
  - { name: Plans, description: The plans of sub accounts that the master account pays for. }
  - { name: Contacts, description: The billing contacts of sub accounts. }
  - name: Invoices
    x-go-name: BillingInvoices
    description: |
      The invoices of sub accounts. Zoom allows very few of these calls, so never make them in a loop:
      [InvoiceReports] covers many accounts at once.
  - { name: InvoiceReports, description: The reports that gather the invoices of many sub accounts. }
  - { name: Renewals, description: The sub accounts that renew soon. }
  - { name: SubAccounts, description: The accounts under the master account. }

x-omitted:
  GET /api/download/billing/invoices/{invoiceId}: Zoom has deprecated it. Use downloadInvoice.
  /accounts/{accountId}/information_barriers: Barriers between users are no part of billing.
  /accounts/{accountId}/lock_settings: Locks on settings are no part of billing.
  /accounts/{accountId}/managed_domains: Domains are no part of billing.
  /accounts/{accountId}/metrics: Dashboards are no part of billing.
  /accounts/{accountId}/roles: Users' roles are no part of billing.
  /accounts/{accountId}/settings: Settings of meetings are no part of billing.
  /accounts/{accountId}/surveys: Surveys are no part of billing.
  /accounts/{accountId}/trusted_domains: Domains are no part of billing.
  PUT /accounts/{accountId}/owner: Changes of an account's owner are no part of billing.

paths:
  /accounts/{accountId}/plans:
    $ref: plans.yaml#/paths/~1accounts~1{accountId}~1plans
  /accounts/{accountId}/plans/usage:
    $ref: usage.yaml#/paths/~1accounts~1{accountId}~1plans~1usage
  /accounts/{accountId}/phone/plans:
    $ref: phone.yaml#/paths/~1accounts~1{accountId}~1phone~1plans
  /accounts/{accountId}/plans/base:
    $ref: base-plan.yaml#/paths/~1accounts~1{accountId}~1plans~1base
  /accounts/{accountId}/plans/base/status:
    $ref: base-plan.yaml#/paths/~1accounts~1{accountId}~1plans~1base~1status
  /accounts/{accountId}/plans/addons:
    $ref: addons.yaml#/paths/~1accounts~1{accountId}~1plans~1addons
  /accounts/{accountId}/plans/addons/status:
    $ref: addons.yaml#/paths/~1accounts~1{accountId}~1plans~1addons~1status
  /accounts/{accountId}/billing:
    $ref: contacts.yaml#/paths/~1accounts~1{accountId}~1billing
  /accounts/{accountId}/billing/invoices:
    $ref: invoices.yaml#/paths/~1accounts~1{accountId}~1billing~1invoices
  /accounts/{accountId}/billing/invoices/{invoiceId}:
    $ref: invoices.yaml#/paths/~1accounts~1{accountId}~1billing~1invoices~1{invoiceId}
  /billing/invoices/{invoiceId}/download:
    $ref: invoices.yaml#/paths/~1billing~1invoices~1{invoiceId}~1download
  /accounts/billing/invoice_reports:
    $ref: invoice-reports.yaml#/paths/~1accounts~1billing~1invoice_reports
  /accounts/billing/invoice_reports/{invoiceReportId}:
    $ref: invoice-reports.yaml#/paths/~1accounts~1billing~1invoice_reports~1{invoiceReportId}
  /accounts/billing/renewals:
    $ref: renewals.yaml#/paths/~1accounts~1billing~1renewals
  /accounts:
    $ref: sub-accounts.yaml#/paths/~1accounts
  /accounts/{accountId}:
    $ref: sub-accounts.yaml#/paths/~1accounts~1{accountId}
  /accounts/{accountId}/options:
    $ref: sub-accounts.yaml#/paths/~1accounts~1{accountId}~1options

components:
  securitySchemes:
    oauth:
      type: oauth2
      description: A bearer token of a server-to-server app. Zoom names the grant account_credentials.
      flows:
        clientCredentials:
          tokenUrl: https://zoom.us/oauth/token
          scopes:
            account:master: Manage sub accounts, and read their usage and renewals.
            account:read:admin: Read your own account's usage.
            account:read:master: List sub accounts.
            account:write:master: List and disassociate sub accounts.
            account:delete:sub_account:master: Disassociate a sub account.
            account:read:list_sub_accounts:master: List sub accounts.
            account:read:sub_account:admin: Read your own account.
            account:read:sub_account:master: Read a sub account.
            account:update:options:master: Change a sub account's options.
            account:write:sub_account:master: Create a sub account.
            billing:master: Use every billing operation.
            billing:delete:invoice_report:master: Delete an invoice report.
            billing:read:billing_information:admin: Read your own billing contact.
            billing:read:billing_information:master: Read a sub account's billing contact.
            billing:read:download_invoice_file:master: Download an invoice.
            billing:read:download_invoice_reports:master: Read and download an invoice report.
            billing:read:invoice_details:admin: Read one of your own invoices.
            billing:read:invoice_details:master: Read a sub account's invoice.
            billing:read:list_invoices:admin: List your own invoices.
            billing:read:list_invoices:master: List a sub account's invoices.
            billing:read:list_upcoming_renewal_accounts:master: List renewals.
            billing:read:plan_information:admin: Read your own plans.
            billing:read:plan_information:master: Read a sub account's plans.
            billing:read:plan_usage:admin: Read your own account's usage.
            billing:read:plan_usage:master: Read a sub account's usage.
            billing:update:additional_plans:master: Change an add-on.
            billing:update:billing_information:master: Change a sub account's billing contact.
            billing:update:cancel_additional_plans:master: Cancel an add-on.
            billing:update:cancel_plan:master: Cancel a base plan.
            billing:update:plan:master: Change a base plan.
            billing:write:subscribe_additional_plans:master: Buy an add-on.
            billing:write:subscribe_plan:master: Buy a sub account's first plans.
            phone:master: Use Zoom Phone's operations on sub accounts.
            phone:read:list_calling_plans:master: Read a sub account's use of Zoom Phone.
