// The answer of /api/v1/acceptance. This file holds types only.

/** @typedef {{time: string, who: string | null, text: string}} Entry where `who` is null, Wetwell saw it */
/** @typedef {'open' | 'passed' | 'failed' | 'skipped'} Status */
/** @typedef {{id: string, text: string, by: 'wetwell' | 'person' | 'tape', due: boolean, tick: Entry | null}} Check */

/**
 * @typedef {object} Step
 * @property {string} id
 * @property {string} subject
 * @property {string} group
 * @property {string} title
 * @property {string} instruction
 * @property {string[]} wires
 * @property {Status} status
 * @property {string} reading
 * @property {string[]} offers
 * @property {Check[]} checks
 * @property {Entry | null} ruling
 * @property {Entry | null} remark
 * @property {Record<string, string>} figures
 * @property {Entry[]} earlier
 * @property {boolean} failed_before
 */

/**
 * @typedef {object} Test
 * @property {number} number
 * @property {Entry} began
 * @property {Entry | null} ended
 * @property {'passed' | 'partly_tested' | 'incomplete' | 'failed'} verdict
 * @property {Record<Status, number>} counts
 * @property {number} edits
 */

/** @typedef {{tests: Test[], steps: Step[], problems: string[]}} Answer */

export {};
