// The setpoints: for an engineer to edit, and for everybody else to read.
import { el, setText } from '../parts/dom.js';
import { editing } from './settings/editing.js';
import { findingsInForce } from './settings/findings.js';
import { sheet } from './settings/sheet.js';
import { watch } from './settings/watch.js';

/** @typedef {import('../types.js').App} App */
/** @typedef {import('./settings/types.js').Settings} Settings */
/** @typedef {{node: HTMLElement, show: (settings: Settings) => void, close: () => void}} Page */

/**
 * @param {HTMLElement} root
 * @param {App} app
 */
export function mount(root, app) {
  const problem = el('p', { class: 'problem', role: 'alert' });
  /** @type {Page | null} */
  let page = null;
  root.append(problem);
  const watcher = watch(app, (reason) => setText(problem, reason), (settings) => {
    if (!page) {
      page = app.may('engineer') && !settings.fixed_because ? editing(app, settings, watcher.load) : reading(app, settings);
      root.append(page.node);
    }
    page.show(settings);
  });
  return () => {
    watcher.close();
    page?.close();
  };
}

/**
 * @param {App} app
 * @param {Settings} first
 * @returns {Page}
 */
function reading(app, first) {
  const rows = sheet(first.setpoints, app.station.time_zone, null);
  const findings = el('section', { class: 'card' });
  return {
    node: el('div', { class: 'columns' },
      el('p', { class: 'note wide' }, `Read-only. ${first.fixed_because ?? 'Log in as an engineer to edit and rehearse the setpoints'}.`),
      rows.node, el('div', {}, findings)),
    show(settings) {
      rows.update(settings.setpoints, null);
      findings.replaceChildren(...findingsInForce(settings));
    },
    close() {},
  };
}
