openapi: 3.1.0
info:
  title: Wayfare
  version: 0.1.0
  summary: Plans tours under time windows, and streams better plans as it finds them.
  description: |
    A body is a JSON job document, a file of places or a benchmark file as published. Its content
    decides which, whatever the `Content-Type` says. Query parameters win over the body.

    Large answers are compressed for a client that sends `Accept-Encoding: gzip`.

    Errors are RFC 9457 problem documents. Later versions may add members to any answer.
  license:
    name: MIT
    identifier: MIT
servers:
  - url: .
    description: The daemon that serves this file, under whatever prefix.
security:
  - key: []
  - {}
tags:
  - name: jobs
    description: Solving, and following a search.
  - name: tools
    description: Answers that need no search and make no job.
  - name: service
    description: The daemon itself.

paths:
  /v1/solve:
    post:
      operationId: solve
      tags: [jobs]
      summary: Submit a job and get its result
      description: >-
        With `Accept: text/event-stream` the answer is the job's events. The job is stored like any
        other, and goes on if the client leaves.
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
        - $ref: "#/components/parameters/Overrides"
        - name: Prefer
          in: header
          description: >-
            `wait=N` bounds the wait for the job's end to N seconds, and `respond-async` alone to none.
            It has no effect on a stream.
          schema: {type: string}
          example: wait=50
      requestBody:
        $ref: "#/components/requestBodies/Problem"
      responses:
        "200":
          description: The finished job, or its events.
          headers:
            Location: {$ref: "#/components/headers/Location"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Job"}
            text/event-stream:
              schema: {$ref: "#/components/schemas/EventStream"}
        "202":
          description: Only with `Prefer`. The job as it stands, with its best solution so far. It goes on.
          headers:
            Location: {$ref: "#/components/headers/Location"}
            Preference-Applied: {required: true, schema: {type: string}}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Job"}
        "400": {$ref: "#/components/responses/Unreadable"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/TooMany"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /v1/jobs:
    post:
      operationId: submitJob
      tags: [jobs]
      summary: Submit a job
      parameters: &job-parameters
        - $ref: "#/components/parameters/IdempotencyKey"
        - $ref: "#/components/parameters/Overrides"
      requestBody:
        $ref: "#/components/requestBodies/Problem"
      responses:
        "202": {$ref: "#/components/responses/Accepted"}
        "400": {$ref: "#/components/responses/Unreadable"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/TooMany"}
        "503": {$ref: "#/components/responses/Unavailable"}
    get:
      operationId: listJobs
      tags: [jobs]
      summary: List jobs, newest first
      parameters:
        - name: status
          in: query
          schema: {$ref: "#/components/schemas/Status"}
        - name: limit
          in: query
          schema: {type: integer, minimum: 1, maximum: 1000, default: 50}
        - name: cursor
          in: query
          description: The `next_cursor` of the page before.
          schema: {type: string}
      responses:
        "200":
          description: A page of jobs. Each `best` has its figures as last saved, without routes.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/JobPage"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "422": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /v1/jobs/{id}:
    parameters: &job-id
      - $ref: "#/components/parameters/JobId"
    get:
      operationId: getJob
      tags: [jobs]
      summary: Get a job
      parameters:
        - name: wait
          in: query
          description: Hold the answer until the job ends, for this many seconds at most.
          schema: {type: number, minimum: 0, maximum: 3600, default: 0}
      responses:
        "200": {$ref: "#/components/responses/Job"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Unavailable"}
    delete:
      operationId: deleteJob
      tags: [jobs]
      summary: Cancel a job and remove it
      responses:
        "204":
          description: The job is gone.
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /v1/jobs/{id}/events:
    parameters: *job-id
    get:
      operationId: streamEvents
      tags: [jobs]
      summary: Follow a job
      parameters:
        - name: Last-Event-ID
          in: header
          description: The `id` of the last event that was read. One that is not this job's is ignored.
          schema: {type: string}
      responses:
        "200":
          description: Server-sent events, up to `done`.
          content:
            text/event-stream:
              schema: {$ref: "#/components/schemas/EventStream"}
        "204":
          description: "`Last-Event-ID` is that of `done`, so nothing is left."
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /v1/jobs/{id}/cancel:
    parameters: *job-id
    post:
      operationId: cancelJob
      tags: [jobs]
      summary: Stop the search and keep its best solution
      description: Answers once the job has ended. A job that had ended already stays as it is.
      responses:
        "200": {$ref: "#/components/responses/Job"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /v1/jobs/{id}/revisions:
    parameters: *job-id
    post:
      operationId: reviseJob
      tags: [jobs]
      summary: Submit this job again with changes
      description: >-
        The new job waits until this one has ended, and starts from its best solution. It keeps this
        job's options, except `start_from` and `target`. Among plans of equal objective, it moves the
        fewest stops to another tour or day.
      parameters: *job-parameters
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Revision"}
      responses:
        "202": {$ref: "#/components/responses/Accepted"}
        "400": {$ref: "#/components/responses/Unreadable"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/TooMany"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /v1/jobs/{id}/instance:
    parameters: *job-id
    get:
      operationId: getInstance
      tags: [jobs]
      summary: Get the job document as it was understood
      responses:
        "200": {$ref: "#/components/responses/Document"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "422": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /v1/jobs/{id}/solution:
    parameters: *job-id
    get:
      operationId: getSolution
      tags: [jobs]
      summary: Get the best solution so far
      parameters:
        - name: format
          in: query
          schema: {type: string, enum: [json, csv, svg, geojson, gpx, ics, tsplib, ttp], default: json}
        - name: alternative
          in: query
          description: In place of the best, the one at this position in the job's `alternatives`, from 0.
          schema: {type: integer, minimum: 0, maximum: 4}
      responses:
        "200":
          description: The solution.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Solution"}
            application/geo+json:
              schema:
                type: object
                additionalProperties: true
                properties:
                  note: {type: string, description: Why legs are straight lines although the daemon has street routing.}
            text/plain: &text
              schema: {type: string}
            text/csv: *text
            text/calendar: *text
            image/svg+xml: *text
            application/gpx+xml: *text
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409":
          description: The job has no solution.
          content: &problem
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
        "422": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /v1/evaluate:
    post:
      operationId: evaluate
      tags: [tools]
      summary: Schedule a plan and list the rules that it breaks
      parameters:
        - $ref: "#/components/parameters/Overrides"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: "#/components/schemas/Document"
                - {type: object, required: [plan], properties: {plan: {$ref: "#/components/schemas/Plan"}}}
            example:
              stops: [{id: depot, x: 0, y: 0}, {id: bakery, x: 30, y: 40, windows: [[0, 45]]}]
              plan: {routes: [[bakery]]}
      responses:
        "200":
          description: The plan's schedule and figures.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Evaluation"}
        "400": {$ref: "#/components/responses/Unreadable"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "422": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /v1/convert:
    post:
      operationId: convert
      tags: [tools]
      summary: Turn any readable file into a job document
      parameters:
        - $ref: "#/components/parameters/Overrides"
      requestBody:
        $ref: "#/components/requestBodies/Problem"
      responses:
        "200": {$ref: "#/components/responses/Document"}
        "400": {$ref: "#/components/responses/Unreadable"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "422": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /healthz:
    get:
      operationId: getHealth
      security: []
      tags: [service]
      summary: Whether the daemon is alive
      responses:
        "200": {$ref: "#/components/responses/Healthy"}
        "422": {$ref: "#/components/responses/Invalid"}

  /readyz:
    get:
      operationId: getReadiness
      security: []
      tags: [service]
      summary: Whether the store answers and jobs are being taken
      responses:
        "200": {$ref: "#/components/responses/Healthy"}
        "422": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /metrics:
    get:
      operationId: getMetrics
      security: []
      tags: [service]
      summary: Totals, for Prometheus
      responses:
        "200":
          description: The text exposition format. It names no job and no key.
          content:
            text/plain: *text
        "403": {$ref: "#/components/responses/Forbidden"}
        "422": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /openapi.yaml:
    get:
      operationId: getSpecification
      security: []
      tags: [service]
      summary: This file
      responses:
        "200":
          description: The API's description.
          content:
            application/yaml:
              schema: {type: string}
        "403": {$ref: "#/components/responses/Forbidden"}
        "422": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Unavailable"}

  /:
    get:
      operationId: getPage
      security: []
      tags: [service]
      summary: Open the planner page
      responses:
        "200":
          description: The page. Its files, under /web/, are not part of the API.
          content:
            text/html: *text
        "403": {$ref: "#/components/responses/Forbidden"}
        "422": {$ref: "#/components/responses/Invalid"}
        "503": {$ref: "#/components/responses/Unavailable"}

components:
  securitySchemes:
    key:
      type: http
      scheme: bearer
      description: Needed if the daemon has keys. A key sees only its own jobs; any other is a 404.

  parameters:
    JobId:
      name: id
      in: path
      required: true
      schema: {type: string}
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: >-
        Makes a retry safe. The same key with the same job gives the earlier job, for as long as that
        is kept. With another job it is a 422.
      schema: {type: string, minLength: 1, maxLength: 255}
    Overrides:
      name: overrides
      in: query
      style: form
      explode: true
      description: Each member is a query parameter of its own, and sets the field of that name.
      schema:
        type: object
        additionalProperties: false
        properties:
          time_limit: {$ref: "#/components/schemas/Options/properties/time_limit"}
          max_iterations: {$ref: "#/components/schemas/Options/properties/max_iterations"}
          max_evaluations: {$ref: "#/components/schemas/Options/properties/max_evaluations"}
          target: {$ref: "#/components/schemas/Options/properties/target"}
          gap: {$ref: "#/components/schemas/Options/properties/gap"}
          seed: {$ref: "#/components/schemas/Options/properties/seed"}
          threads: {$ref: "#/components/schemas/Options/properties/threads"}
          algorithm: {$ref: "#/components/schemas/Options/properties/algorithm"}
          alternatives: {$ref: "#/components/schemas/Options/properties/alternatives"}
          change_cost: {$ref: "#/components/schemas/Options/properties/change_cost"}
          start_from: {type: string, description: "A plan, as JSON."}
          name: {type: string}
          objective: {$ref: "#/components/schemas/Objective"}
          tours: {type: integer, minimum: 1, maximum: 64, description: "If the body lists tours that are all alike, it repeats them."}
          rounding: {$ref: "#/components/schemas/Travel/properties/rounding"}
          decimals: {$ref: "#/components/schemas/Travel/properties/decimals"}
          mode: {$ref: "#/components/schemas/Travel/properties/mode"}
          speed_kmh: {$ref: "#/components/schemas/Travel/properties/speed_kmh"}
          budget: {type: number, minimum: 0}
          travel_cost: {$ref: "#/components/schemas/Document/properties/travel_cost"}
          balance: {$ref: "#/components/schemas/Document/properties/balance"}
          interests: {type: string, description: "A trip's `interests`, as JSON."}
          grid_minutes: {$ref: "#/components/schemas/Document/properties/grid_minutes"}
          buffer_minutes: {$ref: "#/components/schemas/Document/properties/buffer_minutes"}
          max_travel_minutes: {$ref: "#/components/schemas/Document/properties/max_travel_minutes"}
          max_visits: {$ref: "#/components/schemas/Document/properties/max_visits"}
          lunch: {type: string, description: "For a trip: a break named Lunch that starts within this span, such as 12:00-14:00. It moves one of that name."}
          lunch_minutes: {type: number, minimum: 0, maximum: 1440, default: 60, description: Its length.}
          timezone: {type: string}
          columns:
            type: string
            description: >-
              For a file of places: `Name:field,…`, in place of the guess. The fields are lat, lon,
              position, x, y, id, name, score, minutes, seconds, hours, service, windows, window_start,
              window_end, opening_hours, opens, closes, weekday, closed_days, price, category, required
              and meta.
          encoding: {type: string, description: "The file's code page, such as windows-1250, in place of the guess."}
          problem:
            $ref: "#/components/schemas/Family"
            description: What a file of places becomes, which is trip (the default), tsptw or orienteering. Any other body must be of this family already.
          metric:
            $ref: "#/components/schemas/Travel/properties/metric"
            description: Takes a file's coordinates as x and y on a plane.
          date: {type: string, format: date, description: "Gives a trip or a file of places new days, from this date. With problem=tsptw, it chooses the opening hours."}
          days: {type: integer, minimum: 1, maximum: 64, default: 1, description: How many.}
          from: {$ref: "#/components/schemas/Clock"}
          to: {$ref: "#/components/schemas/Clock"}
          start: {type: string, description: "Of each day, or of a file's one tour: a place's id or name, or lat,lon."}
          end: {type: string, description: "Likewise, if not the start."}
      example: {time_limit: 1, seed: 7}

  headers:
    Location:
      description: The job's path, after any prefix that a proxy names in `X-Forwarded-Prefix`.
      required: true
      schema: {type: string}
    RetryAfter:
      description: Seconds to wait before trying again.
      required: true
      schema: {type: integer}

  requestBodies:
    Problem:
      required: true
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Document"}
          examples:
            coordinates:
              summary: A round trip from coordinates
              value:
                problem: tsptw
                stops:
                  - {id: depot, x: 0, y: 0, windows: [[0, 480]]}
                  - {id: bakery, x: 30, y: 40, windows: [[60, 120]], service: 10}
                options: {time_limit: 2}
            matrix:
              summary: One way only, ending anywhere, as early as possible
              value:
                problem: tsptw
                objective: makespan
                stops: [{id: home}, {id: bank, windows: [[20, 40]]}, {id: market}]
                travel: {matrix: [[0, 12, 9], [12, 0, null], [9, 5, 0]]}
                end: null
            orienteering:
              summary: The best of three stops, with a lunch break
              value:
                problem: orienteering
                stops:
                  - {id: hotel, x: 0, y: 0, windows: [[0, 240]]}
                  - {id: castle, x: 40, y: 30, score: 9, service: 60}
                  - {id: garden, x: 10, y: 0, stay: {score: 6, rate: 0.05}}
                  - {id: lake, x: -70, y: 0, score: 5, service: 30}
                breaks: [{name: Lunch, window: [90, 150], service: 30}]
            trip:
              summary: A day in town
              value:
                problem: trip
                days: [{date: "2027-05-04", from: "09:00", to: "13:00", start: hotel}]
                stops:
                  - {id: hotel, lat: 43.7731, lon: 11.2523}
                  - {id: gallery, lat: 43.7678, lon: 11.2553, score: 9, minutes: [60, 150], opening_hours: "Tu-Su 09:00-18:00"}
        multipart/form-data:
          schema:
            type: object
            description: One field, of any name, that holds the file.
            properties:
              file: {type: string, format: binary}
        application/octet-stream:
          schema: {type: string, format: binary, description: "Any file as it is, such as a workbook, a KMZ, or text in a code page."}
        text/plain:
          schema: {type: string, description: "A benchmark file or a CSV of places, which may be gzipped."}
          example: "3\n0 4 6\n4 0 3\n6 3 0\n0 100\n10 20\n0 8\n"

  responses:
    Accepted:
      description: The job is on disk.
      headers:
        Location: {$ref: "#/components/headers/Location"}
      content: &job
        application/json:
          schema: {$ref: "#/components/schemas/Job"}
    Job:
      description: The job.
      content: *job
    Document:
      description: A job document, which can be posted as it is.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Document"}
    Healthy:
      description: All is well.
      content:
        application/json:
          schema:
            type: object
            required: [status]
            properties:
              status: {type: string, const: ok}
    Unreadable:
      description: The body is in no known layout, or is damaged.
      content: *problem
    Unauthorized:
      description: The daemon has keys, and the request has none of them.
      headers:
        WWW-Authenticate: {required: true, schema: {type: string}}
      content: *problem
    Forbidden:
      description: The daemon has no keys, and the request's `Host` or `Origin` is foreign to it.
      content: *problem
    NotFound:
      description: There is no such job.
      content: *problem
    TooLarge:
      description: The body or the problem is past a limit, which the answer names.
      content: *problem
    Invalid:
      description: A value is wrong, or a field or parameter is unknown.
      content: *problem
    TooMany:
      description: The queue, or this key's share of it, is full.
      headers:
        Retry-After: {$ref: "#/components/headers/RetryAfter"}
      content: *problem
    Unavailable:
      description: The daemon is shutting down, is short of memory or connections, or cannot use its store.
      headers:
        Retry-After: {$ref: "#/components/headers/RetryAfter"}
      content: *problem

  schemas:
    Document:
      type: object
      description: A problem, and how to search it. A member that is null counts as absent, except `start` and `end`.
      required: [stops]
      additionalProperties: false
      properties:
        problem: {$ref: "#/components/schemas/Family"}
        name: {type: [string, "null"], description: Shown in the job.}
        meta: {description: Anything. It comes back in the job's instance.}
        stops:
          type: array
          minItems: 1
          maxItems: 5000
          items: {$ref: "#/components/schemas/Stop"}
        travel: {$ref: "#/components/schemas/Travel"}
        options: {$ref: "#/components/schemas/Options"}
        objective: {$ref: "#/components/schemas/Objective"}
        start: {$ref: "#/components/schemas/End"}
        end: {$ref: "#/components/schemas/End"}
        uncertainty: {$ref: "#/components/schemas/Uncertainty"}
        tours:
          description: For orienteering. A count of tours from and to stop 0 within its window, or a list.
          oneOf:
            - {type: integer, minimum: 1, maximum: 64}
            - {type: array, minItems: 1, maxItems: 64, items: {$ref: "#/components/schemas/Tour"}}
        periods:
          type: array
          description: For orienteering. The spans of time that the stops' `factors` refer to.
          items: {$ref: "#/components/schemas/Window"}
        budget: {type: [number, "null"], minimum: 0, description: For the prices of all visits together.}
        category_limits:
          type: object
          description: The most visits per tour, by category.
          additionalProperties: {type: integer, minimum: 0}
        breaks: {type: array, items: {$ref: "#/components/schemas/Break"}}
        days: {type: array, maxItems: 64, description: "For a trip, in order.", items: {$ref: "#/components/schemas/Day"}}
        travel_cost: {type: number, minimum: 0, description: "Score lost per unit of travel, and in a trip per minute. It is part of `objective`."}
        interests:
          type: object
          maxProperties: 5000
          description: For a trip. Multiplies scores, by category.
          additionalProperties: {type: number, minimum: 0}
        no_repeats: {type: array, maxItems: 5000, description: Categories of which no two visits are in a row., items: {type: string}}
        balance: {type: boolean, default: true, description: "For a trip. Among plans of equal score, prefer even days."}
        grid_minutes: {type: number, exclusiveMinimum: 0, description: "For a trip. Every start, end and length is a multiple of this. Legs round up. It must divide a day into whole seconds."}
        buffer_minutes: {type: number, minimum: 0, maximum: 1440, description: For a trip. Added to every leg between two places.}
        max_travel_minutes: {type: number, minimum: 0, description: "For a trip, per day. A day's own wins."}
        max_visits: {type: integer, minimum: 0, description: "For a trip, per day. A day's own wins."}
        progress: {$ref: "#/components/schemas/Progress"}
        timezone: {type: string, description: "An IANA name. It gives exports their UTC times, and a night on which the clocks change its real length."}
        holidays: {type: array, description: The dates that PH means in opening hours., items: {type: string, format: date}}
        items: {type: array, maxItems: 100000, description: For the thief., items: {$ref: "#/components/schemas/Item"}}
        capacity: {type: number, minimum: 0, description: The thief needs this and the next three.}
        min_speed: {type: number, exclusiveMinimum: 0, description: When full.}
        max_speed: {type: number, exclusiveMinimum: 0, description: When empty.}
        rent: {type: number, minimum: 0, description: Per unit of time.}
        plan: {$ref: "#/components/schemas/Plan"}
        warnings: {$ref: "#/components/schemas/Warnings"}
        columns:
          type: object
          description: From /v1/convert, for a file of places. The field that each column became, or `meta`. It has no effect when posted back.
          additionalProperties: {type: string}
    Family:
      type: string
      enum: [tsptw, orienteering, thief, trip]
      default: tsptw
    Objective:
      type: string
      description: For tsptw. Slack is maximised, the others minimised.
      enum: [cost, makespan, duration, slack]
      default: cost
    Stop:
      type: object
      additionalProperties: false
      properties:
        id: {type: string, description: Unique. By default the stop's index.}
        name: {type: [string, "null"]}
        meta: {description: Anything. It comes back in each visit.}
        x: {type: number}
        y: {type: number}
        lat: {type: number, minimum: -90, maximum: 90}
        lon: {type: number, minimum: -180, maximum: 180}
        windows:
          type: [array, "null"]
          description: >-
            When service may start. Without it the stop is always open, from time 0. A trip takes only
            clock times, which hold on each of its days.
          items: {$ref: "#/components/schemas/Window"}
        service: {type: [number, string, "null"], minimum: 0, default: 0}
        score: {type: number, minimum: 0, description: "From here on the fields are for orienteering and trips. By default 0, and in a trip 1."}
        factors:
          type: array
          description: One per period. The score is multiplied by the largest whose period holds the start, or else by 0.
          items: {type: number, minimum: 0}
        stay:
          type: object
          description: Lets the solver choose the visit's length z, which adds score × (1 − exp(−rate × z)).
          required: [score, rate]
          additionalProperties: false
          properties:
            score: {type: number, minimum: 0}
            rate: {type: number, minimum: 0}
            max: {type: [number, "null"], minimum: 0}
        required: {type: boolean, default: false}
        price: {type: number, minimum: 0, default: 0}
        category: {type: string}
        after:
          type: array
          maxItems: 5000
          description: It is visited only after all of these, on the same tour. In a trip, on the same day or a later one.
          items: {$ref: "#/components/schemas/StopReference"}
        group: {type: string, description: "At most one stop of a group is visited. If any member is required, one is."}
        tours: {type: array, maxItems: 64, description: For orienteering. The indices of the tours that may visit it., items: {type: integer, minimum: 0}}
        minutes:
          description: From here on the fields are for trips. A visit's length, or the shortest and the longest.
          default: 30
          oneOf:
            - {type: number, minimum: 0, maximum: 1440}
            - {type: array, minItems: 2, maxItems: 2, items: {type: number}}
        dates: {type: array, maxItems: 366, description: The days on which it may be visited., items: {type: string, format: date}}
        opening_hours: {type: string, description: In OpenStreetMap's syntax. Without it the place is always open.}
        best_times:
          type: array
          description: A visit that starts in one of these, from `from` until just before `to`, has its score multiplied.
          maxItems: 24
          items:
            type: object
            required: [from, to, factor]
            properties:
              from: {$ref: "#/components/schemas/Clock"}
              to: {$ref: "#/components/schemas/Clock"}
              factor: {type: number, minimum: 0}
        ticket:
          type: object
          description: When the visit must start, if it is made.
          required: [date, from, to]
          properties:
            date: {type: string, format: date}
            from: {$ref: "#/components/schemas/Clock"}
            to: {$ref: "#/components/schemas/Clock"}
    Clock:
      type: string
      description: HH:MM or HH:MM:SS, up to 48:00.
      examples: ["09:30"]
    Day:
      type: object
      description: It runs from 09:00 to 18:00 by default, and ends where it starts.
      required: [date]
      additionalProperties: false
      properties:
        date: {type: string, format: date}
        from: {$ref: "#/components/schemas/Clock"}
        to: {$ref: "#/components/schemas/Clock"}
        start: {$ref: "#/components/schemas/End"}
        end: {$ref: "#/components/schemas/TourEnd"}
        continues: {$ref: "#/components/schemas/Continues"}
        max_travel_minutes: {type: number, minimum: 0}
        max_visits: {type: integer, minimum: 0}
    Progress:
      type: object
      description: For a trip or a tsptw. Only the rest is planned, from this time and place. The place is a position or a `stop`, by default the last that was visited.
      required: [at]
      additionalProperties: false
      properties:
        at: {type: [number, string], description: "In a trip, local YYYY-MM-DDTHH:MM. Elsewhere a time as in a window."}
        lat: {type: number, minimum: -90, maximum: 90}
        lon: {type: number, minimum: -180, maximum: 180}
        x: {type: number}
        y: {type: number}
        stop: {$ref: "#/components/schemas/StopReference"}
        visited:
          type: array
          description: >-
            In order. These are not planned again, and count towards the budget and their day's limits.
            A revision adds them to its parent's, with the date of an earlier day on which the parent's
            plan had them.
          maxItems: 5000
          items:
            oneOf:
              - $ref: "#/components/schemas/StopReference"
              - type: object
                description: For a trip, a visit on an earlier day.
                required: [stop, date]
                additionalProperties: false
                properties:
                  stop: {$ref: "#/components/schemas/StopReference"}
                  date: {type: string, format: date}
        breaks_taken:
          type: array
          description: For a trip. The indices of the breaks that have been taken today.
          maxItems: 8
          items: {type: integer, minimum: 0}
    Item:
      type: object
      required: [stop, profit, weight]
      additionalProperties: false
      properties:
        stop: {$ref: "#/components/schemas/StopReference"}
        profit: {type: number}
        weight: {type: number, minimum: 0}
        name: {type: string}
        meta: {description: Anything.}
    ItemIndices:
      type: array
      description: The items that the thief takes, counted from 0.
      items: {type: integer, minimum: 0}
    Tour:
      type: object
      additionalProperties: false
      properties:
        start: {$ref: "#/components/schemas/End"}
        end: {$ref: "#/components/schemas/TourEnd"}
        continues: {$ref: "#/components/schemas/Continues"}
        window: {$ref: "#/components/schemas/Window"}
        max_duration: {type: number, minimum: 0, description: "From leaving to coming back, with the best departure."}
        max_travel: {type: number, minimum: 0}
        max_visits: {type: integer, minimum: 0}
    TourEnd:
      description: One end, or a list from which the solver chooses. None of a list is a visit, and each may be used again.
      oneOf:
        - $ref: "#/components/schemas/End"
        - {type: array, minItems: 1, maxItems: 200, items: {$ref: "#/components/schemas/StopReference"}}
    Continues:
      type: boolean
      description: In place of `start`. It starts where the one before ended, or after an open end at its last visit. A day's `end` is then that of the day before, by default.
      default: false
    Break:
      type: object
      description: >-
        It is due on each tour whose window contains its own. Orienteering needs `window` and `service`,
        and a trip `from`, `to` and `minutes`.
      additionalProperties: false
      properties:
        name: {type: string, default: Break}
        window: {$ref: "#/components/schemas/Window"}
        service: {type: number, minimum: 0}
        from: {$ref: "#/components/schemas/Clock"}
        to: {$ref: "#/components/schemas/Clock"}
        minutes: {type: number, minimum: 0}
        category: {type: string, description: It is taken at a stop of this category.}
        tour: {type: integer, minimum: 0, description: The only tour that takes it.}
        en_route: {type: boolean, default: false, description: It may interrupt a leg.}
        as_visit: {type: boolean, default: false, description: "With a `category`: the visit is the break, and lasts the longer of the two lengths."}
    Window:
      type: array
      description: Opening and closing time. A null closing time is no deadline. With lat and lon or a matrix, a time may be HH:MM, and times are then seconds.
      minItems: 2
      maxItems: 2
      items: {type: [number, string, "null"]}
    StopReference:
      description: A string is a stop's id, and a number its index from 0.
      type: [string, integer]
    End:
      description: A stop's id or index, by default stop 0. Null lets the tour start or end anywhere.
      type: [string, integer, "null"]
    Matrix:
      type: array
      description: One row per stop that is left. Null forbids an arc. The diagonal is ignored.
      maxItems: 2000
      items:
        type: array
        items: {type: [number, "null"]}
    Travel:
      type: object
      description: A matrix, or else distances between the stops' coordinates.
      additionalProperties: false
      properties:
        matrix: {$ref: "#/components/schemas/Matrix"}
        costs: {$ref: "#/components/schemas/Matrix"}
        mode: {type: string, enum: [walk, bike, drive], default: walk, description: For stops with lat and lon.}
        speed_kmh: {type: number, minimum: 0.01, description: "Replaces the mode's speed, and any routing service."}
        far:
          type: object
          description: A leg that would take longer than `minutes` goes by this mode.
          required: [minutes, mode]
          additionalProperties: false
          properties:
            minutes: {type: number, minimum: 0}
            mode: {$ref: "#/components/schemas/Mode"}
            speed_kmh: {type: number, minimum: 0.01}
        metric: {type: string, enum: [euclidean]}
        rounding: {type: string, enum: [none, nearest, up, down], default: none}
        decimals: {type: integer, minimum: 0, maximum: 9, default: 0}
    Mode:
      type: string
      enum: [walk, bike, drive]
    Uncertainty:
      type: object
      description: >-
        For tsptw with the cost objective. Each arc may take longer by up to its delay, and all
        together by up to the budget. Give `delays` or `delay_ratio`.
      required: [budget]
      additionalProperties: false
      properties:
        budget: {type: number, minimum: 0}
        delays: {$ref: "#/components/schemas/Matrix"}
        delay_ratio: {type: number, minimum: 0, description: Of each arc's travel time.}
    Options:
      type: object
      description: With none of the three limits, a search ends once it has converged, after 10 s at most.
      additionalProperties: false
      properties:
        time_limit: {type: number, exclusiveMinimum: 0, maximum: 3600, description: Seconds of search.}
        max_iterations: {type: integer, minimum: 1, description: "With one seed and one thread, it gives one result."}
        max_evaluations: {type: integer, minimum: 1, description: Moves or plans priced.}
        target: {type: number, description: End at a feasible plan that is this good.}
        gap:
          type: number
          minimum: 0
          maximum: 1
          default: 0
          description: >-
            End at a feasible plan whose `objective` is within this share of `bound`, such as 0.05
            for 5%. With 0, the search goes on. Only `auto` finds bounds.
        seed: {type: integer, minimum: 0, default: 1}
        threads: {type: integer, minimum: 1, maximum: 64, default: 1, description: "That search together. Each takes one of the daemon's workers."}
        algorithm:
          type: string
          default: auto
          description: "`auto`, or a paper's. For tsptw: `gvns-s`, `gvns-q`, `lns`, `vns`. For orienteering: `habc`, `habc-fast`, `sa`, `halns`, `halns-mcs`. For the thief: `dsea1`, `dsea2`, `dsea3`, `s4`, `s5`, `c5`."
        start_from: {$ref: "#/components/schemas/Plan"}
        alternatives: {type: integer, minimum: 0, maximum: 5, default: 0, description: For orienteering and trips. How many other plans to look for.}
        change_cost:
          type: number
          minimum: 0
          default: 0
          description: >-
            For a revision of orienteering or a trip. The price of moving a stop to another tour or
            dropping it, in the objective's unit. It steers the search and is not part of `objective`.
    Plan:
      description: The stops of each tour in order, with or without its ends. A solution serves as a plan too.
      anyOf:
        - type: object
          required: [routes]
          additionalProperties: false
          properties:
            routes:
              type: array
              items:
                type: array
                items: {$ref: "#/components/schemas/StopReference"}
            items: {$ref: "#/components/schemas/ItemIndices"}
        - $ref: "#/components/schemas/Solution"
    Revision:
      type: object
      description: >-
        Each field of the problem that it gives replaces the parent's, and null takes one away. An index
        counts the parent's stops, and then those of `add`.
      additionalProperties: false
      properties:
        name: {type: [string, "null"]}
        add: {type: array, maxItems: 5000, description: "Further stops. With a matrix, give the new `travel` too.", items: {$ref: "#/components/schemas/Stop"}}
        remove: {type: array, maxItems: 5000, description: Stops to take out. Matrices are cut to match., items: {$ref: "#/components/schemas/StopReference"}}
        stops:
          type: array
          description: >-
            Each names a stop by `id` or `index`, and replaces the stop's fields that it gives. Null
            takes a field away.
          items:
            type: object
            additionalProperties: true
            properties:
              id: {type: string}
              index: {type: integer, minimum: 0}
        options: {$ref: "#/components/schemas/Options"}
        start: {$ref: "#/components/schemas/End"}
        end: {$ref: "#/components/schemas/End"}
        budget: {$ref: "#/components/schemas/Document/properties/budget"}
        meta: {description: Anything.}
        travel: {anyOf: [{$ref: "#/components/schemas/Travel"}, {type: "null"}]}
        objective: {anyOf: [{$ref: "#/components/schemas/Objective"}, {type: "null"}]}
        uncertainty: {anyOf: [{$ref: "#/components/schemas/Uncertainty"}, {type: "null"}]}
        tours: {anyOf: [{$ref: "#/components/schemas/Document/properties/tours"}, {type: "null"}]}
        periods: {anyOf: [{$ref: "#/components/schemas/Document/properties/periods"}, {type: "null"}]}
        category_limits: {anyOf: [{$ref: "#/components/schemas/Document/properties/category_limits"}, {type: "null"}]}
        breaks: {anyOf: [{$ref: "#/components/schemas/Document/properties/breaks"}, {type: "null"}]}
        days: {anyOf: [{$ref: "#/components/schemas/Document/properties/days"}, {type: "null"}]}
        timezone: {anyOf: [{$ref: "#/components/schemas/Document/properties/timezone"}, {type: "null"}]}
        holidays: {anyOf: [{$ref: "#/components/schemas/Document/properties/holidays"}, {type: "null"}]}
        items: {anyOf: [{$ref: "#/components/schemas/Document/properties/items"}, {type: "null"}]}
        capacity: {anyOf: [{$ref: "#/components/schemas/Document/properties/capacity"}, {type: "null"}]}
        min_speed: {anyOf: [{$ref: "#/components/schemas/Document/properties/min_speed"}, {type: "null"}]}
        max_speed: {anyOf: [{$ref: "#/components/schemas/Document/properties/max_speed"}, {type: "null"}]}
        rent: {anyOf: [{$ref: "#/components/schemas/Document/properties/rent"}, {type: "null"}]}
        travel_cost: {anyOf: [{$ref: "#/components/schemas/Document/properties/travel_cost"}, {type: "null"}]}
        interests: {anyOf: [{$ref: "#/components/schemas/Document/properties/interests"}, {type: "null"}]}
        no_repeats: {anyOf: [{$ref: "#/components/schemas/Document/properties/no_repeats"}, {type: "null"}]}
        balance: {anyOf: [{$ref: "#/components/schemas/Document/properties/balance"}, {type: "null"}]}
        grid_minutes: {anyOf: [{$ref: "#/components/schemas/Document/properties/grid_minutes"}, {type: "null"}]}
        buffer_minutes: {anyOf: [{$ref: "#/components/schemas/Document/properties/buffer_minutes"}, {type: "null"}]}
        max_travel_minutes: {anyOf: [{$ref: "#/components/schemas/Document/properties/max_travel_minutes"}, {type: "null"}]}
        max_visits: {anyOf: [{$ref: "#/components/schemas/Document/properties/max_visits"}, {type: "null"}]}
        progress: {anyOf: [{$ref: "#/components/schemas/Progress"}, {type: "null"}]}
      examples:
        - stops: [{id: bakery, windows: [[90, 150]]}]
          options: {time_limit: 0.5}

    Status:
      type: string
      enum: [queued, running, done, cancelled, failed]
    Warnings:
      type: array
      description: What was assumed or left out when the input was read, and what the plan lacks that was counted on.
      items: {type: string}
    JobState:
      type: object
      required: [id, problem, status, stop_reason, created_at, started_at, finished_at, warnings]
      properties:
        id: {type: string}
        name: {type: string}
        parent: {type: string, description: The job that this one revises.}
        problem: {$ref: "#/components/schemas/Family"}
        status: {$ref: "#/components/schemas/Status"}
        stop_reason:
          type: [string, "null"]
          description: "`optimal` and `infeasible` are proved."
          enum: [optimal, infeasible, converged, target, time_limit, max_iterations, max_evaluations, cancelled, gap, null]
        created_at: {type: string, format: date-time}
        started_at: {type: [string, "null"], format: date-time}
        finished_at: {type: [string, "null"], format: date-time}
        iterations: {type: integer, description: Once the job has ended.}
        evaluations: {type: integer, description: Once the job has ended.}
        warnings: {$ref: "#/components/schemas/Warnings"}
        error: {type: string, description: Why the job failed.}
        conflict:
          type: object
          description: With `infeasible`, stops that cannot all be served.
          required: [stops, detail]
          properties:
            stops: {type: array, items: {type: string}}
            detail: {type: string}
    Job:
      allOf:
        - $ref: "#/components/schemas/JobState"
        - type: object
          required: [best]
          properties:
            best:
              description: The least late plan if none is feasible. Null until there is one.
              oneOf: [{$ref: "#/components/schemas/Solution"}, {type: "null"}]
            changes: {$ref: "#/components/schemas/Changes"}
            alternatives:
              type: array
              description: >-
                Once a job that asked for them has ended: other plans, best first. A quarter or more of
                each one's visits are to stops that `best` leaves out, and likewise for each one before it.
              maxItems: 5
              items: {$ref: "#/components/schemas/Solution"}
      examples:
        - id: 5c0e8a1f4b7d29e6a3f08c14
          problem: tsptw
          status: done
          stop_reason: optimal
          created_at: "2027-05-04T07:30:00.102Z"
          started_at: "2027-05-04T07:30:00.104Z"
          finished_at: "2027-05-04T07:30:00.105Z"
          warnings: []
          best:
            objective: 100
            feasible: true
            violation: 0
            travel: 100
            optimal: true
            bound: 100
            found_after: 0.00002
            routes:
              - visits:
                  - {index: 0, id: depot, arrival: 0, start: 0, departure: 0}
                  - {index: 1, id: bakery, arrival: 50, start: 60, departure: 70}
                  - {index: 0, id: depot, arrival: 120, start: 120, departure: 120}
    Changes:
      type: object
      description: In a revision that has a plan. The ids of the stops in which `best` differs from the parent's best plan.
      required: [added, dropped, moved]
      properties:
        added: {type: array, items: {type: string}}
        dropped: {type: array, description: Not those that `progress` has as visited., items: {type: string}}
        moved: {type: array, description: To another tour or day., items: {type: string}}
    JobSummary:
      allOf:
        - $ref: "#/components/schemas/JobState"
        - type: object
          required: [best]
          properties:
            best:
              oneOf: [{$ref: "#/components/schemas/SolutionSummary"}, {type: "null"}]
    JobPage:
      type: object
      required: [jobs, next_cursor]
      properties:
        jobs: {type: array, items: {$ref: "#/components/schemas/JobSummary"}}
        next_cursor: {type: [string, "null"]}
    Figures:
      type: object
      required: [objective, feasible, violation, travel]
      properties:
        objective: {type: [number, "null"], description: Null only for the slack of a plan that meets no deadline at all.}
        feasible: {type: boolean}
        violation: {type: number, minimum: 0, description: "The sum of lateness, with delays carried forward, and of time over `max_travel` and `max_duration`."}
        travel: {type: number, description: Time on the move. Less of it breaks ties.}
    SolutionSummary:
      allOf:
        - $ref: "#/components/schemas/Figures"
        - type: object
          required: [optimal, bound, found_after]
          properties:
            optimal: {type: boolean, description: True only after a proof.}
            bound: {type: [number, "null"], description: No feasible plan has a better objective.}
            found_after: {type: number, description: Seconds of search.}
    Schedule:
      type: object
      required: [routes]
      properties:
        routes: {type: array, items: {$ref: "#/components/schemas/Route"}}
        spent: {type: number, description: The prices of the visits together.}
        profit: {type: number, description: Of the thief's items together.}
        items: {$ref: "#/components/schemas/ItemIndices"}
        skipped: {type: array, items: {$ref: "#/components/schemas/SkippedStop"}}
    Solution:
      allOf:
        - $ref: "#/components/schemas/SolutionSummary"
        - $ref: "#/components/schemas/Schedule"
    Evaluation:
      allOf:
        - $ref: "#/components/schemas/Figures"
        - $ref: "#/components/schemas/Schedule"
        - type: object
          required: [broken_rules, warnings]
          properties:
            broken_rules: {type: array, items: {$ref: "#/components/schemas/BrokenRule"}}
            warnings: {$ref: "#/components/schemas/Warnings"}
    Route:
      type: object
      required: [visits]
      properties:
        date: {type: string, format: date, description: In a trip.}
        visits:
          type: array
          description: With the tour's start and end.
          items: {$ref: "#/components/schemas/Visit"}
        breaks: {type: array, items: {$ref: "#/components/schemas/BreakTaken"}}
        distance: {type: number, description: "With lat and lon: metres over all legs."}
    BreakTaken:
      type: object
      required: [index, name, start, end, after, at]
      properties:
        index: {type: integer, description: Among the document's breaks.}
        name: {type: string}
        start: {type: number}
        end: {type: number}
        starts_at: {type: string}
        ends_at: {type: string}
        after: {type: integer, description: "The position in `visits` that it follows, or -1."}
        at: {type: [string, "null"], description: "The id of the stop, if the break has a category."}
        wait: {type: number, description: Idle time before it.}
        travelled: {type: number, description: "Only if it interrupts a leg: how much of that leg's time lies behind."}
        as_visit: {type: boolean, description: Only if the visit that it follows is the break.}
    SkippedStop:
      type: object
      required: [index, id, reason, detail]
      properties:
        index: {type: integer}
        id: {type: string}
        name: {type: string}
        meta: {description: The stop's own.}
        reason:
          type: string
          enum: [closed, unreachable, over_budget, category_full, crowded_out, group_taken, after_skipped, max_visits, max_travel, max_duration, no_repeats, travel_cost]
        detail: {type: string}
    Visit:
      type: object
      required: [index, id, arrival, start, departure]
      properties:
        index: {type: integer}
        id: {type: string}
        name: {type: string}
        meta: {description: The stop's own.}
        arrival: {type: number}
        start: {type: number}
        departure: {type: number}
        starts_at: {type: string, description: "In a trip, local YYYY-MM-DDTHH:MM:SS. In a document with clock times, HH:MM:SS."}
        ends_at: {type: string}
        travel: {type: number, description: "With `starts_at`: seconds on the way here."}
        wait: {type: number, description: "With `starts_at`: seconds from the arrival to the start."}
        distance: {type: number, description: "With lat and lon: metres on the way here."}
        mode: {$ref: "#/components/schemas/Mode", description: "Of the way here. Not on a route's first visit, nor with a matrix."}
        role: {type: string, enum: [start, end], description: "In a trip, only on a day's start and end, which are no visits."}
        chosen: {type: boolean, description: Only on an end that the solver chose from a list.}
        here: {type: boolean, description: "Only on the start that `progress` gives. If that is no stop, its `index` is past the last stop's, and it has a position."}
        lat: {type: number}
        lon: {type: number}
        x: {type: number}
        y: {type: number}
        late: {type: number, exclusiveMinimum: 0, description: Only on a late visit.}
        score: {type: number, description: "What the visit earns, in orienteering."}
        load: {type: number, description: What the thief carries on leaving.}
        items: {$ref: "#/components/schemas/ItemIndices"}
        worst_arrival: {type: number, description: Only with `uncertainty`.}
    BrokenRule:
      type: object
      required: [rule, detail]
      properties:
        rule:
          type: string
          enum: [late, missing, repeated, forbidden_arc, required, closed, break, over_budget, category_full, over_capacity, after, group, tours, max_duration, max_travel, max_visits, no_repeats, continues]
        index: {type: integer}
        id: {type: string}
        detail: {type: string}
    StatusEvent:
      type: object
      required: [id, status]
      properties:
        id: {type: string}
        status: {$ref: "#/components/schemas/Status"}
    EventStream:
      type: string
      description: |
        Each event has a growing `id` and one line of JSON. A stream opens with the job's status and
        its best solution so far, unless `Last-Event-ID` shows that the reader has them.

        Each solution is preferred to the one before. At an equal objective it may have more travel, if
        its days are more even or it moves fewer stops, and with `change_cost` its objective may be
        worse. `optimal` speaks of the objective, so others may follow it.

        They come at most 20 times a second. The last is always sent. A slow reader skips to the newest.
        A stream that ends without `done` was cut by a shutdown.
      x-events:
        status: {$ref: "#/components/schemas/StatusEvent"}
        solution: {$ref: "#/components/schemas/Solution"}
        done: {$ref: "#/components/schemas/Job"}
      examples:
        - "id: 3000000\nevent: status\ndata: {\"id\":\"5c0e8a1f4b7d29e6a3f08c14\",\"status\":\"running\"}\n\n"
    Problem:
      type: object
      required: [title, status, detail, errors]
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: The cause and the place.}
        errors:
          type: array
          items:
            type: object
            required: [detail]
            properties:
              pointer: {type: string, description: A JSON pointer into the job document.}
              line: {type: integer, minimum: 1}
              parameter: {type: string}
              detail: {type: string}
      examples:
        - title: Unprocessable Content
          status: 422
          detail: "At /stops/1/windows/0: This closes at 60, before it opens at 120."
          errors: [{pointer: /stops/1/windows/0, detail: "This closes at 60, before it opens at 120."}]
