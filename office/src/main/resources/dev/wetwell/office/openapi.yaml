openapi: 3.1.0
info:
  title: Wetwell office
  version: "1"
  description: >-
    The stations that one office follows. /api/v1/session, /api/v1/login and /api/v1/logout are as
    at a station. With web.anonymous set to read, GET needs no login.
security:
  - basic: []
paths:
  /health:
    get:
      summary: Whether the office has its broker
      security: []
      responses:
        "200":
          description: It has
          content:
            application/json:
              schema: {type: object, required: [status], properties: {status: {const: ok}}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/office/stations:
    get:
      summary: Every station, worst first
      responses:
        "200":
          description: While broker.connected is false, all of it is old
          content:
            application/json:
              schema:
                type: object
                required: [time, name, broker, problems, ignored, stations]
                properties:
                  time: {$ref: "#/components/schemas/Health/properties/time"}
                  name: {$ref: "#/components/schemas/Health/properties/name"}
                  broker: {$ref: "#/components/schemas/Health/properties/broker"}
                  problems: {$ref: "#/components/schemas/Health/properties/problems"}
                  ignored: {$ref: "#/components/schemas/Health/properties/ignored"}
                  stations: {type: array, items: {$ref: "#/components/schemas/Station"}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/office/stream:
    get:
      summary: Server-sent events
      responses:
        "200":
          description: >-
            "stations" maps ids to a Station, or to null for one that is forgotten: first all, and
            then those that change. "beat" is a Health, each second.
          content:
            text/event-stream: {schema: {type: string}}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/office/acknowledge:
    post:
      summary: Acknowledge an alarm at its station (operator)
      description: 409 if the station refuses, has commands off or is not reachable; 504 if the outcome is unknown, as with no answer in 10 s.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [station, alarm]
              properties: {station: {type: string}, alarm: {type: string}, comment: {type: string, maxLength: 200}}
      responses:
        "200": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/office/acknowledge-silence:
    post:
      summary: Acknowledge that a station is silent (operator)
      requestBody: {$ref: "#/components/requestBodies/Station"}
      responses:
        "200": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/office/acknowledge-broker:
    post:
      summary: Acknowledge the office's loss of its broker (operator)
      requestBody:
        required: true
        content:
          application/json: {schema: {type: object}}
      responses:
        "200": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/office/acknowledge-duplicate:
    post:
      summary: Acknowledge that two controllers use one id (operator)
      requestBody: {$ref: "#/components/requestBodies/Station"}
      responses:
        "200": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/office/retire:
    post:
      summary: Have a station's silence notified to nobody, before it is switched off (engineer)
      requestBody: {$ref: "#/components/requestBodies/Station"}
      responses:
        "200": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/office/reinstate:
    post:
      summary: Watch a retired station again (engineer)
      requestBody: {$ref: "#/components/requestBodies/Station"}
      responses:
        "200": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Error"}
  /api/v1/office/forget:
    post:
      summary: Forget a station that is neither online nor in the office's file (engineer)
      requestBody: {$ref: "#/components/requestBodies/Station"}
      responses:
        "200": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Error"}
components:
  securitySchemes:
    basic: {type: http, scheme: basic}
  requestBodies:
    Station:
      required: true
      content:
        application/json:
          schema: {type: object, required: [station], properties: {station: {type: string}}}
  responses:
    Done:
      description: It is done
      content:
        application/json:
          schema: {type: object, required: [result], properties: {result: {type: string}}}
    Error:
      description: Why it is not
      content:
        application/json:
          schema: {type: object, required: [error], properties: {error: {type: string}}}
  schemas:
    Health:
      type: object
      required: [time, name, broker, problems, ignored]
      properties:
        time: {type: string, format: date-time}
        name: {type: string}
        broker:
          type: object
          required: [connected, cause, unacknowledged]
          properties:
            connected: {type: boolean}
            cause: {type: [string, "null"]}
            unacknowledged: {type: boolean}
        problems: {type: array, items: {type: string}, description: With notifications or the data folder}
        ignored: {type: integer, description: Messages that were malformed or over a limit}
    Point:
      type: [object, "null"]
      required: [value, unit, quality, time, sent]
      properties:
        value: {type: [number, "null"]}
        unit: {type: string}
        quality: {enum: [good, uncertain, bad]}
        time: {type: string, format: date-time, description: By the station's clock}
        sent: {type: string, format: date-time}
    Alarm:
      type: object
      required: [id, state, priority, text, active, since, since_exact]
      properties:
        id: {type: string}
        state: {enum: [unacknowledged, acknowledged, returned_unacknowledged, shelved, out_of_service]}
        priority: {enum: [critical, high, medium, low]}
        text: {type: string}
        active: {type: boolean}
        since: {type: string, format: date-time, description: "When it rose, cleared or was shelved"}
        since_exact: {type: boolean, description: False if it may have been earlier}
    Station:
      type: object
      description: Unless contact is online, its values and alarms are old. Times are by the office's clock
      required: [id, name, page, expected, rank, contact, cause, quiet_since, silence_acknowledged,
        last_heard, relapse, duplicate, duplicate_acknowledged, retired,
        reachable, commands, maintenance, maintenance_notes, level, time_to_overflow, pumps, alarms, shelved, more_alarms]
      properties:
        id: {type: string}
        name: {type: string}
        page: {type: [string, "null"]}
        expected: {type: boolean, description: Whether the office's file lists it}
        rank: {type: integer, description: Only for ordering; lowest is worst}
        contact: {enum: [online, waiting, offline, silent]}
        cause: {type: [string, "null"]}
        quiet_since: {type: [string, "null"], format: date-time}
        silence_acknowledged: {type: boolean}
        last_heard: {type: [string, "null"], format: date-time, description: Its latest proof of life since the office started}
        relapse: {type: boolean, description: It is away again soon after a silence}
        duplicate: {type: boolean, description: "Two controllers use its id, so it has no values and the alarms of both"}
        duplicate_acknowledged: {type: boolean}
        retired: {type: boolean}
        reachable: {type: boolean, description: "It is online, or waiting while the broker lists it as online"}
        commands: {type: boolean}
        level: {$ref: "#/components/schemas/Point"}
        time_to_overflow: {$ref: "#/components/schemas/Point"}
        pumps:
          type: array
          items:
            type: object
            required: [id, name, running, available, sent]
            properties:
              id: {type: string}
              name: {type: string, description: "What people call it; without a name, its id"}
              running: {type: [boolean, "null"]}
              available: {type: [boolean, "null"]}
              sent: {type: string, format: date-time}
        alarms: {type: array, items: {$ref: "#/components/schemas/Alarm"}, description: Active or unacknowledged}
        shelved: {type: array, items: {$ref: "#/components/schemas/Alarm"}, description: Shelved or out of service}
        maintenance: {type: boolean, description: Whether the station or one of its pumps is under maintenance}
        maintenance_notes: {type: string, description: "What is, by whom and why. Empty without a login"}
        more_alarms: {type: boolean}
