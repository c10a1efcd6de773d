openapi: 3.1.0
info:
  title: Zoho Mail
  version: 1.0.0
  description: |
    In Zoho Mail, each customer is an organisation, whose id is its zoid. The API reads an organisation's subscription and
    its users' storage, and gives a user a plan or more storage. Zoho's partners can also list and create organisations.
  license: { name: MIT, identifier: MIT }

servers:
  - url: https://mail.zoho.com
    description: The US region. Other regions have their own domain, and a token works only in the one that issued it.

tags:
  - { name: Subscriptions, description: What organisations have bought. }
  - { name: Organizations, description: Customers' organisations. Only Zoho's partners may read or create them. }
  - { name: Storage, description: The mail storage of an organisation's users. }

x-envelope: { status: status, data: data }

paths:
  /api/organization:
    $ref: organizations.yaml#/paths/~1api~1organization
  /api/organization?mode=getCustomerOrgDetails:
    $ref: organizations.yaml#/paths/~1api~1organization?mode=getCustomerOrgDetails
  /api/organization/{zoid}:
    $ref: organizations.yaml#/paths/~1api~1organization~1{zoid}
  /api/organization/{zoid}/storage:
    $ref: storage.yaml#/paths/~1api~1organization~1{zoid}~1storage
  /api/organization/{zoid}/storage/{zuid}:
    $ref: storage.yaml#/paths/~1api~1organization~1{zoid}~1storage~1{zuid}
  /api/organization/{zoid}/subscriptionInfo:
    $ref: subscriptions.yaml#/paths/~1api~1organization~1{zoid}~1subscriptionInfo

components:
  securitySchemes:
    # Zoho's tokens are OAuth 2.0, but the type oauth2 would tell tools to send them as Bearer.
    oauth:
      type: apiKey
      in: header
      name: Authorization
      description: >-
        `Zoho-oauthtoken <token>`, with an access token from https://accounts.zoho.com/oauth/v2/token or its like in your
        region. An operation lists the OAuth scopes that allow it.
