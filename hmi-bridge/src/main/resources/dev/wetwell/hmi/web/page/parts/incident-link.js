// Leads from an alarm of the water to its incident record.

const RECORDED = ['high_level', 'high_float', 'overflow'];

/**
 * Null for an alarm that is not of the water.
 * @param {string} alarm its id
 * @param {string | number} time when it came or went
 */
export function incidentAddress(alarm, time) {
  return RECORDED.includes(alarm) ? `#/incidents?at=${new Date(time).toISOString()}` : null;
}
