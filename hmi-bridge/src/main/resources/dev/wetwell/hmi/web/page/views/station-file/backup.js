// Downloads the station's backup. The browser saves nothing until all of it has arrived.
import { reasonOf } from '../../parts/api.js';
import { el, setText } from '../../parts/dom.js';
import { save } from '../../parts/download.js';
import { number } from '../../parts/format.js';

/** @param {number} bytes */
const size = (bytes) => (bytes < 1e6 ? `${number(bytes / 1e3)} kB` : `${number(bytes / 1e6, 1)} MB`);

export function backup() {
  const start = el('button', { type: 'button', class: 'primary', onclick: download }, 'Download a backup');
  const cancel = el('button', { type: 'button', hidden: true, onclick: () => abort.abort() }, 'Cancel');
  const status = el('span', { role: 'status' });
  const problem = el('p', { class: 'problem', role: 'alert' });
  let abort = new AbortController();

  async function download() {
    abort = new AbortController();
    start.disabled = true;
    cancel.hidden = false;
    setText(problem, '');
    setText(status, 'Copying the records. Stay on this view.');
    try {
      await fetchAndSave();
    } catch (error) {
      setText(status, abort.signal.aborted ? 'Cancelled. Nothing was saved.' : '');
      // Fetch has only this error for a connection that fails or is cut.
      const why = error instanceof TypeError ? 'The download was cut short, and nothing was saved. The journal may have the cause.' : reasonOf(error);
      if (!abort.signal.aborted) setText(problem, why);
    }
    start.disabled = false;
    cancel.hidden = true;
  }

  async function fetchAndSave() {
    const response = await fetch('/api/v1/backup', { method: 'POST', headers: { 'X-Requested-With': 'wetwell' }, signal: abort.signal });
    if (!response.ok || !response.body) throw new Error((await response.json()).error);
    const zip = await counted(response.body);
    const name = /filename="(.+)"/.exec(response.headers.get('Content-Disposition') ?? '')?.[1] ?? 'backup.zip';
    const leftOut = response.headers.get('Wetwell-Left-Out');
    save(zip, name);
    setText(status, `Received ${name}, ${size(zip.size)}.`);
    if (leftOut) setText(problem, `This backup is incomplete. ${decodeURIComponent(leftOut)}`);
  }

  /** @param {ReadableStream<Uint8Array<ArrayBuffer>>} body */
  async function counted(body) {
    const reader = body.getReader();
    const parts = [];
    let bytes = 0;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      // As a blob, a large backup may lie on the browser's disk.
      parts.push(new Blob([next.value]));
      bytes += next.value.length;
      setText(status, `${size(bytes)} so far. Stay on this view.`);
    }
    return new Blob(parts, { type: 'application/zip' });
  }

  return {
    element: el('section', { class: 'card', id: 'backup' },
      el('h2', {}, 'Backup'),
      el('p', {}, 'The station file, state, records and accounts in one zip, which ', el('code', {}, 'wetwell restore'), ' puts on a spare board. Pumping goes on meanwhile.'),
      el('p', {}, el('b', {}, 'It holds secrets and is not encrypted:'), ' private keys, password hashes and the unmasked station file. Keep it as you would a password. The journal records who downloads it.'),
      problem,
      el('div', { class: 'toolbar' }, start, cancel, status)),
    stop: () => abort.abort(),
  };
}
