# The shop as a vendor would publish it: other names, shapes spelled out, and replies that hold less than the spec's.
openapi: 3.0.0
info: { title: Café Shop, version: "2" }
paths:
  /orders:
    get:
      security: [{ auth: [list] }]
      parameters:
        - { name: page_num, in: query, schema: { type: integer } }
        - { name: status, in: query, schema: { type: string, enum: [open] } }
      responses:
        "200":
          description: ""
          content:
            application/json:
              schema:
                type: object
                properties:
                  page_count: { type: integer }
                  orders:
                    type: array
                    items:
                      properties:
                        id: { type: integer } # listed
                        total: { $ref: "#/components/schemas/Amount" }
    post:
      security: [{ auth: [write] }]
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [sku]
              properties:
                sku: { type: string } # sent
                quantity: { type: integer, maximum: 9 }
                gift: { type: boolean }
      responses:
        "201":
          description: ""
          content: { application/json: { schema: { properties: { id: { type: integer } } } } }
  /orders/{key}:
    parameters:
      - { name: key, in: path, required: true, schema: { type: string } }
    get:
      security: [{ auth: [read] }]
      parameters:
        - { name: x-owner, in: header, schema: { type: string } }
      responses:
        "200":
          description: ""
          content:
            application/json; charset=utf-8:
              schema:
                type: object
                properties:
                  id: { type: integer } # single
                  sku: { type: string, nullable: true }
                  status: { type: string, enum: [open, shipped] }
                  tax: { $ref: "#/components/schemas/Amount" }
                  tags: { type: array, items: { type: string } }
components:
  schemas:
    Amount:
      type: object
      properties:
        amount: { type: number }
        currency: { type: string }
