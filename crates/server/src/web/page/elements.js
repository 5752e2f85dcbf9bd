// The parts of index.html that the scripts use.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @param {ParentNode} parent
 * @returns {T}
 */
export function find(selector, kind, parent = document) {
  const element = parent.querySelector(selector);
  if (!(element instanceof kind)) throw new TypeError(`the page has no ${selector}`);
  return element;
}

/** @param {string} id */
export function byId(id) {
  return find(`#${id}`, HTMLElement);
}

export const stage = byId("stage");
export const canvas = find("#canvas", HTMLCanvasElement);
export const slider = find("#frame", HTMLInputElement);
export const typing = find("#typing", HTMLInputElement);

/** @param {string | null} text What has gone wrong, or null if nothing has. */
export function setNotice(text) {
  byId("notice").textContent = text;
  byId("notice").hidden = text === null;
}

/** @param {string} title */
export function setTitle(title) {
  byId("title").textContent = title;
  canvas.ariaLabel = title;
  document.title = title || "Scanband";
}
