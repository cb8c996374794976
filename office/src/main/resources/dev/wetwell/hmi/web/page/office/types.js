// What the office's API gives. This file holds types only.

/** @typedef {import('../parts/format.js').Point & {sent: string}} Point */

/** @typedef {{id: string, state: string, priority: string, text: string, active: boolean, since: string, since_exact: boolean}} Alarm */

/**
 * @typedef {object} Station
 * @property {string} id
 * @property {string} name
 * @property {string | null} page
 * @property {boolean} expected whether the office's file lists it
 * @property {number} rank lowest is worst
 * @property {'online' | 'waiting' | 'offline' | 'silent'} contact
 * @property {string | null} cause why it is not heard
 * @property {string | null} quiet_since
 * @property {string | null} last_heard
 * @property {boolean} relapse whether it is away again soon after a silence
 * @property {boolean} silence_acknowledged
 * @property {boolean} duplicate whether two controllers use its id
 * @property {boolean} duplicate_acknowledged
 * @property {boolean} retired
 * @property {boolean} reachable whether a command may get through
 * @property {boolean} commands
 * @property {boolean} maintenance
 * @property {string} maintenance_notes empty without a login
 * @property {Point | null} level
 * @property {Point | null} time_to_overflow
 * @property {{id: string, name: string, running: boolean | null, available: boolean | null, sent: string}[]} pumps
 * @property {Alarm[]} alarms
 * @property {Alarm[]} shelved
 * @property {boolean} more_alarms
 */

/**
 * @typedef {object} Health
 * @property {string} time
 * @property {string} name
 * @property {{connected: boolean, cause: string | null, unacknowledged: boolean}} broker
 * @property {string[]} problems
 * @property {number} ignored
 */

/**
 * @typedef {object} Actions
 * @property {(role: string) => boolean} may
 * @property {(action: string, body: object | (() => object), question: string | Node) => Promise<void>} send
 */

export {};
