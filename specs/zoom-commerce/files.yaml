paths:
  /commerce/file:
    post:
      operationId: uploadFile
      summary: Attach a PDF to a quote or a deal.
      tags: [Files]
      security:
        - oauth: [zoom_commerce:write:file:admin]
        - oauth: [zoom_commerce:write:admin]
      x-effect: write
      x-rate-label: light
      x-proof: { fields: [document_reference_id] }
      x-error-codes:
        - { code: 7100, status: 500, class: server, name: NotStored, meaning: Zoom could not store the file. }
        - { code: 7101, status: 400, class: invalid, name: NotPDF, meaning: The file is not a PDF. }
        - { code: 7102, status: 400, class: invalid, name: NoObjectType, meaning: The associated object type is missing. }
        - { code: 7103, status: 400, class: invalid, name: NoReference, meaning: The quote or the deal is not named. }
      parameters:
        - name: associated_object_type
          in: query
          required: true
          description: Whether the file is for a quote or a deal.
          schema: { $ref: "#/components/schemas/FileOwnerType" }
          example: Quote
        - name: associated_reference_id
          in: query
          required: true
          description: The reference of that quote or deal.
          schema: { type: string }
          example: QU-30018
        - name: description
          in: query
          description: A note on what the file is.
          schema: { type: string }
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: { $ref: "#/components/schemas/FileUpload" }
            encoding:
              file: { contentType: application/pdf }
      responses:
        "201":
          description: Zoom stored the file.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/FileReceipt" }
              example: { document_reference_id: DOC-60045 }
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/files/{associatedReferenceId}/details:
    get:
      operationId: listFiles
      summary: List the files attached to a quote or a deal.
      tags: [Files]
      x-method:
        arguments: { associatedReferenceId: referenceID }
        comment: |
          List gets the files of the deal or quote with that reference.

          Zoom gives at most 10, and has no further page.
      security:
        - oauth: [zoom_commerce:read:file:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: medium
      x-proof: { list: ., cap: 10 }
      x-error-codes: []
      parameters:
        - name: associatedReferenceId
          in: path
          required: true
          description: The reference of the quote or the deal.
          schema: { type: string }
          example: QU-30018
      responses:
        "200":
          description: Up to ten files. There is no further page.
          links:
            downloadFile: { operationId: downloadFile, parameters: { documentReferenceId: "$response.body#/0/document_reference_id" } }
          content:
            application/json:
              schema:
                type: array
                items: { $ref: "#/components/schemas/FileInfo" }
              example:
                - document_reference_id: DOC-60045
                  document_name: harbor-po-1182.pdf
                  document_type: Purchase Order
                  description: Signed purchase order
                  uploaded_on: "2026-02-03"
                  associated_object_type: Quote
                  associated_reference_id: QU-30018
        default: { $ref: common.yaml#/components/responses/Error }

  /commerce/files/{documentReferenceId}:
    get:
      operationId: downloadFile
      summary: Download an attached PDF.
      tags: [Files]
      x-method:
        comment: Download streams a file that was uploaded. Close it.
      security:
        - oauth: [zoom_commerce:read:file:admin]
        - oauth: [zoom_commerce:read:admin]
      x-effect: read
      x-rate-label: light
      x-error-codes:
        - { code: 6104, status: 500, class: server, name: Unavailable, meaning: Zoom could not fetch the file. }
      parameters:
        - name: documentReferenceId
          in: path
          required: true
          description: The reference from the file's upload.
          schema: { type: string }
          example: DOC-60045
      responses:
        "200":
          description: The file.
          content:
            application/pdf:
              schema: { type: string, format: binary }
        default: { $ref: common.yaml#/components/responses/Error }

components:
  schemas:
    FileUpload:
      type: object
      description: The form that carries a file.
      properties:
        file: { type: string, format: binary, description: The PDF. }

    FileReceipt:
      type: object
      description: Zoom's answer to an upload.
      properties:
        document_reference_id: { type: string, description: "The reference by which deals, quotes and downloads name the file." }

    FileInfo:
      type: object
      description: What Zoom knows about an uploaded file.
      properties:
        document_reference_id: { type: string, description: The reference to download it by. }
        document_name: { type: string, description: The file's name. }
        document_type: { $ref: "#/components/schemas/AttachmentType" }
        description: { type: string, description: The note given with the upload. }
        uploaded_on: { type: string, format: date, description: The day of the upload. }
        associated_object_type: { $ref: "#/components/schemas/FileOwnerType" }
        associated_reference_id: { type: string, description: The reference of the quote or the deal that it belongs to. }

    FileOwnerType:
      type: string
      description: The kind of record that a file belongs to.
      enum: [Quote, Deal]

    AttachmentRef:
      type: object
      description: An uploaded file that a request puts forward.
      properties:
        document_reference_id: { type: string, description: The reference from the file's upload. }
        document_type: { $ref: "#/components/schemas/AttachmentType" }

    Attachment:
      description: A file on a deal or a quote.
      allOf:
        - $ref: "#/components/schemas/AttachmentRef"
        - type: object
          properties:
            document_note: { type: string, description: A remark on the file. }

    AttachmentType:
      type: string
      description: What a file is. Deals take "Deal Registration" and "Other"; the rest are for quotes.
      enum: [Deal Registration, Purchase Order, Customer Acceptance, Quote, Other]
