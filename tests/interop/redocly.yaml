# Redocly's recommended rules, with every warning an error.
extends: [recommended-strict]
telemetry: off
rules:
  # A vendor has one error body for every status, so each operation has a "default" response,
  # and gives the status of each code in x-error-codes.
  operation-4xx-response: off
  # Zoho tells two operations on one path apart by a query parameter alone.
  path-not-include-query: off
