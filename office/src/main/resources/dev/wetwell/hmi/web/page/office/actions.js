// What the person at the office's page may do, and the sending of it.
import { Failure, post, reasonOf } from '../parts/api.js';
import { ask, complain, confirm, tell } from '../parts/dialog.js';
import { el } from '../parts/dom.js';
import { hasRole, loginForm } from '../parts/login.js';

/** @typedef {import('../parts/login.js').Session} Session */

/** Longer than the office waits for a station. */
const TIMEOUT_MS = 20_000;

/**
 * @param {Session} session
 * @param {() => Promise<void>} loginEnded
 * @returns {import('./types.js').Actions}
 */
export function actionsOf(session, loginEnded) {
  return {
    may: (role) => hasRole(session, role),

    async send(action, body, question) {
      if (!(await confirm(question))) return;
      tell('Waiting for the answer…');
      try {
        tell(`Done: ${(await post(`/api/v1/office/${action}`, body instanceof Function ? body() : body, TIMEOUT_MS)).result}`);
      } catch (error) {
        const status = error instanceof Failure ? error.status : 0;
        if (status === 401) await loginEnded();
        void complain(status >= 400 && status < 500 || status === 503 ? 'Refused' : 'Not confirmed', reasonOf(error));
      }
    },
  };
}

/**
 * @param {Session} session
 * @param {() => void} changed
 */
export function accountButton(session, changed) {
  async function logOut() {
    if (!(await ask(el('p', {}, `You are ${session.name}, with the role of ${session.role}.`), { accept: 'Log out' }))) return;
    await post('/api/v1/logout').then(changed, (error) => complain('Still logged in', reasonOf(error)));
  }

  const logIn = () => void ask([el('h2', {}, 'Log in'), loginForm(changed)], {});
  return el('button', { type: 'button', id: 'account', onclick: session.name ? logOut : logIn }, session.name ?? 'Log in');
}
