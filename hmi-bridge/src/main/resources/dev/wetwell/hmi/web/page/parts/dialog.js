// Questions and answers, in front of the page.
import { el } from './dom.js';

/** @typedef {import('./dom.js').Child} Child */

/** A forgotten question would hide the station, and be answered by whoever comes next. */
const QUESTION_MS = 120_000;

/**
 * Opens a dialog, in place of any other. It resolves to whether it was accepted.
 * @param {Child | Child[]} content
 * @param {{accept?: string, decline?: string}} buttons
 * @returns {Promise<boolean>}
 */
export function ask(content, { accept, decline = 'Cancel' }) {
  dismiss();
  const dialog = el('dialog', { 'aria-labelledby': 'question' },
    el('div', { id: 'question' }, content),
    el('div', { class: 'toolbar' },
      el('button', { type: 'button', autofocus: true, onclick: () => dialog.close() }, decline),
      accept && el('button', { type: 'button', class: 'primary', onclick: agree }, accept)));

  /** @param {MouseEvent} event */
  function agree(event) {
    // Ignores the second tap of a double tap.
    if (event.detail <= 1) dialog.close('accepted');
  }

  document.body.append(dialog);
  dialog.showModal();
  const timer = accept ? setTimeout(() => dialog.close(), QUESTION_MS) : 0;
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      clearTimeout(timer);
      dialog.remove();
      resolve(dialog.returnValue === 'accepted');
    });
  });
}

/** @param {string | Node} question */
export function confirm(question) {
  return ask(typeof question === 'string' ? el('p', {}, question) : question, { accept: 'Confirm' });
}

/**
 * Says what went wrong, until it has been read.
 * @param {string} title
 * @param {string} reason
 */
export function complain(title, reason) {
  return ask([el('h2', {}, title), el('p', { role: 'alert' }, reason)], { decline: 'Close' });
}

/** Declines whatever is being asked. */
export function dismiss() {
  document.querySelectorAll('dialog').forEach((dialog) => dialog.close());
}

/**
 * Says for a few seconds that something was done.
 * @param {string} text
 */
export function tell(text) {
  document.querySelector('.toast')?.remove();
  const toast = el('p', { class: 'toast', role: 'status' }, text);
  document.body.append(toast);
  setTimeout(() => toast.remove(), 3000 + 50 * text.length);
}
