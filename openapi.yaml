openapi: 3.1.0
info:
  title: Variorum
  version: 0.1.0
  description: Every resource comes in several formats. Choose one by adding its extension to the address, by ?format=, or by the Accept header. The schemas are those of JSON; XML has the same names.
servers:
  - url: .
paths:
  /pages:
    get:
      tags:
        - pages
      summary: The pages, newest first
      parameters:
        - name: aggregation
          in: query
          description: An aggregation’s code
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
            enum:
              - date
              - title
              - modified
            default: date
        - name: after
          in: query
          description: From the "next" address
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/PageList"
            application/xml: {}
            application/rss+xml: {}
            application/atom+xml: {}
            application/feed+json: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
            text/calendar: {}
            application/rdf+xml: {}
            text/turtle: {}
            application/ld+json: {}
        default:
          $ref: "#/components/responses/Problem"
  /pages.{extension}:
    get:
      tags:
        - pages
      summary: The pages, newest first
      parameters:
        - name: extension
          in: path
          required: true
          schema:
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
        - name: aggregation
          in: query
          description: An aggregation’s code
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
            enum:
              - date
              - title
              - modified
            default: date
        - name: after
          in: query
          description: From the "next" address
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/PageList"
            application/xml: {}
            application/rss+xml: {}
            application/atom+xml: {}
            application/feed+json: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
            text/calendar: {}
            application/rdf+xml: {}
            text/turtle: {}
            application/ld+json: {}
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}:
    get:
      tags:
        - pages
      summary: A page. Its site address, such as /help/tagging.json, gives the same
      parameters:
        - name: id
          in: path
          required: true
          schema:
            type: string
        - name: l
          in: query
          description: A language, instead of Accept-Language
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
            application/xml: {}
            application/rss+xml: {}
            application/atom+xml: {}
            application/feed+json: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
            text/calendar: {}
            application/rdf+xml: {}
            text/turtle: {}
            application/ld+json: {}
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}.{extension}:
    get:
      tags:
        - pages
      summary: A page. Its site address, such as /help/tagging.json, gives the same
      parameters:
        - name: id
          in: path
          required: true
          schema:
            type: string
        - name: extension
          in: path
          required: true
          schema:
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
        - name: l
          in: query
          description: A language, instead of Accept-Language
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/Page"
            application/xml: {}
            application/rss+xml: {}
            application/atom+xml: {}
            application/feed+json: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
            text/calendar: {}
            application/rdf+xml: {}
            text/turtle: {}
            application/ld+json: {}
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}/metadata:
    get:
      tags:
        - pages
      summary: A page without its content
      parameters:
        - name: id
          in: path
          required: true
          schema:
            type: string
        - name: l
          in: query
          description: A language, instead of Accept-Language
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/PageMetadata"
            application/xml: {}
            application/rss+xml: {}
            application/atom+xml: {}
            application/feed+json: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
            text/calendar: {}
            application/rdf+xml: {}
            text/turtle: {}
            application/ld+json: {}
        default:
          $ref: "#/components/responses/Problem"
  /pages/{id}/metadata.{extension}:
    get:
      tags:
        - pages
      summary: A page without its content
      parameters:
        - name: id
          in: path
          required: true
          schema:
            type: string
        - name: extension
          in: path
          required: true
          schema:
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
        - name: l
          in: query
          description: A language, instead of Accept-Language
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/PageMetadata"
            application/xml: {}
            application/rss+xml: {}
            application/atom+xml: {}
            application/feed+json: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
            text/calendar: {}
            application/rdf+xml: {}
            text/turtle: {}
            application/ld+json: {}
        default:
          $ref: "#/components/responses/Problem"
  /aggregations:
    get:
      tags:
        - aggregations
      summary: The aggregations
      parameters: []
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/AggregationList"
            application/xml: {}
            application/rss+xml: {}
            application/atom+xml: {}
            application/feed+json: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
            application/rdf+xml: {}
            text/turtle: {}
            application/ld+json: {}
        default:
          $ref: "#/components/responses/Problem"
  /aggregations.{extension}:
    get:
      tags:
        - aggregations
      summary: The aggregations
      parameters:
        - name: extension
          in: path
          required: true
          schema:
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
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/AggregationList"
            application/xml: {}
            application/rss+xml: {}
            application/atom+xml: {}
            application/feed+json: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
            application/rdf+xml: {}
            text/turtle: {}
            application/ld+json: {}
        default:
          $ref: "#/components/responses/Problem"
  /aggregations/{id}:
    get:
      tags:
        - aggregations
      summary: An aggregation, with its home text
      parameters:
        - name: id
          in: path
          required: true
          schema:
            type: string
        - name: l
          in: query
          description: A language, instead of Accept-Language
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/Aggregation"
            application/xml: {}
            application/rss+xml: {}
            application/atom+xml: {}
            application/feed+json: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
            text/calendar: {}
            application/rdf+xml: {}
            text/turtle: {}
            application/ld+json: {}
        default:
          $ref: "#/components/responses/Problem"
  /aggregations/{id}.{extension}:
    get:
      tags:
        - aggregations
      summary: An aggregation, with its home text
      parameters:
        - name: id
          in: path
          required: true
          schema:
            type: string
        - name: extension
          in: path
          required: true
          schema:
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
        - name: l
          in: query
          description: A language, instead of Accept-Language
          schema:
            type: string
        - name: n
          in: query
          description: A skin
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/Aggregation"
            application/xml: {}
            application/rss+xml: {}
            application/atom+xml: {}
            application/feed+json: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
            text/calendar: {}
            application/rdf+xml: {}
            text/turtle: {}
            application/ld+json: {}
        default:
          $ref: "#/components/responses/Problem"
  /aggregations/{id}/pages:
    get:
      tags:
        - aggregations
      summary: An aggregation’s pages
      parameters:
        - name: id
          in: path
          required: true
          schema:
            type: string
        - name: aggregation
          in: query
          description: An aggregation’s code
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
            enum:
              - date
              - title
              - modified
            default: date
        - name: after
          in: query
          description: From the "next" address
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/PageList"
            application/xml: {}
            application/rss+xml: {}
            application/atom+xml: {}
            application/feed+json: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
            text/calendar: {}
            application/rdf+xml: {}
            text/turtle: {}
            application/ld+json: {}
        default:
          $ref: "#/components/responses/Problem"
  /aggregations/{id}/pages.{extension}:
    get:
      tags:
        - aggregations
      summary: An aggregation’s pages
      parameters:
        - name: id
          in: path
          required: true
          schema:
            type: string
        - name: extension
          in: path
          required: true
          schema:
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
        - name: aggregation
          in: query
          description: An aggregation’s code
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
            enum:
              - date
              - title
              - modified
            default: date
        - name: after
          in: query
          description: From the "next" address
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/PageList"
            application/xml: {}
            application/rss+xml: {}
            application/atom+xml: {}
            application/feed+json: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
            text/calendar: {}
            application/rdf+xml: {}
            text/turtle: {}
            application/ld+json: {}
        default:
          $ref: "#/components/responses/Problem"
  /search:
    get:
      tags:
        - search
      summary: The pages and uploaded files that match, best first
      parameters:
        - name: q
          in: query
          description: 'Words, "a phrase", -word, word*, title:, author: and keyword:'
          schema:
            type: string
        - name: aggregation
          in: query
          description: An aggregation’s code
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
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/SearchResults"
            application/xml: {}
            application/rss+xml: {}
            application/atom+xml: {}
            application/feed+json: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
            text/calendar: {}
            application/rdf+xml: {}
            text/turtle: {}
            application/ld+json: {}
        default:
          $ref: "#/components/responses/Problem"
  /search.{extension}:
    get:
      tags:
        - search
      summary: The pages and uploaded files that match, best first
      parameters:
        - name: extension
          in: path
          required: true
          schema:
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
        - name: q
          in: query
          description: 'Words, "a phrase", -word, word*, title:, author: and keyword:'
          schema:
            type: string
        - name: aggregation
          in: query
          description: An aggregation’s code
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
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/SearchResults"
            application/xml: {}
            application/rss+xml: {}
            application/atom+xml: {}
            application/feed+json: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
            text/calendar: {}
            application/rdf+xml: {}
            text/turtle: {}
            application/ld+json: {}
        default:
          $ref: "#/components/responses/Problem"
  /reports:
    get:
      tags:
        - reports
      summary: The reports
      parameters: []
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/ReportList"
            application/xml: {}
        default:
          $ref: "#/components/responses/Problem"
  /reports.{extension}:
    get:
      tags:
        - reports
      summary: The reports
      parameters:
        - name: extension
          in: path
          required: true
          schema:
            enum:
              - html
              - json
              - xml
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/ReportList"
            application/xml: {}
        default:
          $ref: "#/components/responses/Problem"
  /reports/{id}:
    get:
      tags:
        - reports
      summary: "A report: inventory, or activity, which also has a chart"
      parameters:
        - name: id
          in: path
          required: true
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
            application/xml: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
        default:
          $ref: "#/components/responses/Problem"
  /reports/{id}.{extension}:
    get:
      tags:
        - reports
      summary: "A report: inventory, or activity, which also has a chart"
      parameters:
        - name: id
          in: path
          required: true
          schema:
            type: string
        - name: extension
          in: path
          required: true
          schema:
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
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/Report"
            application/xml: {}
            text/markdown: {}
            text/plain: {}
            text/csv: {}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}
            application/pdf: {}
            image/png: {}
            image/jpeg: {}
        default:
          $ref: "#/components/responses/Problem"
  /status:
    get:
      tags:
        - status
      summary: The state of the index
      parameters: []
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/Status"
            application/xml: {}
        default:
          $ref: "#/components/responses/Problem"
  /status.{extension}:
    get:
      tags:
        - status
      summary: The state of the index
      parameters:
        - name: extension
          in: path
          required: true
          schema:
            enum:
              - html
              - json
              - xml
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/Status"
            application/xml: {}
        default:
          $ref: "#/components/responses/Problem"
  /status/live:
    get:
      tags:
        - status
      summary: "Liveness: the process answers"
      parameters: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                properties:
                  live:
                    type: boolean
                required:
                  - live
                additionalProperties: false
            application/xml: {}
        default:
          $ref: "#/components/responses/Problem"
  /status/live.{extension}:
    get:
      tags:
        - status
      summary: "Liveness: the process answers"
      parameters:
        - name: extension
          in: path
          required: true
          schema:
            enum:
              - json
              - xml
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                properties:
                  live:
                    type: boolean
                required:
                  - live
                additionalProperties: false
            application/xml: {}
        default:
          $ref: "#/components/responses/Problem"
  /status/ready:
    get:
      tags:
        - status
      summary: "Readiness: the instance should get requests"
      parameters: []
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                properties:
                  ready:
                    type: boolean
                required:
                  - ready
                additionalProperties: false
            application/xml: {}
        "503":
          $ref: "#/components/responses/Problem"
          description: Before the first scan is complete, with the folder away, or while shutting down
        default:
          $ref: "#/components/responses/Problem"
  /status/ready.{extension}:
    get:
      tags:
        - status
      summary: "Readiness: the instance should get requests"
      parameters:
        - name: extension
          in: path
          required: true
          schema:
            enum:
              - json
              - xml
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                properties:
                  ready:
                    type: boolean
                required:
                  - ready
                additionalProperties: false
            application/xml: {}
        "503":
          $ref: "#/components/responses/Problem"
          description: Before the first scan is complete, with the folder away, or while shutting down
        default:
          $ref: "#/components/responses/Problem"
  /oai:
    get:
      tags:
        - oai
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
            text/xml: {}
        default:
          $ref: "#/components/responses/Problem"
    post:
      tags:
        - oai
      summary: OAI-PMH 2.0, with oai_dc records
      parameters: []
      requestBody:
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
            text/xml: {}
        default:
          $ref: "#/components/responses/Problem"
  /sitemap.xml:
    get:
      tags:
        - sitemap
      summary: The pages that robots may index
      parameters: []
      responses:
        "200":
          description: OK
          content:
            application/xml: {}
        default:
          $ref: "#/components/responses/Problem"
  /robots.txt:
    get:
      tags:
        - robots
      summary: Rules for robots
      parameters: []
      responses:
        "200":
          description: OK
          content:
            text/plain: {}
        default:
          $ref: "#/components/responses/Problem"
  /llms.txt:
    get:
      tags:
        - llms
      summary: The site’s pages as Markdown links, for agents
      parameters: []
      responses:
        "200":
          description: OK
          content:
            text/plain: {}
        default:
          $ref: "#/components/responses/Problem"
  /opensearch.xml:
    get:
      tags:
        - opensearch
      summary: The OpenSearch description
      parameters: []
      responses:
        "200":
          description: OK
          content:
            application/xml: {}
        default:
          $ref: "#/components/responses/Problem"
  /rss:
    get:
      tags:
        - feeds
      summary: The site’s feeds
      parameters: []
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/FeedList"
            application/xml: {}
        default:
          $ref: "#/components/responses/Problem"
  /rss.{extension}:
    get:
      tags:
        - feeds
      summary: The site’s feeds
      parameters:
        - name: extension
          in: path
          required: true
          schema:
            enum:
              - html
              - json
              - xml
      responses:
        "200":
          description: OK
          content:
            text/html: {}
            application/json:
              schema:
                $ref: "#/components/schemas/FeedList"
            application/xml: {}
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
        application/problem+xml: {}
        text/html: {}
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
    Links:
      title: Links
      type: object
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
      required:
        - html
        - json
        - xml
        - rss
      additionalProperties: false
    PageMetadata:
      title: PageMetadata
      type: object
      properties:
        id:
          type: string
        url:
          type: string
          description: The canonical address
        kind:
          enum:
            - page
            - home
            - browse
            - info
        title:
          type: string
        code:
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
        links:
          $ref: "#/components/schemas/Links"
      required:
        - id
        - url
        - kind
        - title
        - code
        - author
        - description
        - keywords
        - date
        - dateText
        - modified
        - thumbnail
        - banner
        - language
        - languages
        - aggregation
        - meta
        - links
      additionalProperties: false
    PageList:
      title: PageList
      type: object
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
      required:
        - title
        - total
        - items
        - next
      additionalProperties: false
    Page:
      title: Page
      type: object
      properties:
        id:
          type: string
        url:
          type: string
          description: The canonical address
        kind:
          enum:
            - page
            - home
            - browse
            - info
        title:
          type: string
        code:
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
        links:
          $ref: "#/components/schemas/Links"
        content:
          type: string
          description: The body, with directives expanded and links made absolute
      required:
        - id
        - url
        - kind
        - title
        - code
        - author
        - description
        - keywords
        - date
        - dateText
        - modified
        - thumbnail
        - banner
        - language
        - languages
        - aggregation
        - meta
        - links
        - content
      additionalProperties: false
    AggregationMetadata:
      title: AggregationMetadata
      type: object
      properties:
        id:
          type: string
        url:
          type: string
          description: The canonical address
        kind:
          enum:
            - page
            - home
            - browse
            - info
        title:
          type: string
        code:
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
        links:
          $ref: "#/components/schemas/Links"
        name:
          type: string
      required:
        - id
        - url
        - kind
        - title
        - code
        - author
        - description
        - keywords
        - date
        - dateText
        - modified
        - thumbnail
        - banner
        - language
        - languages
        - aggregation
        - meta
        - links
        - name
      additionalProperties: false
    AggregationList:
      title: AggregationList
      type: object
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
      required:
        - title
        - total
        - items
        - next
      additionalProperties: false
    ChildPage:
      title: ChildPage
      type: object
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
      required:
        - id
        - code
        - kind
        - title
        - url
        - parent
        - isTab
      additionalProperties: false
    Highlight:
      title: Highlight
      type: object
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
      required:
        - image
        - link
        - tooltip
        - text
      additionalProperties: false
    Aggregation:
      title: Aggregation
      type: object
      properties:
        id:
          type: string
        url:
          type: string
          description: The canonical address
        kind:
          enum:
            - page
            - home
            - browse
            - info
        title:
          type: string
        code:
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
        content:
          type: string
          description: The body, with directives expanded and links made absolute
      required:
        - id
        - url
        - kind
        - title
        - code
        - author
        - description
        - keywords
        - date
        - dateText
        - modified
        - thumbnail
        - banner
        - language
        - languages
        - aggregation
        - meta
        - links
        - name
        - skins
        - pages
        - highlights
        - content
      additionalProperties: false
    SearchResult:
      title: SearchResult
      type: object
      properties:
        id:
          type: string
        url:
          type: string
          description: The canonical address
        kind:
          enum:
            - page
            - home
            - browse
            - info
            - file
        title:
          type: string
        code:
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
        links:
          $ref: "#/components/schemas/Links"
        snippet:
          type: string
          description: Plain text
        highlights:
          type: array
          items:
            type: object
            properties:
              start:
                type: integer
                minimum: 0
              end:
                type: integer
                minimum: 0
            required:
              - start
              - end
            additionalProperties: false
          description: The matches in the snippet, in UTF-16 units
      required:
        - id
        - url
        - kind
        - title
        - code
        - author
        - description
        - keywords
        - date
        - dateText
        - modified
        - thumbnail
        - banner
        - language
        - languages
        - aggregation
        - meta
        - links
        - snippet
        - highlights
      additionalProperties: false
    FacetCount:
      title: FacetCount
      type: object
      properties:
        value:
          type: string
        count:
          type: integer
          minimum: 0
      required:
        - value
        - count
      additionalProperties: false
    Facets:
      title: Facets
      type: object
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
      required:
        - aggregation
        - author
        - keyword
        - language
        - year
      additionalProperties: false
    SearchResults:
      title: SearchResults
      type: object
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
        query:
          type: string
        facets:
          $ref: "#/components/schemas/Facets"
      required:
        - title
        - total
        - items
        - next
        - query
        - facets
      additionalProperties: false
    ReportList:
      title: ReportList
      type: object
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
            required:
              - id
              - url
              - title
              - description
            additionalProperties: false
        next:
          type:
            - string
            - "null"
      required:
        - title
        - total
        - items
        - next
      additionalProperties: false
    Report:
      title: Report
      type: object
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
            properties:
              label:
                type: string
              type:
                type: string
            required:
              - label
              - type
            additionalProperties: false
        sections:
          type: array
          items:
            type: object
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
            required:
              - title
              - total
              - rows
            additionalProperties: false
      required:
        - id
        - url
        - title
        - description
        - columns
        - sections
      additionalProperties: false
    Status:
      title: Status
      type: object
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
        trouble:
          type: string
      required:
        - ready
        - pages
      additionalProperties: false
    FeedList:
      title: FeedList
      type: object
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
            properties:
              title:
                type: string
              url:
                type: string
                description: An absolute URL
              links:
                type: object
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
                required:
                  - rss
                  - atom
                  - jsonfeed
                additionalProperties: false
            required:
              - title
              - url
              - links
            additionalProperties: false
        next:
          type:
            - string
            - "null"
      required:
        - title
        - total
        - items
        - next
      additionalProperties: false
    Problem:
      title: Problem
      description: RFC 9457. A 406 also lists the "formats" that there are.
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
      required:
        - type
        - title
        - status
        - detail
