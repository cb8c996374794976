// Keeps the page in step with the controller: who is logged in, which station it is, and its points.
import { frame } from './frame/frame.js';
import { sender } from './frame/sender.js';
import { get } from './parts/api.js';
import { confirm, dismiss } from './parts/dialog.js';
import { el, setText } from './parts/dom.js';
import { duration, timeOfDay } from './parts/format.js';
import { follow } from './parts/live.js';
import { hasRole, loginPage } from './parts/login.js';
import { forgetLogin, loginNotice, noteLogin } from './parts/login-notice.js';

/** @typedef {import('./types.js').App} App */
/** @typedef {import('./types.js').Point} Point */
/** @typedef {import('./types.js').Session} Session */
/** @typedef {import('./types.js').Station} Station */

const TIMEOUT_MS = 4000;

/** @type {Map<string, Point>} */
const points = new Map();
/** @type {Set<() => void>} */
const listeners = new Set();
const banner = el('p', { id: 'stale', role: 'alert', hidden: true });
const age = el('span', { 'aria-hidden': true });
const cause = el('span');
banner.append(cause, ' ', age);

/** @type {App | null} */
let app = null;
/** What the page was built for. When that changes, it is built again. */
let builtFor = '';
let tearDown = () => {};
let scanning = true;
let freshAt = 0;
let clockAheadMs = 0;

const link = follow('/api/v1/stream', {
  prepare,
  events: {
    points(changed, first) {
      if (first) points.clear();
      for (const [id, point] of Object.entries(changed)) points.set(id, point);
      notify();
    },
    beat(beat) {
      scanning = beat.scanning;
      if (scanning) {
        freshAt = Date.now();
        clockAheadMs = Date.parse(beat.time) - freshAt;
      }
      mark(scanning ? '' : 'The controller answers, but has stopped scanning. Do not count on it to run the pumps.');
    },
  },
  lost() {
    if (builtFor !== 'login') mark('No connection to the station. Trying again.');
  },
});

/** @param {() => boolean} isLatest an answer from before a login must not undo it */
async function prepare(isLatest) {
  /** @type {Session} */
  const session = await get('/api/v1/session', TIMEOUT_MS);
  if (!hasRole(session, 'viewer')) {
    if (isLatest()) build('login', () => showLogin(session));
    return false;
  }
  /** @type {Station} */
  const station = await get('/api/v1/station', TIMEOUT_MS);
  if (isLatest()) build(JSON.stringify([session, station]), () => showStation(session, station));
  return true;
}

/**
 * @param {string} key
 * @param {() => void} show
 */
function build(key, show) {
  if (key === builtFor) return;
  builtFor = key;
  dismiss();
  tearDown();
  tearDown = () => {};
  points.clear();
  freshAt = 0;
  banner.hidden = true;
  show();
}

/** @param {Session} session */
function showLogin(session) {
  app = null;
  loginPage(`${noteLogin(session)} Log in to see the station.`.trim(), link.reopen);
}

/**
 * @param {Session} session
 * @param {Station} station
 */
function showStation(session, station) {
  /** @type {App} */
  const made = {
    station,
    session,
    points,
    stale: true,
    may: (role) => hasRole(session, role),
    now: () => Date.now() + clockAheadMs,
    onPoints(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    get,
    confirm,
    reconnect: link.reopen,
    ...sender(() => {
      link.check();
      return made.stale || made !== app;
    }, link.reopen),
  };
  app = made;
  tearDown = frame(made, banner, () => {
    forgetLogin();
    void link.reopen();
  });
  const ended = noteLogin(session);
  if (ended) banner.after(loginNotice(ended));
}

/** @param {string} trouble why the values are stale; empty if they are not */
function mark(trouble) {
  const stale = trouble !== '';
  banner.hidden = !stale;
  setText(cause, trouble);
  setText(age, stale && app && freshAt
    ? `Values are stale: from ${timeOfDay(freshAt + clockAheadMs, app.station.time_zone)}, ${duration((Date.now() - freshAt) / 1000)} ago.`
    : '');
  document.body.classList.toggle('stale', stale);
  if (!app) document.body.replaceChildren(banner);
  else if (app.stale !== stale) {
    app.stale = stale;
    notify();
  }
}

function notify() {
  for (const listener of listeners) {
    try {
      listener();
    } catch (error) {
      // One view's fault must not freeze the others.
      console.error(error);
    }
  }
}
