// Every view, as the navigation offers it. A view NAME is views/NAME.js, at #/NAME.

/** @typedef {{name: string, label: string}} View */
/** @typedef {{label: string, views: View[]}} Group one link of the navigation, with a tab for each of several views */

/**
 * @param {string} name
 * @param {string} label
 * @returns {Group}
 */
const alone = (name, label) => ({ label, views: [{ name, label }] });

/** @type {Group[]} */
export const GROUPS = [
  alone('overview', 'Overview'),
  alone('alarms', 'Alarms'),
  alone('trends', 'Trends'),
  alone('journal', 'Journal'),
  alone('pumps', 'Pumps'),
  alone('diagnostics', 'Diagnostics'),
  alone('settings', 'Settings'),
  {
    label: 'Service',
    views: [
      { name: 'logbook', label: 'Logbook' },
      { name: 'tasks', label: 'Tasks' },
      { name: 'maintenance', label: 'Maintenance' },
      { name: 'calibrate', label: 'Calibrate' },
      { name: 'float-test', label: 'Float test' },
      { name: 'simulation', label: 'Level simulation' },
      { name: 'acceptance', label: 'Acceptance test' },
    ],
  },
  {
    label: 'Records',
    views: [
      { name: 'incidents', label: 'Incidents' },
      { name: 'report', label: 'Report' },
    ],
  },
  {
    label: 'Admin',
    views: [
      { name: 'accounts', label: 'Accounts' },
      { name: 'station-file', label: 'Station file and backup' },
    ],
  },
].filter((group) => group.views.length > 0);
