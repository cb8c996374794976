// What every view is given. This file holds types only.

/** @typedef {import('./parts/format.js').Point} Point */
/** @typedef {import('./parts/login.js').Session} Session */

/**
 * The answer of /api/v1/station. Elevations are in `level_unit`.
 * @typedef {object} Station
 * @property {string} id
 * @property {string} name
 * @property {'si' | 'us'} units
 * @property {string} time_zone
 * @property {string} level_unit
 * @property {string} flow_unit
 * @property {{bottom: number, design_high_water: number, overflow: number}} well
 * @property {number} stages
 * @property {{id: string, name: string, role: string, capacity: number}[]} pumps
 * @property {string[]} sensors
 * @property {{id: string, role: string, at: number}[]} floats
 * @property {string[]} profiles
 * @property {{point: string, id: string, name: string, alarms: string[]}[]} site
 * @property {Record<string, string | undefined>} alarm_tiers by alarm id
 * @property {{hand_s: number, hold_out_s: number, shelve_s: number, pump_down_s: number}} limits
 * @property {boolean} takes_commands false for a shadow or a rig
 * @property {boolean} demo
 */

/**
 * @typedef {object} App
 * @property {Station} station
 * @property {Session} session
 * @property {(role: string) => boolean} may
 * @property {Map<string, Point>} points
 * @property {boolean} stale whether the points may be out of date
 * @property {() => number} now the station's clock, in milliseconds
 * @property {(listener: () => void) => () => void} onPoints calls when points or `stale` change; returns its undo
 * @property {(path: string) => Promise<any>} get
 * @property {(path: string, body?: unknown) => Promise<any>} post
 * @property {(command: Record<string, unknown>, question?: string | Node) => Promise<boolean>} command
 * @property {(question: string | Node) => Promise<boolean>} confirm
 * @property {() => Promise<void>} reconnect at once, after the login has changed
 */

export {};
