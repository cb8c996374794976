// A place on the page that holds one view at a time.
import { el } from '../parts/dom.js';

/** @type {Map<string, Promise<unknown>>} */
const sheets = new Map();

/**
 * @param {HTMLElement} place
 * @param {import('../types.js').App} app
 */
export function slot(place, app) {
  let turn = 0;
  let unmount = () => {};

  function clear() {
    turn++;
    unmount();
    unmount = () => {};
    place.replaceChildren();
  }

  /** @param {string} name */
  async function show(name) {
    clear();
    const mine = turn;
    try {
      const [view] = await Promise.all([import(`../views/${name}.js`), sheet(name)]);
      if (mine !== turn) return;
      const root = el('div', { class: `view view-${name}` });
      place.append(root);
      unmount = view.mount(root, app);
    } catch (error) {
      console.error(error);
      if (mine !== turn) return;
      place.replaceChildren(el('p', { class: 'card' }, 'This view could not be loaded. It will be when the station answers. ',
        el('button', { type: 'button', onclick: () => location.reload() }, 'Load the page again')));
      // A browser remembers a failed import until the page is loaded again.
      let wasStale = app.stale;
      unmount = app.onPoints(() => {
        if (wasStale && !app.stale) location.reload();
        wasStale = app.stale;
      });
    }
  }

  return { show, clear };
}

/** @param {string} name */
function sheet(name) {
  const loaded = sheets.get(name) ?? new Promise((onload, onerror) => {
    document.head.append(el('link', { rel: 'stylesheet', href: `views/${name}.css`, onload, onerror }));
  });
  sheets.set(name, loaded);
  return loaded;
}
