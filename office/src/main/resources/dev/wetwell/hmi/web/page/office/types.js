// What the office's API gives. This file holds types only.

/** @typedef {import('../parts/format.js').Point} Point */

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
 * @property {boolean} silence_acknowledged
 * @property {boolean} commands
 * @property {Point | null} level
 * @property {Point | null} time_to_overflow
 * @property {{id: string, running: boolean | null, available: boolean | null}[]} pumps
 * @property {{id: string, state: string, priority: string, text: string}[]} alarms
 * @property {boolean} more_alarms
 */

/**
 * @typedef {object} Health
 * @property {string} name
 * @property {{connected: boolean, cause: string | null, unacknowledged: boolean}} broker
 * @property {string[]} problems
 * @property {number} ignored
 */

/**
 * @typedef {object} Actions
 * @property {(role: string) => boolean} may
 * @property {(action: string, body: object, question: string) => Promise<void>} send
 */

export {};
