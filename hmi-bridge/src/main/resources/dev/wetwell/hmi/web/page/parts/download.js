// Saves a file from the server. A plain link could not say why it failed.

/**
 * Rejects with the server's reason.
 * @param {string} path
 * @param {string} name
 * @param {AbortSignal} signal
 */
export async function download(path, name, signal) {
  const response = await fetch(path, { headers: { 'X-Requested-With': 'wetwell' }, cache: 'no-store', signal });
  if (!response.ok) throw new Error((await response.json()).error);
  save(await response.blob(), name);
}

/**
 * @param {Blob} content
 * @param {string} name
 */
export function save(content, name) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
