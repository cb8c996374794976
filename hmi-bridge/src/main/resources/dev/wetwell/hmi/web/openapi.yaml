openapi: 3.1.0
info:
  title: Wetwell
  version: '1'
  description: >-
    One pump station's HTTP API. Values are in the station's own units. Answers may gain keys.
    Where the station file says `anonymous: read`, what a viewer may get needs no login,
    and is then without names, comments and addresses.
security:
  - basic: []
  - cookie: []
paths:
  /health:
    get:
      operationId: getHealth
      summary: Whether the scan runs
      security: []
      responses:
        '200':
          description: It runs
          content:
            application/json:
              schema:
                type: object
                required: [status]
                properties:
                  status: {const: ok}
        '503':
          description: It has stopped
          content:
            application/json:
              schema:
                type: object
                required: [status, error]
                properties:
                  status: {const: stopped}
                  error: {type: string}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/openapi.yaml:
    get:
      operationId: getOpenApi
      summary: This file
      security: []
      responses:
        '200':
          description: This file
          content:
            application/yaml:
              schema: {type: string}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/session:
    get:
      operationId: getSession
      summary: Who is calling
      security: [{}, basic: [], cookie: []]
      responses:
        '200': {$ref: '#/components/responses/Session'}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/login:
    post:
      operationId: logIn
      summary: Begins a session, and sets its cookie
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, password]
              properties:
                name: {type: string}
                password: {type: string, format: password}
            example: {name: operator, password: wet well at night}
      responses:
        '200': {$ref: '#/components/responses/Session'}
        '401': {$ref: '#/components/responses/Error', description: Wrong name or password}
        '429': {$ref: '#/components/responses/Error', description: Too many attempts; see Retry-After}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/logout:
    post:
      operationId: logOut
      summary: Ends the cookie's session, and its streams
      security: [{}, cookie: []]
      responses:
        '200': {$ref: '#/components/responses/Session'}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/points:
    get:
      operationId: getPoints
      summary: Every point, by its id
      responses:
        '200':
          description: The points of one scan
          content:
            application/json:
              schema:
                type: object
                additionalProperties: {$ref: '#/components/schemas/Point'}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/points/{id}:
    get:
      operationId: getPoint
      summary: One point
      parameters:
        - name: id
          in: path
          required: true
          description: Its slashes may be plain or escaped
          schema: {type: string}
          example: well/level
      responses:
        '200':
          description: The point
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Point'}
        '404': {$ref: '#/components/responses/Error', description: There is no such point}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/stream:
    get:
      operationId: streamPoints
      summary: The points as server-sent events
      description: >-
        `points` is as /api/v1/points: first all of them, then those that changed, up to four times
        a second. `beat` comes each second, with `time` and `scanning`.
      responses:
        '200':
          description: Events, until the login ends
          content:
            text/event-stream:
              schema: {type: string}
        '503': {$ref: '#/components/responses/Error', description: All streams are held by logins}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/commands:
    post:
      operationId: giveCommand
      summary: Carries out a command. Needs an operator, or for some an engineer
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Command'}
            example: {command: set_mode, pump: P1, mode: 'off'}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '400': {$ref: '#/components/responses/Error', description: It could never be right}
        '401': {$ref: '#/components/responses/Error', description: No login}
        '403': {$ref: '#/components/responses/Error', description: The role is too low}
        '409': {$ref: '#/components/responses/Error', description: The station cannot do it as things stand}
        '504': {$ref: '#/components/responses/Error', description: It may or may not have been carried out}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/station:
    get:
      operationId: getStation
      summary: The station and its equipment
      description: Nothing in it changes while the controller runs. Elevations are in `level_unit`, and capacities in `flow_unit`.
      responses:
        '200':
          description: The station
          content:
            application/json:
              schema:
                type: object
                required: [id, name, units, time_zone, level_unit, flow_unit, takes_commands, demo, well, stages, pumps, sensors, floats, profiles, site, limits]
                properties:
                  id: {type: string}
                  name: {type: string}
                  units: {type: string, enum: [si, us]}
                  time_zone: {type: string}
                  level_unit: {type: string}
                  flow_unit: {type: string}
                  takes_commands: {type: boolean, description: False for a shadow or a rig}
                  demo: {type: boolean, description: It is the demo and has /api/v1/demo}
                  well:
                    type: object
                    required: [bottom, design_high_water, overflow]
                    properties:
                      bottom: {type: number}
                      design_high_water: {type: number}
                      overflow: {type: number}
                  stages: {type: integer, description: How many there are. Their levels are points}
                  pumps:
                    type: array
                    items:
                      type: object
                      required: [id, name, role, capacity]
                      properties:
                        id: {type: string}
                        name: {type: string, description: Empty where it has none}
                        role: {type: string, enum: [duty, standby, low_flow, sump]}
                        capacity: {type: number}
                  sensors:
                    type: array
                    items: {type: string}
                  floats:
                    type: array
                    description: Lowest first
                    items:
                      type: object
                      required: [id, role, at]
                      properties:
                        id: {type: string}
                        role: {type: string, enum: [low, stop, start, high]}
                        at: {type: number}
                  profiles:
                    type: array
                    items: {type: string}
                  site:
                    type: array
                    items:
                      type: object
                      required: [point, id, name, alarms]
                      properties:
                        point: {type: string}
                        id: {type: string}
                        name: {type: string}
                        alarms: {type: array, items: {type: string}, description: The ids of its own alarms}
                  alarm_tiers:
                    type: object
                    description: By alarm id, its place in the chain from a cause to a flood. An alarm may lead to those of the later tiers
                    additionalProperties: {type: string, enum: [none, supply, equipment, station, water, overflow]}
                  limits:
                    type: object
                    description: The longest that each may last, in seconds
                    required: [hand_s, hold_out_s, shelve_s, pump_down_s]
                    properties:
                      hand_s: {type: number}
                      hold_out_s: {type: number}
                      shelve_s: {type: number}
                      pump_down_s: {type: number}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/alarms:
    get:
      operationId: getAlarms
      summary: Every alarm, with its state and times
      responses:
        '200':
          description: The alarms, the normal ones too
          content:
            application/json:
              schema:
                type: object
                required: [alarms]
                properties:
                  alarms:
                    type: array
                    items:
                      type: object
                      required: [id, priority, state, active, message, advice, since, shelved_until]
                      properties:
                        id: {type: string}
                        priority: {type: string, enum: [low, medium, high, critical]}
                        state:
                          type: string
                          enum: [normal, unacknowledged, acknowledged, returned_unacknowledged, shelved, suppressed, out_of_service]
                        active: {type: boolean}
                        message: {type: string, description: What is wrong}
                        advice: {type: string, description: 'What to do, with the site''s note'}
                        since:
                          type: [string, 'null']
                          format: date-time
                          description: When it was raised or, if it has returned unacknowledged, when it cleared. Null in other states, and where no record is left
                        shelved_until: {type: [string, 'null'], format: date-time}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/maintenance:
    get:
      operationId: getMaintenance
      summary: What is under maintenance
      responses:
        '200':
          description: Without a login, each owner is "a user" and each note is empty
          content:
            application/json:
              schema:
                type: object
                required: [station, pumps, reminder_s, max_pump_reminder_s, max_bump_s]
                properties:
                  station:
                    oneOf: [{type: 'null'}, {$ref: '#/components/schemas/Maintenance'}]
                  pumps: {type: object, description: By id, additionalProperties: {$ref: '#/components/schemas/Maintenance'}}
                  reminder_s: {type: number, description: 'The usual time to the reminder, and the longest for the station'}
                  max_pump_reminder_s: {type: number}
                  max_bump_s: {type: number}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/trends/points:
    get:
      operationId: listTrends
      summary: The points that can be drawn
      responses:
        '200':
          description: The points that can be drawn
          content:
            application/json:
              schema:
                type: object
                required: [recorded, points]
                properties:
                  recorded: {type: boolean, description: False where the station keeps no history}
                  points:
                    type: array
                    items:
                      type: object
                      required: [point, type, unit, description, label]
                      properties:
                        point: {type: string}
                        type: {type: string, enum: [boolean, integer, number]}
                        unit: {type: string}
                        description: {type: string}
                        label: {$ref: '#/components/schemas/Label'}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/trends:
    get:
      operationId: getTrends
      summary: Points over time, with every peak
      parameters:
        - name: points
          in: query
          required: true
          description: 1 to 48 ids, with commas
          schema: {type: string}
          example: well/level,pumps/P1/running
        - $ref: '#/components/parameters/From'
        - $ref: '#/components/parameters/To'
        - $ref: '#/components/parameters/Seconds'
        - name: spans
          in: query
          description: The most for each point; fewer where that would be over 24,000 in all
          schema: {type: integer, minimum: 1, maximum: 1000, default: 500}
      responses:
        '200':
          description: Points over time, with every peak
          content:
            application/json:
              schema:
                type: object
                required: [recorded, now, from, to, series]
                properties:
                  recorded: {type: boolean, description: False where the station keeps no history}
                  now: {type: string, format: date-time}
                  from: {type: string, format: date-time}
                  to: {type: string, format: date-time}
                  series:
                    type: array
                    items:
                      type: object
                      required: [point, type, unit, spans, peak]
                      properties:
                        point: {type: string}
                        type: {type: string, enum: [boolean, integer, number]}
                        unit: {type: string}
                        spans:
                          type: array
                          items:
                            type: array
                            items: {type: number}
                            minItems: 5
                            maxItems: 5
                            description: From and to in ms since 1970, then least, mean and most
                          description: Oldest first. A gap has none
                        peak:
                          type: [object, 'null']
                          description: The highest value, first reached between from and to. Null for a flag, a count, a total or a setpoint
                          required: [value, from, to]
                          properties:
                            value: {type: number}
                            from: {type: string, format: date-time}
                            to: {type: string, format: date-time}
        '400': {$ref: '#/components/responses/Error', description: A parameter is unknown or wrong}
        '503': {$ref: '#/components/responses/Error', description: The history is busy or cannot be read}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/trends/alarms:
    get:
      operationId: getAlarmMarks
      summary: The gravest alarm of each stretch of a range
      parameters:
        - $ref: '#/components/parameters/From'
        - $ref: '#/components/parameters/To'
        - $ref: '#/components/parameters/Seconds'
        - name: marks
          in: query
          description: How many stretches
          schema: {type: integer, minimum: 1, maximum: 200, default: 50}
      responses:
        '200':
          description: The gravest alarm of each stretch of a range
          content:
            application/json:
              schema:
                type: object
                required: [marks, unread_before]
                properties:
                  marks:
                    type: array
                    items:
                      type: object
                      required: [time, alarm, priority, text, count]
                      properties:
                        time: {type: string, format: date-time}
                        alarm: {type: string}
                        priority: {type: string, enum: [low, medium, high, critical]}
                        text: {type: string}
                        count: {type: integer, description: Of all alarms in the stretch}
                  unread_before: {type: [string, 'null'], format: date-time, description: 'Only the latest 20,000 alarms are read'}
        '400': {$ref: '#/components/responses/Error', description: A parameter is unknown or wrong}
        '503': {$ref: '#/components/responses/Error', description: The history is busy or cannot be read}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/journal:
    get:
      operationId: getJournal
      summary: A page of the journal, newest first
      parameters:
        - $ref: '#/components/parameters/From'
        - $ref: '#/components/parameters/To'
        - $ref: '#/components/parameters/Kinds'
        - $ref: '#/components/parameters/Subject'
        - name: before
          in: query
          description: The next_before of the page before
          schema: {type: integer, minimum: 0}
        - name: limit
          in: query
          description: The most entries
          schema: {type: integer, minimum: 1, maximum: 500, default: 100}
      responses:
        '200':
          description: A page of the journal, newest first
          content:
            application/json:
              schema:
                type: object
                required: [recorded, entries, next_before]
                properties:
                  recorded: {type: boolean, description: False where the station keeps no history}
                  entries:
                    type: array
                    items:
                      type: object
                      required: [sequence, time, time_uncertain, subject, kind, text, who, from, carried_out]
                      properties:
                        sequence: {type: integer}
                        time: {type: string, format: date-time}
                        time_uncertain: {type: boolean}
                        subject: {type: string}
                        kind: {type: string}
                        text: {type: string}
                        who: {type: [string, 'null']}
                        from: {type: [string, 'null']}
                        carried_out: {type: [boolean, 'null']}
                  next_before: {type: [integer, 'null'], description: Null on the last page}
        '400': {$ref: '#/components/responses/Error', description: A parameter is unknown or wrong}
        '503': {$ref: '#/components/responses/Error', description: The history is busy or cannot be read}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/journal.csv:
    get:
      operationId: downloadJournal
      summary: Up to 100,000 entries, as wetwell export events writes them
      parameters:
        - $ref: '#/components/parameters/From'
        - $ref: '#/components/parameters/To'
        - $ref: '#/components/parameters/Kinds'
        - $ref: '#/components/parameters/Subject'
      responses:
        '200':
          description: Up to 100,000 entries, as wetwell export events writes them
          content:
            text/csv:
              schema: {type: string}
        '400': {$ref: '#/components/responses/Error', description: A parameter is unknown or wrong}
        '409': {$ref: '#/components/responses/Error', description: The station keeps no journal}
        '503': {$ref: '#/components/responses/Error', description: The history is busy or cannot be read}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/incidents:
    get:
      operationId: listIncidents
      summary: The incident records, newest first
      responses:
        '200':
          description: Up to 200. One that cannot be opened has a problem, and null for what is not known
          content:
            application/json:
              schema:
                type: object
                required: [incidents]
                properties:
                  incidents:
                    type: array
                    items:
                      type: object
                      required: [name, bytes, alarm, message, alarm_time, from, to, overflowed, problem]
                      properties:
                        name: {type: string}
                        bytes: {type: integer}
                        alarm: {type: [string, 'null'], description: The id of the one that began it}
                        message: {type: [string, 'null']}
                        alarm_time: {type: [string, 'null'], format: date-time}
                        from: {type: [string, 'null'], format: date-time}
                        to: {type: [string, 'null'], format: date-time}
                        overflowed: {type: boolean, description: Whether the history holds an overflow in that time}
                        problem: {type: [string, 'null']}
        '404': {$ref: '#/components/responses/Error', description: The station keeps no records}
        '503': {$ref: '#/components/responses/Error', description: The records are busy or cannot be read}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/incidents/{name}:
    get:
      operationId: getIncident
      summary: One record's account and timeline, in the units that the station had then
      parameters:
        - {name: name, in: path, required: true, description: From the list, schema: {type: string}, example: 000001-20260131T080214Z-high_level.incident}
        - {name: from, in: query, description: The pumps and the events are given from this time on, schema: {type: string, format: date-time}}
      responses:
        '200':
          description: As far as the record is written and sound
          content:
            application/json:
              schema:
                type: object
                required: [name, alarm, message, alarm_time, from, to, ending, ending_text, damage, account, level_unit, marks, level, pumps, events, detail_until]
                properties:
                  name: {type: string}
                  alarm: {type: string}
                  message: {type: [string, 'null']}
                  alarm_time: {type: string, format: date-time}
                  from: {type: string, format: date-time}
                  to: {type: string, format: date-time}
                  ending: {type: string, description: As wetwell replay names it}
                  ending_text: {type: string}
                  damage: {type: [string, 'null']}
                  account:
                    type: object
                    required: [outcome, cause, cause_kind, sentences, caveats]
                    properties:
                      outcome: {type: string}
                      cause: {type: [string, 'null'], description: Null where the water did not get high}
                      cause_kind: {enum: [controller_down, io_lost, power, pumps_off, trip, unavailable, weak_pump, level_instrument, held_back, inflow, not_known, null]}
                      sentences:
                        type: array
                        items: {type: object, required: [time, text], properties: {time: {type: string, format: date-time}, text: {type: string}}}
                      caveats: {type: array, items: {type: string}}
                  level_unit: {type: string}
                  marks:
                    type: array
                    items: {type: object, required: [label, value, limit], properties: {label: {type: string}, value: {type: number}, limit: {type: boolean}}}
                  level:
                    type: array
                    description: About 3,000 pairs at most, of epoch milliseconds and a level or null, which keep every peak
                    items: {type: array, items: {type: [number, 'null']}}
                  pumps:
                    type: array
                    items:
                      type: object
                      required: [id, changes]
                      properties:
                        id: {type: string}
                        changes:
                          type: array
                          items:
                            type: object
                            required: [time, doing, reason]
                            properties:
                              time: {type: string, format: date-time}
                              doing: {enum: [running, ready, tripped, 'off', unavailable, unknown]}
                              reason: {type: [string, 'null']}
                  events:
                    type: array
                    items:
                      type: object
                      required: [time, subject, kind, text, priority]
                      properties:
                        time: {type: string, format: date-time}
                        subject: {type: string}
                        kind: {type: string}
                        text: {type: string}
                        priority: {type: [string, 'null'], description: Of an alarm as it is raised}
                  detail_until: {type: [string, 'null'], format: date-time, description: 'Where the pumps and the events stop, after 3,000 entries'}
        '400': {$ref: '#/components/responses/Error', description: A parameter is unknown or wrong}
        '404': {$ref: '#/components/responses/Error', description: There is no such record}
        '409': {$ref: '#/components/responses/Error', description: 'Its beginning is damaged, or it is of a newer format'}
        '503': {$ref: '#/components/responses/Error', description: The records are busy or cannot be read}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/incidents/{name}/file:
    get:
      operationId: downloadIncident
      summary: The record as a file for wetwell replay. For an engineer, since it holds the station file
      parameters:
        - {name: name, in: path, required: true, description: From the list, schema: {type: string}, example: 000001-20260131T080214Z-high_level.incident}
      responses:
        '200':
          description: As far as it is written
          content:
            application/octet-stream:
              schema: {type: string}
        '404': {$ref: '#/components/responses/Error', description: There is no such record}
        '503': {$ref: '#/components/responses/Error', description: 'Another is being downloaded, or the records cannot be read'}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/tasks:
    get:
      operationId: getTasks
      summary: The tasks, those that are due first
      responses:
        '200':
          description: The tasks
          content:
            application/json:
              schema:
                type: object
                required: [today, withheld, tasks]
                properties:
                  today: {type: string, format: date, description: By the station's clock}
                  withheld: {type: boolean, description: 'True without a login, and the list is then empty'}
                  tasks:
                    type: array
                    items:
                      type: object
                      required: [task, title, pump, repeat, run_hours, starts, days, date, due, share, status, caution, done_by, done_on]
                      properties:
                        task: {type: integer, description: Its number}
                        title: {type: string}
                        pump: {type: [string, 'null']}
                        repeat: {type: boolean}
                        run_hours: {type: integer, description: 'Its interval, as are starts and days. 0 does not count'}
                        starts: {type: integer}
                        days: {type: integer}
                        date: {type: [string, 'null'], description: The day on which it is due at the latest}
                        due: {type: boolean}
                        share: {type: number, description: 'Of its nearest limit that is used up, from 0'}
                        status: {type: string, description: 'Why it is due, or when it will be'}
                        caution: {type: string, description: What is uncertain in that; empty if nothing is}
                        done_by: {type: [string, 'null'], description: Who last did it}
                        done_on: {type: [string, 'null']}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/report:
    get:
      operationId: getReport
      summary: The operating report on every day that the range touches, as wetwell report writes it
      parameters:
        - $ref: '#/components/parameters/From'
        - $ref: '#/components/parameters/To'
      responses:
        '200':
          description: One page to print, which needs no other file
          content:
            text/html:
              schema: {type: string}
        '400': {$ref: '#/components/responses/Error', description: A parameter is unknown or wrong}
        '409': {$ref: '#/components/responses/Error', description: The station keeps no records}
        '503': {$ref: '#/components/responses/Error', description: The history is busy or cannot be read}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/statistics:
    get:
      operationId: getStatistics
      summary: The pumps' work by day, and their capacity
      parameters:
        - name: days
          in: query
          description: How many days
          schema: {type: integer, minimum: 1, maximum: 366, default: 30}
        - name: last
          in: query
          description: The last of them; today unless given
          schema: {type: string, format: date}
      responses:
        '200':
          description: The pumps' work by day, and their capacity
          content:
            application/json:
              schema:
                type: object
                required: [recorded, first, last, today, flow_unit, volume_unit, pumped_uncertain, pumps, days]
                properties:
                  recorded: {type: boolean, description: False where the station keeps no history}
                  first: {type: string, format: date}
                  last: {type: string, format: date}
                  today: {type: string, format: date}
                  flow_unit: {type: string}
                  volume_unit: {type: string}
                  pumped_uncertain: {type: boolean, description: The volumes of these days may be more than 5 % out}
                  pumps:
                    type: array
                    items:
                      type: object
                      required: [id, role, starts, run_hours, pumped, rated_capacity, measured_capacity, replaced]
                      properties:
                        id: {type: string}
                        role: {type: string}
                        starts: {type: integer}
                        run_hours: {type: number}
                        pumped: {type: number}
                        rated_capacity: {type: number}
                        measured_capacity: {type: [number, 'null'], description: As it is now}
                        replaced: {type: [string, 'null'], description: 'The day on which it last was; empty if the clock was not set then'}
                  days:
                    type: array
                    items:
                      type: object
                      required: [day, pumped, pumped_uncertain, overflows, overflow_hours, overflow_volume, pumps]
                      properties:
                        day: {type: string, format: date}
                        pumped: {type: number}
                        pumped_uncertain: {type: boolean}
                        overflows: {type: integer}
                        overflow_hours: {type: number}
                        overflow_volume: {type: number}
                        pumps:
                          type: object
                          additionalProperties:
                            type: object
                            required: [starts, run_hours, pumped]
                            properties:
                              starts: {type: integer}
                              run_hours: {type: number}
                              pumped: {type: number}
                          description: By id
                    description: Those that have a record
        '400': {$ref: '#/components/responses/Error', description: A parameter is unknown or wrong}
        '503': {$ref: '#/components/responses/Error', description: The history is busy or cannot be read}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/float-test:
    get:
      operationId: getFloatTest
      summary: The float test under way, each float's last result, and the schedule
      responses:
        '200':
          description: Levels are in the station's level unit
          content:
            application/json:
              schema:
                type: object
                required: [phase, given_up, doing, next, refusal, tolerance, floor, ceiling, limit_s, scheduled, overdue, last, floats]
                properties:
                  phase: {type: string, enum: [idle, armed, rising, falling, refilling]}
                  given_up: {type: boolean, description: It was called off and only waits for the water}
                  doing: {type: string}
                  next: {type: string}
                  refusal: {type: [string, 'null'], description: Why none could be asked for now}
                  tolerance: {type: number}
                  floor: {type: number}
                  ceiling: {type: number}
                  limit_s: {type: integer}
                  scheduled: {type: [string, 'null'], format: date-time, description: When the schedule next tries}
                  overdue: {type: boolean}
                  last:
                    type: [object, 'null']
                    required: [time, text]
                    properties:
                      time: {type: string, format: date-time}
                      text: {type: string}
                  floats:
                    type: array
                    items:
                      type: object
                      required: [id, at, in_reach, seen, last]
                      properties:
                        id: {type: string}
                        at: {type: number}
                        in_reach: {type: boolean}
                        seen:
                          description: In the test under way
                          oneOf: [{type: 'null'}, {$ref: '#/components/schemas/FloatProof'}]
                        last:
                          oneOf: [{type: 'null'}, {$ref: '#/components/schemas/FloatProof'}]
        default: {$ref: '#/components/responses/Error'}
  /api/v1/diagnostics:
    get:
      operationId: getDiagnostics
      summary: How the program and its devices have done since it started
      responses:
        '200':
          description: How the program and its devices have done since it started
          content:
            application/json:
              schema:
                type: object
                required: [time, uptime_s, recorded, scan, troubles, parts, devices, inputs, outputs]
                properties:
                  time: {type: string, format: date-time}
                  uptime_s: {type: integer}
                  recorded: {type: boolean, description: False where the station keeps no history}
                  scan:
                    type: object
                    required: [period_ms, age_ms, overruns, duration, lateness]
                    properties:
                      period_ms: {type: integer}
                      age_ms: {type: integer}
                      overruns: {type: integer}
                      duration: {$ref: '#/components/schemas/Times'}
                      lateness: {$ref: '#/components/schemas/Times'}
                  troubles:
                    type: array
                    items:
                      type: object
                      required: [alarm, cause]
                      properties:
                        alarm: {type: string}
                        cause: {type: string}
                  parts:
                    type: array
                    items:
                      type: object
                      required: [name, condition, text, since, failures]
                      properties:
                        name: {type: string}
                        condition: {type: string, enum: [starting, working, failing]}
                        text: {type: string}
                        since: {type: string, format: date-time}
                        failures: {type: integer}
                  devices:
                    type: array
                    items:
                      type: object
                      required: [id, address, online, polls, failures, last_failure]
                      properties:
                        id: {type: string}
                        address: {type: [string, 'null']}
                        online: {type: boolean}
                        polls: {$ref: '#/components/schemas/Times'}
                        failures:
                          type: object
                          required: [read_unanswered, read_refused, write_unanswered, write_refused]
                          properties:
                            read_unanswered: {type: integer}
                            read_refused: {type: integer}
                            write_unanswered: {type: integer}
                            write_refused: {type: integer}
                        last_failure:
                          type: [object, 'null']
                          required: [kind, cause, time]
                          properties:
                            kind: {type: string, enum: [read_unanswered, read_refused, write_unanswered, write_refused]}
                            cause: {type: string}
                            time: {type: string, format: date-time}
                  inputs:
                    type: array
                    items:
                      type: object
                      required: [name, device, place, value]
                      properties:
                        name: {type: string}
                        device: {type: [string, 'null']}
                        place: {type: [string, 'null']}
                        value: {type: [number, 'null'], description: 'Raw. Null for a bad input'}
                  outputs:
                    type: array
                    items:
                      type: object
                      required: [name, device, place, value, unit]
                      properties:
                        name: {type: string}
                        device: {type: [string, 'null']}
                        place: {type: [string, 'null']}
                        value: {type: [number, 'null'], description: '1 or 0 for a relay. Null for an output that is left alone'}
                        unit: {enum: ['', '%'], description: A drive's speed is in per cent}
        default: {$ref: '#/components/responses/Error'}
  /metrics:
    get:
      operationId: getMetrics
      summary: The points and the diagnostics, for Prometheus
      responses:
        '200':
          description: The points and the diagnostics, for Prometheus
          content:
            text/plain:
              schema: {type: string}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/settings:
    get:
      operationId: getSettings
      summary: Each setpoint against the file's, the design findings, and what a rehearsal can be given.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                required: [revision, fixed_because, stored, setpoints, rules, findings, rehearsal]
                properties:
                  revision: {type: string, description: Differs whenever a setpoint does.}
                  fixed_because: {type: [string, 'null']}
                  stored: {type: boolean, description: Whether a change outlives a restart.}
                  setpoints:
                    type: array
                    items:
                      type: object
                      required: [id, label, description, unit, value, file_value, changed_by, changed_at, fixed_because, profile, in_force]
                      properties:
                        id: {type: string}
                        label: {$ref: '#/components/schemas/Label'}
                        description: {type: string}
                        unit: {type: string}
                        value: {type: string}
                        file_value: {type: string}
                        changed_by: {type: [string, 'null']}
                        changed_at: {type: [string, 'null']}
                        fixed_because: {type: [string, 'null']}
                        profile: {type: [string, 'null'], description: The only profile under which it acts.}
                        in_force: {type: boolean, description: False while that profile is not in force.}
                  rules: {type: string}
                  findings:
                    type: array
                    items: {$ref: '#/components/schemas/Finding'}
                  rehearsal:
                    type: object
                    required: [recorded, peak, most_file_bytes, pumps, profiles, profile]
                    properties:
                      recorded: {type: boolean}
                      peak: {type: string}
                      most_file_bytes: {type: integer}
                      pumps:
                        type: array
                        items: {type: string}
                      profiles:
                        type: array
                        items: {type: string}
                      profile: {type: string}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/settings/preview:
    post:
      operationId: previewSettings
      summary: What these values would change, or why they would be refused. Changes nothing. Needs an engineer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [values]
              properties:
                values: {$ref: '#/components/schemas/SetpointValues'}
            example:
              values: {stages/1/start: 1.9 m}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                required: [revision, problems, warnings, differences, findings]
                properties:
                  revision: {type: string}
                  problems:
                    type: array
                    items: {$ref: '#/components/schemas/Problem'}
                  warnings:
                    type: array
                    items: {$ref: '#/components/schemas/Problem'}
                  differences:
                    type: array
                    items:
                      type: object
                      required: [setpoint, to, follows, from]
                      properties:
                        setpoint: {type: string}
                        to: {type: string}
                        follows: {type: boolean}
                        from: {type: string}
                  findings:
                    type: array
                    items:
                      type: object
                      required: [change, in_force, proposed, setpoints]
                      properties:
                        change: {type: string, enum: [worse, better, same], description: By the result and then by the distance from the limit.}
                        setpoints:
                          type: array
                          items: {type: string}
                          description: The edits that move a finding which then warns or fails; empty for more than 12 edits.
                        in_force: {oneOf: [{$ref: '#/components/schemas/Finding'}, {type: 'null'}]}
                        proposed: {oneOf: [{$ref: '#/components/schemas/Finding'}, {type: 'null'}]}
        '400': {$ref: '#/components/responses/Error', description: The request is malformed.}
        '409': {$ref: '#/components/responses/Error', description: This is a shadow or a rig.}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/settings/apply:
    post:
      operationId: applySettings
      summary: Applies all of these values or none, if the revision is still in force. Needs an engineer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [values, revision]
              properties:
                values: {$ref: '#/components/schemas/SetpointValues'}
                revision: {type: string}
            example:
              values: {stages/1/start: 1.9 m}
              revision: as last given
      responses:
        '200': {$ref: '#/components/responses/Done', description: Done.}
        '400': {$ref: '#/components/responses/Error', description: The station refuses the values.}
        '409': {$ref: '#/components/responses/Error', description: 'A setpoint was changed meanwhile, or this is a shadow or a rig.'}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/rehearsal/start:
    post:
      operationId: startRehearsal
      summary: Routes an inflow through the settings in force and through these values. Needs an engineer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [values, inflow]
              properties:
                values: {$ref: '#/components/schemas/SetpointValues'}
                inflow:
                  oneOf:
                    - type: object
                      required: [source, peak, length]
                      properties:
                        source: {const: storm}
                        peak: {type: string, description: Such as 120 L/s.}
                        length: {type: string, description: From 1 min to 7 d.}
                    - type: object
                      required: [source, length]
                      properties:
                        source: {const: recorded}
                        length: {type: string, description: 'From 1 min to 7 d, up to now.'}
                    - type: object
                      required: [source]
                      properties:
                        source: {const: wettest_day}
                    - type: object
                      required: [source, name, base64]
                      properties:
                        source: {const: file}
                        name: {type: string}
                        base64: {type: string, description: A text file of at most 40 KiB.}
                        flow_unit: {type: string}
                        column: {type: string}
                        time_unit: {type: string}
                        date_order: {type: string, enum: [dmy, mdy, ymd]}
                        time_zone: {type: string}
                pump_out: {type: string, description: A pump that is Off throughout.}
                profile: {type: string, description: 'Held throughout. By default each that the values change, in turn, and the one in force for other values.'}
                start_level: {type: string, description: Such as 1.2 m. By default the worst start is searched for.}
            example:
              values: {stages/1/start: 1.9 m}
              inflow: {source: storm, peak: 30 L/s, length: 10 min}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                required: [id, revision]
                properties:
                  id: {type: string}
                  revision: {type: string}
        '400': {$ref: '#/components/responses/Error', description: The values or the inflow cannot be used.}
        '409':
          $ref: '#/components/responses/Error'
          description: Another rehearsal is running, nothing is recorded, or this is a shadow or a rig.
        default: {$ref: '#/components/responses/Error'}
  /api/v1/rehearsal/status:
    post:
      operationId: askRehearsal
      summary: How far it is, and then its result. It stops after 10 s without this request. Needs an engineer.
      requestBody: {$ref: '#/components/requestBodies/RehearsalId'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                required: [state, progress, reason, result]
                properties:
                  state: {type: string, enum: [running, done, failed]}
                  progress: {type: number, description: From 0 to 1.}
                  reason: {type: [string, 'null']}
                  result:
                    type: [object, 'null']
                    required: [name, began, duration_s, step_s, notes, units, peak_inflow, inflow_volume, design_high_water, overflow, until_s, inflow, profile, in_force, proposed, other_profiles, profiles_left_out]
                    properties:
                      name: {type: string}
                      began: {type: [string, 'null'], description: When a recorded inflow began.}
                      duration_s: {type: number}
                      step_s: {type: number}
                      notes:
                        type: array
                        items: {type: string}
                      units:
                        type: object
                        required: [level, flow, volume]
                        properties:
                          level: {type: string}
                          flow: {type: string}
                          volume: {type: string}
                      peak_inflow: {type: number}
                      inflow_volume: {type: number}
                      design_high_water: {type: number}
                      overflow: {type: number}
                      until_s:
                        type: array
                        items: {type: number}
                        description: The ends of up to 720 slices. Each has an entry in inflow, lowest and highest.
                      inflow:
                        type: array
                        items: {type: [number, 'null'], description: The most in the slice; null in a gap of the record.}
                      in_force: {$ref: '#/components/schemas/RehearsalSide'}
                      proposed: {$ref: '#/components/schemas/RehearsalSide'}
                      profile: {type: string, description: 'That of in_force and proposed: the one under which the values do most harm.'}
                      other_profiles:
                        type: array
                        items:
                          type: object
                          required: [profile, in_force, proposed]
                          properties:
                            profile: {type: string}
                            in_force: {$ref: '#/components/schemas/RehearsalSide'}
                            proposed: {$ref: '#/components/schemas/RehearsalSide'}
                      profiles_left_out:
                        type: array
                        items: {type: string}
                        description: Changed by the values, and not rehearsed.
        '404': {$ref: '#/components/responses/Error', description: It is not the latest rehearsal.}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/rehearsal/stop:
    post:
      operationId: stopRehearsal
      summary: Stops it. Needs an engineer.
      requestBody: {$ref: '#/components/requestBodies/RehearsalId'}
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema: {type: object}
        '404': {$ref: '#/components/responses/Error', description: It is not the latest rehearsal.}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/accounts:
    get:
      operationId: getAccounts
      summary: Every account's name and role. Needs an engineer.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                required: [accounts]
                properties:
                  accounts:
                    type: array
                    items:
                      type: object
                      required: [name, role]
                      properties:
                        name: {type: string}
                        role: {$ref: '#/components/schemas/Role'}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/accounts/add:
    post:
      operationId: addAccount
      summary: Makes an account. Needs an engineer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, role, password]
              properties:
                name: {type: string, maxLength: 64}
                role: {$ref: '#/components/schemas/Role'}
                password: {type: string, format: password, description: Up to 72 bytes.}
            example: {name: night-shift, role: viewer, password: four words are better}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '400': {$ref: '#/components/responses/Error', description: 'The name is taken, or it or the password breaks a rule.'}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/accounts/role:
    post:
      operationId: setRole
      summary: Changes an account's role, which ends its sessions. Needs an engineer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, role]
              properties:
                name: {type: string}
                role: {$ref: '#/components/schemas/Role'}
            example: {name: night-shift, role: operator}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '409': {$ref: '#/components/responses/Error', description: 'It is the only engineer, or the accounts cannot be saved.'}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/accounts/password:
    post:
      operationId: setPassword
      summary: Gives somebody else a new password, which ends their sessions. Needs an engineer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name, password]
              properties:
                name: {type: string}
                password: {type: string, format: password}
            example: {name: night-shift, password: not to be forgotten}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/accounts/remove:
    post:
      operationId: removeAccount
      summary: Removes an account, which ends its sessions. Needs an engineer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [name]
              properties:
                name: {type: string}
            example: {name: night-shift}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '409': {$ref: '#/components/responses/Error', description: 'It is the only engineer, or the accounts cannot be saved.'}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/password:
    post:
      operationId: setOwnPassword
      summary: Changes the caller's own password, and ends their sessions. A caller with a cookie gets a new one.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [password, new_password]
              properties:
                password: {type: string, format: password, description: The present one.}
                new_password: {type: string, format: password, description: The same one only ends the sessions.}
            example: {password: wet well at night, new_password: wet well at night}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '403': {$ref: '#/components/responses/Error', description: The present password is wrong.}
        '429': {$ref: '#/components/responses/Error', description: Too many attempts; see Retry-After}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/backup:
    post:
      operationId: downloadBackup
      summary: The zip that wetwell backup writes. It holds secrets. Needs an engineer.
      responses:
        '200':
          description: If it fails on the way, the connection is dropped.
          headers:
            Wetwell-Left-Out:
              description: Only if the backup is incomplete; what it lacks and why, percent-encoded.
              schema: {type: string}
          content:
            application/zip:
              schema: {type: string, format: binary}
        '409': {$ref: '#/components/responses/Error', description: 'Another is under way, or the disk has no room or fails.'}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/station-file/versions:
    get:
      operationId: getVersions
      summary: The station files that have run, newest first. Needs an engineer.
      responses:
        '200':
          description: Done.
          content:
            application/json:
              schema:
                type: object
                required: [in_force, most_kept, versions]
                properties:
                  in_force: {type: [integer, 'null'], description: Null until the running file has been stored.}
                  most_kept: {type: integer}
                  versions:
                    type: array
                    items:
                      type: object
                      required: [number, since, cause, problem]
                      properties:
                        number: {type: integer}
                        since: {type: [string, 'null']}
                        cause: {enum: [start, reload, earlier, null], description: With earlier it ran before versions were kept.}
                        problem: {type: [string, 'null'], description: Why it cannot be read.}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/station-file/versions/{number}:
    get:
      operationId: getVersion
      summary: One version with its secrets masked, alone or beside another. Needs an engineer.
      parameters:
        - {name: number, in: path, required: true, schema: {type: integer}, example: 1}
        - {name: against, in: query, schema: {type: integer}, example: 1, description: The version to compare it with.}
      responses:
        '200':
          description: Within one answer, the same secret has the same number.
          content:
            application/json:
              schema:
                type: object
                required: [files, changed_keys, changes]
                properties:
                  files:
                    type: array
                    description: The station file, and then its device profiles.
                    items:
                      type: object
                      required: [name, text, against]
                      properties:
                        name: {type: string}
                        text: {type: [string, 'null']}
                        against: {type: [string, 'null'], description: Its text in the other version.}
                  changed_keys: {type: integer}
                  changes:
                    type: array
                    maxItems: 200
                    items:
                      type: object
                      required: [key, before, after]
                      properties:
                        key: {type: string}
                        before: {type: [string, 'null'], description: In the other version.}
                        after: {type: [string, 'null']}
        '404': {$ref: '#/components/responses/Error', description: It is not kept.}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/acceptance:
    get:
      operationId: getAcceptance
      summary: The site acceptance tests, newest first, and the steps of the one under way
      responses:
        '200':
          description: The tests. Without a login there are no steps
          content:
            application/json:
              schema:
                type: object
                required: [tests, steps, problems]
                properties:
                  tests:
                    type: array
                    items:
                      type: object
                      required: [number, began, ended, verdict, counts, edits]
                      properties:
                        number: {type: integer}
                        began: {$ref: '#/components/schemas/AcceptanceEntry'}
                        ended: {$ref: '#/components/schemas/AcceptanceEntry'}
                        verdict: {enum: [passed, partly_tested, incomplete, failed]}
                        counts: {type: object, additionalProperties: {type: integer}, description: Of steps by status}
                        edits: {type: integer, description: Changes of the station file or the program while it ran}
                  steps:
                    type: array
                    items: {$ref: '#/components/schemas/AcceptanceStep'}
                  problems: {type: array, items: {type: string}}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/acceptance/begin:
    post:
      operationId: beginAcceptance
      summary: Begins a site acceptance test. Needs an operator.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                people: {type: string, maxLength: 500, description: Who else takes part}
            example: {people: the contractor}
      responses:
        '200': {$ref: '#/components/responses/Done', description: Done.}
        '400': {$ref: '#/components/responses/Error', description: A key is missing or wrong.}
        '409': {$ref: '#/components/responses/Error', description: The test or the step does not allow it now.}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/acceptance/step:
    post:
      operationId: changeAcceptanceStep
      summary: Confirms a check, fails or skips a step, begins it again, or sends its test message. Needs an operator.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [test, step, action]
              properties:
                test: {type: integer}
                step: {type: string}
                action: {enum: [confirm, fail, skip, again, send_test]}
                check: {type: string, description: The one to confirm}
                note: {type: string, maxLength: 500, description: Needed to fail or skip}
                level: {type: string, description: 'What the tape read, with its unit'}
                age: {type: string, description: 'How long ago it was read, up to 2 min'}
            example: {test: 1, step: pumps/P1/inspection, action: confirm, check: alignment}
      responses:
        '200': {$ref: '#/components/responses/Done', description: Done.}
        '400': {$ref: '#/components/responses/Error', description: A key is missing or wrong.}
        '409': {$ref: '#/components/responses/Error', description: The test or the step does not allow it now.}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/acceptance/end:
    post:
      operationId: endAcceptance
      summary: Ends the test as it stands. Needs an operator.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [test]
              properties:
                test: {type: integer}
                remarks: {type: string, maxLength: 500}
            example: {test: 1}
      responses:
        '200': {$ref: '#/components/responses/Done', description: Done.}
        '400': {$ref: '#/components/responses/Error', description: A key is missing or wrong.}
        '409': {$ref: '#/components/responses/Error', description: The test or the step does not allow it now.}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/acceptance/record:
    get:
      operationId: getAcceptanceRecord
      summary: A test's record, to print and sign
      parameters:
        - name: test
          in: query
          description: Its number. Without one, the blank checklist
          schema: {type: integer}
          example: 1
      responses:
        '200':
          description: One page that needs no other file. Without a login it only says to log in
          content:
            text/html:
              schema: {type: string}
        '404': {$ref: '#/components/responses/Error', description: There is no such test}
        default: {$ref: '#/components/responses/Error'}
  /api/v1/demo:
    get:
      operationId: getTroubles
      summary: 'Only in the demo: its troubles, and which are on. Needs an operator.'
      responses:
        '200': {$ref: '#/components/responses/Troubles'}
        default: {$ref: '#/components/responses/Error'}
    post:
      operationId: setTrouble
      summary: 'Only in the demo: brings on a trouble, or mends it. Needs an operator.'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [trouble, 'on']
              properties:
                trouble: {type: string, enum: [storm, p1_fails, p2_fails, sensor_breaks, sensor_reads_high, float_sticks, power_cut]}
                'on': {type: boolean}
            example: {trouble: storm, 'on': true}
      responses:
        '200': {$ref: '#/components/responses/Troubles'}
        '400': {$ref: '#/components/responses/Error', description: The request is malformed.}
        default: {$ref: '#/components/responses/Error'}
components:
  securitySchemes:
    basic: {type: http, scheme: basic}
    cookie:
      type: apiKey
      in: cookie
      name: wetwell-8080
      description: From /api/v1/login. Its name ends in the port that was dialled
  parameters:
    From:
      name: from
      in: query
      description: A time with its offset, or a date in the station's zone
      schema: {type: string}
    To:
      name: to
      in: query
      description: A time, which is left out, or the last date to include
      schema: {type: string}
    Seconds:
      name: seconds
      in: query
      description: In place of from. The range ends at to, or now by the station's clock
      schema: {type: integer, minimum: 1, maximum: 316224000, default: 3600}
    Kinds:
      name: kinds
      in: query
      description: With commas, such as alarm,clear. command, setting, login, notification, note, service and test need a login
      schema: {type: string}
    Subject:
      name: subject
      in: query
      description: station, or the id of an alarm or of equipment, with the alarms and setpoints that it owns
      schema: {type: string}
  requestBodies:
    RehearsalId:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [id]
            properties:
              id: {type: string}
          example: {id: as last given}
  responses:
    Troubles:
      description: Done.
      content:
        application/json:
          schema:
            type: object
            required: [troubles]
            properties:
              troubles:
                type: array
                items:
                  type: object
                  required: [id, 'on', cause, mend, effect]
                  properties:
                    id: {type: string}
                    'on': {type: boolean}
                    cause: {type: string}
                    mend: {type: string}
                    effect: {type: string}
    Done:
      description: Carried out
      content:
        application/json:
          schema:
            type: object
            required: [result]
            properties:
              result: {type: string}
              outcome:
                enum: [done, done_unsaved, pending, partly_done]
                description: Of a command. With pending or partly_done the equipment is not as asked, and the result says why
    Error:
      description: Refused, with the reason for people to read
      content:
        application/json:
          schema:
            type: object
            required: [error]
            properties:
              error: {type: string}
    Session:
      description: The caller. Name and role are null without a login
      content:
        application/json:
          schema:
            type: object
            required: [name, role, anonymous_read]
            properties:
              name: {type: [string, 'null']}
              role: {enum: [viewer, operator, engineer, null]}
              anonymous_read: {type: boolean}
  schemas:
    FloatProof:
      type: object
      required: [time, at, rising, falling, error, finding]
      properties:
        time: {type: string, format: date-time}
        at: {type: number, description: Its elevation by the station file at that time}
        rising: {type: [number, 'null']}
        falling: {type: [number, 'null']}
        error: {type: [number, 'null'], description: Of the switch point that is further off}
        finding: {type: string, enum: [none, stayed_down, stayed_up, switched_high, switched_low]}
    AcceptanceEntry:
      type: [object, 'null']
      required: [time, who, text]
      properties:
        time: {type: string, format: date-time}
        who: {type: [string, 'null'], description: Null where Wetwell saw it}
        text: {type: string}
    AcceptanceStep:
      type: object
      required: [id, subject, group, title, instruction, wires, status, reading, offers, checks, ruling, remark, figures, earlier, failed_before]
      properties:
        id: {type: string}
        subject: {type: string, description: 'Its pump, instrument or recipient; or empty'}
        group: {type: string}
        title: {type: string}
        instruction: {type: string}
        wires: {type: array, items: {type: string}}
        status: {enum: [open, passed, failed, skipped]}
        reading: {type: string, description: What its equipment shows now}
        offers: {type: array, items: {type: string}, description: The buttons that the page puts beside it}
        checks:
          type: array
          items:
            type: object
            required: [id, text, by, due, tick]
            properties:
              id: {type: string}
              text: {type: string}
              by: {enum: [wetwell, person, tape]}
              due: {type: boolean, description: Whether it can be ticked now}
              tick: {$ref: '#/components/schemas/AcceptanceEntry'}
        ruling: {$ref: '#/components/schemas/AcceptanceEntry', description: Why it failed or was skipped}
        remark: {$ref: '#/components/schemas/AcceptanceEntry', description: Why the latest measurement decided nothing}
        figures: {type: object, additionalProperties: {type: string}}
        earlier: {type: array, items: {$ref: '#/components/schemas/AcceptanceEntry'}}
        failed_before: {type: boolean}
    Maintenance:
      type: object
      required: [owner, note, since, reminder, left_on]
      properties:
        owner: {type: string}
        note: {type: string}
        since: {type: string, format: date-time}
        reminder: {type: string, format: date-time}
        left_on: {type: boolean, description: Whether its reminder is due}
    Role: {enum: [viewer, operator, engineer]}
    Times:
      type: object
      required: [count, last_ms, mean_ms, longest_lately_ms, longest_ms]
      properties:
        count: {type: integer}
        last_ms: {type: [number, 'null']}
        mean_ms: {type: [number, 'null']}
        longest_lately_ms: {type: [number, 'null'], description: In the last minute or two}
        longest_ms: {type: [number, 'null']}
    Finding:
      type: object
      required: [rule, subject, result, source, message, remedy, danger]
      properties:
        rule: {type: string}
        subject: {type: string}
        result: {type: string, enum: [pass, warn, fail, skipped]}
        source: {type: string}
        message: {type: string}
        remedy: {type: [string, 'null']}
        danger: {type: [string, 'null'], description: 'What can happen, where it warns or fails and a setpoint bears on it.'}
    Problem:
      type: object
      required: [setpoint, text]
      properties:
        setpoint: {type: [string, 'null']}
        text: {type: string}
    SetpointValues:
      type: object
      description: By setpoint id, spelt as in the station file.
      maxProperties: 200
      additionalProperties: {type: string}
    RehearsalSide:
      type: object
      required: [arrival, starts, peak_level, passed_high_water, spill, pumps, lowest, highest]
      properties:
        arrival:
          type: object
          description: How the storm finds the station. The last three are the flags with which simulate brings that about.
          required: [at_s, level, pumps_running, start_level, lead_in_s, order]
          properties:
            at_s: {type: number}
            level: {type: number}
            pumps_running: {type: integer}
            start_level: {type: number}
            lead_in_s: {type: number}
            order:
              type: array
              items: {type: string}
        starts: {type: integer}
        peak_level: {type: number}
        passed_high_water: {type: boolean}
        spill: {type: number}
        pumps:
          type: array
          items:
            type: object
            required: [id, starts, run_time_s, shortest_cycle_s]
            properties:
              id: {type: string}
              starts: {type: integer}
              run_time_s: {type: number}
              shortest_cycle_s: {type: [number, 'null']}
        lowest:
          type: array
          items: {type: number}
        highest:
          type: array
          items: {type: number}
    Label:
      type: object
      description: What the page calls it, and the heading under which the page lists it
      required: [group, name]
      properties:
        group: {type: string}
        name: {type: string}
    Point:
      type: object
      required: [value, unit, quality, time]
      properties:
        value: {type: [number, boolean, string, 'null'], description: Null exactly when it is bad}
        unit: {type: string}
        quality: {enum: [good, uncertain, bad]}
        time: {type: string, format: date-time}
    Duration: {type: [number, string], description: 'Seconds, or a time such as "10 min". By default the station''s limit'}
    Quantity: {type: [number, string], description: 'In its point''s unit, or with a unit, such as "2.1 m"'}
    # Keep this last: the server appends a form for each command.
    Command:
      type: object
      oneOf:
