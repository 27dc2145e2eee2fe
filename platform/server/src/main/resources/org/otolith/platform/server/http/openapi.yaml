openapi: 3.0.3
info:
  title: Otolith
  version: "1"
  description: |
    Submit stock assessment runs, follow them, and fetch their results.

        curl -H "Authorization: Bearer $OTOLITH_TOKEN" "$URL/api/v1/runs?wait=60" \
          -F model=@sca.yaml -F file=@catch.csv -F file=@effort.csv \
          -F file=@age_comp.csv -F file=@biology.csv

    Any request may be answered with 401 (no valid token), 403 (another origin) or 507 (the store's
    disk is full). Every refusal has the schema Error.
servers: [{url: ../..}]
security: [{token: []}]

paths:
  /health:
    get:
      operationId: health
      summary: Says that the server is up.
      security: []
      responses:
        "200":
          description: It is.
          content: {application/json: {schema: {type: object, properties: {status: {type: string, enum: [ok]}}}}}
  /metrics:
    get:
      operationId: metrics
      summary: Counters and gauges for Prometheus.
      responses:
        "200": {description: Prometheus's text format., content: {text/plain: {schema: {type: string}}}}
  /:
    get:
      operationId: page
      summary: The web page.
      responses:
        "200": {description: The page., content: {text/html: {schema: {type: string}}}}
        "401": {description: "The same page, which holds no data and asks for the token."}
  /api/v1/openapi.json:
    get:
      operationId: description
      summary: This description.
      responses:
        "200": {description: OpenAPI 3., content: {application/json: {schema: {type: object}}}}

  /api/v1/runs:
    get:
      operationId: listRuns
      summary: Lists runs, newest first, without their summaries and warnings.
      parameters:
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 50}}
        - {name: before, in: query, description: Only runs with a smaller id., schema: {type: string}}
        - {name: state, in: query, schema: {$ref: "#/components/schemas/State"}}
        - {name: command, in: query, schema: {type: string}}
      responses:
        "200": {description: A page., content: {application/json: {schema: {$ref: "#/components/schemas/Page"}}}}
        "400": {$ref: "#/components/responses/BadInput"}
    post:
      operationId: submitRun
      summary: Submits a run with its files.
      description: |
        The run is on the disk when this answers. Any field of Form may also be given in the query,
        which is the only place for them when the body is an archive:

            tar cz *.yaml *.csv | curl -H "Authorization: Bearer $OTOLITH_TOKEN" \
              --data-binary @- "$URL/api/v1/runs?command=retro&model=sca.yaml&peels=5"

        A path is relative to the submitted files and may not leave them. `run:ID` in place of any
        path is the folder of a finished run, and `run:ID/NAME` is a file in it.
      parameters: &submitting
        - {$ref: "#/components/parameters/Wait"}
        - name: Idempotency-Key
          in: header
          description: Any text. Sending the same request with it again makes no second run.
          schema: {type: string, maxLength: 200}
      requestBody: {$ref: "#/components/requestBodies/Submission"}
      responses: &submitted
        "202":
          description: Accepted.
          headers: {Location: {description: The run's address., schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Run"}}}
        "200":
          description: The run that this Idempotency-Key made before.
          content: {application/json: {schema: {$ref: "#/components/schemas/Run"}}}
        "400": {$ref: "#/components/responses/BadInput"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "415": {$ref: "#/components/responses/BadInput"}
        "429": {$ref: "#/components/responses/Busy"}
        "507": {$ref: "#/components/responses/DiskFull"}
  /api/v1/runs/{id}:
    parameters: &run [{$ref: "#/components/parameters/Id"}]
    get:
      operationId: getRun
      summary: Reads a run's status.
      parameters: [{$ref: "#/components/parameters/Wait"}]
      responses:
        "200": {$ref: "#/components/responses/Run"}
        "404": {$ref: "#/components/responses/NotFound"}
    delete:
      operationId: deleteRun
      summary: Deletes a run that has ended, with its files and its idempotency key.
      responses:
        "204": {description: Deleted.}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
  /api/v1/runs/{id}/events:
    parameters: *run
    get:
      operationId: followRun
      summary: Follows a run as server-sent events, from its first or from where a client left off.
      description: |
        Ids count from 1 and hold over a restart. The data are JSON, whose `type` is the event's name:
        `state` (state, reason), `iteration` (fit, iteration, objective, max_gradient),
        `progress` (task, done, total), `warning` (message), `converged` (fit, objective),
        `reweighted` (fit, series), `swapped` (fit, likelihood) and, last, `end` (the whole Run).
        After 500 events of one type, that type is thinned.
      parameters:
        - {name: Last-Event-ID, in: header, schema: {type: integer}}
        - {name: after, in: query, description: The same as Last-Event-ID., schema: {type: integer}}
      responses:
        "200": {description: The stream., content: {text/event-stream: {schema: {type: string}}}}
        "204": {description: The client has had the last event.}
        "404": {$ref: "#/components/responses/NotFound"}
        "429": {$ref: "#/components/responses/Busy"}
  /api/v1/runs/{id}/cancel:
    parameters: *run
    post:
      operationId: cancelRun
      summary: Cancels a queued or running run.
      responses:
        "200": {$ref: "#/components/responses/Run"}
        "202": {description: "It is stopping, but has not yet stopped."}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
  /api/v1/runs/{id}/rerun:
    parameters: *run
    post:
      operationId: rerun
      summary: Makes a new run from another's files and fields, such as with another likelihood.
      description: |
        Fields and files that are sent replace the original's, except that `set` adds to them.

            curl -H "Authorization: Bearer $OTOLITH_TOKEN" $URL/api/v1/runs/1/rerun -d likelihood=dirichlet
      parameters: *submitting
      requestBody: {$ref: "#/components/requestBodies/Submission"}
      responses:
        <<: *submitted
        "404": {$ref: "#/components/responses/NotFound"}
  /api/v1/runs/{id}/swap:
    parameters: *run
    post:
      operationId: swapLikelihood
      summary: Has a queued or running fit go on from its next step under another likelihood.
      description: The event `swapped` confirms it. If the fit ends without it, the run has a warning that says so.
      requestBody:
        required: true
        content:
          application/json: &swap
            schema: {type: object, required: [likelihood], properties: {likelihood: {type: string}}}
          application/x-www-form-urlencoded: *swap
      responses:
        "202": {$ref: "#/components/responses/Run"}
        "400": {$ref: "#/components/responses/BadInput"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
  /api/v1/runs/{id}/result:
    parameters: *run
    get:
      operationId: getResult
      summary: A finished run's result.json.
      responses:
        "200": {description: The file., content: {application/json: {schema: {type: object}}}}
        <<: &unfinished
          "404": {$ref: "#/components/responses/NotFound"}
          "409": {$ref: "#/components/responses/Conflict"}
  /api/v1/runs/{id}/report:
    parameters: *run
    get:
      operationId: getReport
      summary: A finished run's report.html.
      responses:
        "200": {description: The file., content: {text/html: {schema: {type: string}}}}
        <<: *unfinished
  /api/v1/runs/{id}/files:
    parameters: *run
    get:
      operationId: listFiles
      summary: Lists a finished run's files.
      responses:
        "200":
          description: Their names and sizes.
          content:
            application/json:
              schema:
                type: object
                properties:
                  files: {type: array, items: {type: object, properties: {name: {type: string}, bytes: {type: integer}}}}
        <<: *unfinished
  /api/v1/runs/{id}/files/{path}:
    parameters: [{$ref: "#/components/parameters/Id"}, {$ref: "#/components/parameters/Path"}]
    get:
      operationId: getFile
      summary: One of a finished run's files, such as estimates.csv.
      responses:
        "200": {$ref: "#/components/responses/File"}
        <<: *unfinished
  /api/v1/runs/{id}/archive:
    parameters: *run
    get:
      operationId: getArchive
      summary: All of a finished run's files.
      responses:
        "200": {description: A zip., content: {application/zip: {schema: {type: string, format: binary}}}}
        <<: *unfinished
  /api/v1/runs/{id}/link:
    parameters: *run
    post:
      operationId: makeLink
      summary: Gives an address under which a browser can read this run's files, for an hour or until a restart.
      responses:
        "200":
          description: The address, to which a file's name is added.
          content:
            application/json:
              schema: {type: object, properties: {url: {type: string}, expires: {type: string, format: date-time}}}
        <<: *unfinished
  /view/{pass}/{path}:
    parameters:
      - {name: pass, in: path, required: true, schema: {type: string}}
      - {$ref: "#/components/parameters/Path"}
    get:
      operationId: viewFile
      summary: A file under a link. The link's pass stands in for the token.
      security: []
      responses:
        "200": {$ref: "#/components/responses/File"}
        "401": {description: The link is not valid or has expired.}

  /api/v1/plugins:
    get:
      operationId: listPlugins
      summary: Lists the commands and services that are installed now.
      responses:
        "200": {$ref: "#/components/responses/Plugins"}
    post:
      operationId: uploadPlugin
      summary: Installs or updates a jar under its file's name. It is in use when this answers.
      security: &administrator [{administrator: []}]
      requestBody:
        required: true
        content:
          multipart/form-data: {schema: {type: object, properties: {file: {type: string, format: binary}}}}
      responses: &installed
        "200": {$ref: "#/components/responses/Plugins"}
        "400": {$ref: "#/components/responses/BadInput"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "422":
          description: The jar does not work, and nothing has changed.
          content: &error {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
  /api/v1/plugins/{name}:
    parameters: [{name: name, in: path, required: true, schema: {type: string, example: my-plugin.jar}}]
    put:
      operationId: putPlugin
      summary: Installs or updates the jar in the body.
      security: *administrator
      requestBody:
        required: true
        content: {application/java-archive: {schema: {type: string, format: binary}}}
      responses: *installed
    delete:
      operationId: removePlugin
      summary: Removes a jar from the store's folder of plugins.
      security: *administrator
      responses:
        "200": {$ref: "#/components/responses/Plugins"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: "OTOLITH_TOKEN, or else the file `token` in the store."}
    administrator: {type: http, scheme: bearer, description: OTOLITH_ADMIN_TOKEN. Without it these routes are off.}
  parameters:
    Id: {name: id, in: path, required: true, schema: {type: string, example: "1"}}
    Path: {name: path, in: path, required: true, description: It may hold slashes., schema: {type: string}}
    Wait:
      name: wait
      in: query
      description: Seconds to wait for the run to end before answering. Check `state` afterwards.
      schema: {type: integer, minimum: 0, maximum: 3600, default: 0}
  requestBodies:
    Submission:
      content:
        multipart/form-data: {schema: {$ref: "#/components/schemas/Form"}}
        application/x-www-form-urlencoded: {schema: {$ref: "#/components/schemas/Fields"}}
        application/json: {schema: {$ref: "#/components/schemas/JsonSubmission"}}
        application/zip: {schema: {type: string, format: binary}}
        application/gzip: {schema: {type: string, format: binary}}
        application/x-tar: {schema: {type: string, format: binary}}
  responses:
    Run: {description: The run., content: {application/json: {schema: {$ref: "#/components/schemas/Run"}}}}
    Plugins: {description: What is installed., content: {application/json: {schema: {$ref: "#/components/schemas/Plugins"}}}}
    File: {description: The file., content: {"*/*": {schema: {type: string, format: binary}}}}
    BadInput: {description: The request is wrong., content: *error}
    Forbidden: {description: "Changing plugins is off, or this is not the administrator's token.", content: *error}
    NotFound: {description: "There is no such run, file or jar.", content: *error}
    Conflict: {description: "The run's state does not allow it, or the key was used for another request.", content: *error}
    TooLarge: {description: The body or its unpacked files are over the limit., content: *error}
    Busy: {description: There is no room. Try again after Retry-After seconds., content: *error}
    DiskFull: {description: Nothing was accepted., content: *error}
  schemas:
    State: {type: string, enum: [queued, running, finished, failed, cancelled]}
    Fields:
      type: object
      properties:
        command: {type: string, default: fit, description: The id of one of the `commands` in /api/v1/plugins.}
        model:
          type: string
          description: >-
            The file that the command takes: a name, or in multipart the file itself. By default the only
            YAML file, or else model.yaml.
        arguments: {type: array, items: {type: string}, description: "The same, for several, such as run:1 and run:2."}
        data:
          type: string
          description: A folder or workbook in place of the model file's `data`. In multipart, the files themselves.
        likelihood: {type: string, description: "For every composition series: an id, or a YAML mapping with `type`."}
        weighting: {type: string, description: Likewise.}
        set: {type: array, items: {type: string}, description: "KEY=VALUE, as --set takes them."}
        seed: {type: integer, format: int64, default: 1}
        threads: {type: integer, minimum: 1, description: "At most, and by default, the server's processors."}
        time_limit: {type: integer, minimum: 1, description: "Seconds; at most, and by default, the server's limit."}
        name: {type: string, maxLength: 200, description: A label for lists.}
      additionalProperties:
        description: The command's own options in YAML, such as peels=5, or option.peels=5. Repeat one to make a list.
    Form:
      allOf:
        - {$ref: "#/components/schemas/Fields"}
        - type: object
          properties:
            file:
              type: array
              items: {type: string, format: binary}
              description: >-
                Any part that has a file name is kept under that name, which may hold folders. One that
                ends in .zip, .tar, .tgz or .tar.gz is unpacked. Hidden files are left out.
    JsonSubmission:
      allOf:
        - {$ref: "#/components/schemas/Fields"}
        - type: object
          properties:
            options: {type: object, description: The command's own options.}
            files: {type: object, additionalProperties: {type: string}, description: "Each file's text, by its name."}
    Run:
      type: object
      required: [id, name, command, state, submitted, attempts, request, links]
      properties:
        id: {type: string}
        name: {type: string}
        command: {type: string}
        state: {$ref: "#/components/schemas/State"}
        waiting_for: {type: string, enum: [disk space]}
        submitted: {type: string, format: date-time}
        started: {type: string, format: date-time, nullable: true}
        ended: {type: string, format: date-time, nullable: true}
        attempts: {type: integer, description: How often it has been started.}
        request: {type: object, description: "Its fields, with the defaults filled in."}
        swap: {type: string, description: The likelihood that it was last asked to swap to.}
        progress: {type: object, description: The latest `progress` or `iteration` event of a running run.}
        exit_status:
          type: integer
          description: "As on the command line: 0 done, 3 not converged, 2 bad input, 1 a fault or a limit, 130 cancelled."
        title: {type: string}
        converged: {type: boolean, description: A finished run has results whether or not it converged.}
        objective: {type: number}
        summary: {type: array, items: {type: string}}
        warnings: {type: array, items: {type: string}}
        error:
          type: object
          properties:
            code: {type: string, enum: [bad_input, fault, time_limit, memory_limit, output_limit]}
            message: {type: string}
        links: {type: object, additionalProperties: {type: string}}
    Page:
      type: object
      required: [total, runs, next]
      properties:
        total: {type: integer}
        runs: {type: array, items: {$ref: "#/components/schemas/Run"}}
        next: {type: string, nullable: true, description: The address of the next page.}
    Plugins:
      type: object
      properties:
        format: {type: integer}
        version: {type: string}
        uploads: {type: boolean, description: Whether an administrator may change plugins.}
        commands: {type: array, items: {type: object}, description: "Each with id, summary, arguments, reads_models and options."}
        services: {type: array, items: {type: object}, description: "Each with type, id, summary, citation, bundle, version and options."}
        bundles: {type: object, additionalProperties: {type: string}, description: Versions by name.}
        jars: {type: array, items: {type: object}, description: "Those in the watched folders: name, bytes, in_use and removable."}
        problems: {type: array, items: {type: string}}
    Error:
      type: object
      required: [error]
      properties:
        error:
          type: object
          required: [code, message]
          properties:
            code:
              type: string
              enum: [bad_input, unauthorised, forbidden, foreign_origin, not_found, method_not_allowed, conflict,
                too_large, unsupported_type, unusable_plugin, queue_full, too_many_clients, disk_full, fault]
            message: {type: string}
