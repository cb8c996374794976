// The answers of /api/v1/incidents. This file holds types only.

/**
 * @typedef {object} Listing
 * @property {string} name
 * @property {string | null} alarm
 * @property {string | null} message
 * @property {string | null} alarm_time
 * @property {string | null} from
 * @property {string | null} to
 * @property {boolean} overflowed
 * @property {string | null} problem
 */

/** @typedef {{time: string, text: string}} Sentence */
/** @typedef {{time: string, doing: string, reason: string | null}} Change */
/** @typedef {{time: string, subject: string, kind: string, text: string, priority: string | null}} Entry */

/**
 * @typedef {object} Incident
 * @property {string} name
 * @property {string} alarm
 * @property {string | null} message
 * @property {string} alarm_time
 * @property {string} from
 * @property {string} to
 * @property {string} ending
 * @property {string} ending_text
 * @property {string | null} damage
 * @property {{outcome: string, cause: string | null, sentences: Sentence[], caveats: string[]}} account
 * @property {string} level_unit
 * @property {{label: string, value: number, limit: boolean}[]} marks
 * @property {[number, number | null][]} level
 * @property {{id: string, changes: Change[]}[]} pumps
 * @property {Entry[]} events
 * @property {string | null} detail_until
 */

export {};
