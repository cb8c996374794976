// What the design rules say.
import { el } from '../../parts/dom.js';
import { words } from '../../parts/format.js';

/** @typedef {import('./types.js').Finding} Finding */

/** @type {Record<string, string | undefined>} */
const VERDICTS = { fail: 'Fails', warn: 'Warning', pass: 'Passes', skipped: 'Not checked' };

/**
 * Of the settings in force.
 * @param {import('./types.js').Settings} settings
 */
export function findingsInForce({ findings, rules }) {
  /** @param {string} result */
  const those = (result) => findings.filter((each) => each.result === result);
  const amiss = [...those('fail'), ...those('warn')];
  const rest = [...those('pass'), ...those('skipped')];
  return [
    el('h2', {}, 'Design findings in force'),
    el('p', { class: 'note' }, `Held against ${rules.toUpperCase()}. ${amiss.length ? '' : 'No rule fails or warns.'}`),
    el('ul', { class: 'findings' }, amiss.map((each) => item(each, verdict(each)))),
    el('details', {},
      el('summary', {}, `${those('pass').length} passed, ${those('skipped').length} not checked`),
      el('ul', { class: 'findings' }, rest.map((each) => item(each, verdict(each))))),
  ];
}

/**
 * Those that the edits move, the worse first.
 * @param {import('./types.js').Preview['findings']} changes
 */
export function findingChanges(changes) {
  if (changes.length === 0) return el('p', { class: 'note' }, 'No design finding gets better or worse.');
  return el('ul', { class: 'findings' }, ['worse', 'better', 'same'].flatMap((kind) =>
    changes.filter(({ change }) => change === kind).map(({ in_force: before, proposed }) => {
      const finding = proposed ?? (before && { ...before, result: 'pass', message: 'It no longer applies.', remedy: null });
      return finding && (kind === 'same'
        ? item(finding, `${verdict(finding)}, as before`, before)
        : item(finding, `${words(kind)}: ${verdict(finding).toLowerCase()}`));
    })));
}

/** @param {Finding} finding */
function verdict({ result }) {
  return VERDICTS[result] ?? result;
}

/**
 * @param {Finding} finding
 * @param {string} label
 * @param {Finding | null} [before]
 */
function item(finding, label, before) {
  return el('li', { class: finding.result },
    el('strong', {}, `${label}. `), finding.message, finding.remedy && ` ${finding.remedy}`,
    before && el('span', { class: 'note' }, `In force: ${before.message}`),
    el('span', { class: 'note' }, `${finding.rule} · ${finding.subject} · ${finding.source}`));
}
