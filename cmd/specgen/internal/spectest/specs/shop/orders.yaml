paths:
  /orders:
    get:
      operationId: listOrders
      summary: List one page of orders.
      security: [{ oauth: [list] }]
      x-effect: read # a list
      x-rate-label: medium
      x-paging: { style: number, parameter: page_num, items: orders, pages: page_count }
      x-error-codes: [] # none for a list
      parameters:
        - { name: page_num, in: query, description: The page to get., schema: { type: integer } }
        - { name: status, in: query, description: Keep one status., schema: { $ref: "#/components/schemas/Status" } }
      responses:
        "200":
          description: One page of orders.
          links: { order: { operationId: getOrder, parameters: { orderId: "$response.body#/orders/0/id" } } }
          content: { application/json: {
            schema: { $ref: "#/components/schemas/OrderPage" },
            example: { page_count: 1, orders: [{ id: 7 }] } } }
        default: { $ref: common.yaml#/components/responses/Error }
      tags: [Orders] # of the list
    post:
      operationId: createOrder
      summary: Place an order.
      security: [{ oauth: [write] }]
      x-effect: write
      x-rate-label: heavy
      x-error-codes:
        - { code: 12, status: 409, class: conflict, name: SoldOut, meaning: Nothing is left. }
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/OrderRequest" }
            example: { sku: tea, quantity: 2 }
      responses:
        "201":
          description: The new order.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Order" }
              example: { id: 8 }
      x-proof: { fields: [id] } # of a new order
      tags: [Orders] # of the write
  /orders/{orderId}:
    get:
      operationId: getOrder
      summary: Get an order.
      security: [{ oauth: [read] }]
      x-effect: read # one order
      x-rate-label: light
      x-error-codes: []
      parameters:
        - { name: orderId, in: path, required: true, description: The order to get., schema: { type: string }, example: "9" }
        - { name: X-Owner, in: header, description: Who pays., schema: { type: string } }
      responses:
        "200":
          description: The order.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Order" }
              example: { id: 9, status: open, total: { amount: 1.5 } }
      x-proof: { fields: [id, total.amount], list: tags }
      tags: [Orders] # of the read
components:
  schemas:
    Item:
      type: object
      description: What is ordered.
      properties:
        sku: { type: string, description: The product. }

    OrderRequest:
      description: An order to place.
      required: [sku]
      allOf:
        - $ref: "#/components/schemas/Item"
        - type: object
          properties:
            quantity: { type: integer, maximum: 9, x-checked: true, description: How many. }
            gift: { type: boolean, description: Whether to wrap it. }

    Order:
      description: An order that was placed.
      allOf:
        - $ref: "#/components/schemas/Item" # as it was ordered
        - type: object
          properties:
            id: { type: integer, format: int64, description: The order's id. }
            status: { $ref: "#/components/schemas/Status" }
            total: { $ref: common.yaml#/components/schemas/Money }
            tax: { $ref: common.yaml#/components/schemas/Money, description: The tax in the total. }
            tags: { type: array, description: Your own labels., items: { type: string } }

    OrderPage:
      type: object
      description: One page of orders, the newest first.
      properties:
        page_count: { type: integer, description: The number of pages. }
        orders: { type: array, description: The orders on this page., items: { $ref: "#/components/schemas/Order" } }

    Status:
      type: string
      description: How far an order has come.
      enum: [open, shipped]
      x-phases: { in_progress: [open], succeeded: [shipped] }
