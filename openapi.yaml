openapi: 3.1.0
info:
  title: Variorum
  version: 0.2.0
  description: "Every resource comes in several formats. Choose one by adding its extension to the address, by ?format=, or by the Accept header. A read that chooses none gets HTML where there is any, so generated clients are told to add .json or ?format=json. The schemas are those of JSON; XML has the same names. A site’s own addresses are not listed: a page’s gives the same as /pages/{id}, an asset is sent as it is, and a folder has its own llms.txt, llms-full.txt, index.rss and index.ics."
servers:
  - url: .
security: []
paths:
  /pages:
    get:
      tags:
        - pages
      operationId: listPages
      summary: The pages, newest first
      description: Accept can also ask for text/html, application/xml, application/rss+xml, application/atom+xml, application/feed+json, text/markdown, text/plain, text/csv, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet, application/pdf, text/calendar, application/rdf+xml, text/turtle, application/ld+json, application/x-bibtex, application/x-research-info-systems, application/vnd.citationstyles.csl+json, application/x-ndjson.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: author
          in: query
          description: A whole name, in any letter case
          schema:
            type: string
        - name: keyword
          in: query
          description: A whole keyword, in any letter case
          schema:
            type: string
        - name: language
          in: query
          description: A language tag
          schema:
            type: string
        - name: since
          in: query
          description: The earliest date, such as 2010 or 2010-03-08
          schema:
            type: string
        - name: until
          in: query
          description: The latest date
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: sort
          in: query
          schema:
            type: string
            enum:
              - date
              - title
              - modified
            default: date
        - name: order
          in: query
          description: By default titles rise, and times fall
          schema:
            type: string
            enum:
              - asc
              - desc
        - name: fields
          in: query
          description: Names with commas between them. Items then have only these, and may have main and markdown
          schema:
            type: string
        - name: after
          in: query
          description: From the "next" address
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /pages.json:
    get:
      tags:
        - pages
      operationId: listPagesAsJson
      summary: The pages, newest first
      parameters:
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: author
          in: query
          description: A whole name, in any letter case
          schema:
            type: string
        - name: keyword
          in: query
          description: A whole keyword, in any letter case
          schema:
            type: string
        - name: language
          in: query
          description: A language tag
          schema:
            type: string
        - name: since
          in: query
          description: The earliest date, such as 2010 or 2010-03-08
          schema:
            type: string
        - name: until
          in: query
          description: The latest date
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: sort
          in: query
          schema:
            type: string
            enum:
              - date
              - title
              - modified
            default: date
        - name: order
          in: query
          description: By default titles rise, and times fall
          schema:
            type: string
            enum:
              - asc
              - desc
        - name: fields
          in: query
          description: Names with commas between them. Items then have only these, and may have main and markdown
          schema:
            type: string
        - name: after
          in: query
          description: From the "next" address
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /pages.{extension}:
    get:
      tags:
        - pages
      operationId: listPagesAsFormat
      summary: The pages, newest first
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - rss
              - atom
              - jsonfeed
              - md
              - txt
              - csv
              - xlsx
              - pdf
              - ics
              - rdf
              - ttl
              - jsonld
              - bib
              - ris
              - csl
              - ndjson
          required: true
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: author
          in: query
          description: A whole name, in any letter case
          schema:
            type: string
        - name: keyword
          in: query
          description: A whole keyword, in any letter case
          schema:
            type: string
        - name: language
          in: query
          description: A language tag
          schema:
            type: string
        - name: since
          in: query
          description: The earliest date, such as 2010 or 2010-03-08
          schema:
            type: string
        - name: until
          in: query
          description: The latest date
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: sort
          in: query
          schema:
            type: string
            enum:
              - date
              - title
              - modified
            default: date
        - name: order
          in: query
          description: By default titles rise, and times fall
          schema:
            type: string
            enum:
              - asc
              - desc
        - name: fields
          in: query
          description: Names with commas between them. Items then have only these, and may have main and markdown
          schema:
            type: string
        - name: after
          in: query
          description: From the "next" address
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/PageList"
            application/xml:
              schema:
                type: string
            application/rss+xml:
              schema:
                type: string
            application/atom+xml:
              schema:
                type: string
            application/feed+json:
              schema:
                type: object
                additionalProperties: true
            text/markdown:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            text/calendar:
              schema:
                type: string
            application/rdf+xml:
              schema:
                type: string
            text/turtle:
              schema:
                type: string
            application/ld+json:
              schema:
                type: object
                additionalProperties: true
            application/x-bibtex:
              schema:
                type: string
            application/x-research-info-systems:
              schema:
                type: string
            application/vnd.citationstyles.csl+json:
              schema:
                type: object
                additionalProperties: true
            application/x-ndjson:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /pages/{id}:
    get:
      tags:
        - pages
      operationId: readPage
      summary: A page. Its site address, such as /help/tagging.json, gives the same
      description: Accept can also ask for text/html, application/xml, application/rss+xml, application/atom+xml, application/feed+json, text/markdown, text/plain, text/csv, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet, application/pdf, text/calendar, application/rdf+xml, text/turtle, application/ld+json, application/x-bibtex, application/x-research-info-systems, application/vnd.citationstyles.csl+json.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: l
          in: query
          description: The reader’s language, instead of Accept-Language
          schema:
            type: string
        - name: variant
          in: query
          description: One of the page’s languages, instead of the reader’s. The interface stays as it is
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
        - name: section
          in: query
          description: An anchor or a heading. Documents and `main` then hold only that section
          schema:
            type: string
        - name: version
          in: query
          description: From the page’s versions, where history is kept
          schema:
            type: string
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: author
          in: query
          description: A whole name, in any letter case
          schema:
            type: string
        - name: keyword
          in: query
          description: A whole keyword, in any letter case
          schema:
            type: string
        - name: language
          in: query
          description: A language tag
          schema:
            type: string
        - name: since
          in: query
          description: The earliest date, such as 2010 or 2010-03-08
          schema:
            type: string
        - name: until
          in: query
          description: The latest date
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
        - name: Accept-Language
          in: header
          description: The languages that the reader prefers
          schema:
            type: string
        - name: Accept-Datetime
          in: header
          description: Where history is kept, the page as it was at this time (RFC 7089)
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}.json:
    get:
      tags:
        - pages
      operationId: readPageAsJson
      summary: A page. Its site address, such as /help/tagging.json, gives the same
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: l
          in: query
          description: The reader’s language, instead of Accept-Language
          schema:
            type: string
        - name: variant
          in: query
          description: One of the page’s languages, instead of the reader’s. The interface stays as it is
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
        - name: section
          in: query
          description: An anchor or a heading. Documents and `main` then hold only that section
          schema:
            type: string
        - name: version
          in: query
          description: From the page’s versions, where history is kept
          schema:
            type: string
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: author
          in: query
          description: A whole name, in any letter case
          schema:
            type: string
        - name: keyword
          in: query
          description: A whole keyword, in any letter case
          schema:
            type: string
        - name: language
          in: query
          description: A language tag
          schema:
            type: string
        - name: since
          in: query
          description: The earliest date, such as 2010 or 2010-03-08
          schema:
            type: string
        - name: until
          in: query
          description: The latest date
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
        - name: Accept-Language
          in: header
          description: The languages that the reader prefers
          schema:
            type: string
        - name: Accept-Datetime
          in: header
          description: Where history is kept, the page as it was at this time (RFC 7089)
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}.{extension}:
    get:
      tags:
        - pages
      operationId: readPageAsFormat
      summary: A page. Its site address, such as /help/tagging.json, gives the same
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - rss
              - atom
              - jsonfeed
              - md
              - txt
              - csv
              - xlsx
              - pdf
              - ics
              - rdf
              - ttl
              - jsonld
              - bib
              - ris
              - csl
          required: true
        - name: l
          in: query
          description: The reader’s language, instead of Accept-Language
          schema:
            type: string
        - name: variant
          in: query
          description: One of the page’s languages, instead of the reader’s. The interface stays as it is
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
        - name: section
          in: query
          description: An anchor or a heading. Documents and `main` then hold only that section
          schema:
            type: string
        - name: version
          in: query
          description: From the page’s versions, where history is kept
          schema:
            type: string
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: author
          in: query
          description: A whole name, in any letter case
          schema:
            type: string
        - name: keyword
          in: query
          description: A whole keyword, in any letter case
          schema:
            type: string
        - name: language
          in: query
          description: A language tag
          schema:
            type: string
        - name: since
          in: query
          description: The earliest date, such as 2010 or 2010-03-08
          schema:
            type: string
        - name: until
          in: query
          description: The latest date
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
        - name: Accept-Language
          in: header
          description: The languages that the reader prefers
          schema:
            type: string
        - name: Accept-Datetime
          in: header
          description: Where history is kept, the page as it was at this time (RFC 7089)
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
            application/xml:
              schema:
                type: string
            application/rss+xml:
              schema:
                type: string
            application/atom+xml:
              schema:
                type: string
            application/feed+json:
              schema:
                type: object
                additionalProperties: true
            text/markdown:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            text/calendar:
              schema:
                type: string
            application/rdf+xml:
              schema:
                type: string
            text/turtle:
              schema:
                type: string
            application/ld+json:
              schema:
                type: object
                additionalProperties: true
            application/x-bibtex:
              schema:
                type: string
            application/x-research-info-systems:
              schema:
                type: string
            application/vnd.citationstyles.csl+json:
              schema:
                type: object
                additionalProperties: true
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /pages/{id}/main:
    get:
      tags:
        - pages
      operationId: readPageMain
      summary: A page with its main content alone, without the site’s header, menus and footer
      description: Accept can also ask for text/html, application/xml, application/rss+xml, application/atom+xml, application/feed+json, text/markdown, text/plain, text/csv, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet, application/pdf, text/calendar, application/rdf+xml, text/turtle, application/ld+json, application/x-bibtex, application/x-research-info-systems, application/vnd.citationstyles.csl+json.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: l
          in: query
          description: The reader’s language, instead of Accept-Language
          schema:
            type: string
        - name: variant
          in: query
          description: One of the page’s languages, instead of the reader’s. The interface stays as it is
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
        - name: section
          in: query
          description: An anchor or a heading. Documents and `main` then hold only that section
          schema:
            type: string
        - name: version
          in: query
          description: From the page’s versions, where history is kept
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
        - name: Accept-Language
          in: header
          description: The languages that the reader prefers
          schema:
            type: string
        - name: Accept-Datetime
          in: header
          description: Where history is kept, the page as it was at this time (RFC 7089)
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}/main.json:
    get:
      tags:
        - pages
      operationId: readPageMainAsJson
      summary: A page with its main content alone, without the site’s header, menus and footer
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: l
          in: query
          description: The reader’s language, instead of Accept-Language
          schema:
            type: string
        - name: variant
          in: query
          description: One of the page’s languages, instead of the reader’s. The interface stays as it is
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
        - name: section
          in: query
          description: An anchor or a heading. Documents and `main` then hold only that section
          schema:
            type: string
        - name: version
          in: query
          description: From the page’s versions, where history is kept
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
        - name: Accept-Language
          in: header
          description: The languages that the reader prefers
          schema:
            type: string
        - name: Accept-Datetime
          in: header
          description: Where history is kept, the page as it was at this time (RFC 7089)
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}/main.{extension}:
    get:
      tags:
        - pages
      operationId: readPageMainAsFormat
      summary: A page with its main content alone, without the site’s header, menus and footer
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - rss
              - atom
              - jsonfeed
              - md
              - txt
              - csv
              - xlsx
              - pdf
              - ics
              - rdf
              - ttl
              - jsonld
              - bib
              - ris
              - csl
          required: true
        - name: l
          in: query
          description: The reader’s language, instead of Accept-Language
          schema:
            type: string
        - name: variant
          in: query
          description: One of the page’s languages, instead of the reader’s. The interface stays as it is
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
        - name: section
          in: query
          description: An anchor or a heading. Documents and `main` then hold only that section
          schema:
            type: string
        - name: version
          in: query
          description: From the page’s versions, where history is kept
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
        - name: Accept-Language
          in: header
          description: The languages that the reader prefers
          schema:
            type: string
        - name: Accept-Datetime
          in: header
          description: Where history is kept, the page as it was at this time (RFC 7089)
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
            application/xml:
              schema:
                type: string
            application/rss+xml:
              schema:
                type: string
            application/atom+xml:
              schema:
                type: string
            application/feed+json:
              schema:
                type: object
                additionalProperties: true
            text/markdown:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            text/calendar:
              schema:
                type: string
            application/rdf+xml:
              schema:
                type: string
            text/turtle:
              schema:
                type: string
            application/ld+json:
              schema:
                type: object
                additionalProperties: true
            application/x-bibtex:
              schema:
                type: string
            application/x-research-info-systems:
              schema:
                type: string
            application/vnd.citationstyles.csl+json:
              schema:
                type: object
                additionalProperties: true
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /pages/{id}/metadata:
    get:
      tags:
        - pages
      operationId: readPageMetadata
      summary: A page without its content
      description: Accept can also ask for text/html, application/xml, application/rss+xml, application/atom+xml, application/feed+json, text/markdown, text/plain, text/csv, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet, application/pdf, text/calendar, application/rdf+xml, text/turtle, application/ld+json, application/x-bibtex, application/x-research-info-systems, application/vnd.citationstyles.csl+json.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: l
          in: query
          description: The reader’s language, instead of Accept-Language
          schema:
            type: string
        - name: variant
          in: query
          description: One of the page’s languages, instead of the reader’s. The interface stays as it is
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
        - name: section
          in: query
          description: An anchor or a heading. Documents and `main` then hold only that section
          schema:
            type: string
        - name: version
          in: query
          description: From the page’s versions, where history is kept
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
        - name: Accept-Language
          in: header
          description: The languages that the reader prefers
          schema:
            type: string
        - name: Accept-Datetime
          in: header
          description: Where history is kept, the page as it was at this time (RFC 7089)
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageMetadata"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}/metadata.json:
    get:
      tags:
        - pages
      operationId: readPageMetadataAsJson
      summary: A page without its content
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: l
          in: query
          description: The reader’s language, instead of Accept-Language
          schema:
            type: string
        - name: variant
          in: query
          description: One of the page’s languages, instead of the reader’s. The interface stays as it is
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
        - name: section
          in: query
          description: An anchor or a heading. Documents and `main` then hold only that section
          schema:
            type: string
        - name: version
          in: query
          description: From the page’s versions, where history is kept
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
        - name: Accept-Language
          in: header
          description: The languages that the reader prefers
          schema:
            type: string
        - name: Accept-Datetime
          in: header
          description: Where history is kept, the page as it was at this time (RFC 7089)
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageMetadata"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}/metadata.{extension}:
    get:
      tags:
        - pages
      operationId: readPageMetadataAsFormat
      summary: A page without its content
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - rss
              - atom
              - jsonfeed
              - md
              - txt
              - csv
              - xlsx
              - pdf
              - ics
              - rdf
              - ttl
              - jsonld
              - bib
              - ris
              - csl
          required: true
        - name: l
          in: query
          description: The reader’s language, instead of Accept-Language
          schema:
            type: string
        - name: variant
          in: query
          description: One of the page’s languages, instead of the reader’s. The interface stays as it is
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
        - name: section
          in: query
          description: An anchor or a heading. Documents and `main` then hold only that section
          schema:
            type: string
        - name: version
          in: query
          description: From the page’s versions, where history is kept
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
        - name: Accept-Language
          in: header
          description: The languages that the reader prefers
          schema:
            type: string
        - name: Accept-Datetime
          in: header
          description: Where history is kept, the page as it was at this time (RFC 7089)
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/PageMetadata"
            application/xml:
              schema:
                type: string
            application/rss+xml:
              schema:
                type: string
            application/atom+xml:
              schema:
                type: string
            application/feed+json:
              schema:
                type: object
                additionalProperties: true
            text/markdown:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            text/calendar:
              schema:
                type: string
            application/rdf+xml:
              schema:
                type: string
            text/turtle:
              schema:
                type: string
            application/ld+json:
              schema:
                type: object
                additionalProperties: true
            application/x-bibtex:
              schema:
                type: string
            application/x-research-info-systems:
              schema:
                type: string
            application/vnd.citationstyles.csl+json:
              schema:
                type: object
                additionalProperties: true
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /pages/{id}/tables:
    get:
      tags:
        - pages
      operationId: readPageTables
      summary: The tables of data in a page’s main content
      description: Accept can also ask for text/html, application/xml, text/csv, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: l
          in: query
          description: The reader’s language, instead of Accept-Language
          schema:
            type: string
        - name: variant
          in: query
          description: One of the page’s languages, instead of the reader’s. The interface stays as it is
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
        - name: section
          in: query
          description: An anchor or a heading. Documents and `main` then hold only that section
          schema:
            type: string
        - name: version
          in: query
          description: From the page’s versions, where history is kept
          schema:
            type: string
        - name: table
          in: query
          description: Only this one, from 1
          schema:
            type: integer
            minimum: 1
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
        - name: Accept-Language
          in: header
          description: The languages that the reader prefers
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Tables"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}/tables.json:
    get:
      tags:
        - pages
      operationId: readPageTablesAsJson
      summary: The tables of data in a page’s main content
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: l
          in: query
          description: The reader’s language, instead of Accept-Language
          schema:
            type: string
        - name: variant
          in: query
          description: One of the page’s languages, instead of the reader’s. The interface stays as it is
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
        - name: section
          in: query
          description: An anchor or a heading. Documents and `main` then hold only that section
          schema:
            type: string
        - name: version
          in: query
          description: From the page’s versions, where history is kept
          schema:
            type: string
        - name: table
          in: query
          description: Only this one, from 1
          schema:
            type: integer
            minimum: 1
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
        - name: Accept-Language
          in: header
          description: The languages that the reader prefers
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Tables"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}/tables.{extension}:
    get:
      tags:
        - pages
      operationId: readPageTablesAsFormat
      summary: The tables of data in a page’s main content
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - csv
              - xlsx
          required: true
        - name: l
          in: query
          description: The reader’s language, instead of Accept-Language
          schema:
            type: string
        - name: variant
          in: query
          description: One of the page’s languages, instead of the reader’s. The interface stays as it is
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
        - name: section
          in: query
          description: An anchor or a heading. Documents and `main` then hold only that section
          schema:
            type: string
        - name: version
          in: query
          description: From the page’s versions, where history is kept
          schema:
            type: string
        - name: table
          in: query
          description: Only this one, from 1
          schema:
            type: integer
            minimum: 1
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
        - name: Accept-Language
          in: header
          description: The languages that the reader prefers
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/Tables"
            application/xml:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /pages/{id}/changes:
    get:
      tags:
        - pages
      operationId: readPageChanges
      summary: What has happened to a page, oldest first. As a feed, newest first
      description: Accept can also ask for text/html, application/xml, application/rss+xml, application/atom+xml, application/feed+json, text/markdown, text/plain, text/csv, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet, application/pdf, application/x-ndjson.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: after
          in: query
          description: The "cursor" of an earlier reply. The list goes on from there
          schema:
            type: string
        - name: since
          in: query
          description: The earliest time, such as 2026-03-08 or 2026-03-08T09:30:00Z
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: order
          in: query
          description: By default asc, but desc in a browser
          schema:
            type: string
            enum:
              - asc
              - desc
        - name: before
          in: query
          description: From the "next" address of a list that is newest first
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ChangeList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}/changes.json:
    get:
      tags:
        - pages
      operationId: readPageChangesAsJson
      summary: What has happened to a page, oldest first. As a feed, newest first
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: after
          in: query
          description: The "cursor" of an earlier reply. The list goes on from there
          schema:
            type: string
        - name: since
          in: query
          description: The earliest time, such as 2026-03-08 or 2026-03-08T09:30:00Z
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: order
          in: query
          description: By default asc, but desc in a browser
          schema:
            type: string
            enum:
              - asc
              - desc
        - name: before
          in: query
          description: From the "next" address of a list that is newest first
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ChangeList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}/changes.{extension}:
    get:
      tags:
        - pages
      operationId: readPageChangesAsFormat
      summary: What has happened to a page, oldest first. As a feed, newest first
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - rss
              - atom
              - jsonfeed
              - md
              - txt
              - csv
              - xlsx
              - pdf
              - ndjson
          required: true
        - name: after
          in: query
          description: The "cursor" of an earlier reply. The list goes on from there
          schema:
            type: string
        - name: since
          in: query
          description: The earliest time, such as 2026-03-08 or 2026-03-08T09:30:00Z
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: order
          in: query
          description: By default asc, but desc in a browser
          schema:
            type: string
            enum:
              - asc
              - desc
        - name: before
          in: query
          description: From the "next" address of a list that is newest first
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/ChangeList"
            application/xml:
              schema:
                type: string
            application/rss+xml:
              schema:
                type: string
            application/atom+xml:
              schema:
                type: string
            application/feed+json:
              schema:
                type: object
                additionalProperties: true
            text/markdown:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/x-ndjson:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /pages/{id}/versions:
    get:
      tags:
        - pages
      operationId: readPageVersions
      summary: A page’s published versions, oldest first, where history is kept
      description: Accept can also ask for text/html, application/xml, application/link-format.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/VersionList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}/versions.json:
    get:
      tags:
        - pages
      operationId: readPageVersionsAsJson
      summary: A page’s published versions, oldest first, where history is kept
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/VersionList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}/versions.{extension}:
    get:
      tags:
        - pages
      operationId: readPageVersionsAsFormat
      summary: A page’s published versions, oldest first, where history is kept
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - timemap
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/VersionList"
            application/xml:
              schema:
                type: string
            application/link-format:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /aggregations:
    get:
      tags:
        - aggregations
      operationId: listAggregations
      summary: The aggregations
      description: Accept can also ask for text/html, application/xml, application/rss+xml, application/atom+xml, application/feed+json, text/markdown, text/plain, text/csv, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet, application/pdf, application/rdf+xml, text/turtle, application/ld+json, application/x-ndjson.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: offset
          in: query
          schema:
            type: integer
            minimum: 0
            default: 0
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AggregationList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /aggregations.json:
    get:
      tags:
        - aggregations
      operationId: listAggregationsAsJson
      summary: The aggregations
      parameters:
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: offset
          in: query
          schema:
            type: integer
            minimum: 0
            default: 0
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AggregationList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /aggregations.{extension}:
    get:
      tags:
        - aggregations
      operationId: listAggregationsAsFormat
      summary: The aggregations
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - rss
              - atom
              - jsonfeed
              - md
              - txt
              - csv
              - xlsx
              - pdf
              - rdf
              - ttl
              - jsonld
              - ndjson
          required: true
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: offset
          in: query
          schema:
            type: integer
            minimum: 0
            default: 0
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/AggregationList"
            application/xml:
              schema:
                type: string
            application/rss+xml:
              schema:
                type: string
            application/atom+xml:
              schema:
                type: string
            application/feed+json:
              schema:
                type: object
                additionalProperties: true
            text/markdown:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/rdf+xml:
              schema:
                type: string
            text/turtle:
              schema:
                type: string
            application/ld+json:
              schema:
                type: object
                additionalProperties: true
            application/x-ndjson:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /aggregations/{id}:
    get:
      tags:
        - aggregations
      operationId: readAggregation
      summary: An aggregation, with its home text
      description: Accept can also ask for text/html, application/xml, application/rss+xml, application/atom+xml, application/feed+json, text/markdown, text/plain, text/csv, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet, application/pdf, text/calendar, application/rdf+xml, text/turtle, application/ld+json, application/x-bibtex, application/x-research-info-systems, application/vnd.citationstyles.csl+json.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: l
          in: query
          description: The reader’s language, instead of Accept-Language
          schema:
            type: string
        - name: variant
          in: query
          description: One of the page’s languages, instead of the reader’s. The interface stays as it is
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
        - name: section
          in: query
          description: An anchor or a heading. Documents and `main` then hold only that section
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
        - name: Accept-Language
          in: header
          description: The languages that the reader prefers
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Aggregation"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /aggregations/{id}.json:
    get:
      tags:
        - aggregations
      operationId: readAggregationAsJson
      summary: An aggregation, with its home text
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: l
          in: query
          description: The reader’s language, instead of Accept-Language
          schema:
            type: string
        - name: variant
          in: query
          description: One of the page’s languages, instead of the reader’s. The interface stays as it is
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
        - name: section
          in: query
          description: An anchor or a heading. Documents and `main` then hold only that section
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
        - name: Accept-Language
          in: header
          description: The languages that the reader prefers
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Aggregation"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /aggregations/{id}.{extension}:
    get:
      tags:
        - aggregations
      operationId: readAggregationAsFormat
      summary: An aggregation, with its home text
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - rss
              - atom
              - jsonfeed
              - md
              - txt
              - csv
              - xlsx
              - pdf
              - ics
              - rdf
              - ttl
              - jsonld
              - bib
              - ris
              - csl
          required: true
        - name: l
          in: query
          description: The reader’s language, instead of Accept-Language
          schema:
            type: string
        - name: variant
          in: query
          description: One of the page’s languages, instead of the reader’s. The interface stays as it is
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
        - name: section
          in: query
          description: An anchor or a heading. Documents and `main` then hold only that section
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
        - name: Accept-Language
          in: header
          description: The languages that the reader prefers
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/Aggregation"
            application/xml:
              schema:
                type: string
            application/rss+xml:
              schema:
                type: string
            application/atom+xml:
              schema:
                type: string
            application/feed+json:
              schema:
                type: object
                additionalProperties: true
            text/markdown:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            text/calendar:
              schema:
                type: string
            application/rdf+xml:
              schema:
                type: string
            text/turtle:
              schema:
                type: string
            application/ld+json:
              schema:
                type: object
                additionalProperties: true
            application/x-bibtex:
              schema:
                type: string
            application/x-research-info-systems:
              schema:
                type: string
            application/vnd.citationstyles.csl+json:
              schema:
                type: object
                additionalProperties: true
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /aggregations/{id}/pages:
    get:
      tags:
        - aggregations
      operationId: readAggregationPages
      summary: An aggregation’s pages
      description: Accept can also ask for text/html, application/xml, application/rss+xml, application/atom+xml, application/feed+json, text/markdown, text/plain, text/csv, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet, application/pdf, text/calendar, application/rdf+xml, text/turtle, application/ld+json, application/x-bibtex, application/x-research-info-systems, application/vnd.citationstyles.csl+json, application/x-ndjson.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: author
          in: query
          description: A whole name, in any letter case
          schema:
            type: string
        - name: keyword
          in: query
          description: A whole keyword, in any letter case
          schema:
            type: string
        - name: language
          in: query
          description: A language tag
          schema:
            type: string
        - name: since
          in: query
          description: The earliest date, such as 2010 or 2010-03-08
          schema:
            type: string
        - name: until
          in: query
          description: The latest date
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: sort
          in: query
          schema:
            type: string
            enum:
              - date
              - title
              - modified
            default: date
        - name: order
          in: query
          description: By default titles rise, and times fall
          schema:
            type: string
            enum:
              - asc
              - desc
        - name: fields
          in: query
          description: Names with commas between them. Items then have only these, and may have main and markdown
          schema:
            type: string
        - name: after
          in: query
          description: From the "next" address
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /aggregations/{id}/pages.json:
    get:
      tags:
        - aggregations
      operationId: readAggregationPagesAsJson
      summary: An aggregation’s pages
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: author
          in: query
          description: A whole name, in any letter case
          schema:
            type: string
        - name: keyword
          in: query
          description: A whole keyword, in any letter case
          schema:
            type: string
        - name: language
          in: query
          description: A language tag
          schema:
            type: string
        - name: since
          in: query
          description: The earliest date, such as 2010 or 2010-03-08
          schema:
            type: string
        - name: until
          in: query
          description: The latest date
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: sort
          in: query
          schema:
            type: string
            enum:
              - date
              - title
              - modified
            default: date
        - name: order
          in: query
          description: By default titles rise, and times fall
          schema:
            type: string
            enum:
              - asc
              - desc
        - name: fields
          in: query
          description: Names with commas between them. Items then have only these, and may have main and markdown
          schema:
            type: string
        - name: after
          in: query
          description: From the "next" address
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /aggregations/{id}/pages.{extension}:
    get:
      tags:
        - aggregations
      operationId: readAggregationPagesAsFormat
      summary: An aggregation’s pages
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - rss
              - atom
              - jsonfeed
              - md
              - txt
              - csv
              - xlsx
              - pdf
              - ics
              - rdf
              - ttl
              - jsonld
              - bib
              - ris
              - csl
              - ndjson
          required: true
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: author
          in: query
          description: A whole name, in any letter case
          schema:
            type: string
        - name: keyword
          in: query
          description: A whole keyword, in any letter case
          schema:
            type: string
        - name: language
          in: query
          description: A language tag
          schema:
            type: string
        - name: since
          in: query
          description: The earliest date, such as 2010 or 2010-03-08
          schema:
            type: string
        - name: until
          in: query
          description: The latest date
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: sort
          in: query
          schema:
            type: string
            enum:
              - date
              - title
              - modified
            default: date
        - name: order
          in: query
          description: By default titles rise, and times fall
          schema:
            type: string
            enum:
              - asc
              - desc
        - name: fields
          in: query
          description: Names with commas between them. Items then have only these, and may have main and markdown
          schema:
            type: string
        - name: after
          in: query
          description: From the "next" address
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/PageList"
            application/xml:
              schema:
                type: string
            application/rss+xml:
              schema:
                type: string
            application/atom+xml:
              schema:
                type: string
            application/feed+json:
              schema:
                type: object
                additionalProperties: true
            text/markdown:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            text/calendar:
              schema:
                type: string
            application/rdf+xml:
              schema:
                type: string
            text/turtle:
              schema:
                type: string
            application/ld+json:
              schema:
                type: object
                additionalProperties: true
            application/x-bibtex:
              schema:
                type: string
            application/x-research-info-systems:
              schema:
                type: string
            application/vnd.citationstyles.csl+json:
              schema:
                type: object
                additionalProperties: true
            application/x-ndjson:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /search:
    get:
      tags:
        - search
      operationId: readSearch
      summary: The pages and uploaded files that match, best first
      description: Accept can also ask for text/html, application/xml, application/rss+xml, application/atom+xml, application/feed+json, text/markdown, text/plain, text/csv, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet, application/pdf, text/calendar, application/rdf+xml, text/turtle, application/ld+json, application/x-bibtex, application/x-research-info-systems, application/vnd.citationstyles.csl+json, application/x-ndjson.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: q
          in: query
          description: 'A question, or words, "a phrase", -word, word*, title:, author: and keyword:'
          schema:
            type: string
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: author
          in: query
          description: A whole name, in any letter case
          schema:
            type: string
        - name: keyword
          in: query
          description: A whole keyword, in any letter case
          schema:
            type: string
        - name: language
          in: query
          description: A language tag
          schema:
            type: string
        - name: since
          in: query
          description: The earliest date, such as 2010 or 2010-03-08
          schema:
            type: string
        - name: until
          in: query
          description: The latest date
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: offset
          in: query
          schema:
            type: integer
            minimum: 0
            default: 0
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SearchResults"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /search.json:
    get:
      tags:
        - search
      operationId: readSearchAsJson
      summary: The pages and uploaded files that match, best first
      parameters:
        - name: q
          in: query
          description: 'A question, or words, "a phrase", -word, word*, title:, author: and keyword:'
          schema:
            type: string
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: author
          in: query
          description: A whole name, in any letter case
          schema:
            type: string
        - name: keyword
          in: query
          description: A whole keyword, in any letter case
          schema:
            type: string
        - name: language
          in: query
          description: A language tag
          schema:
            type: string
        - name: since
          in: query
          description: The earliest date, such as 2010 or 2010-03-08
          schema:
            type: string
        - name: until
          in: query
          description: The latest date
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: offset
          in: query
          schema:
            type: integer
            minimum: 0
            default: 0
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SearchResults"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /search.{extension}:
    get:
      tags:
        - search
      operationId: readSearchAsFormat
      summary: The pages and uploaded files that match, best first
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - rss
              - atom
              - jsonfeed
              - md
              - txt
              - csv
              - xlsx
              - pdf
              - ics
              - rdf
              - ttl
              - jsonld
              - bib
              - ris
              - csl
              - ndjson
          required: true
        - name: q
          in: query
          description: 'A question, or words, "a phrase", -word, word*, title:, author: and keyword:'
          schema:
            type: string
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: author
          in: query
          description: A whole name, in any letter case
          schema:
            type: string
        - name: keyword
          in: query
          description: A whole keyword, in any letter case
          schema:
            type: string
        - name: language
          in: query
          description: A language tag
          schema:
            type: string
        - name: since
          in: query
          description: The earliest date, such as 2010 or 2010-03-08
          schema:
            type: string
        - name: until
          in: query
          description: The latest date
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: offset
          in: query
          schema:
            type: integer
            minimum: 0
            default: 0
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/SearchResults"
            application/xml:
              schema:
                type: string
            application/rss+xml:
              schema:
                type: string
            application/atom+xml:
              schema:
                type: string
            application/feed+json:
              schema:
                type: object
                additionalProperties: true
            text/markdown:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            text/calendar:
              schema:
                type: string
            application/rdf+xml:
              schema:
                type: string
            text/turtle:
              schema:
                type: string
            application/ld+json:
              schema:
                type: object
                additionalProperties: true
            application/x-bibtex:
              schema:
                type: string
            application/x-research-info-systems:
              schema:
                type: string
            application/vnd.citationstyles.csl+json:
              schema:
                type: object
                additionalProperties: true
            application/x-ndjson:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /search/suggest:
    get:
      tags:
        - search
      operationId: readSearchSuggest
      summary: Titles and sections for a query that is still being typed
      description: Accept can also ask for application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: q
          in: query
          schema:
            type: string
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: author
          in: query
          description: A whole name, in any letter case
          schema:
            type: string
        - name: keyword
          in: query
          description: A whole keyword, in any letter case
          schema:
            type: string
        - name: language
          in: query
          description: A language tag
          schema:
            type: string
        - name: since
          in: query
          description: The earliest date, such as 2010 or 2010-03-08
          schema:
            type: string
        - name: until
          in: query
          description: The latest date
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 8
        - name: offset
          in: query
          schema:
            type: integer
            minimum: 0
            default: 0
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Suggestions"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /search/suggest.json:
    get:
      tags:
        - search
      operationId: readSearchSuggestAsJson
      summary: Titles and sections for a query that is still being typed
      parameters:
        - name: q
          in: query
          schema:
            type: string
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: author
          in: query
          description: A whole name, in any letter case
          schema:
            type: string
        - name: keyword
          in: query
          description: A whole keyword, in any letter case
          schema:
            type: string
        - name: language
          in: query
          description: A language tag
          schema:
            type: string
        - name: since
          in: query
          description: The earliest date, such as 2010 or 2010-03-08
          schema:
            type: string
        - name: until
          in: query
          description: The latest date
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 8
        - name: offset
          in: query
          schema:
            type: integer
            minimum: 0
            default: 0
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Suggestions"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /search/suggest.{extension}:
    get:
      tags:
        - search
      operationId: readSearchSuggestAsFormat
      summary: Titles and sections for a query that is still being typed
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - json
              - xml
          required: true
        - name: q
          in: query
          schema:
            type: string
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: author
          in: query
          description: A whole name, in any letter case
          schema:
            type: string
        - name: keyword
          in: query
          description: A whole keyword, in any letter case
          schema:
            type: string
        - name: language
          in: query
          description: A language tag
          schema:
            type: string
        - name: since
          in: query
          description: The earliest date, such as 2010 or 2010-03-08
          schema:
            type: string
        - name: until
          in: query
          description: The latest date
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 8
        - name: offset
          in: query
          schema:
            type: integer
            minimum: 0
            default: 0
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Suggestions"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /files:
    get:
      tags:
        - files
      operationId: listFiles
      summary: The uploaded files, newest first
      description: Accept can also ask for text/html, application/xml, application/rss+xml, application/atom+xml, application/feed+json, text/markdown, text/plain, text/csv, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet, application/pdf, text/calendar, application/rdf+xml, text/turtle, application/ld+json, application/x-bibtex, application/x-research-info-systems, application/vnd.citationstyles.csl+json, application/x-ndjson.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: before
          in: query
          description: From the "next" address
          schema:
            type: integer
            minimum: 1
        - name: q
          in: query
          description: Words, or parts of words, in the name or the description
          schema:
            type: string
        - name: kind
          in: query
          description: An item is a file that has a title
          schema:
            type: string
            enum:
              - image
              - document
              - item
              - undescribed
              - unreadable
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FileList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /files.json:
    get:
      tags:
        - files
      operationId: listFilesAsJson
      summary: The uploaded files, newest first
      parameters:
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: before
          in: query
          description: From the "next" address
          schema:
            type: integer
            minimum: 1
        - name: q
          in: query
          description: Words, or parts of words, in the name or the description
          schema:
            type: string
        - name: kind
          in: query
          description: An item is a file that has a title
          schema:
            type: string
            enum:
              - image
              - document
              - item
              - undescribed
              - unreadable
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FileList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /files.{extension}:
    get:
      tags:
        - files
      operationId: listFilesAsFormat
      summary: The uploaded files, newest first
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - rss
              - atom
              - jsonfeed
              - md
              - txt
              - csv
              - xlsx
              - pdf
              - ics
              - rdf
              - ttl
              - jsonld
              - bib
              - ris
              - csl
              - ndjson
          required: true
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: before
          in: query
          description: From the "next" address
          schema:
            type: integer
            minimum: 1
        - name: q
          in: query
          description: Words, or parts of words, in the name or the description
          schema:
            type: string
        - name: kind
          in: query
          description: An item is a file that has a title
          schema:
            type: string
            enum:
              - image
              - document
              - item
              - undescribed
              - unreadable
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/FileList"
            application/xml:
              schema:
                type: string
            application/rss+xml:
              schema:
                type: string
            application/atom+xml:
              schema:
                type: string
            application/feed+json:
              schema:
                type: object
                additionalProperties: true
            text/markdown:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            text/calendar:
              schema:
                type: string
            application/rdf+xml:
              schema:
                type: string
            text/turtle:
              schema:
                type: string
            application/ld+json:
              schema:
                type: object
                additionalProperties: true
            application/x-bibtex:
              schema:
                type: string
            application/x-research-info-systems:
              schema:
                type: string
            application/vnd.citationstyles.csl+json:
              schema:
                type: object
                additionalProperties: true
            application/x-ndjson:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /files/{id}:
    get:
      tags:
        - files
      operationId: readFile
      summary: An uploaded file, with its description
      description: Accept can also ask for text/html, application/xml, application/rss+xml, application/atom+xml, application/feed+json, text/markdown, text/plain, text/csv, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet, application/pdf, text/calendar, application/rdf+xml, text/turtle, application/ld+json, application/x-bibtex, application/x-research-info-systems, application/vnd.citationstyles.csl+json.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: page
          in: query
          description: A page of a TIFF, counted from 1
          schema:
            type: integer
            minimum: 1
            default: 1
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/File"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /files/{id}.json:
    get:
      tags:
        - files
      operationId: readFileAsJson
      summary: An uploaded file, with its description
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: page
          in: query
          description: A page of a TIFF, counted from 1
          schema:
            type: integer
            minimum: 1
            default: 1
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/File"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /files/{id}.{extension}:
    get:
      tags:
        - files
      operationId: readFileAsFormat
      summary: An uploaded file, with its description
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - rss
              - atom
              - jsonfeed
              - md
              - txt
              - csv
              - xlsx
              - pdf
              - ics
              - rdf
              - ttl
              - jsonld
              - bib
              - ris
              - csl
          required: true
        - name: page
          in: query
          description: A page of a TIFF, counted from 1
          schema:
            type: integer
            minimum: 1
            default: 1
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/File"
            application/xml:
              schema:
                type: string
            application/rss+xml:
              schema:
                type: string
            application/atom+xml:
              schema:
                type: string
            application/feed+json:
              schema:
                type: object
                additionalProperties: true
            text/markdown:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            text/calendar:
              schema:
                type: string
            application/rdf+xml:
              schema:
                type: string
            text/turtle:
              schema:
                type: string
            application/ld+json:
              schema:
                type: object
                additionalProperties: true
            application/x-bibtex:
              schema:
                type: string
            application/x-research-info-systems:
              schema:
                type: string
            application/vnd.citationstyles.csl+json:
              schema:
                type: object
                additionalProperties: true
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /files/logo:
    get:
      tags:
        - files
      operationId: readFilesLogo
      summary: The uploaded picture that is the site’s logo
      parameters: []
      responses:
        "200":
          description: OK
          content:
            image/jpeg:
              schema:
                type: string
                format: binary
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /files/{id}/download:
    get:
      tags:
        - files
      operationId: readFileDownload
      summary: The file itself
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: Range
          in: header
          description: One range, such as bytes=0-1023
          schema:
            type: string
      responses:
        "200":
          description: All of it
          content:
            "*/*":
              schema:
                type: string
                format: binary
        "206":
          description: A range
          content:
            "*/*":
              schema:
                type: string
                format: binary
        "303":
          description: To the page, for an HTML file
          headers:
            Location:
              schema:
                type: string
                description: An absolute URL
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /files/{id}/thumbnail:
    get:
      tags:
        - files
      operationId: readFileThumbnail
      summary: A small picture of an image
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
      responses:
        "200":
          description: OK
          content:
            image/jpeg:
              schema:
                type: string
                format: binary
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /files/{id}/preview:
    get:
      tags:
        - files
      operationId: readFilePreview
      summary: A picture that fills a screen
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: page
          in: query
          description: A page of a TIFF, counted from 1
          schema:
            type: integer
            minimum: 1
            default: 1
      responses:
        "200":
          description: OK
          content:
            image/jpeg:
              schema:
                type: string
                format: binary
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /files/{id}/zoom:
    get:
      tags:
        - files
      operationId: readFileZoom
      summary: How a picture is cut into Deep Zoom tiles
      description: Accept can also ask for application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: page
          in: query
          description: A page of a TIFF, counted from 1
          schema:
            type: integer
            minimum: 1
            default: 1
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Pyramid"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /files/{id}/zoom.json:
    get:
      tags:
        - files
      operationId: readFileZoomAsJson
      summary: How a picture is cut into Deep Zoom tiles
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: page
          in: query
          description: A page of a TIFF, counted from 1
          schema:
            type: integer
            minimum: 1
            default: 1
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Pyramid"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /files/{id}/zoom.{extension}:
    get:
      tags:
        - files
      operationId: readFileZoomAsFormat
      summary: How a picture is cut into Deep Zoom tiles
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - json
              - xml
          required: true
        - name: page
          in: query
          description: A page of a TIFF, counted from 1
          schema:
            type: integer
            minimum: 1
            default: 1
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Pyramid"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /files/{id}/tile:
    get:
      tags:
        - files
      operationId: readFileTile
      summary: One tile
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: page
          in: query
          description: A page of a TIFF, counted from 1
          schema:
            type: integer
            minimum: 1
            default: 1
        - name: level
          in: query
          schema:
            type: integer
            minimum: 0
            default: 0
        - name: column
          in: query
          schema:
            type: integer
            minimum: 0
            default: 0
        - name: row
          in: query
          schema:
            type: integer
            minimum: 0
            default: 0
      responses:
        "200":
          description: OK
          content:
            image/jpeg:
              schema:
                type: string
                format: binary
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /reports:
    get:
      tags:
        - reports
      operationId: listReports
      summary: The reports
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ReportList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /reports.json:
    get:
      tags:
        - reports
      operationId: listReportsAsJson
      summary: The reports
      parameters:
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ReportList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /reports.{extension}:
    get:
      tags:
        - reports
      operationId: listReportsAsFormat
      summary: The reports
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/ReportList"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /reports/{id}:
    get:
      tags:
        - reports
      operationId: readReport
      summary: "A report: inventory, or activity, which also has a chart"
      description: Accept can also ask for text/html, application/xml, text/markdown, text/plain, text/csv, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet, application/pdf.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /reports/{id}.json:
    get:
      tags:
        - reports
      operationId: readReportAsJson
      summary: "A report: inventory, or activity, which also has a chart"
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /reports/{id}.{extension}:
    get:
      tags:
        - reports
      operationId: readReportAsFormat
      summary: "A report: inventory, or activity, which also has a chart"
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - md
              - txt
              - csv
              - xlsx
              - pdf
              - png
              - jpg
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
            application/xml:
              schema:
                type: string
            text/markdown:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            image/png:
              schema:
                type: string
                format: binary
            image/jpeg:
              schema:
                type: string
                format: binary
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /status:
    get:
      tags:
        - status
      operationId: readStatus
      summary: The state of the index
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Status"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /status.json:
    get:
      tags:
        - status
      operationId: readStatusAsJson
      summary: The state of the index
      parameters:
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Status"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /status.{extension}:
    get:
      tags:
        - status
      operationId: readStatusAsFormat
      summary: The state of the index
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/Status"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /status/live:
    get:
      tags:
        - status
      operationId: readStatusLive
      summary: "Liveness: the process answers"
      description: Accept can also ask for application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - live
                properties:
                  live:
                    type: boolean
                additionalProperties: false
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /status/live.json:
    get:
      tags:
        - status
      operationId: readStatusLiveAsJson
      summary: "Liveness: the process answers"
      parameters:
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - live
                properties:
                  live:
                    type: boolean
                additionalProperties: false
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /status/live.{extension}:
    get:
      tags:
        - status
      operationId: readStatusLiveAsFormat
      summary: "Liveness: the process answers"
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - live
                properties:
                  live:
                    type: boolean
                additionalProperties: false
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /status/ready:
    get:
      tags:
        - status
      operationId: readStatusReady
      summary: "Readiness: the instance should get requests"
      description: Accept can also ask for application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - ready
                properties:
                  ready:
                    type: boolean
                additionalProperties: false
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "503":
          $ref: "#/components/responses/Problem"
          description: Before the first scan is complete, with the folder away or being replaced, or while shutting down
        default:
          $ref: "#/components/responses/Problem"
  /status/ready.json:
    get:
      tags:
        - status
      operationId: readStatusReadyAsJson
      summary: "Readiness: the instance should get requests"
      parameters:
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - ready
                properties:
                  ready:
                    type: boolean
                additionalProperties: false
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "503":
          $ref: "#/components/responses/Problem"
          description: Before the first scan is complete, with the folder away or being replaced, or while shutting down
        default:
          $ref: "#/components/responses/Problem"
  /status/ready.{extension}:
    get:
      tags:
        - status
      operationId: readStatusReadyAsFormat
      summary: "Readiness: the instance should get requests"
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - ready
                properties:
                  ready:
                    type: boolean
                additionalProperties: false
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        "503":
          $ref: "#/components/responses/NegotiatedProblem"
          description: Before the first scan is complete, with the folder away or being replaced, or while shutting down
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /oai:
    get:
      tags:
        - oai
      operationId: readOai
      summary: OAI-PMH 2.0, with oai_dc records
      parameters:
        - name: verb
          in: query
          schema:
            type: string
        - name: identifier
          in: query
          schema:
            type: string
        - name: metadataPrefix
          in: query
          schema:
            type: string
        - name: from
          in: query
          schema:
            type: string
        - name: until
          in: query
          schema:
            type: string
        - name: set
          in: query
          schema:
            type: string
        - name: resumptionToken
          in: query
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/xml:
              schema:
                type: string
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
    post:
      tags:
        - oai
      operationId: postOai
      summary: OAI-PMH 2.0, with oai_dc records
      parameters: []
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                verb:
                  type: string
                identifier:
                  type: string
                metadataPrefix:
                  type: string
                from:
                  type: string
                until:
                  type: string
                set:
                  type: string
                resumptionToken:
                  type: string
              required:
                - verb
              additionalProperties: false
      responses:
        "200":
          description: OK
          content:
            text/xml:
              schema:
                type: string
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /users/login:
    get:
      tags:
        - users
      operationId: readUsersLogin
      summary: The login form, and its CSRF token
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: next
          in: query
          description: Where on this site to go afterwards
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LoginForm"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - users
      operationId: postUsersLogin
      summary: Begin a session. A form needs the CSRF token, and JSON does not
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                username:
                  type: string
                password:
                  type: string
                next:
                  type: string
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required:
                - username
                - password
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                username:
                  type: string
                password:
                  type: string
                next:
                  type: string
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required:
                - username
                - password
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Session"
        "303":
          description: For a browser
          headers:
            Location:
              schema:
                type: string
                description: An absolute URL
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "401":
          $ref: "#/components/responses/Problem"
          description: A wrong name or password
        "403":
          $ref: "#/components/responses/Problem"
          description: A form with no CSRF token
        "429":
          $ref: "#/components/responses/Problem"
          description: Too many attempts
        default:
          $ref: "#/components/responses/Problem"
  /users/login.json:
    get:
      tags:
        - users
      operationId: readUsersLoginAsJson
      summary: The login form, and its CSRF token
      parameters:
        - name: next
          in: query
          description: Where on this site to go afterwards
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/LoginForm"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /users/login.{extension}:
    get:
      tags:
        - users
      operationId: readUsersLoginAsFormat
      summary: The login form, and its CSRF token
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: next
          in: query
          description: Where on this site to go afterwards
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/LoginForm"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /users/logout:
    get:
      tags:
        - users
      operationId: readUsersLogout
      summary: The form that ends a session
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                additionalProperties: true
        "303":
          description: With no session
          headers:
            Location:
              schema:
                type: string
                description: An absolute URL
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - users
      operationId: postUsersLogout
      summary: End the session
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required: []
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required: []
      responses:
        "204":
          description: Ended
        "303":
          description: For a browser
          headers:
            Location:
              schema:
                type: string
                description: An absolute URL
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /users/logout.json:
    get:
      tags:
        - users
      operationId: readUsersLogoutAsJson
      summary: The form that ends a session
      parameters:
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                additionalProperties: true
        "303":
          description: With no session
          headers:
            Location:
              schema:
                type: string
                description: An absolute URL
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /users/logout.{extension}:
    get:
      tags:
        - users
      operationId: readUsersLogoutAsFormat
      summary: The form that ends a session
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                type: object
                additionalProperties: true
            application/xml:
              schema:
                type: string
        "303":
          description: With no session
          headers:
            Location:
              schema:
                type: string
                description: An absolute URL
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /users/setup:
    get:
      tags:
        - users
      operationId: readUsersSetup
      summary: The form for the first account
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: token
          in: query
          description: From the one-time link
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - token
                properties:
                  token:
                    type: string
                additionalProperties: false
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: The token is wrong or used
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - users
      operationId: postUsersSetup
      summary: Make the first account, with the token of the link that the start printed
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                username:
                  type: string
                password:
                  type: string
                token:
                  type: string
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required:
                - username
                - password
                - token
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                username:
                  type: string
                password:
                  type: string
                token:
                  type: string
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required:
                - username
                - password
                - token
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Session"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: The token is wrong or used
        "422":
          $ref: "#/components/responses/Problem"
          description: The name or the password will not do
        default:
          $ref: "#/components/responses/Problem"
  /users/setup.json:
    get:
      tags:
        - users
      operationId: readUsersSetupAsJson
      summary: The form for the first account
      parameters:
        - name: token
          in: query
          description: From the one-time link
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - token
                properties:
                  token:
                    type: string
                additionalProperties: false
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: The token is wrong or used
        default:
          $ref: "#/components/responses/Problem"
  /users/setup.{extension}:
    get:
      tags:
        - users
      operationId: readUsersSetupAsFormat
      summary: The form for the first account
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: token
          in: query
          description: From the one-time link
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                type: object
                required:
                  - token
                properties:
                  token:
                    type: string
                additionalProperties: false
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/NegotiatedProblem"
          description: The token is wrong or used
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /users/invitation:
    get:
      tags:
        - users
      operationId: readUsersInvitation
      summary: The form on which to choose a password
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: token
          in: query
          description: From the one-time link
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - username
                  - token
                properties:
                  username:
                    type: string
                  token:
                    type: string
                additionalProperties: false
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: The token is wrong or used
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - users
      operationId: postUsersInvitation
      summary: Choose a password, with the token of a one-time link from an admin
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                password:
                  type: string
                token:
                  type: string
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required:
                - password
                - token
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                password:
                  type: string
                token:
                  type: string
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required:
                - password
                - token
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Session"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: The token is wrong or used
        "422":
          $ref: "#/components/responses/Problem"
          description: The password will not do
        default:
          $ref: "#/components/responses/Problem"
  /users/invitation.json:
    get:
      tags:
        - users
      operationId: readUsersInvitationAsJson
      summary: The form on which to choose a password
      parameters:
        - name: token
          in: query
          description: From the one-time link
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - username
                  - token
                properties:
                  username:
                    type: string
                  token:
                    type: string
                additionalProperties: false
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: The token is wrong or used
        default:
          $ref: "#/components/responses/Problem"
  /users/invitation.{extension}:
    get:
      tags:
        - users
      operationId: readUsersInvitationAsFormat
      summary: The form on which to choose a password
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: token
          in: query
          description: From the one-time link
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                type: object
                required:
                  - username
                  - token
                properties:
                  username:
                    type: string
                  token:
                    type: string
                additionalProperties: false
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/NegotiatedProblem"
          description: The token is wrong or used
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin:
    get:
      tags:
        - admin
      operationId: readAdmin
      summary: The dashboard
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dashboard"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin.json:
    get:
      tags:
        - admin
      operationId: readAdminAsJson
      summary: The dashboard
      parameters:
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Dashboard"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin.{extension}:
    get:
      tags:
        - admin
      operationId: readAdminAsFormat
      summary: The dashboard
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/Dashboard"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/pages:
    get:
      tags:
        - admin/pages
      operationId: listAdminPages
      summary: The pages by their last change, the drafts, and the deleted pages
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: after
          in: query
          description: From the "next" address
          schema:
            type: string
        - name: q
          in: query
          description: Only the best matches for these words. A word of a title need only be begun
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EditablePageList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - admin/pages
      operationId: createAdminPage
      summary: Create a page
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                id:
                  type: string
                  description: Such as help_hours
                path:
                  type: string
                  description: Such as help/hours, instead of the id. With neither, the title names it
                language:
                  type: string
                  description: For a page that exists, this adds a translation
                aggregation:
                  type: string
                  description: The code of a collection for it to join
                like:
                  type: string
                  description: The id of a page to take the chrome from, or "none". With "main", a neighbour by default
                title:
                  type:
                    - string
                    - "null"
                author:
                  type:
                    - string
                    - "null"
                description:
                  type:
                    - string
                    - "null"
                keywords:
                  anyOf:
                    - type: array
                      items:
                        type: string
                    - type:
                        - string
                        - "null"
                date:
                  type:
                    - string
                    - "null"
                dateText:
                  type:
                    - string
                    - "null"
                  description: As it was read. With it, a "date" that was read as null stays as it is written
                content:
                  type: string
                  description: The body, in HTML or in Markdown, as the page’s "sourceType" says
                main:
                  type: string
                  description: 'Instead of "content": the main content alone, which leaves a page’s own chrome as it is'
                range:
                  type: string
                  description: 'With "main": where that stood in the version that was read'
                frontMatter:
                  type: string
                  description: "For a Markdown page: all of its front matter, without the lines around it"
                status:
                  type: string
                  enum:
                    - published
                    - draft
                    - scheduled
                  description: By default, that of the version named. A new page is published
                publishAt:
                  type:
                    - string
                    - "null"
                  description: ISO 8601. Until then the change is kept as a draft
                timeZone:
                  type: string
                  description: Such as Europe/Paris, for a "publishAt" that names none. By default, UTC
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required:
                - title
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                id:
                  type: string
                  description: Such as help_hours
                path:
                  type: string
                  description: Such as help/hours, instead of the id. With neither, the title names it
                language:
                  type: string
                  description: For a page that exists, this adds a translation
                aggregation:
                  type: string
                  description: The code of a collection for it to join
                like:
                  type: string
                  description: The id of a page to take the chrome from, or "none". With "main", a neighbour by default
                title:
                  type:
                    - string
                    - "null"
                author:
                  type:
                    - string
                    - "null"
                description:
                  type:
                    - string
                    - "null"
                keywords:
                  anyOf:
                    - type: array
                      items:
                        type: string
                    - type:
                        - string
                        - "null"
                date:
                  type:
                    - string
                    - "null"
                dateText:
                  type:
                    - string
                    - "null"
                  description: As it was read. With it, a "date" that was read as null stays as it is written
                content:
                  type: string
                  description: The body, in HTML or in Markdown, as the page’s "sourceType" says
                main:
                  type: string
                  description: 'Instead of "content": the main content alone, which leaves a page’s own chrome as it is'
                range:
                  type: string
                  description: 'With "main": where that stood in the version that was read'
                frontMatter:
                  type: string
                  description: "For a Markdown page: all of its front matter, without the lines around it"
                status:
                  type: string
                  enum:
                    - published
                    - draft
                    - scheduled
                  description: By default, that of the version named. A new page is published
                publishAt:
                  type:
                    - string
                    - "null"
                  description: ISO 8601. Until then the change is kept as a draft
                timeZone:
                  type: string
                  description: Such as Europe/Paris, for a "publishAt" that names none. By default, UTC
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required:
                - title
      security:
        - bearer: []
        - session: []
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageSource"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "409":
          $ref: "#/components/responses/Problem"
          description: There is already such a page
        "422":
          $ref: "#/components/responses/Problem"
          description: '"fields" says what is wrong'
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages.json:
    get:
      tags:
        - admin/pages
      operationId: listAdminPagesAsJson
      summary: The pages by their last change, the drafts, and the deleted pages
      parameters:
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: after
          in: query
          description: From the "next" address
          schema:
            type: string
        - name: q
          in: query
          description: Only the best matches for these words. A word of a title need only be begun
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EditablePageList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages.{extension}:
    get:
      tags:
        - admin/pages
      operationId: listAdminPagesAsFormat
      summary: The pages by their last change, the drafts, and the deleted pages
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: after
          in: query
          description: From the "next" address
          schema:
            type: string
        - name: q
          in: query
          description: Only the best matches for these words. A word of a title need only be begun
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/EditablePageList"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/pages/new:
    get:
      tags:
        - admin/pages
      operationId: readAdminPagesNew
      summary: The form for a new page
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: path
          in: query
          schema:
            type: string
        - name: language
          in: query
          schema:
            type: string
        - name: aggregation
          in: query
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                additionalProperties: true
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/new.json:
    get:
      tags:
        - admin/pages
      operationId: readAdminPagesNewAsJson
      summary: The form for a new page
      parameters:
        - name: path
          in: query
          schema:
            type: string
        - name: language
          in: query
          schema:
            type: string
        - name: aggregation
          in: query
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                additionalProperties: true
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/new.{extension}:
    get:
      tags:
        - admin/pages
      operationId: readAdminPagesNewAsFormat
      summary: The form for a new page
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: path
          in: query
          schema:
            type: string
        - name: language
          in: query
          schema:
            type: string
        - name: aggregation
          in: query
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                type: object
                additionalProperties: true
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/pages/{id}:
    get:
      tags:
        - admin/pages
      operationId: readAdminPage
      summary: A page as it is written, with its version
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageSource"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
    put:
      tags:
        - admin/pages
      operationId: updateAdminPage
      summary: Change a page. A field that is left out stays, and an empty one is removed
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-Match
          in: header
          description: The version that this is based on, or an ETag, instead of "version"
          schema:
            type: string
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                title:
                  type:
                    - string
                    - "null"
                author:
                  type:
                    - string
                    - "null"
                description:
                  type:
                    - string
                    - "null"
                keywords:
                  anyOf:
                    - type: array
                      items:
                        type: string
                    - type:
                        - string
                        - "null"
                date:
                  type:
                    - string
                    - "null"
                dateText:
                  type:
                    - string
                    - "null"
                  description: As it was read. With it, a "date" that was read as null stays as it is written
                content:
                  type: string
                  description: The body, in HTML or in Markdown, as the page’s "sourceType" says
                main:
                  type: string
                  description: 'Instead of "content": the main content alone, which leaves a page’s own chrome as it is'
                range:
                  type: string
                  description: 'With "main": where that stood in the version that was read'
                frontMatter:
                  type: string
                  description: "For a Markdown page: all of its front matter, without the lines around it"
                status:
                  type: string
                  enum:
                    - published
                    - draft
                    - scheduled
                  description: By default, that of the version named. A new page is published
                publishAt:
                  type:
                    - string
                    - "null"
                  description: ISO 8601. Until then the change is kept as a draft
                timeZone:
                  type: string
                  description: Such as Europe/Paris, for a "publishAt" that names none. By default, UTC
                version:
                  type: string
                  description: The version that this is based on, unless If-Match gives it
                merge:
                  type: boolean
                  description: Merge with what was saved since that version, if they do not conflict
                choices:
                  type: object
                  additionalProperties:
                    type: string
                    enum:
                      - mine
                      - theirs
                      - both
                  description: 'With "merge": what to keep, by the id of each of the "conflicts" in a 412'
                seen:
                  type: string
                  description: 'With "merge": the version of a newer draft that this may publish or reschedule, or "discarded"'
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required: []
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                title:
                  type:
                    - string
                    - "null"
                author:
                  type:
                    - string
                    - "null"
                description:
                  type:
                    - string
                    - "null"
                keywords:
                  anyOf:
                    - type: array
                      items:
                        type: string
                    - type:
                        - string
                        - "null"
                date:
                  type:
                    - string
                    - "null"
                dateText:
                  type:
                    - string
                    - "null"
                  description: As it was read. With it, a "date" that was read as null stays as it is written
                content:
                  type: string
                  description: The body, in HTML or in Markdown, as the page’s "sourceType" says
                main:
                  type: string
                  description: 'Instead of "content": the main content alone, which leaves a page’s own chrome as it is'
                range:
                  type: string
                  description: 'With "main": where that stood in the version that was read'
                frontMatter:
                  type: string
                  description: "For a Markdown page: all of its front matter, without the lines around it"
                status:
                  type: string
                  enum:
                    - published
                    - draft
                    - scheduled
                  description: By default, that of the version named. A new page is published
                publishAt:
                  type:
                    - string
                    - "null"
                  description: ISO 8601. Until then the change is kept as a draft
                timeZone:
                  type: string
                  description: Such as Europe/Paris, for a "publishAt" that names none. By default, UTC
                version:
                  type: string
                  description: The version that this is based on, unless If-Match gives it
                merge:
                  type: boolean
                  description: Merge with what was saved since that version, if they do not conflict
                choices:
                  type: object
                  additionalProperties:
                    type: string
                    enum:
                      - mine
                      - theirs
                      - both
                  description: 'With "merge": what to keep, by the id of each of the "conflicts" in a 412'
                seen:
                  type: string
                  description: 'With "merge": the version of a newer draft that this may publish or reschedule, or "discarded"'
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required: []
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageSource"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "412":
          $ref: "#/components/responses/Problem"
          description: The page has changed since that version
        "422":
          $ref: "#/components/responses/Problem"
          description: '"fields" says what is wrong'
        "428":
          $ref: "#/components/responses/Problem"
          description: No version was given
        default:
          $ref: "#/components/responses/Problem"
    delete:
      tags:
        - admin/pages
      operationId: deleteAdminPage
      summary: Delete one language of a page, with its draft if that is the version named. Both are kept as revisions
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: version
          in: query
          description: The version that this is based on, unless If-Match gives it
          schema:
            type: string
        - name: If-Match
          in: header
          description: The version that this is based on, or an ETag, instead of "version"
          schema:
            type: string
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "204":
          description: Deleted
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "412":
          $ref: "#/components/responses/Problem"
          description: The page has changed since that version
        "428":
          $ref: "#/components/responses/Problem"
          description: No version was given
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}.json:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageAsJson
      summary: A page as it is written, with its version
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageSource"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}.{extension}:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageAsFormat
      summary: A page as it is written, with its version
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/PageSource"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/pages/{id}/edit:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageEdit
      summary: The form that edits a page
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageSource"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/edit.json:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageEditAsJson
      summary: The form that edits a page
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageSource"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/edit.{extension}:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageEditAsFormat
      summary: The form that edits a page
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/PageSource"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/pages/{id}/delete:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageDelete
      summary: "What to know before deleting a page: the pages that link to it"
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageLinks"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/delete.json:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageDeleteAsJson
      summary: "What to know before deleting a page: the pages that link to it"
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageLinks"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/delete.{extension}:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageDeleteAsFormat
      summary: "What to know before deleting a page: the pages that link to it"
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/PageLinks"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/pages/{id}/move:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageMove
      summary: The form that moves a page
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageLinks"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - admin/pages
      operationId: postAdminPageMove
      summary: Move a page, in all its languages. Its old addresses then answer 301
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: If-Match
          in: header
          description: The version that this is based on, or an ETag, instead of "version"
          schema:
            type: string
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                path:
                  type: string
                  description: Such as news/opening
                version:
                  type: string
                  description: The version that this is based on, unless If-Match gives it
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required:
                - path
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                path:
                  type: string
                  description: Such as news/opening
                version:
                  type: string
                  description: The version that this is based on, unless If-Match gives it
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required:
                - path
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageSource"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "409":
          $ref: "#/components/responses/Problem"
          description: There is already such a page
        "412":
          $ref: "#/components/responses/Problem"
          description: The page has changed since that version
        "428":
          $ref: "#/components/responses/Problem"
          description: No version was given
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/move.json:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageMoveAsJson
      summary: The form that moves a page
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageLinks"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/move.{extension}:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageMoveAsFormat
      summary: The form that moves a page
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/PageLinks"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/pages/{id}/revisions:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageRevisions
      summary: A page’s earlier versions, newest first
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RevisionList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/revisions.json:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageRevisionsAsJson
      summary: A page’s earlier versions, newest first
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RevisionList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/revisions.{extension}:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageRevisionsAsFormat
      summary: A page’s earlier versions, newest first
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/RevisionList"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/pages/{id}/diff:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageDiff
      summary: What has changed since a revision
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: revision
          in: query
          description: A revision’s id. By default, the latest
          schema:
            type: integer
            minimum: 0
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Comparison"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/diff.json:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageDiffAsJson
      summary: What has changed since a revision
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: revision
          in: query
          description: A revision’s id. By default, the latest
          schema:
            type: integer
            minimum: 0
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Comparison"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/diff.{extension}:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageDiffAsFormat
      summary: What has changed since a revision
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: revision
          in: query
          description: A revision’s id. By default, the latest
          schema:
            type: integer
            minimum: 0
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/Comparison"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/pages/{id}/discard:
    post:
      tags:
        - admin/pages
      operationId: postAdminPageDiscard
      summary: Discard a draft. It is kept as a revision
      description: Accept can also ask for application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-Match
          in: header
          description: The version that this is based on, or an ETag, instead of "version"
          schema:
            type: string
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                version:
                  type: string
                  description: The version that this is based on, unless If-Match gives it
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required: []
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                version:
                  type: string
                  description: The version that this is based on, unless If-Match gives it
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required: []
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: The published page
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageSource"
        "204":
          description: There was only the draft
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "412":
          $ref: "#/components/responses/Problem"
          description: The page has changed since that version
        "428":
          $ref: "#/components/responses/Problem"
          description: No version was given
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/restore:
    post:
      tags:
        - admin/pages
      operationId: postAdminPageRestore
      summary: Bring back an earlier version. A deleted page needs no "version"
      description: Accept can also ask for application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: revision
          in: query
          description: A revision’s id. By default, the latest
          schema:
            type: integer
            minimum: 0
        - name: If-Match
          in: header
          description: The version that this is based on, or an ETag, instead of "version"
          schema:
            type: string
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                revision:
                  type: integer
                  minimum: 0
                  description: A revision’s id. By default, the latest
                version:
                  type: string
                  description: The version that this is based on, unless If-Match gives it
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required: []
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                revision:
                  type: integer
                  minimum: 0
                  description: A revision’s id. By default, the latest
                version:
                  type: string
                  description: The version that this is based on, unless If-Match gives it
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required: []
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PageSource"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "412":
          $ref: "#/components/responses/Problem"
          description: The page has changed since that version
        "428":
          $ref: "#/components/responses/Problem"
          description: No version was given
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/preview:
    post:
      tags:
        - admin/pages
      operationId: postAdminPagesPreview
      summary: A new page as it would be served
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                id:
                  type: string
                  description: Such as help_hours
                path:
                  type: string
                  description: Such as help/hours, instead of the id. With neither, the title names it
                language:
                  type: string
                  description: For a page that exists, this adds a translation
                aggregation:
                  type: string
                  description: The code of a collection for it to join
                like:
                  type: string
                  description: The id of a page to take the chrome from, or "none". With "main", a neighbour by default
                title:
                  type:
                    - string
                    - "null"
                author:
                  type:
                    - string
                    - "null"
                description:
                  type:
                    - string
                    - "null"
                keywords:
                  anyOf:
                    - type: array
                      items:
                        type: string
                    - type:
                        - string
                        - "null"
                date:
                  type:
                    - string
                    - "null"
                dateText:
                  type:
                    - string
                    - "null"
                  description: As it was read. With it, a "date" that was read as null stays as it is written
                content:
                  type: string
                  description: The body, in HTML or in Markdown, as the page’s "sourceType" says
                main:
                  type: string
                  description: 'Instead of "content": the main content alone, which leaves a page’s own chrome as it is'
                range:
                  type: string
                  description: 'With "main": where that stood in the version that was read'
                frontMatter:
                  type: string
                  description: "For a Markdown page: all of its front matter, without the lines around it"
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required: []
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                id:
                  type: string
                  description: Such as help_hours
                path:
                  type: string
                  description: Such as help/hours, instead of the id. With neither, the title names it
                language:
                  type: string
                  description: For a page that exists, this adds a translation
                aggregation:
                  type: string
                  description: The code of a collection for it to join
                like:
                  type: string
                  description: The id of a page to take the chrome from, or "none". With "main", a neighbour by default
                title:
                  type:
                    - string
                    - "null"
                author:
                  type:
                    - string
                    - "null"
                description:
                  type:
                    - string
                    - "null"
                keywords:
                  anyOf:
                    - type: array
                      items:
                        type: string
                    - type:
                        - string
                        - "null"
                date:
                  type:
                    - string
                    - "null"
                dateText:
                  type:
                    - string
                    - "null"
                  description: As it was read. With it, a "date" that was read as null stays as it is written
                content:
                  type: string
                  description: The body, in HTML or in Markdown, as the page’s "sourceType" says
                main:
                  type: string
                  description: 'Instead of "content": the main content alone, which leaves a page’s own chrome as it is'
                range:
                  type: string
                  description: 'With "main": where that stood in the version that was read'
                frontMatter:
                  type: string
                  description: "For a Markdown page: all of its front matter, without the lines around it"
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required: []
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/preview:
    get:
      tags:
        - admin/pages
      operationId: readAdminPagePreview
      summary: A page’s draft as it would be served
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - admin/pages
      operationId: postAdminPagePreview
      summary: A page as it would be served after a change
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                title:
                  type:
                    - string
                    - "null"
                author:
                  type:
                    - string
                    - "null"
                description:
                  type:
                    - string
                    - "null"
                keywords:
                  anyOf:
                    - type: array
                      items:
                        type: string
                    - type:
                        - string
                        - "null"
                date:
                  type:
                    - string
                    - "null"
                dateText:
                  type:
                    - string
                    - "null"
                  description: As it was read. With it, a "date" that was read as null stays as it is written
                content:
                  type: string
                  description: The body, in HTML or in Markdown, as the page’s "sourceType" says
                main:
                  type: string
                  description: 'Instead of "content": the main content alone, which leaves a page’s own chrome as it is'
                range:
                  type: string
                  description: 'With "main": where that stood in the version that was read'
                frontMatter:
                  type: string
                  description: "For a Markdown page: all of its front matter, without the lines around it"
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required: []
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                title:
                  type:
                    - string
                    - "null"
                author:
                  type:
                    - string
                    - "null"
                description:
                  type:
                    - string
                    - "null"
                keywords:
                  anyOf:
                    - type: array
                      items:
                        type: string
                    - type:
                        - string
                        - "null"
                date:
                  type:
                    - string
                    - "null"
                dateText:
                  type:
                    - string
                    - "null"
                  description: As it was read. With it, a "date" that was read as null stays as it is written
                content:
                  type: string
                  description: The body, in HTML or in Markdown, as the page’s "sourceType" says
                main:
                  type: string
                  description: 'Instead of "content": the main content alone, which leaves a page’s own chrome as it is'
                range:
                  type: string
                  description: 'With "main": where that stood in the version that was read'
                frontMatter:
                  type: string
                  description: "For a Markdown page: all of its front matter, without the lines around it"
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required: []
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/preview.json:
    get:
      tags:
        - admin/pages
      operationId: readAdminPagePreviewAsJson
      summary: A page’s draft as it would be served
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/preview.{extension}:
    get:
      tags:
        - admin/pages
      operationId: readAdminPagePreviewAsFormat
      summary: A page’s draft as it would be served
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: language
          in: query
          description: Which translation
          schema:
            type: string
        - name: status
          in: query
          description: The published version, though there is a draft
          schema:
            type: string
            enum:
              - published
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/pages/{id}/versions:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageVersions
      summary: The versions that are kept of a page, also of one that is deleted. For admins
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/KeptVersionList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
    delete:
      tags:
        - admin/pages
      operationId: deleteAdminPageVersions
      summary: Remove a version from a page’s public history, for good. For admins
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: version
          in: query
          description: Its name, for "version"
          schema:
            type: string
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "204":
          description: Removed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "404":
          $ref: "#/components/responses/Problem"
          description: There is no such version
        "409":
          $ref: "#/components/responses/Problem"
          description: It is the page as it is now
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/versions.json:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageVersionsAsJson
      summary: The versions that are kept of a page, also of one that is deleted. For admins
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/KeptVersionList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/pages/{id}/versions.{extension}:
    get:
      tags:
        - admin/pages
      operationId: readAdminPageVersionsAsFormat
      summary: The versions that are kept of a page, also of one that is deleted. For admins
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/KeptVersionList"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/users:
    get:
      tags:
        - admin/users
      operationId: listAdminUsers
      summary: The accounts
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UserList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - admin/users
      operationId: createAdminUser
      summary: Add an account
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                username:
                  type: string
                role:
                  type: string
                  enum:
                    - admin
                    - editor
                    - uploader
                    - reader
                password:
                  type: string
                  description: Without one, the reply has a one-time link
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required:
                - username
                - role
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                username:
                  type: string
                role:
                  type: string
                  enum:
                    - admin
                    - editor
                    - uploader
                    - reader
                password:
                  type: string
                  description: Without one, the reply has a one-time link
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required:
                - username
                - role
      security:
        - bearer: []
        - session: []
      responses:
        "201":
          description: Added
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "409":
          $ref: "#/components/responses/Problem"
          description: The name is taken
        "422":
          $ref: "#/components/responses/Problem"
          description: '"fields" says what is wrong'
        default:
          $ref: "#/components/responses/Problem"
  /admin/users.json:
    get:
      tags:
        - admin/users
      operationId: listAdminUsersAsJson
      summary: The accounts
      parameters:
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UserList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/users.{extension}:
    get:
      tags:
        - admin/users
      operationId: listAdminUsersAsFormat
      summary: The accounts
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/UserList"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/users/{id}:
    get:
      tags:
        - admin/users
      operationId: readAdminUser
      summary: An account, by its number or its name
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
    put:
      tags:
        - admin/users
      operationId: updateAdminUser
      summary: Change a role or a password
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                role:
                  type: string
                  enum:
                    - admin
                    - editor
                    - uploader
                    - reader
                password:
                  type: string
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required: []
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                role:
                  type: string
                  enum:
                    - admin
                    - editor
                    - uploader
                    - reader
                password:
                  type: string
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required: []
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "409":
          $ref: "#/components/responses/Problem"
          description: The site would have no admin
        default:
          $ref: "#/components/responses/Problem"
    delete:
      tags:
        - admin/users
      operationId: deleteAdminUser
      summary: Remove an account, with its sessions and tokens
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "204":
          description: Removed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "409":
          $ref: "#/components/responses/Problem"
          description: The site would have no admin
        default:
          $ref: "#/components/responses/Problem"
  /admin/users/{id}.json:
    get:
      tags:
        - admin/users
      operationId: readAdminUserAsJson
      summary: An account, by its number or its name
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/users/{id}.{extension}:
    get:
      tags:
        - admin/users
      operationId: readAdminUserAsFormat
      summary: An account, by its number or its name
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/User"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/users/{id}/reset:
    post:
      tags:
        - admin/users
      operationId: postAdminUserReset
      summary: A one-time link at which the user chooses a new password
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/account:
    get:
      tags:
        - admin/account
      operationId: readAdminAccount
      summary: One’s own account, and its tokens
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OwnAccount"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - admin/account
      operationId: postAdminAccount
      summary: Change one’s own password. It ends one’s other sessions
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                currentPassword:
                  type: string
                password:
                  type: string
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required:
                - currentPassword
                - password
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                currentPassword:
                  type: string
                password:
                  type: string
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required:
                - currentPassword
                - password
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: Changed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OwnAccount"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "422":
          $ref: "#/components/responses/Problem"
          description: '"fields" says what is wrong'
        default:
          $ref: "#/components/responses/Problem"
    put:
      tags:
        - admin/account
      operationId: updateAdminAccount
      summary: Change one’s own password. It ends one’s other sessions
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                currentPassword:
                  type: string
                password:
                  type: string
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required:
                - currentPassword
                - password
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                currentPassword:
                  type: string
                password:
                  type: string
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required:
                - currentPassword
                - password
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: Changed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OwnAccount"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "422":
          $ref: "#/components/responses/Problem"
          description: '"fields" says what is wrong'
        default:
          $ref: "#/components/responses/Problem"
  /admin/account.json:
    get:
      tags:
        - admin/account
      operationId: readAdminAccountAsJson
      summary: One’s own account, and its tokens
      parameters:
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OwnAccount"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/account.{extension}:
    get:
      tags:
        - admin/account
      operationId: readAdminAccountAsFormat
      summary: One’s own account, and its tokens
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/OwnAccount"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/account/tokens:
    post:
      tags:
        - admin/account
      operationId: postAdminAccountTokens
      summary: Make a bearer token
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "201":
          description: Made
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OwnAccount"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/account/revoke:
    post:
      tags:
        - admin/account
      operationId: postAdminAccountRevoke
      summary: Remove one of one’s own tokens
      description: Accept can also ask for application/xml.
      parameters:
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                id:
                  type: integer
                  minimum: 0
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required: []
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                id:
                  type: integer
                  minimum: 0
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required: []
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OwnAccount"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/settings:
    get:
      tags:
        - admin/settings
      operationId: readAdminSettings
      summary: The settings that can be changed here
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Settings"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - admin/settings
      operationId: postAdminSettings
      summary: Change settings. One that is left out stays, and an empty one is removed
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                name:
                  type: string
                description:
                  type:
                    - string
                    - "null"
                logo:
                  type:
                    - string
                    - "null"
                  description: A picture’s address
                colors:
                  type: object
                  properties:
                    accent:
                      type: string
                    header:
                      type: string
                  additionalProperties: false
                menu:
                  type: array
                  items:
                    type: object
                    required:
                      - title
                      - url
                    properties:
                      title:
                        type: string
                      url:
                        type: string
                    additionalProperties: false
                footer:
                  type:
                    - string
                    - "null"
                  description: Plain text
                language:
                  type: string
                dateOrder:
                  enum:
                    - dmy
                    - mdy
                    - null
                version:
                  type: string
                  description: The version that this is based on. Without it, the last write wins
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required: []
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                name:
                  type: string
                description:
                  type:
                    - string
                    - "null"
                logo:
                  type:
                    - string
                    - "null"
                  description: A picture’s address
                colors:
                  type: object
                  properties:
                    accent:
                      type: string
                    header:
                      type: string
                  additionalProperties: false
                menu:
                  type: array
                  items:
                    type: object
                    required:
                      - title
                      - url
                    properties:
                      title:
                        type: string
                      url:
                        type: string
                    additionalProperties: false
                footer:
                  type:
                    - string
                    - "null"
                  description: Plain text
                language:
                  type: string
                dateOrder:
                  enum:
                    - dmy
                    - mdy
                    - null
                version:
                  type: string
                  description: The version that this is based on. Without it, the last write wins
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required: []
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: Saved, and in effect
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Settings"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "412":
          $ref: "#/components/responses/Problem"
          description: The version is stale. "conflicts" lists the fields that both writers changed
        "422":
          $ref: "#/components/responses/Problem"
          description: '"fields" says what is wrong'
        default:
          $ref: "#/components/responses/Problem"
    put:
      tags:
        - admin/settings
      operationId: updateAdminSettings
      summary: Change settings. One that is left out stays, and an empty one is removed
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                name:
                  type: string
                description:
                  type:
                    - string
                    - "null"
                logo:
                  type:
                    - string
                    - "null"
                  description: A picture’s address
                colors:
                  type: object
                  properties:
                    accent:
                      type: string
                    header:
                      type: string
                  additionalProperties: false
                menu:
                  type: array
                  items:
                    type: object
                    required:
                      - title
                      - url
                    properties:
                      title:
                        type: string
                      url:
                        type: string
                    additionalProperties: false
                footer:
                  type:
                    - string
                    - "null"
                  description: Plain text
                language:
                  type: string
                dateOrder:
                  enum:
                    - dmy
                    - mdy
                    - null
                version:
                  type: string
                  description: The version that this is based on. Without it, the last write wins
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required: []
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                name:
                  type: string
                description:
                  type:
                    - string
                    - "null"
                logo:
                  type:
                    - string
                    - "null"
                  description: A picture’s address
                colors:
                  type: object
                  properties:
                    accent:
                      type: string
                    header:
                      type: string
                  additionalProperties: false
                menu:
                  type: array
                  items:
                    type: object
                    required:
                      - title
                      - url
                    properties:
                      title:
                        type: string
                      url:
                        type: string
                    additionalProperties: false
                footer:
                  type:
                    - string
                    - "null"
                  description: Plain text
                language:
                  type: string
                dateOrder:
                  enum:
                    - dmy
                    - mdy
                    - null
                version:
                  type: string
                  description: The version that this is based on. Without it, the last write wins
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required: []
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: Saved, and in effect
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Settings"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "412":
          $ref: "#/components/responses/Problem"
          description: The version is stale. "conflicts" lists the fields that both writers changed
        "422":
          $ref: "#/components/responses/Problem"
          description: '"fields" says what is wrong'
        default:
          $ref: "#/components/responses/Problem"
  /admin/settings.json:
    get:
      tags:
        - admin/settings
      operationId: readAdminSettingsAsJson
      summary: The settings that can be changed here
      parameters:
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Settings"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/settings.{extension}:
    get:
      tags:
        - admin/settings
      operationId: readAdminSettingsAsFormat
      summary: The settings that can be changed here
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/Settings"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/settings/revisions:
    get:
      tags:
        - admin/settings
      operationId: readAdminSettingsRevisions
      summary: The settings before each change, newest first
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FieldRevisionList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/settings/revisions.json:
    get:
      tags:
        - admin/settings
      operationId: readAdminSettingsRevisionsAsJson
      summary: The settings before each change, newest first
      parameters:
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FieldRevisionList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/settings/revisions.{extension}:
    get:
      tags:
        - admin/settings
      operationId: readAdminSettingsRevisionsAsFormat
      summary: The settings before each change, newest first
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/FieldRevisionList"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/settings/restore:
    post:
      tags:
        - admin/settings
      operationId: postAdminSettingsRestore
      summary: Bring back earlier settings
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: revision
          in: query
          description: A revision’s id. By default, the latest
          schema:
            type: integer
            minimum: 0
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                revision:
                  type: integer
                  minimum: 0
                  description: A revision’s id. By default, the latest
                version:
                  type: string
                  description: The version that this is based on. Without it, the last write wins
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required: []
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                revision:
                  type: integer
                  minimum: 0
                  description: A revision’s id. By default, the latest
                version:
                  type: string
                  description: The version that this is based on. Without it, the last write wins
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required: []
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: Restored, and in effect
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Settings"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "412":
          $ref: "#/components/responses/Problem"
          description: The version is stale. "conflicts" lists the fields that both writers changed
        default:
          $ref: "#/components/responses/Problem"
  /admin/jobs:
    get:
      tags:
        - admin/jobs
      operationId: listAdminJobs
      summary: The jobs, newest first
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: before
          in: query
          description: From the "next" address
          schema:
            type: integer
            minimum: 1
        - name: state
          in: query
          schema:
            type: string
            enum:
              - queued
              - running
              - done
              - failed
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - admin/jobs
      operationId: createAdminJob
      summary: Queue a re-index, or a check of the site
      description: Accept can also ask for application/xml.
      parameters:
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                kind:
                  type: string
                  enum:
                    - reindex
                    - check
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required:
                - kind
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                kind:
                  type: string
                  enum:
                    - reindex
                    - check
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required:
                - kind
      security:
        - bearer: []
        - session: []
      responses:
        "202":
          description: Queued
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/jobs.json:
    get:
      tags:
        - admin/jobs
      operationId: listAdminJobsAsJson
      summary: The jobs, newest first
      parameters:
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: before
          in: query
          description: From the "next" address
          schema:
            type: integer
            minimum: 1
        - name: state
          in: query
          schema:
            type: string
            enum:
              - queued
              - running
              - done
              - failed
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/JobList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/jobs.{extension}:
    get:
      tags:
        - admin/jobs
      operationId: listAdminJobsAsFormat
      summary: The jobs, newest first
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: before
          in: query
          description: From the "next" address
          schema:
            type: integer
            minimum: 1
        - name: state
          in: query
          schema:
            type: string
            enum:
              - queued
              - running
              - done
              - failed
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/JobList"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/jobs/{id}:
    get:
      tags:
        - admin/jobs
      operationId: readAdminJob
      summary: A job
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/jobs/{id}.json:
    get:
      tags:
        - admin/jobs
      operationId: readAdminJobAsJson
      summary: A job
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/jobs/{id}.{extension}:
    get:
      tags:
        - admin/jobs
      operationId: readAdminJobAsFormat
      summary: A job
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/jobs/{id}/retry:
    post:
      tags:
        - admin/jobs
      operationId: postAdminJobRetry
      summary: Queue a failed job again
      description: Accept can also ask for application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "202":
          description: Queued
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Job"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "409":
          $ref: "#/components/responses/Problem"
          description: It has not failed
        default:
          $ref: "#/components/responses/Problem"
  /admin/events:
    get:
      tags:
        - admin/events
      operationId: listAdminEvents
      summary: "Server-sent events with JSON data: upload, page, job, and reset when some are no longer kept"
      parameters:
        - name: after
          in: query
          description: The last id seen, unless Last-Event-ID gives it
          schema:
            type: integer
            minimum: 0
        - name: Last-Event-ID
          in: header
          description: The last event that was seen, instead of "after"
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/event-stream:
              schema:
                type: string
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/metrics:
    get:
      tags:
        - admin/metrics
      operationId: readAdminMetrics
      summary: Metrics for Prometheus
      parameters: []
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/plain:
              schema:
                type: string
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/files:
    get:
      tags:
        - admin/files
      operationId: listAdminFiles
      summary: The media library, newest first
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: before
          in: query
          description: From the "next" address
          schema:
            type: integer
            minimum: 1
        - name: q
          in: query
          description: Words, or parts of words, in the name or the description
          schema:
            type: string
        - name: kind
          in: query
          description: An item is a file that has a title
          schema:
            type: string
            enum:
              - image
              - document
              - item
              - undescribed
              - unreadable
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: deleted
          in: query
          description: The deleted ones instead
          schema:
            type: boolean
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OwnedFileList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - admin/files
      operationId: createAdminFile
      summary: Upload files. When none is stored, the problem has "files" and "errors" too
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: target
          in: query
          description: With a bearer token, instead of the upload token
          schema:
            type: string
        - name: folder
          in: query
          description: "For an admin: a folder within the target’s"
          schema:
            type: string
        - name: overwrite
          in: query
          schema:
            type: boolean
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                token:
                  type: string
                overwrite:
                  type: boolean
                file:
                  type: array
                  items:
                    type: string
                    contentMediaType: application/octet-stream
                Filedata:
                  type: array
                  items:
                    type: string
                    contentMediaType: application/octet-stream
              required: []
      security:
        - bearer: []
        - session: []
      responses:
        "201":
          description: All were stored
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UploadResult"
        "207":
          description: Some were stored
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UploadResult"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "401":
          $ref: "#/components/responses/Problem"
          description: No upload token, an expired one, or another session’s
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner or an admin may overwrite a file
        "409":
          $ref: "#/components/responses/Problem"
          description: The name is taken by different content
        "413":
          $ref: "#/components/responses/Problem"
          description: Over the size limit, or the number of files
        "415":
          $ref: "#/components/responses/Problem"
          description: The extension is not allowed, or the content is not what it says
        "422":
          $ref: "#/components/responses/Problem"
          description: No naming rule matches
        "507":
          $ref: "#/components/responses/Problem"
          description: The disk is full
        default:
          $ref: "#/components/responses/Problem"
  /admin/files.json:
    get:
      tags:
        - admin/files
      operationId: listAdminFilesAsJson
      summary: The media library, newest first
      parameters:
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: before
          in: query
          description: From the "next" address
          schema:
            type: integer
            minimum: 1
        - name: q
          in: query
          description: Words, or parts of words, in the name or the description
          schema:
            type: string
        - name: kind
          in: query
          description: An item is a file that has a title
          schema:
            type: string
            enum:
              - image
              - document
              - item
              - undescribed
              - unreadable
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: deleted
          in: query
          description: The deleted ones instead
          schema:
            type: boolean
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/OwnedFileList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/files.{extension}:
    get:
      tags:
        - admin/files
      operationId: listAdminFilesAsFormat
      summary: The media library, newest first
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: before
          in: query
          description: From the "next" address
          schema:
            type: integer
            minimum: 1
        - name: q
          in: query
          description: Words, or parts of words, in the name or the description
          schema:
            type: string
        - name: kind
          in: query
          description: An item is a file that has a title
          schema:
            type: string
            enum:
              - image
              - document
              - item
              - undescribed
              - unreadable
        - name: aggregation
          in: query
          description: An aggregation’s code
          schema:
            type: string
        - name: deleted
          in: query
          description: The deleted ones instead
          schema:
            type: boolean
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/OwnedFileList"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/files/{id}:
    get:
      tags:
        - admin/files
      operationId: readAdminFile
      summary: A file, with what it says of itself
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DescribedFile"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/Problem"
    put:
      tags:
        - admin/files
      operationId: updateAdminFile
      summary: Describe a file. An absent field stays as it is, and an empty one is removed
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                title:
                  type:
                    - string
                    - "null"
                author:
                  type:
                    - array
                    - string
                    - "null"
                  items:
                    type: string
                date:
                  type:
                    - string
                    - "null"
                description:
                  type:
                    - string
                    - "null"
                keywords:
                  type:
                    - array
                    - string
                    - "null"
                  items:
                    type: string
                rights:
                  type:
                    - string
                    - "null"
                alt:
                  type:
                    - string
                    - "null"
                aggregation:
                  type:
                    - string
                    - "null"
                version:
                  type: string
                  description: The version that this is based on. Without it, the last write wins
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required: []
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                title:
                  type:
                    - string
                    - "null"
                author:
                  type:
                    - array
                    - string
                    - "null"
                  items:
                    type: string
                date:
                  type:
                    - string
                    - "null"
                description:
                  type:
                    - string
                    - "null"
                keywords:
                  type:
                    - array
                    - string
                    - "null"
                  items:
                    type: string
                rights:
                  type:
                    - string
                    - "null"
                alt:
                  type:
                    - string
                    - "null"
                aggregation:
                  type:
                    - string
                    - "null"
                version:
                  type: string
                  description: The version that this is based on. Without it, the last write wins
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required: []
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SavedFile"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        "412":
          $ref: "#/components/responses/Problem"
          description: The version is stale. "conflicts" lists the fields that both writers changed
        "422":
          $ref: "#/components/responses/Problem"
          description: A field is wrong. The problem names it under "fields"
        default:
          $ref: "#/components/responses/Problem"
    delete:
      tags:
        - admin/files
      operationId: deleteAdminFile
      summary: Delete a file. It is kept as a revision
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "204":
          description: Deleted
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/{id}.json:
    get:
      tags:
        - admin/files
      operationId: readAdminFileAsJson
      summary: A file, with what it says of itself
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DescribedFile"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/{id}.{extension}:
    get:
      tags:
        - admin/files
      operationId: readAdminFileAsFormat
      summary: A file, with what it says of itself
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/DescribedFile"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/NegotiatedProblem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/files/{id}/edit:
    get:
      tags:
        - admin/files
      operationId: readAdminFileEdit
      summary: A file, with what it says of itself
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DescribedFile"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/{id}/edit.json:
    get:
      tags:
        - admin/files
      operationId: readAdminFileEditAsJson
      summary: A file, with what it says of itself
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DescribedFile"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/{id}/edit.{extension}:
    get:
      tags:
        - admin/files
      operationId: readAdminFileEditAsFormat
      summary: A file, with what it says of itself
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/DescribedFile"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/NegotiatedProblem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/files/describe:
    get:
      tags:
        - admin/files
      operationId: readAdminFilesDescribe
      summary: Some files, with what they say of themselves
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: ids
          in: query
          description: Their numbers, with commas between
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DescribedFiles"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - admin/files
      operationId: postAdminFilesDescribe
      summary: Describe many files, all or none. The fields at the top are for all of them
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                ids:
                  type: array
                  items:
                    type: integer
                    minimum: 0
                title:
                  type:
                    - string
                    - "null"
                author:
                  type:
                    - array
                    - string
                    - "null"
                  items:
                    type: string
                date:
                  type:
                    - string
                    - "null"
                description:
                  type:
                    - string
                    - "null"
                keywords:
                  type:
                    - array
                    - string
                    - "null"
                  items:
                    type: string
                rights:
                  type:
                    - string
                    - "null"
                alt:
                  type:
                    - string
                    - "null"
                aggregation:
                  type:
                    - string
                    - "null"
                files:
                  type: array
                  items:
                    type: object
                    properties:
                      id:
                        type: integer
                        minimum: 0
                      title:
                        type:
                          - string
                          - "null"
                      author:
                        type:
                          - array
                          - string
                          - "null"
                        items:
                          type: string
                      date:
                        type:
                          - string
                          - "null"
                      description:
                        type:
                          - string
                          - "null"
                      keywords:
                        type:
                          - array
                          - string
                          - "null"
                        items:
                          type: string
                      rights:
                        type:
                          - string
                          - "null"
                      alt:
                        type:
                          - string
                          - "null"
                      aggregation:
                        type:
                          - string
                          - "null"
                      version:
                        type: string
                        description: The version that this is based on. Without it, the last write wins
                    required:
                      - id
                embeddedTitles:
                  type: boolean
                  description: Whether a file with no title takes the one that its picture holds
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required: []
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                ids:
                  type: array
                  items:
                    type: integer
                    minimum: 0
                title:
                  type:
                    - string
                    - "null"
                author:
                  type:
                    - array
                    - string
                    - "null"
                  items:
                    type: string
                date:
                  type:
                    - string
                    - "null"
                description:
                  type:
                    - string
                    - "null"
                keywords:
                  type:
                    - array
                    - string
                    - "null"
                  items:
                    type: string
                rights:
                  type:
                    - string
                    - "null"
                alt:
                  type:
                    - string
                    - "null"
                aggregation:
                  type:
                    - string
                    - "null"
                files:
                  type: array
                  items:
                    type: object
                    properties:
                      id:
                        type: integer
                        minimum: 0
                      title:
                        type:
                          - string
                          - "null"
                      author:
                        type:
                          - array
                          - string
                          - "null"
                        items:
                          type: string
                      date:
                        type:
                          - string
                          - "null"
                      description:
                        type:
                          - string
                          - "null"
                      keywords:
                        type:
                          - array
                          - string
                          - "null"
                        items:
                          type: string
                      rights:
                        type:
                          - string
                          - "null"
                      alt:
                        type:
                          - string
                          - "null"
                      aggregation:
                        type:
                          - string
                          - "null"
                      version:
                        type: string
                        description: The version that this is based on. Without it, the last write wins
                    required:
                      - id
                embeddedTitles:
                  type: boolean
                  description: Whether a file with no title takes the one that its picture holds
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required: []
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: Saved
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SavedFiles"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        "412":
          $ref: "#/components/responses/Problem"
          description: The version is stale. "conflicts" lists the fields that both writers changed
        "422":
          $ref: "#/components/responses/Problem"
          description: A field is wrong. The problem names it under "fields"
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/describe.json:
    get:
      tags:
        - admin/files
      operationId: readAdminFilesDescribeAsJson
      summary: Some files, with what they say of themselves
      parameters:
        - name: ids
          in: query
          description: Their numbers, with commas between
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DescribedFiles"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/describe.{extension}:
    get:
      tags:
        - admin/files
      operationId: readAdminFilesDescribeAsFormat
      summary: Some files, with what they say of themselves
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: ids
          in: query
          description: Their numbers, with commas between
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/DescribedFiles"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/NegotiatedProblem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/files/{id}/descriptions:
    get:
      tags:
        - admin/files
      operationId: readAdminFileDescriptions
      summary: A file’s description before each change, newest first
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FieldRevisionList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - admin/files
      operationId: postAdminFileDescriptions
      summary: Bring back an earlier description
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: revision
          in: query
          description: A revision’s id. By default, the latest
          schema:
            type: integer
            minimum: 0
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                revision:
                  type: integer
                  minimum: 0
                  description: A revision’s id. By default, the latest
                version:
                  type: string
                  description: The version that this is based on. Without it, the last write wins
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required: []
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                revision:
                  type: integer
                  minimum: 0
                  description: A revision’s id. By default, the latest
                version:
                  type: string
                  description: The version that this is based on. Without it, the last write wins
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required: []
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: Restored
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SavedFile"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        "412":
          $ref: "#/components/responses/Problem"
          description: The version is stale. "conflicts" lists the fields that both writers changed
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/{id}/descriptions.json:
    get:
      tags:
        - admin/files
      operationId: readAdminFileDescriptionsAsJson
      summary: A file’s description before each change, newest first
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FieldRevisionList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/{id}/descriptions.{extension}:
    get:
      tags:
        - admin/files
      operationId: readAdminFileDescriptionsAsFormat
      summary: A file’s description before each change, newest first
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/FieldRevisionList"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/NegotiatedProblem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/files/sheet:
    get:
      tags:
        - admin/files
      operationId: readAdminFilesSheet
      summary: Every file’s description, as a sheet to fill in
      description: Accept can also ask for text/html, application/xml, text/markdown, text/plain, text/csv, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet, application/pdf.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Sheet"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - admin/files
      operationId: postAdminFilesSheet
      summary: Describe files from a CSV or Excel sheet, matched by file name
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: apply
          in: query
          description: Without it, nothing is saved
          schema:
            type: boolean
        - name: version
          in: query
          description: That of a preview. With it, just what was previewed is saved
          schema:
            type: string
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  contentMediaType: application/octet-stream
                version:
                  type: string
                  description: That of a preview. With it, just what was previewed is saved
                columns:
                  type: object
                  additionalProperties:
                    examples:
                      - file
                      - title
                      - author
                      - date
                      - description
                      - keywords
                      - rights
                      - alt
                      - aggregation
                      - number
                  description: What columns hold, by their letters. A form has it as columns.B=title. An empty one is not used
              required: []
          application/json:
            schema:
              type: object
              properties:
                sheet:
                  type: string
                  description: The file, in base64
                version:
                  type: string
                  description: That of a preview. With it, just what was previewed is saved
                columns:
                  type: object
                  additionalProperties:
                    examples:
                      - file
                      - title
                      - author
                      - date
                      - description
                      - keywords
                      - rights
                      - alt
                      - aggregation
                      - number
                  description: What columns hold, by their letters. A form has it as columns.B=title. An empty one is not used
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required:
                - sheet
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                sheet:
                  type: string
                  description: The file, in base64
                version:
                  type: string
                  description: That of a preview. With it, just what was previewed is saved
                columns:
                  type: object
                  additionalProperties:
                    examples:
                      - file
                      - title
                      - author
                      - date
                      - description
                      - keywords
                      - rights
                      - alt
                      - aggregation
                      - number
                  description: What columns hold, by their letters. A form has it as columns.B=title. An empty one is not used
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required:
                - sheet
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: What changes, and the errors by row
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SheetChanges"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "412":
          $ref: "#/components/responses/Problem"
          description: It would no longer do what was previewed. The problem has the members of a new preview
        "415":
          $ref: "#/components/responses/Problem"
          description: It is no spreadsheet
        "422":
          $ref: "#/components/responses/Problem"
          description: No column is known to name the files, or none to describe them
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/sheet.json:
    get:
      tags:
        - admin/files
      operationId: readAdminFilesSheetAsJson
      summary: Every file’s description, as a sheet to fill in
      parameters:
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Sheet"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/sheet.{extension}:
    get:
      tags:
        - admin/files
      operationId: readAdminFilesSheetAsFormat
      summary: Every file’s description, as a sheet to fill in
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - md
              - txt
              - csv
              - xlsx
              - pdf
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/Sheet"
            application/xml:
              schema:
                type: string
            text/markdown:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/files/{id}/replace:
    get:
      tags:
        - admin/files
      operationId: readAdminFileReplace
      summary: An upload token for replacing a file, and what may take its place
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UploadTicket"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - admin/files
      operationId: postAdminFileReplace
      summary: Replace a file with one of any allowed name and type. It keeps its id and its description
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: sha256
          in: query
          description: Replace the file only if it still has this hash
          schema:
            type: string
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                token:
                  type: string
                  description: An upload token, which a bearer token does without
                file:
                  type: string
                  contentMediaType: application/octet-stream
              required:
                - file
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: Replaced
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/File"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "401":
          $ref: "#/components/responses/Problem"
          description: No upload token, an expired one, or another session’s
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        "409":
          $ref: "#/components/responses/Problem"
          description: Another file has the new name, or the file has another hash
        "413":
          $ref: "#/components/responses/Problem"
          description: Over the size limit, or the number of files
        "415":
          $ref: "#/components/responses/Problem"
          description: The extension is not allowed, or the content is not what it says
        "422":
          $ref: "#/components/responses/Problem"
          description: No naming rule matches
        "507":
          $ref: "#/components/responses/Problem"
          description: The disk is full
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/{id}/replace.json:
    get:
      tags:
        - admin/files
      operationId: readAdminFileReplaceAsJson
      summary: An upload token for replacing a file, and what may take its place
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UploadTicket"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/{id}/replace.{extension}:
    get:
      tags:
        - admin/files
      operationId: readAdminFileReplaceAsFormat
      summary: An upload token for replacing a file, and what may take its place
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/UploadTicket"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/NegotiatedProblem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/files/{id}/delete:
    get:
      tags:
        - admin/files
      operationId: readAdminFileDelete
      summary: "What to know before deleting a file: the pages that link to it"
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FileDeletion"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/{id}/delete.json:
    get:
      tags:
        - admin/files
      operationId: readAdminFileDeleteAsJson
      summary: "What to know before deleting a file: the pages that link to it"
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FileDeletion"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/{id}/delete.{extension}:
    get:
      tags:
        - admin/files
      operationId: readAdminFileDeleteAsFormat
      summary: "What to know before deleting a file: the pages that link to it"
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/FileDeletion"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/NegotiatedProblem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/files/upload:
    get:
      tags:
        - admin/files
      operationId: readAdminFilesUpload
      summary: An upload token for a target, and what the target allows
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: target
          in: query
          schema:
            type: string
            default: files
        - name: folder
          in: query
          description: "For an admin: a folder within the target’s"
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UploadTicket"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/upload.json:
    get:
      tags:
        - admin/files
      operationId: readAdminFilesUploadAsJson
      summary: An upload token for a target, and what the target allows
      parameters:
        - name: target
          in: query
          schema:
            type: string
            default: files
        - name: folder
          in: query
          description: "For an admin: a folder within the target’s"
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UploadTicket"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/upload.{extension}:
    get:
      tags:
        - admin/files
      operationId: readAdminFilesUploadAsFormat
      summary: An upload token for a target, and what the target allows
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: target
          in: query
          schema:
            type: string
            default: files
        - name: folder
          in: query
          description: "For an admin: a folder within the target’s"
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/UploadTicket"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/files/{id}/revisions:
    get:
      tags:
        - admin/files
      operationId: readAdminFileRevisions
      summary: A file’s earlier versions, newest first
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RevisionList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/{id}/revisions.json:
    get:
      tags:
        - admin/files
      operationId: readAdminFileRevisionsAsJson
      summary: A file’s earlier versions, newest first
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RevisionList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/Problem"
  /admin/files/{id}/revisions.{extension}:
    get:
      tags:
        - admin/files
      operationId: readAdminFileRevisionsAsFormat
      summary: A file’s earlier versions, newest first
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/RevisionList"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/NegotiatedProblem"
          description: Only its owner, an editor or an admin may
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/files/{id}/restore:
    post:
      tags:
        - admin/files
      operationId: postAdminFileRestore
      summary: Bring back an earlier version, or a deleted file
      description: Accept can also ask for application/xml.
      parameters:
        - name: id
          in: path
          schema:
            type: string
          required: true
        - name: revision
          in: query
          description: A revision’s id. By default, the latest
          schema:
            type: integer
            minimum: 0
        - name: X-CSRF-Token
          in: header
          description: With a session, and not with a bearer token
          schema:
            type: string
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                revision:
                  type: integer
                  minimum: 0
                  description: A revision’s id. By default, the latest
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
              required: []
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                revision:
                  type: integer
                  minimum: 0
                  description: A revision’s id. By default, the latest
                csrfToken:
                  type: string
                  description: With a session, unless it is sent as X-CSRF-Token
                formKey:
                  type: string
                  description: As the screen’s form has it. The same form sent again gets the first answer
              required: []
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/File"
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: Only its owner, an editor or an admin may
        "409":
          $ref: "#/components/responses/Problem"
          description: Another file has its name now
        default:
          $ref: "#/components/responses/Problem"
  /sitemap.xml:
    get:
      tags:
        - sitemap
      operationId: readSitemap
      summary: The pages that robots may index
      parameters:
        - name: part
          in: query
          description: One of the files that a long one is split into
          schema:
            type: integer
            minimum: 1
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /robots.txt:
    get:
      tags:
        - robots
      operationId: readRobots
      summary: Rules for robots
      parameters:
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/plain:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /llms.txt:
    get:
      tags:
        - llms
      operationId: readLlms
      summary: The site’s pages as Markdown links, for agents
      parameters:
        - name: part
          in: query
          description: One of the files that a long one is split into
          schema:
            type: integer
            minimum: 1
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/plain:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /llms-full.txt:
    get:
      tags:
        - llms-full
      operationId: readLlmsFull
      summary: The Markdown of every page that llms.txt lists, streamed
      parameters:
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/plain:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        "503":
          $ref: "#/components/responses/NegotiatedProblem"
          description: The site is being indexed
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /opensearch.xml:
    get:
      tags:
        - opensearch
      operationId: readOpensearch
      summary: The OpenSearch description
      parameters: []
      responses:
        "200":
          description: OK
          content:
            application/opensearchdescription+xml:
              schema:
                type: string
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /rss:
    get:
      tags:
        - feeds
      operationId: listFeeds
      summary: The site’s feeds
      description: Accept can also ask for text/html, application/xml.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FeedList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /rss.json:
    get:
      tags:
        - feeds
      operationId: listFeedsAsJson
      summary: The site’s feeds
      parameters:
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FeedList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /rss.{extension}:
    get:
      tags:
        - feeds
      operationId: listFeedsAsFormat
      summary: The site’s feeds
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/FeedList"
            application/xml:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /changes:
    get:
      tags:
        - changes
      operationId: listChanges
      summary: What has happened to the site’s pages, oldest first. As a feed, newest first
      description: Accept can also ask for text/html, application/xml, application/rss+xml, application/atom+xml, application/feed+json, text/markdown, text/plain, text/csv, application/vnd.openxmlformats-officedocument.spreadsheetml.sheet, application/pdf, application/x-ndjson.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: after
          in: query
          description: The "cursor" of an earlier reply. The list goes on from there
          schema:
            type: string
        - name: since
          in: query
          description: The earliest time, such as 2026-03-08 or 2026-03-08T09:30:00Z
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: order
          in: query
          description: By default asc, but desc in a browser
          schema:
            type: string
            enum:
              - asc
              - desc
        - name: before
          in: query
          description: From the "next" address of a list that is newest first
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ChangeList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "410":
          $ref: "#/components/responses/Problem"
          description: The log cannot go on from that cursor. Start again without it
        "503":
          $ref: "#/components/responses/Problem"
          description: The site is being indexed
        default:
          $ref: "#/components/responses/Problem"
  /changes.json:
    get:
      tags:
        - changes
      operationId: listChangesAsJson
      summary: What has happened to the site’s pages, oldest first. As a feed, newest first
      parameters:
        - name: after
          in: query
          description: The "cursor" of an earlier reply. The list goes on from there
          schema:
            type: string
        - name: since
          in: query
          description: The earliest time, such as 2026-03-08 or 2026-03-08T09:30:00Z
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: order
          in: query
          description: By default asc, but desc in a browser
          schema:
            type: string
            enum:
              - asc
              - desc
        - name: before
          in: query
          description: From the "next" address of a list that is newest first
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ChangeList"
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "410":
          $ref: "#/components/responses/Problem"
          description: The log cannot go on from that cursor. Start again without it
        "503":
          $ref: "#/components/responses/Problem"
          description: The site is being indexed
        default:
          $ref: "#/components/responses/Problem"
  /changes.{extension}:
    get:
      tags:
        - changes
      operationId: listChangesAsFormat
      summary: What has happened to the site’s pages, oldest first. As a feed, newest first
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
              - xml
              - rss
              - atom
              - jsonfeed
              - md
              - txt
              - csv
              - xlsx
              - pdf
              - ndjson
          required: true
        - name: after
          in: query
          description: The "cursor" of an earlier reply. The list goes on from there
          schema:
            type: string
        - name: since
          in: query
          description: The earliest time, such as 2026-03-08 or 2026-03-08T09:30:00Z
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            minimum: 1
            maximum: 1000
            default: 50
        - name: order
          in: query
          description: By default asc, but desc in a browser
          schema:
            type: string
            enum:
              - asc
              - desc
        - name: before
          in: query
          description: From the "next" address of a list that is newest first
          schema:
            type: string
        - name: folder
          in: query
          description: A path, such as docs/v2
          schema:
            type: string
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                $ref: "#/components/schemas/ChangeList"
            application/xml:
              schema:
                type: string
            application/rss+xml:
              schema:
                type: string
            application/atom+xml:
              schema:
                type: string
            application/feed+json:
              schema:
                type: object
                additionalProperties: true
            text/markdown:
              schema:
                type: string
            text/plain:
              schema:
                type: string
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/x-ndjson:
              schema:
                type: string
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        "410":
          $ref: "#/components/responses/NegotiatedProblem"
          description: The log cannot go on from that cursor. Start again without it
        "503":
          $ref: "#/components/responses/NegotiatedProblem"
          description: The site is being indexed
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /openapi:
    get:
      tags:
        - openapi
      operationId: readOpenapi
      summary: This description
      description: Accept can also ask for text/html.
      parameters:
        - name: format
          in: query
          description: Asks for JSON. A client that sets Accept may leave it out
          schema:
            type: string
            enum:
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                additionalProperties: true
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /openapi.json:
    get:
      tags:
        - openapi
      operationId: readOpenapiAsJson
      summary: This description
      parameters:
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                additionalProperties: true
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        default:
          $ref: "#/components/responses/Problem"
  /openapi.{extension}:
    get:
      tags:
        - openapi
      operationId: readOpenapiAsFormat
      summary: This description
      parameters:
        - name: extension
          in: path
          schema:
            type: string
            enum:
              - html
              - json
          required: true
        - name: If-None-Match
          in: header
          description: The ETag of an earlier reply
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html:
              schema:
                type: string
            application/json:
              schema:
                type: object
                additionalProperties: true
        "304":
          description: Not changed
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /openapi.yaml:
    get:
      tags:
        - openapi
      operationId: readOpenapiAsYaml
      summary: This description, as YAML
      parameters: []
      responses:
        "200":
          description: OK
          content:
            application/yaml:
              schema:
                type: string
        "400":
          $ref: "#/components/responses/NegotiatedProblem"
          description: A malformed request
        default:
          $ref: "#/components/responses/NegotiatedProblem"
  /admin/files/resumable:
    options:
      tags:
        - admin/files
      operationId: describeResumableUploads
      summary: The version and the extensions of tus that the server has
      parameters: []
      security:
        - bearer: []
        - session: []
      responses:
        "204":
          description: See the headers
          headers:
            Tus-Version:
              schema:
                type: string
            Tus-Extension:
              schema:
                type: string
        "401":
          $ref: "#/components/responses/TusError"
          description: No bearer token or session
        default:
          $ref: "#/components/responses/TusError"
    post:
      tags:
        - admin/files
      operationId: createResumableUpload
      summary: Begin a resumable upload, by tus 1.0. The body may hold its first bytes
      parameters:
        - name: target
          in: query
          description: With a bearer token, instead of the upload token
          schema:
            type: string
        - name: folder
          in: query
          description: "For an admin: a folder within the target’s"
          schema:
            type: string
        - name: overwrite
          in: query
          schema:
            type: boolean
        - name: Tus-Resumable
          in: header
          schema:
            type: string
            enum:
              - 1.0.0
          required: true
        - name: Upload-Length
          in: header
          description: The size of the whole file
          schema:
            type: integer
            minimum: 0
          required: true
        - name: Upload-Metadata
          in: header
          description: '"filename", and with a session "token", each with its value in base64'
          schema:
            type: string
          required: true
      requestBody:
        content:
          application/offset+octet-stream:
            schema:
              type: string
              format: binary
      security:
        - bearer: []
        - session: []
      responses:
        "201":
          description: Begun
          headers:
            Location:
              description: Where to send the rest
              schema:
                type: string
            Tus-Resumable:
              schema:
                type: string
                enum:
                  - 1.0.0
            Upload-Offset:
              description: How many bytes the server has
              schema:
                type: integer
                minimum: 0
            Content-Location:
              description: The stored file, once all of it has come
              schema:
                type: string
            Upload-Expires:
              description: When an unfinished upload is dropped
              schema:
                type: string
        "400":
          $ref: "#/components/responses/TusError"
          description: No name or no size
        "401":
          $ref: "#/components/responses/TusError"
          description: No upload token, an expired one, or another session’s
        "409":
          $ref: "#/components/responses/TusError"
          description: The name is taken
        "412":
          $ref: "#/components/responses/TusError"
          description: Tus-Resumable is missing, or names another version
        "413":
          $ref: "#/components/responses/TusError"
          description: Over the size limit, or the number of files
        "415":
          $ref: "#/components/responses/TusError"
          description: The extension is not allowed, or the content is not what it says
        "422":
          $ref: "#/components/responses/TusError"
          description: No naming rule matches
        "507":
          $ref: "#/components/responses/TusError"
          description: The disk is full
        default:
          $ref: "#/components/responses/TusError"
  /admin/files/resumable/{id}:
    head:
      tags:
        - admin/files
      operationId: readResumableUpload
      summary: How much of a resumable upload has come
      parameters:
        - name: id
          in: path
          description: From Location
          schema:
            type: string
          required: true
        - name: Tus-Resumable
          in: header
          schema:
            type: string
            enum:
              - 1.0.0
          required: true
      security:
        - bearer: []
        - session: []
      responses:
        "200":
          description: See the headers
          headers:
            Tus-Resumable:
              schema:
                type: string
                enum:
                  - 1.0.0
            Upload-Offset:
              description: How many bytes the server has
              schema:
                type: integer
                minimum: 0
            Content-Location:
              description: The stored file, once all of it has come
              schema:
                type: string
            Upload-Length:
              description: The size of the whole file
              schema:
                type: integer
                minimum: 0
            Upload-Metadata:
              schema:
                type: string
        "404":
          $ref: "#/components/responses/TusError"
          description: There is no such upload, or it is someone else’s
        "412":
          $ref: "#/components/responses/TusError"
          description: Tus-Resumable is missing, or names another version
        "423":
          $ref: "#/components/responses/TusError"
          description: It has just been stored. Ask again
        default:
          $ref: "#/components/responses/TusError"
    patch:
      tags:
        - admin/files
      operationId: patchResumableUpload
      summary: Send more of a resumable upload. A POST with X-HTTP-Method-Override does the same
      parameters:
        - name: id
          in: path
          description: From Location
          schema:
            type: string
          required: true
        - name: Tus-Resumable
          in: header
          schema:
            type: string
            enum:
              - 1.0.0
          required: true
        - name: Upload-Offset
          in: header
          description: How many bytes the server has
          schema:
            type: integer
            minimum: 0
          required: true
      requestBody:
        required: true
        content:
          application/offset+octet-stream:
            schema:
              type: string
              format: binary
      security:
        - bearer: []
        - session: []
      responses:
        "204":
          description: Received
          headers:
            Tus-Resumable:
              schema:
                type: string
                enum:
                  - 1.0.0
            Upload-Offset:
              description: How many bytes the server has
              schema:
                type: integer
                minimum: 0
            Content-Location:
              description: The stored file, once all of it has come
              schema:
                type: string
            Upload-Expires:
              description: When an unfinished upload is dropped
              schema:
                type: string
        "401":
          $ref: "#/components/responses/TusError"
          description: No upload token, an expired one, or another session’s
        "404":
          $ref: "#/components/responses/TusError"
          description: There is no such upload, or it is someone else’s
        "409":
          $ref: "#/components/responses/TusError"
          description: The offset is wrong, or the name is taken by different content
        "412":
          $ref: "#/components/responses/TusError"
          description: Tus-Resumable is missing, or names another version
        "413":
          $ref: "#/components/responses/TusError"
          description: Over the size limit, or the number of files
        "415":
          $ref: "#/components/responses/TusError"
          description: The extension is not allowed, or the content is not what it says
        "422":
          $ref: "#/components/responses/TusError"
          description: No naming rule matches
        "507":
          $ref: "#/components/responses/TusError"
          description: The disk is full
        default:
          $ref: "#/components/responses/TusError"
    delete:
      tags:
        - admin/files
      operationId: deleteResumableUpload
      summary: Give up a resumable upload
      parameters:
        - name: id
          in: path
          description: From Location
          schema:
            type: string
          required: true
        - name: Tus-Resumable
          in: header
          schema:
            type: string
            enum:
              - 1.0.0
          required: true
      security:
        - bearer: []
        - session: []
      responses:
        "204":
          description: Dropped
          headers:
            Tus-Resumable:
              schema:
                type: string
                enum:
                  - 1.0.0
        "404":
          $ref: "#/components/responses/TusError"
          description: There is no such upload, or it is someone else’s
        "412":
          $ref: "#/components/responses/TusError"
          description: Tus-Resumable is missing, or names another version
        default:
          $ref: "#/components/responses/TusError"
  /mcp:
    post:
      tags:
        - mcp
      operationId: postMcp
      summary: The Model Context Protocol, with the tools search, read and list
      parameters: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              description: JSON-RPC 2.0
              additionalProperties: true
      responses:
        "200":
          description: The answer
          content:
            application/json:
              schema:
                type: object
                description: JSON-RPC 2.0
                additionalProperties: true
            text/event-stream:
              schema:
                type: string
        "202":
          description: A notification was taken
        "400":
          description: A malformed message
          content:
            application/json:
              schema:
                type: object
                description: JSON-RPC 2.0
                additionalProperties: true
        "403":
          $ref: "#/components/responses/Problem"
          description: The Origin header is not this site’s
        "413":
          $ref: "#/components/responses/Problem"
          description: The message is too long
        default:
          $ref: "#/components/responses/Problem"
    options:
      tags:
        - mcp
      operationId: describeMcp
      summary: The methods that the endpoint takes
      parameters: []
      responses:
        "204":
          description: They are in Allow
        "400":
          $ref: "#/components/responses/Problem"
          description: A malformed request
        "403":
          $ref: "#/components/responses/Problem"
          description: The Origin header is not this site’s
        default:
          $ref: "#/components/responses/Problem"
components:
  responses:
    Problem:
      description: An error
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    NegotiatedProblem:
      description: An error, as JSON, XML or a page
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
        application/problem+xml:
          schema:
            type: string
        text/html:
          schema:
            type: string
    TusError:
      description: An error, as text or as a problem document
      content:
        text/plain:
          schema:
            type: string
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: From "variorum token add"
    session:
      type: apiKey
      in: cookie
      name: variorum_session
      description: Writes also need the CSRF token
  schemas:
    Recording:
      type: object
      required:
        - url
        - type
        - size
      properties:
        url:
          type: string
          description: An absolute URL
        type:
          type: string
          description: A media type
        size:
          type:
            - integer
            - "null"
          minimum: 0
          description: In bytes
      title: Recording
      additionalProperties: false
    Event:
      type: object
      required:
        - title
        - start
        - end
        - location
      properties:
        title:
          type: string
        start:
          type: string
          description: ISO 8601, at the precision and in the zone given
        end:
          type:
            - string
            - "null"
        location:
          type:
            - string
            - "null"
      title: Event
      additionalProperties: false
    Links:
      type: object
      required:
        - html
        - json
        - xml
        - rss
      properties:
        html:
          type: string
          description: An absolute URL
        json:
          type: string
          description: An absolute URL
        xml:
          type: string
          description: An absolute URL
        rss:
          type: string
          description: An absolute URL
      title: Links
      additionalProperties: false
    Heading:
      type: object
      required:
        - level
        - text
        - url
      properties:
        level:
          type: integer
          minimum: 0
        text:
          type: string
        url:
          type: string
          description: An absolute URL
      title: Heading
      additionalProperties: false
    PageMetadata:
      type: object
      required:
        - id
        - url
        - kind
        - title
        - shortTitle
        - code
        - author
        - authors
        - description
        - summary
        - keywords
        - date
        - dateText
        - modified
        - thumbnail
        - banner
        - language
        - languages
        - translations
        - aggregation
        - meta
        - media
        - events
        - links
      properties:
        id:
          type: string
        url:
          type: string
          description: The canonical address
        kind:
          type: string
          enum:
            - page
            - home
            - browse
            - info
            - file
        title:
          type: string
        shortTitle:
          type: string
          description: The title without what the site’s pages all repeat
        code:
          type:
            - string
            - "null"
        author:
          type:
            - string
            - "null"
          description: The authors as one text
        authors:
          type: array
          items:
            type: string
        description:
          type:
            - string
            - "null"
        summary:
          type:
            - string
            - "null"
          description: Its own description, or else the start of the main content
        keywords:
          type: array
          items:
            type: string
        date:
          type:
            - string
            - "null"
          description: ISO 8601, at the precision given
        dateText:
          type:
            - string
            - "null"
          description: The date as it was written
        modified:
          type: string
          format: date-time
          description: What the page declares, or else when its content or metadata last changed
        thumbnail:
          type:
            - string
            - "null"
        banner:
          type:
            - string
            - "null"
        language:
          type: string
        languages:
          type: array
          items:
            type: string
          description: Its own, and those of its translations
        translations:
          type: array
          items:
            type: object
            required:
              - language
              - url
            properties:
              language:
                type: string
              url:
                type: string
                description: An absolute URL
            additionalProperties: false
          description: The other pages that are this one in another language
        aggregation:
          type:
            - string
            - "null"
        meta:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          description: Every other meta tag
        media:
          type: array
          items:
            $ref: "#/components/schemas/Recording"
          description: The page’s own recordings
        events:
          type: array
          items:
            $ref: "#/components/schemas/Event"
        links:
          $ref: "#/components/schemas/Links"
        outline:
          type: array
          items:
            $ref: "#/components/schemas/Heading"
          description: The headings of the main content
        main:
          type:
            - string
            - "null"
          description: 'In a list, if "fields" names it: the main content as HTML'
        markdown:
          type:
            - string
            - "null"
          description: 'In a list, if "fields" names it: the page as Markdown'
      title: PageMetadata
      additionalProperties: false
    PageList:
      type: object
      required:
        - title
        - total
        - items
        - next
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
        items:
          type: array
          items:
            $ref: "#/components/schemas/PageMetadata"
        next:
          type:
            - string
            - "null"
      title: PageList
      additionalProperties: false
    Page:
      type: object
      required:
        - id
        - url
        - kind
        - title
        - shortTitle
        - code
        - author
        - authors
        - description
        - summary
        - keywords
        - date
        - dateText
        - modified
        - thumbnail
        - banner
        - language
        - languages
        - translations
        - aggregation
        - meta
        - media
        - events
        - links
        - outline
        - content
      properties:
        id:
          type: string
        url:
          type: string
          description: The canonical address
        kind:
          type: string
          enum:
            - page
            - home
            - browse
            - info
            - file
        title:
          type: string
        shortTitle:
          type: string
          description: The title without what the site’s pages all repeat
        code:
          type:
            - string
            - "null"
        author:
          type:
            - string
            - "null"
          description: The authors as one text
        authors:
          type: array
          items:
            type: string
        description:
          type:
            - string
            - "null"
        summary:
          type:
            - string
            - "null"
          description: Its own description, or else the start of the main content
        keywords:
          type: array
          items:
            type: string
        date:
          type:
            - string
            - "null"
          description: ISO 8601, at the precision given
        dateText:
          type:
            - string
            - "null"
          description: The date as it was written
        modified:
          type: string
          format: date-time
          description: What the page declares, or else when its content or metadata last changed
        thumbnail:
          type:
            - string
            - "null"
        banner:
          type:
            - string
            - "null"
        language:
          type: string
        languages:
          type: array
          items:
            type: string
          description: Its own, and those of its translations
        translations:
          type: array
          items:
            type: object
            required:
              - language
              - url
            properties:
              language:
                type: string
              url:
                type: string
                description: An absolute URL
            additionalProperties: false
          description: The other pages that are this one in another language
        aggregation:
          type:
            - string
            - "null"
        meta:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          description: Every other meta tag
        media:
          type: array
          items:
            $ref: "#/components/schemas/Recording"
          description: The page’s own recordings
        events:
          type: array
          items:
            $ref: "#/components/schemas/Event"
        links:
          $ref: "#/components/schemas/Links"
        outline:
          type: array
          items:
            $ref: "#/components/schemas/Heading"
          description: The headings of the main content
        content:
          type: string
          description: The body, with directives expanded and links made absolute
      title: Page
      additionalProperties: false
    DataTable:
      type: object
      required:
        - title
        - columns
        - rows
      properties:
        title:
          type: string
          description: Its caption, or else the heading above it
        columns:
          type: array
          items:
            type: string
        rows:
          type: array
          items:
            type: array
            items:
              type: string
          description: A cell that spans several has its text in each
      title: DataTable
      additionalProperties: false
    Tables:
      type: object
      required:
        - id
        - title
        - url
        - total
        - tables
      properties:
        id:
          type: string
        title:
          type: string
        url:
          type: string
          description: An absolute URL
        total:
          type: integer
          minimum: 0
        tables:
          type: array
          items:
            $ref: "#/components/schemas/DataTable"
      title: Tables
      additionalProperties: false
    Change:
      type: object
      required:
        - id
        - url
        - title
        - change
        - time
        - from
      properties:
        id:
          type: string
          description: The page’s id at that time
        url:
          type: string
          description: Where the page is today, or else where it was
        title:
          type:
            - string
            - "null"
          description: The page’s short title today. Null if it is no longer published
        change:
          type: string
          enum:
            - created
            - updated
            - moved
            - deleted
        time:
          type: string
          format: date-time
        from:
          type:
            - string
            - "null"
          description: The old id of a moved page
      title: Change
      additionalProperties: false
    ChangeList:
      type: object
      required:
        - items
        - cursor
        - next
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/Change"
        cursor:
          type: string
          description: Send it as "after" to get what happens next
        next:
          type:
            - string
            - "null"
          description: Null when there is no more for now
        partial:
          type: boolean
          description: Present while a rebuild holds back later entries. Ask again soon
      title: ChangeList
      additionalProperties: false
    Version:
      type: object
      required:
        - version
        - time
        - isCurrent
        - url
      properties:
        version:
          type: string
          description: Its name, for "version"
        time:
          type: string
          format: date-time
          description: When the page became so
        isCurrent:
          type: boolean
        url:
          type: string
          description: An absolute URL
      title: Version
      additionalProperties: false
    VersionList:
      type: object
      required:
        - title
        - total
        - items
        - next
        - id
        - url
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
        items:
          type: array
          items:
            $ref: "#/components/schemas/Version"
        next:
          type:
            - string
            - "null"
        id:
          type: string
        url:
          type: string
          description: The page’s own address
      title: VersionList
      additionalProperties: false
    AggregationMetadata:
      type: object
      required:
        - id
        - url
        - kind
        - title
        - shortTitle
        - code
        - author
        - authors
        - description
        - summary
        - keywords
        - date
        - dateText
        - modified
        - thumbnail
        - banner
        - language
        - languages
        - translations
        - aggregation
        - meta
        - media
        - events
        - links
        - name
      properties:
        id:
          type: string
        url:
          type: string
          description: The canonical address
        kind:
          type: string
          enum:
            - page
            - home
            - browse
            - info
            - file
        title:
          type: string
        shortTitle:
          type: string
          description: The title without what the site’s pages all repeat
        code:
          type:
            - string
            - "null"
        author:
          type:
            - string
            - "null"
          description: The authors as one text
        authors:
          type: array
          items:
            type: string
        description:
          type:
            - string
            - "null"
        summary:
          type:
            - string
            - "null"
          description: Its own description, or else the start of the main content
        keywords:
          type: array
          items:
            type: string
        date:
          type:
            - string
            - "null"
          description: ISO 8601, at the precision given
        dateText:
          type:
            - string
            - "null"
          description: The date as it was written
        modified:
          type: string
          format: date-time
          description: What the page declares, or else when its content or metadata last changed
        thumbnail:
          type:
            - string
            - "null"
        banner:
          type:
            - string
            - "null"
        language:
          type: string
        languages:
          type: array
          items:
            type: string
          description: Its own, and those of its translations
        translations:
          type: array
          items:
            type: object
            required:
              - language
              - url
            properties:
              language:
                type: string
              url:
                type: string
                description: An absolute URL
            additionalProperties: false
          description: The other pages that are this one in another language
        aggregation:
          type:
            - string
            - "null"
        meta:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          description: Every other meta tag
        media:
          type: array
          items:
            $ref: "#/components/schemas/Recording"
          description: The page’s own recordings
        events:
          type: array
          items:
            $ref: "#/components/schemas/Event"
        links:
          $ref: "#/components/schemas/Links"
        name:
          type: string
      title: AggregationMetadata
      additionalProperties: false
    AggregationList:
      type: object
      required:
        - title
        - total
        - items
        - next
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
        items:
          type: array
          items:
            $ref: "#/components/schemas/AggregationMetadata"
        next:
          type:
            - string
            - "null"
      title: AggregationList
      additionalProperties: false
    ChildPage:
      type: object
      required:
        - id
        - code
        - kind
        - title
        - url
        - parent
        - isTab
      properties:
        id:
          type: string
        code:
          type: string
        kind:
          type: string
        title:
          type: string
        url:
          type: string
          description: An absolute URL
        parent:
          type:
            - string
            - "null"
        isTab:
          type: boolean
      title: ChildPage
      additionalProperties: false
    Highlight:
      type: object
      required:
        - image
        - link
        - tooltip
        - text
      properties:
        image:
          type:
            - string
            - "null"
        link:
          type:
            - string
            - "null"
        tooltip:
          type:
            - string
            - "null"
        text:
          type:
            - string
            - "null"
      title: Highlight
      additionalProperties: false
    Aggregation:
      type: object
      required:
        - id
        - url
        - kind
        - title
        - shortTitle
        - code
        - author
        - authors
        - description
        - summary
        - keywords
        - date
        - dateText
        - modified
        - thumbnail
        - banner
        - language
        - languages
        - translations
        - aggregation
        - meta
        - media
        - events
        - links
        - name
        - skins
        - pages
        - highlights
        - outline
        - content
      properties:
        id:
          type: string
        url:
          type: string
          description: The canonical address
        kind:
          type: string
          enum:
            - page
            - home
            - browse
            - info
            - file
        title:
          type: string
        shortTitle:
          type: string
          description: The title without what the site’s pages all repeat
        code:
          type:
            - string
            - "null"
        author:
          type:
            - string
            - "null"
          description: The authors as one text
        authors:
          type: array
          items:
            type: string
        description:
          type:
            - string
            - "null"
        summary:
          type:
            - string
            - "null"
          description: Its own description, or else the start of the main content
        keywords:
          type: array
          items:
            type: string
        date:
          type:
            - string
            - "null"
          description: ISO 8601, at the precision given
        dateText:
          type:
            - string
            - "null"
          description: The date as it was written
        modified:
          type: string
          format: date-time
          description: What the page declares, or else when its content or metadata last changed
        thumbnail:
          type:
            - string
            - "null"
        banner:
          type:
            - string
            - "null"
        language:
          type: string
        languages:
          type: array
          items:
            type: string
          description: Its own, and those of its translations
        translations:
          type: array
          items:
            type: object
            required:
              - language
              - url
            properties:
              language:
                type: string
              url:
                type: string
                description: An absolute URL
            additionalProperties: false
          description: The other pages that are this one in another language
        aggregation:
          type:
            - string
            - "null"
        meta:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          description: Every other meta tag
        media:
          type: array
          items:
            $ref: "#/components/schemas/Recording"
          description: The page’s own recordings
        events:
          type: array
          items:
            $ref: "#/components/schemas/Event"
        links:
          $ref: "#/components/schemas/Links"
        name:
          type: string
        skins:
          type: array
          items:
            type: string
        pages:
          type: array
          items:
            $ref: "#/components/schemas/ChildPage"
        highlights:
          type: array
          items:
            $ref: "#/components/schemas/Highlight"
        outline:
          type: array
          items:
            $ref: "#/components/schemas/Heading"
          description: The headings of the main content
        content:
          type: string
          description: The body, with directives expanded and links made absolute
      title: Aggregation
      additionalProperties: false
    Section:
      type: object
      required:
        - title
        - url
      properties:
        title:
          type: string
        url:
          type: string
          description: An absolute URL
      title: Section
      additionalProperties: false
    SearchResult:
      type: object
      required:
        - id
        - url
        - kind
        - title
        - shortTitle
        - code
        - author
        - authors
        - description
        - summary
        - keywords
        - date
        - dateText
        - modified
        - thumbnail
        - banner
        - language
        - languages
        - translations
        - aggregation
        - meta
        - media
        - events
        - links
        - section
        - markdown
        - snippet
        - highlights
      properties:
        id:
          type: string
        url:
          type: string
          description: The canonical address
        kind:
          type: string
          enum:
            - page
            - home
            - browse
            - info
            - file
        title:
          type: string
        shortTitle:
          type: string
          description: The title without what the site’s pages all repeat
        code:
          type:
            - string
            - "null"
        author:
          type:
            - string
            - "null"
          description: The authors as one text
        authors:
          type: array
          items:
            type: string
        description:
          type:
            - string
            - "null"
        summary:
          type:
            - string
            - "null"
          description: Its own description, or else the start of the main content
        keywords:
          type: array
          items:
            type: string
        date:
          type:
            - string
            - "null"
          description: ISO 8601, at the precision given
        dateText:
          type:
            - string
            - "null"
          description: The date as it was written
        modified:
          type: string
          format: date-time
          description: What the page declares, or else when its content or metadata last changed
        thumbnail:
          type:
            - string
            - "null"
        banner:
          type:
            - string
            - "null"
        language:
          type: string
        languages:
          type: array
          items:
            type: string
          description: Its own, and those of its translations
        translations:
          type: array
          items:
            type: object
            required:
              - language
              - url
            properties:
              language:
                type: string
              url:
                type: string
                description: An absolute URL
            additionalProperties: false
          description: The other pages that are this one in another language
        aggregation:
          type:
            - string
            - "null"
        meta:
          type: object
          additionalProperties:
            type: array
            items:
              type: string
          description: Every other meta tag
        media:
          type: array
          items:
            $ref: "#/components/schemas/Recording"
          description: The page’s own recordings
        events:
          type: array
          items:
            $ref: "#/components/schemas/Event"
        links:
          $ref: "#/components/schemas/Links"
        section:
          oneOf:
            - $ref: "#/components/schemas/Section"
            - type: "null"
          description: The part that matches best
        markdown:
          type: string
          description: That part, or else the page, as Markdown. For a file, the file itself
        snippet:
          type: string
          description: Plain text
        highlights:
          type: array
          items:
            type: object
            required:
              - start
              - end
            properties:
              start:
                type: integer
                minimum: 0
              end:
                type: integer
                minimum: 0
            additionalProperties: false
          description: The matches in the snippet, in UTF-16 units
      title: SearchResult
      additionalProperties: false
    FacetCount:
      type: object
      required:
        - value
        - count
      properties:
        value:
          type: string
        count:
          type: integer
          minimum: 0
      title: FacetCount
      additionalProperties: false
    Facets:
      type: object
      required:
        - aggregation
        - author
        - keyword
        - language
        - year
        - folder
      properties:
        aggregation:
          type: array
          items:
            $ref: "#/components/schemas/FacetCount"
        author:
          type: array
          items:
            $ref: "#/components/schemas/FacetCount"
        keyword:
          type: array
          items:
            $ref: "#/components/schemas/FacetCount"
        language:
          type: array
          items:
            $ref: "#/components/schemas/FacetCount"
        year:
          type: array
          items:
            $ref: "#/components/schemas/FacetCount"
        folder:
          type: array
          items:
            $ref: "#/components/schemas/FacetCount"
          description: The folders directly under that of the filter, or else under the top
      title: Facets
      additionalProperties: false
    SearchResults:
      type: object
      required:
        - title
        - total
        - items
        - next
        - previous
        - query
        - corrected
        - suggested
        - excluded
        - options
        - partial
        - facets
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
        items:
          type: array
          items:
            $ref: "#/components/schemas/SearchResult"
        next:
          type:
            - string
            - "null"
        previous:
          type:
            - string
            - "null"
          description: The results before these
        query:
          type: string
        corrected:
          type:
            - string
            - "null"
          description: What was searched instead of a query that found nothing
        suggested:
          type:
            - string
            - "null"
          description: What may have been meant by a query that found little
        excluded:
          type: array
          items:
            type: string
          description: The words and phrases whose pages were left out
        options:
          type: array
          items:
            type: string
          description: The words that were taken for a command’s options, and exclude nothing
        partial:
          type: boolean
          description: No page has every word, so these have some of them
        facets:
          $ref: "#/components/schemas/Facets"
      title: SearchResults
      additionalProperties: false
    Suggestion:
      type: object
      required:
        - title
        - section
        - url
      properties:
        title:
          type: string
        section:
          type:
            - string
            - "null"
          description: The title of the section
        url:
          type: string
          description: An absolute URL
      title: Suggestion
      additionalProperties: false
    Suggestions:
      type: object
      required:
        - title
        - total
        - items
        - next
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
        items:
          type: array
          items:
            $ref: "#/components/schemas/Suggestion"
        next:
          type:
            - string
            - "null"
      title: Suggestions
      additionalProperties: false
    File:
      type: object
      required:
        - id
        - name
        - type
        - size
        - sha256
        - url
        - mediaType
        - target
        - modified
        - download
        - thumbnail
        - preview
        - isReadable
        - title
        - author
        - authors
        - date
        - dateText
        - description
        - keywords
        - rights
        - alt
        - aggregation
        - links
      properties:
        id:
          type: integer
          minimum: 0
        name:
          type: string
        type:
          type:
            - string
            - "null"
          description: The naming rule that matched
        size:
          type: integer
          minimum: 0
          description: In bytes
        sha256:
          type: string
        url:
          type: string
          description: The site address
        mediaType:
          type: string
        target:
          type: string
        modified:
          type: string
          format: date-time
        download:
          type: string
          description: An absolute URL
        thumbnail:
          type:
            - string
            - "null"
          description: For an image, once its job is done
        preview:
          type:
            - string
            - "null"
          description: "For an image: a JPEG of at most 1,600 pixels"
        isReadable:
          type:
            - boolean
            - "null"
          description: "For an image, once its job has run: whether it can be shown"
        title:
          type:
            - string
            - "null"
          description: A file that has one is an item
        author:
          type:
            - string
            - "null"
        authors:
          type: array
          items:
            type: string
        date:
          type:
            - string
            - "null"
          description: ISO 8601, at the precision given
        dateText:
          type:
            - string
            - "null"
          description: The date as it was written
        description:
          type:
            - string
            - "null"
        keywords:
          type: array
          items:
            type: string
        rights:
          type:
            - string
            - "null"
        alt:
          type:
            - string
            - "null"
          description: What a picture shows, for those who cannot see it
        aggregation:
          type:
            - string
            - "null"
        links:
          $ref: "#/components/schemas/Links"
      title: File
      additionalProperties: false
    FileList:
      type: object
      required:
        - title
        - total
        - items
        - next
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
        items:
          type: array
          items:
            $ref: "#/components/schemas/File"
        next:
          type:
            - string
            - "null"
      title: FileList
      additionalProperties: false
    Pyramid:
      type: object
      required:
        - width
        - height
        - tileSize
        - overlap
        - pages
      properties:
        width:
          type: integer
          minimum: 0
        height:
          type: integer
          minimum: 0
        tileSize:
          type: integer
          minimum: 0
        overlap:
          type: integer
          minimum: 0
        pages:
          type: integer
          minimum: 0
      title: Pyramid
      additionalProperties: false
    ReportList:
      type: object
      required:
        - title
        - total
        - items
        - next
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
        items:
          type: array
          items:
            type: object
            required:
              - id
              - url
              - title
              - description
            properties:
              id:
                type: string
              url:
                type: string
                description: An absolute URL
              title:
                type: string
              description:
                type: string
            additionalProperties: false
        next:
          type:
            - string
            - "null"
      title: ReportList
      additionalProperties: false
    Report:
      type: object
      required:
        - id
        - url
        - title
        - description
        - columns
        - sections
      properties:
        id:
          type: string
        url:
          type: string
          description: An absolute URL
        title:
          type: string
        description:
          type: string
        columns:
          type: array
          items:
            type: object
            required:
              - label
              - type
            properties:
              label:
                type: string
              type:
                type: string
            additionalProperties: false
        sections:
          type: array
          items:
            type: object
            required:
              - title
              - total
              - rows
            properties:
              title:
                type:
                  - string
                  - "null"
              total:
                type: integer
                minimum: 0
              rows:
                type: array
                items:
                  type: array
                  items:
                    type:
                      - string
                      - number
                      - "null"
                description: The first 500
            additionalProperties: false
      title: Report
      additionalProperties: false
    Status:
      type: object
      required:
        - ready
        - pages
      properties:
        ready:
          type: boolean
          description: Whether the first scan is complete
        pages:
          type: integer
          minimum: 0
        scanned:
          type: integer
          minimum: 0
          description: The pages that a scan under way has looked at
        unreadDocuments:
          type: integer
          minimum: 0
          description: The documents whose text is still to be read
        trouble:
          type: string
      title: Status
      additionalProperties: false
    LoginForm:
      type: object
      required:
        - username
        - next
        - csrfToken
      properties:
        username:
          type:
            - string
            - "null"
        next:
          type:
            - string
            - "null"
        csrfToken:
          type: string
      title: LoginForm
      additionalProperties: false
    Session:
      type: object
      required:
        - username
        - role
        - csrfToken
      properties:
        username:
          type: string
        role:
          type: string
          enum:
            - admin
            - editor
            - uploader
            - reader
        csrfToken:
          type: string
          description: Send it as X-CSRF-Token with every write
      title: Session
      additionalProperties: false
    Draft:
      type: object
      required:
        - id
        - title
        - language
        - status
        - publishAt
        - scheduleError
        - hasConflict
        - user
        - modified
      properties:
        id:
          type: string
        title:
          type:
            - string
            - "null"
        language:
          type: string
        status:
          type: string
          enum:
            - published
            - draft
            - scheduled
        publishAt:
          type:
            - string
            - "null"
        scheduleError:
          type:
            - string
            - "null"
        hasConflict:
          type: boolean
          description: The published page has since been changed in a part that the draft changes too
        user:
          type: string
          description: Who saved it last
        modified:
          type: string
          format: date-time
      title: Draft
      additionalProperties: false
    Job:
      type: object
      required:
        - id
        - kind
        - state
        - attempts
        - error
        - file
        - path
        - modified
      properties:
        id:
          type: integer
          minimum: 0
        kind:
          type: string
          enum:
            - thumbnail
            - text
            - index
            - reindex
            - check
        state:
          type: string
          enum:
            - queued
            - running
            - done
            - failed
        attempts:
          type: integer
          minimum: 0
        error:
          type:
            - string
            - "null"
          description: Why it last failed
        file:
          type:
            - integer
            - "null"
          description: The upload that it is for
        path:
          type:
            - string
            - "null"
        modified:
          type: string
          format: date-time
      title: Job
      additionalProperties: false
    Finding:
      type: object
      required:
        - severity
        - kind
        - file
        - line
        - message
      properties:
        severity:
          type: string
          enum:
            - error
            - warning
        kind:
          type: string
        file:
          type: string
        line:
          type:
            - integer
            - "null"
        message:
          type: string
        cause:
          type: string
      title: Finding
      additionalProperties: false
    Check:
      type: object
      required:
        - pages
        - errors
        - warnings
        - findings
        - started
        - finished
      properties:
        pages:
          type: integer
          minimum: 0
        errors:
          type: integer
          minimum: 0
        warnings:
          type: integer
          minimum: 0
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
          description: The first 200, errors first
        started:
          type: string
          format: date-time
        finished:
          type: string
          format: date-time
      title: Check
      additionalProperties: false
    Cause:
      type: object
      required:
        - severity
        - kind
        - cause
        - places
      properties:
        severity:
          type: string
        kind:
          type: string
        cause:
          type: string
        places:
          type: array
          items:
            type: object
            required:
              - title
              - message
              - url
            properties:
              title:
                type: string
              message:
                type: string
              url:
                type:
                  - string
                  - "null"
                description: Where to mend it
            additionalProperties: false
      title: Cause
      additionalProperties: false
    Dashboard:
      type: object
      required:
        - title
        - counts
        - recentChanges
        - drafts
        - recentUploads
        - jobs
        - check
        - causes
        - lastEvent
      properties:
        title:
          type: string
        counts:
          type: object
          required:
            - pages
            - aggregations
            - files
            - users
          properties:
            pages:
              type: integer
              minimum: 0
            aggregations:
              type: integer
              minimum: 0
            files:
              type: integer
              minimum: 0
            users:
              type: integer
              minimum: 0
          additionalProperties: false
        recentChanges:
          type: array
          items:
            $ref: "#/components/schemas/PageMetadata"
        drafts:
          type: array
          items:
            $ref: "#/components/schemas/Draft"
        recentUploads:
          type: array
          items:
            $ref: "#/components/schemas/File"
        jobs:
          type: object
          required:
            - queued
            - running
            - done
            - failed
            - items
          properties:
            queued:
              type: integer
              minimum: 0
            running:
              type: integer
              minimum: 0
            done:
              type: integer
              minimum: 0
            failed:
              type: integer
              minimum: 0
            items:
              type: array
              items:
                $ref: "#/components/schemas/Job"
              description: The latest that failed, and then the latest
          additionalProperties: false
        check:
          oneOf:
            - $ref: "#/components/schemas/Check"
            - type: "null"
          description: Null until the first check is done
        causes:
          type: array
          items:
            $ref: "#/components/schemas/Cause"
          description: The check’s findings, grouped by what would mend them
        lastEvent:
          type: integer
          minimum: 0
          description: Where /admin/events takes over
      title: Dashboard
      additionalProperties: false
    DeletedPage:
      type: object
      required:
        - id
        - title
        - file
        - user
        - modified
      properties:
        id:
          type: string
        title:
          type:
            - string
            - "null"
        file:
          type: string
        user:
          type: string
        modified:
          type: string
          format: date-time
      title: DeletedPage
      additionalProperties: false
    EditablePageList:
      type: object
      required:
        - title
        - total
        - items
        - next
        - drafts
        - deleted
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
        items:
          type: array
          items:
            $ref: "#/components/schemas/PageMetadata"
        next:
          type:
            - string
            - "null"
        drafts:
          type: array
          items:
            $ref: "#/components/schemas/Draft"
        deleted:
          type: array
          items:
            $ref: "#/components/schemas/DeletedPage"
          description: The latest that can be restored
      title: EditablePageList
      additionalProperties: false
    DraftState:
      type: object
      required:
        - status
        - publishAt
        - scheduleError
        - hasConflict
        - user
        - modified
      properties:
        status:
          type: string
          enum:
            - published
            - draft
            - scheduled
        publishAt:
          type:
            - string
            - "null"
        scheduleError:
          type:
            - string
            - "null"
        hasConflict:
          type: boolean
          description: The published page has since been changed in a part that the draft changes too
        user:
          type: string
          description: Who saved it last
        modified:
          type: string
          format: date-time
      title: DraftState
      additionalProperties: false
    PageSource:
      type: object
      required:
        - id
        - url
        - file
        - sourceType
        - language
        - languages
        - aggregation
        - version
        - title
        - defaultTitle
        - author
        - description
        - keywords
        - date
        - dateText
        - content
        - main
        - range
        - frontMatter
        - frontMatterError
        - status
        - isPublished
        - publishAt
        - scheduleError
        - draft
      properties:
        id:
          type: string
        url:
          type: string
          description: An absolute URL
        file:
          type: string
          description: Its path in the site’s folder
        sourceType:
          type: string
          enum:
            - html
            - markdown
          description: What "content" and "main" are written in
        language:
          type: string
        languages:
          type: array
          items:
            type: string
        aggregation:
          type:
            - string
            - "null"
        version:
          type: string
          description: Send it back with a change
        title:
          type:
            - string
            - "null"
        defaultTitle:
          type:
            - string
            - "null"
          description: From a Markdown file’s name. Readers see it while "title" is null
        author:
          type:
            - string
            - "null"
        description:
          type:
            - string
            - "null"
        keywords:
          type: array
          items:
            type: string
        date:
          type:
            - string
            - "null"
          description: ISO 8601, at the precision given
        dateText:
          type:
            - string
            - "null"
          description: The date as it was written
        content:
          type: string
          description: The body as it is written, with its directives
        main:
          type: string
          description: The same, less the chrome of a page that has its own design
        range:
          type: string
          description: Where "main" stands in this version
        frontMatter:
          type:
            - string
            - "null"
          description: As it is written, without the lines around it. Null for HTML
        frontMatterError:
          type:
            - string
            - "null"
          description: Why the front matter cannot be read
        status:
          type: string
          enum:
            - published
            - draft
            - scheduled
          description: Unless it is published, the other fields are those of the draft
        isPublished:
          type: boolean
          description: Whether readers can see some version of it
        publishAt:
          type:
            - string
            - "null"
        scheduleError:
          type:
            - string
            - "null"
          description: Why it was not published at its time
        draft:
          oneOf:
            - $ref: "#/components/schemas/DraftState"
            - type: "null"
          description: Whichever version this is
      title: PageSource
      additionalProperties: false
    PageLinks:
      type: object
      required:
        - id
        - title
        - path
        - version
        - language
        - languages
        - hasDraft
        - isHome
        - linkCount
        - linkedFrom
      properties:
        id:
          type: string
        title:
          type:
            - string
            - "null"
        path:
          type: string
        version:
          type: string
        language:
          type: string
        languages:
          type: array
          items:
            type: string
          description: A move takes them all, and a deletion only the one
        hasDraft:
          type: boolean
        isHome:
          type: boolean
        linkCount:
          type: integer
          minimum: 0
        linkedFrom:
          type: array
          items:
            type: object
            required:
              - id
              - title
              - url
            properties:
              id:
                type: string
              title:
                type: string
              url:
                type: string
                description: An absolute URL
            additionalProperties: false
          description: The first 250
      title: PageLinks
      additionalProperties: false
    Revision:
      type: object
      required:
        - id
        - file
        - reason
        - user
        - modified
        - size
        - sha256
      properties:
        id:
          type: integer
          minimum: 0
        file:
          type: string
          description: Its path in the site’s folder
        reason:
          type: string
          enum:
            - replaced
            - deleted
            - discarded
            - superseded
            - overwritten
          description: What was discarded or superseded was a draft. What was overwritten was saved here, and then changed in the folder
        user:
          type: string
          description: Who replaced or deleted it
        modified:
          type: string
          format: date-time
          description: When they did
        size:
          type: integer
          minimum: 0
        sha256:
          type: string
      title: Revision
      additionalProperties: false
    RevisionList:
      type: object
      required:
        - title
        - total
        - items
        - next
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
        items:
          type: array
          items:
            $ref: "#/components/schemas/Revision"
        next:
          type:
            - string
            - "null"
      title: RevisionList
      additionalProperties: false
    Difference:
      type: object
      required:
        - field
        - parts
      properties:
        field:
          type: string
        parts:
          type: array
          items:
            type: object
            required:
              - kind
              - text
            properties:
              kind:
                type: string
                enum:
                  - same
                  - added
                  - removed
              text:
                type: string
            additionalProperties: false
      title: Difference
      additionalProperties: false
    Comparison:
      type: object
      required:
        - id
        - title
        - revision
        - reason
        - user
        - modified
        - version
        - comparedWith
        - differences
      properties:
        id:
          type: string
        title:
          type:
            - string
            - "null"
        revision:
          type: integer
          minimum: 0
        reason:
          type: string
        user:
          type: string
          description: Who replaced or deleted the revision
        modified:
          type: string
          format: date-time
        version:
          type:
            - string
            - "null"
          description: The version that it is compared with. Null for a deleted page
        comparedWith:
          type: string
          enum:
            - published
            - draft
          description: A kept draft is compared with the present one
        differences:
          type: array
          items:
            $ref: "#/components/schemas/Difference"
          description: Word by word, for each field that differs. "source" is there when only the markup does
      title: Comparison
      additionalProperties: false
    KeptVersion:
      type: object
      required:
        - version
        - time
        - isCurrent
        - url
      properties:
        version:
          type: string
          description: Its name, for "version"
        time:
          type: string
          format: date-time
          description: When the page became so
        isCurrent:
          type: boolean
        url:
          type:
            - string
            - "null"
          description: Null for a version that is not public
      title: KeptVersion
      additionalProperties: false
    KeptVersionList:
      type: object
      required:
        - title
        - total
        - items
        - next
        - id
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
        items:
          type: array
          items:
            $ref: "#/components/schemas/KeptVersion"
        next:
          type:
            - string
            - "null"
        id:
          type: string
      title: KeptVersionList
      additionalProperties: false
    User:
      type: object
      required:
        - id
        - username
        - role
        - isInvited
        - created
      properties:
        id:
          type: integer
          minimum: 0
        username:
          type: string
        role:
          type: string
          enum:
            - admin
            - editor
            - uploader
            - reader
        isInvited:
          type: boolean
          description: Has not chosen a password yet
        created:
          type: string
          format: date-time
        link:
          type: string
          description: Where the user chooses a password. It works once, within a week, and is not shown again
      title: User
      additionalProperties: false
    UserList:
      type: object
      required:
        - title
        - total
        - items
        - next
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
        items:
          type: array
          items:
            $ref: "#/components/schemas/User"
        next:
          type:
            - string
            - "null"
      title: UserList
      additionalProperties: false
    OwnAccount:
      type: object
      required:
        - id
        - username
        - role
        - isInvited
        - created
        - tokens
      properties:
        id:
          type: integer
          minimum: 0
        username:
          type: string
        role:
          type: string
          enum:
            - admin
            - editor
            - uploader
            - reader
        isInvited:
          type: boolean
          description: Has not chosen a password yet
        created:
          type: string
          format: date-time
        tokens:
          type: array
          items:
            type: object
            required:
              - id
              - created
            properties:
              id:
                type: integer
                minimum: 0
              created:
                type: string
                format: date-time
            additionalProperties: false
        token:
          type: string
          description: A new bearer token. It is not shown again
        csrfToken:
          type: string
          description: Of the new session
      title: OwnAccount
      additionalProperties: false
    Settings:
      type: object
      required:
        - name
        - description
        - logo
        - colors
        - menu
        - footer
        - language
        - dateOrder
        - locked
        - version
      properties:
        name:
          type: string
        description:
          type:
            - string
            - "null"
        logo:
          type:
            - string
            - "null"
          description: A picture’s address
        colors:
          type: object
          properties:
            accent:
              type: string
            header:
              type: string
          additionalProperties: false
        menu:
          type: array
          items:
            type: object
            required:
              - title
              - url
            properties:
              title:
                type: string
              url:
                type: string
            additionalProperties: false
        footer:
          type:
            - string
            - "null"
          description: Plain text
        language:
          type: string
        dateOrder:
          enum:
            - dmy
            - mdy
            - null
        locked:
          type: array
          items:
            type: string
          description: Those that are set where the server is started
        version:
          type: string
          description: Send it with a change, so as not to overwrite a newer one
      title: Settings
      additionalProperties: false
    FieldRevision:
      type: object
      required:
        - id
        - user
        - modified
        - values
        - differences
      properties:
        id:
          type: integer
          minimum: 0
        user:
          type: string
          description: Who replaced these values
        modified:
          type: string
          format: date-time
          description: When they did
        values:
          type: object
        differences:
          type: array
          items:
            type: string
          description: The fields that restoring it would change
      title: FieldRevision
      additionalProperties: false
    FieldRevisionList:
      type: object
      required:
        - title
        - total
        - items
        - next
        - version
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
        items:
          type: array
          items:
            $ref: "#/components/schemas/FieldRevision"
        next:
          type:
            - string
            - "null"
        version:
          type: string
          description: That of the present values
      title: FieldRevisionList
      additionalProperties: false
    JobList:
      type: object
      required:
        - title
        - total
        - items
        - next
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
        items:
          type: array
          items:
            $ref: "#/components/schemas/Job"
        next:
          type:
            - string
            - "null"
      title: JobList
      additionalProperties: false
    OwnedFile:
      type: object
      required:
        - id
        - name
        - type
        - size
        - sha256
        - url
        - mediaType
        - target
        - modified
        - download
        - thumbnail
        - preview
        - isReadable
        - title
        - author
        - authors
        - date
        - dateText
        - description
        - keywords
        - rights
        - alt
        - aggregation
        - links
        - owner
        - mayChange
      properties:
        id:
          type: integer
          minimum: 0
        name:
          type: string
        type:
          type:
            - string
            - "null"
          description: The naming rule that matched
        size:
          type: integer
          minimum: 0
          description: In bytes
        sha256:
          type: string
        url:
          type: string
          description: The site address
        mediaType:
          type: string
        target:
          type: string
        modified:
          type: string
          format: date-time
        download:
          type: string
          description: An absolute URL
        thumbnail:
          type:
            - string
            - "null"
          description: For an image, once its job is done
        preview:
          type:
            - string
            - "null"
          description: "For an image: a JPEG of at most 1,600 pixels"
        isReadable:
          type:
            - boolean
            - "null"
          description: "For an image, once its job has run: whether it can be shown"
        title:
          type:
            - string
            - "null"
          description: A file that has one is an item
        author:
          type:
            - string
            - "null"
        authors:
          type: array
          items:
            type: string
        date:
          type:
            - string
            - "null"
          description: ISO 8601, at the precision given
        dateText:
          type:
            - string
            - "null"
          description: The date as it was written
        description:
          type:
            - string
            - "null"
        keywords:
          type: array
          items:
            type: string
        rights:
          type:
            - string
            - "null"
        alt:
          type:
            - string
            - "null"
          description: What a picture shows, for those who cannot see it
        aggregation:
          type:
            - string
            - "null"
        links:
          $ref: "#/components/schemas/Links"
        owner:
          type:
            - string
            - "null"
        mayChange:
          type: boolean
      title: OwnedFile
      additionalProperties: false
    OwnedFileList:
      type: object
      required:
        - title
        - total
        - items
        - next
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
        items:
          type: array
          items:
            $ref: "#/components/schemas/OwnedFile"
        next:
          type:
            - string
            - "null"
      title: OwnedFileList
      additionalProperties: false
    RefusedFile:
      type: object
      required:
        - name
        - status
        - detail
      properties:
        name:
          type: string
        status:
          type: integer
          minimum: 0
        detail:
          type: string
      title: RefusedFile
      additionalProperties: false
    UploadResult:
      type: object
      required:
        - files
        - errors
      properties:
        files:
          type: array
          items:
            $ref: "#/components/schemas/File"
        errors:
          type: array
          items:
            $ref: "#/components/schemas/RefusedFile"
      title: UploadResult
      additionalProperties: false
    DescribedFile:
      type: object
      required:
        - id
        - name
        - type
        - size
        - sha256
        - url
        - mediaType
        - target
        - modified
        - download
        - thumbnail
        - preview
        - isReadable
        - title
        - author
        - authors
        - date
        - dateText
        - description
        - keywords
        - rights
        - alt
        - aggregation
        - links
        - version
        - embedded
        - hasPosition
      properties:
        id:
          type: integer
          minimum: 0
        name:
          type: string
        type:
          type:
            - string
            - "null"
          description: The naming rule that matched
        size:
          type: integer
          minimum: 0
          description: In bytes
        sha256:
          type: string
        url:
          type: string
          description: The site address
        mediaType:
          type: string
        target:
          type: string
        modified:
          type: string
          format: date-time
        download:
          type: string
          description: An absolute URL
        thumbnail:
          type:
            - string
            - "null"
          description: For an image, once its job is done
        preview:
          type:
            - string
            - "null"
          description: "For an image: a JPEG of at most 1,600 pixels"
        isReadable:
          type:
            - boolean
            - "null"
          description: "For an image, once its job has run: whether it can be shown"
        title:
          type:
            - string
            - "null"
          description: A file that has one is an item
        author:
          type:
            - string
            - "null"
        authors:
          type: array
          items:
            type: string
        date:
          type:
            - string
            - "null"
          description: ISO 8601, at the precision given
        dateText:
          type:
            - string
            - "null"
          description: The date as it was written
        description:
          type:
            - string
            - "null"
        keywords:
          type: array
          items:
            type: string
        rights:
          type:
            - string
            - "null"
        alt:
          type:
            - string
            - "null"
          description: What a picture shows, for those who cannot see it
        aggregation:
          type:
            - string
            - "null"
        links:
          $ref: "#/components/schemas/Links"
        version:
          type: string
          description: Send it with a change, so as not to overwrite a newer one
        embedded:
          type: object
          properties:
            title:
              type: string
            author:
              type: string
            date:
              type: string
            description:
              type: string
            keywords:
              type: string
            rights:
              type: string
            alt:
              type: string
            aggregation:
              type: string
          additionalProperties: false
          description: What the picture says of itself, to start from
        hasPosition:
          type: boolean
          description: Whether the file itself says where it was taken
      title: DescribedFile
      additionalProperties: false
    SavedFile:
      type: object
      required:
        - id
        - name
        - type
        - size
        - sha256
        - url
        - mediaType
        - target
        - modified
        - download
        - thumbnail
        - preview
        - isReadable
        - title
        - author
        - authors
        - date
        - dateText
        - description
        - keywords
        - rights
        - alt
        - aggregation
        - links
        - version
      properties:
        id:
          type: integer
          minimum: 0
        name:
          type: string
        type:
          type:
            - string
            - "null"
          description: The naming rule that matched
        size:
          type: integer
          minimum: 0
          description: In bytes
        sha256:
          type: string
        url:
          type: string
          description: The site address
        mediaType:
          type: string
        target:
          type: string
        modified:
          type: string
          format: date-time
        download:
          type: string
          description: An absolute URL
        thumbnail:
          type:
            - string
            - "null"
          description: For an image, once its job is done
        preview:
          type:
            - string
            - "null"
          description: "For an image: a JPEG of at most 1,600 pixels"
        isReadable:
          type:
            - boolean
            - "null"
          description: "For an image, once its job has run: whether it can be shown"
        title:
          type:
            - string
            - "null"
          description: A file that has one is an item
        author:
          type:
            - string
            - "null"
        authors:
          type: array
          items:
            type: string
        date:
          type:
            - string
            - "null"
          description: ISO 8601, at the precision given
        dateText:
          type:
            - string
            - "null"
          description: The date as it was written
        description:
          type:
            - string
            - "null"
        keywords:
          type: array
          items:
            type: string
        rights:
          type:
            - string
            - "null"
        alt:
          type:
            - string
            - "null"
          description: What a picture shows, for those who cannot see it
        aggregation:
          type:
            - string
            - "null"
        links:
          $ref: "#/components/schemas/Links"
        version:
          type: string
          description: Send it with a change, so as not to overwrite a newer one
      title: SavedFile
      additionalProperties: false
    DescribedFiles:
      type: object
      required:
        - files
      properties:
        files:
          type: array
          items:
            $ref: "#/components/schemas/DescribedFile"
      title: DescribedFiles
      additionalProperties: false
    SavedFiles:
      type: object
      required:
        - files
      properties:
        files:
          type: array
          items:
            $ref: "#/components/schemas/SavedFile"
      title: SavedFiles
      additionalProperties: false
    Sheet:
      type: object
      required:
        - title
        - total
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
          description: Its rows, as CSV or Excel
      title: Sheet
      additionalProperties: false
    SheetChange:
      type: object
      required:
        - row
        - id
        - name
        - fields
        - dateReading
      properties:
        row:
          type: integer
          minimum: 0
        id:
          type: integer
          minimum: 0
        name:
          type: string
        fields:
          type: array
          items:
            type: object
            required:
              - field
              - before
              - after
            properties:
              field:
                type: string
              before:
                type: string
              after:
                type: string
            additionalProperties: false
        dateReading:
          type:
            - object
            - "null"
          required:
            - written
            - date
            - sortedAs
            - range
          properties:
            written:
              type: string
            date:
              type:
                - string
                - "null"
              description: ISO 8601. Null for an approximate date, which is kept as text
            sortedAs:
              type:
                - string
                - "null"
            range:
              type:
                - string
                - "null"
              description: The years that a month such as 1911-12 may have been meant for
          additionalProperties: false
      title: SheetChange
      additionalProperties: false
    SheetError:
      type: object
      required:
        - row
        - name
        - detail
      properties:
        row:
          type: integer
          minimum: 0
        name:
          type: string
        detail:
          type: string
      title: SheetError
      additionalProperties: false
    SheetColumn:
      type: object
      required:
        - letter
        - heading
        - field
      properties:
        letter:
          type: string
        heading:
          type: string
        field:
          enum:
            - file
            - title
            - author
            - date
            - description
            - keywords
            - rights
            - alt
            - aggregation
            - number
            - null
      title: SheetColumn
      additionalProperties: false
    SheetChanges:
      type: object
      required:
        - isSaved
        - version
        - changes
        - unchanged
        - errors
        - columns
        - ignoredColumns
        - ignoredSheets
      properties:
        isSaved:
          type: boolean
        version:
          type: string
          description: Apply with it to save these changes and no others
        changes:
          type: array
          items:
            $ref: "#/components/schemas/SheetChange"
        unchanged:
          type: integer
          minimum: 0
        errors:
          type: array
          items:
            $ref: "#/components/schemas/SheetError"
        columns:
          type: array
          items:
            $ref: "#/components/schemas/SheetColumn"
        ignoredColumns:
          type: array
          items:
            type: string
        ignoredSheets:
          type: array
          items:
            type: string
      title: SheetChanges
      additionalProperties: false
    UploadTicket:
      type: object
      required:
        - token
        - field
        - action
        - extensions
        - maxFileSize
        - target
        - folder
        - naming
        - queueLimit
        - autoStart
        - clearFinished
        - submitWhenDone
      properties:
        token:
          type: string
          description: Good for many files, for 12 hours, in this session
        field:
          type: string
          description: The name to send files under
        action:
          type: string
          description: An absolute URL
        extensions:
          type: array
          items:
            type: string
        maxFileSize:
          type: integer
          minimum: 0
          description: In bytes
        target:
          type: string
        folder:
          type: string
        naming:
          type: object
          additionalProperties:
            type: string
          description: Regular expressions by type
        queueLimit:
          type: integer
          minimum: 0
          description: The most files at once
        autoStart:
          type: boolean
        clearFinished:
          type: boolean
        submitWhenDone:
          type: boolean
      title: UploadTicket
      additionalProperties: false
    FileDeletion:
      type: object
      required:
        - id
        - name
        - type
        - size
        - sha256
        - url
        - mediaType
        - target
        - modified
        - download
        - thumbnail
        - preview
        - isReadable
        - title
        - author
        - authors
        - date
        - dateText
        - description
        - keywords
        - rights
        - alt
        - aggregation
        - links
        - isLogo
        - linkedFrom
      properties:
        id:
          type: integer
          minimum: 0
        name:
          type: string
        type:
          type:
            - string
            - "null"
          description: The naming rule that matched
        size:
          type: integer
          minimum: 0
          description: In bytes
        sha256:
          type: string
        url:
          type: string
          description: The site address
        mediaType:
          type: string
        target:
          type: string
        modified:
          type: string
          format: date-time
        download:
          type: string
          description: An absolute URL
        thumbnail:
          type:
            - string
            - "null"
          description: For an image, once its job is done
        preview:
          type:
            - string
            - "null"
          description: "For an image: a JPEG of at most 1,600 pixels"
        isReadable:
          type:
            - boolean
            - "null"
          description: "For an image, once its job has run: whether it can be shown"
        title:
          type:
            - string
            - "null"
          description: A file that has one is an item
        author:
          type:
            - string
            - "null"
        authors:
          type: array
          items:
            type: string
        date:
          type:
            - string
            - "null"
          description: ISO 8601, at the precision given
        dateText:
          type:
            - string
            - "null"
          description: The date as it was written
        description:
          type:
            - string
            - "null"
        keywords:
          type: array
          items:
            type: string
        rights:
          type:
            - string
            - "null"
        alt:
          type:
            - string
            - "null"
          description: What a picture shows, for those who cannot see it
        aggregation:
          type:
            - string
            - "null"
        links:
          $ref: "#/components/schemas/Links"
        isLogo:
          type: boolean
          description: Whether the settings name it as the site’s logo
        linkedFrom:
          type: array
          items:
            type: object
            required:
              - id
              - title
              - url
            properties:
              id:
                type: string
              title:
                type: string
              url:
                type: string
                description: An absolute URL
            additionalProperties: false
      title: FileDeletion
      additionalProperties: false
    FeedList:
      type: object
      required:
        - title
        - total
        - items
        - next
      properties:
        title:
          type: string
        total:
          type: integer
          minimum: 0
        items:
          type: array
          items:
            type: object
            required:
              - title
              - url
              - links
            properties:
              title:
                type: string
              url:
                type: string
                description: An absolute URL
              links:
                type: object
                required:
                  - rss
                  - atom
                  - jsonfeed
                properties:
                  rss:
                    type: string
                    description: An absolute URL
                  atom:
                    type: string
                    description: An absolute URL
                  jsonfeed:
                    type: string
                    description: An absolute URL
                additionalProperties: false
            additionalProperties: false
        next:
          type:
            - string
            - "null"
      title: FeedList
      additionalProperties: false
    Problem:
      title: Problem
      description: RFC 9457
      type: object
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
          minimum: 0
        detail:
          type: string
        code:
          anyOf:
            - type: string
            - type: number
          description: The code of the error behind it, if that has one
        message:
          type: string
          description: "For a screen: in plain words, in the language of Accept-Language"
        formats:
          type: array
          items:
            type: object
            required:
              - extension
              - mediaType
              - url
            properties:
              extension:
                type: string
              mediaType:
                type: string
              url:
                type: string
                description: An absolute URL
            additionalProperties: false
          description: "With 406: the formats that there are"
        suggestions:
          type: array
          items:
            type: object
            required:
              - title
              - url
            properties:
              title:
                type: string
              url:
                type: string
                description: An absolute URL
            additionalProperties: false
          description: "With 404: pages that may have been meant"
        fields:
          type: object
          additionalProperties:
            type: string
          description: "With 422: what is wrong, by the name of each field"
        version:
          type: string
          description: "With 412: the current version"
        conflicts:
          type: array
          items:
            anyOf:
              - type: object
                required:
                  - id
                  - field
                  - mine
                  - theirs
                properties:
                  id:
                    type: string
                  field:
                    type: string
                  mine:
                    type: string
                  theirs:
                    type: string
                additionalProperties: false
              - type: object
                required:
                  - field
                  - yours
                  - saved
                properties:
                  field:
                    type: string
                  yours: {}
                  saved: {}
                additionalProperties: false
          description: "With 412: what both writers changed"
        files:
          type: array
          items:
            $ref: "#/components/schemas/File"
          description: "For an upload: empty, since none was stored"
        errors:
          anyOf:
            - type: array
              items:
                $ref: "#/components/schemas/RefusedFile"
            - type: array
              items:
                $ref: "#/components/schemas/SheetError"
          description: "For an upload or a sheet: what is wrong with each file or row"
      required:
        - type
        - title
        - status
        - detail
