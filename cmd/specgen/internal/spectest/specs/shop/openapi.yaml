openapi: 3.1.0
info: { title: Shop, version: 1.0.0 }
servers: [{ url: "https://shop.example" }]

paths:
  /orders:
    $ref: orders.yaml#/paths/~1orders
  /orders/{orderId}:
    $ref: orders.yaml#/paths/~1orders~1{orderId}

components:
  securitySchemes:
    oauth:
      type: oauth2
      flows:
        clientCredentials:
          tokenUrl: https://shop.example/token
          scopes: { list: List orders., write: Place orders., read: Read an order. }
