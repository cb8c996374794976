// The frame around every view: the station's name, the account and the navigation.
import { post, reasonOf } from '../parts/api.js';
import { ask, complain, dismiss } from '../parts/dialog.js';
import { el } from '../parts/dom.js';
import { loginForm } from '../parts/login.js';
import { notices } from './notices.js';
import { slot } from './slot.js';
import { GROUPS } from './views.js';
import { worstAlarm } from './worst-alarm.js';

/** @typedef {import('../types.js').App} App */

/**
 * @param {App} app
 * @param {HTMLElement} banner
 * @param {() => void} loginChanged
 * @returns {() => void} its teardown
 */
export function frame(app, banner, loginChanged) {
  const links = GROUPS.map(({ label, views }) => el('a', { href: `#/${views[0]?.name}` }, label));
  const tabs = el('nav', { class: 'tabs', 'aria-label': 'Parts of this view' });
  const more = el('button', { type: 'button', class: 'more', onclick: () => unfold(!nav.classList.contains('unfolded')) }, 'More');
  const nav = el('nav', { 'aria-label': 'Views' }, links.slice(0, 3), more, links.slice(3));
  const main = el('main');
  const aside = el('aside', { 'aria-label': 'Demo', hidden: !app.station.demo });
  const view = slot(main, app);
  const demo = slot(aside, app);
  const worst = worstAlarm(app);
  const bars = notices(app);
  const unwatch = app.onPoints(update);
  let shown = '';

  function update() {
    worst.update();
    bars.update();
  }

  /** @param {boolean} open */
  function unfold(open) {
    nav.classList.toggle('unfolded', open);
    more.setAttribute('aria-expanded', String(open));
  }

  function route() {
    const asked = location.hash.slice(2).split(/[/?]/)[0] ?? '';
    const found = GROUPS.findIndex(({ views }) => views.some((each) => each.name === asked));
    const name = found < 0 ? 'overview' : asked;
    const siblings = GROUPS[found]?.views ?? [];
    links.forEach((link, place) => link.setAttribute('aria-current', place === Math.max(0, found) ? 'page' : 'false'));
    more.classList.toggle('holds-current', found >= 3);
    tabs.hidden = siblings.length < 2;
    // On a phone, the tabs and all the links together would take half the screen.
    unfold(found >= 3 && tabs.hidden);
    if (name === shown) return;
    shown = name;
    tabs.replaceChildren(...siblings.map((each) => el('a', { href: `#/${each.name}`, 'aria-current': each.name === name ? 'page' : 'false' }, each.label)));
    dismiss();
    window.scrollTo(0, 0);
    void view.show(name);
  }

  update();
  document.body.replaceChildren(
    el('header', { class: 'frame' },
      el('h1', { title: app.station.name }, app.station.name), worst.element, account(app, loginChanged), nav, banner, bars.element),
    el('p', { class: 'shadow', hidden: app.station.takes_commands },
      'This is a shadow or a rig: it shows what Wetwell would do, but runs no real pump and takes no command.'),
    aside, tabs, main);
  window.addEventListener('hashchange', route);
  route();
  if (app.station.demo) void demo.show('demo');
  return () => {
    window.removeEventListener('hashchange', route);
    unwatch();
    view.clear();
    demo.clear();
  };
}

/**
 * @param {App} app
 * @param {() => void} changed
 */
function account({ session }, changed) {
  function logIn() {
    void ask([el('h2', {}, 'Log in'), loginForm(changed)], {});
    document.querySelector('dialog')?.querySelector('input')?.focus();
  }

  async function logOut() {
    if (!(await ask(el('p', {}, `You are logged in as ${session.name}, with the role of ${session.role}.`), { accept: 'Log out' }))) return;
    await post('/api/v1/logout', {}, 10_000).then(changed, (error) => complain('Still logged in', reasonOf(error)));
  }

  return session.name
    ? el('button', { type: 'button', id: 'account', 'aria-label': `Log out ${session.name}`, onclick: logOut }, session.name)
    : el('button', { type: 'button', id: 'account', onclick: logIn }, 'Log in');
}
