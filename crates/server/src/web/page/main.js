// The list of surfaces, and the choice between that and one surface. The address ends in #all, or in a surface's number.

import { byId, find, setNotice, setTitle, stage } from "./elements.js";
import { listen } from "./input.js";
import { Viewer } from "./viewer.js";

/** @typedef {{number: number, name: string, title: string, size: [number, number], frames: number}} Surface */

/** In milliseconds. */
const POLL_INTERVAL = 1000;
const POLL_TIMEOUT = 10000;
const LOST = "The connection is lost. Trying again…";

/** @type {Viewer | null} */
let viewer = null;
/** @type {Map<number, HTMLElement>} */
const cards = new Map();

/** Shows what the address asks for, and connects again if need be. */
async function refresh() {
  if (viewer?.isConnected && location.hash === `#${viewer.number}`) return;
  const surfaces = await fetchSurfaces();
  if (!surfaces) return;
  const asked = surfaces.find((it) => location.hash === `#${it.number}`);
  // Unless the user has asked for the list, a lone surface is opened.
  const wanted = asked ?? (location.hash !== "#all" && surfaces.length === 1 ? surfaces[0] : undefined);
  if (location.hash !== "#all") history.replaceState(null, "", location.pathname + (wanted ? `#${wanted.number}` : ""));
  if (viewer?.number !== wanted?.number) {
    viewer?.disconnect();
    viewer = wanted ? new Viewer(wanted.number) : null;
    byId("frames").hidden = true;
  }
  setNotice(null);
  setTitle(wanted?.title ?? "");
  stage.hidden = byId("tools").hidden = !viewer;
  byId("list").hidden = !!viewer;
  if (!viewer) showList(surfaces);
  else if (!viewer.isConnected) viewer.connect();
}

/** @returns {Promise<Surface[] | null>} */
async function fetchSurfaces() {
  try {
    const response = await fetch("surfaces", { signal: AbortSignal.timeout(POLL_TIMEOUT) });
    if (response.ok) return await response.json();
    setNotice(response.status === 403 ? "The server has a new token. Open the address that it printed." : await response.text());
  } catch {
    setNotice(LOST);
  }
  return null;
}

/** @param {Surface[]} surfaces */
function showList(surfaces) {
  for (const [number, card] of cards) {
    if (surfaces.some((it) => it.number === number)) continue;
    card.remove();
    cards.delete(number);
  }
  for (const { number, name, title, size, frames } of surfaces) {
    const card = cards.get(number) ?? addCard(number);
    find("b", HTMLElement, card).textContent = title;
    find("small", HTMLElement, card).textContent = [size.join(" × "), name].filter(Boolean).join(" · ");
    const image = find("img", HTMLImageElement, card);
    const source = `picture?surface=${number}&format=thumbnail&after=${frames}`;
    if (image.complete && image.getAttribute("src") !== source) image.src = source;
  }
}

/** @param {number} number */
function addCard(number) {
  const card = find("li", HTMLElement, document.importNode(find("#card", HTMLTemplateElement).content, true));
  find("a", HTMLAnchorElement, card).href = `#${number}`;
  byId("list").append(card);
  cards.set(number, card);
  return card;
}

/** Moving the window to another screen changes the density, and need not change the size. */
function followDensity() {
  viewer?.update();
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", followDensity, { once: true });
}

async function poll() {
  await refresh();
  setTimeout(poll, POLL_INTERVAL);
}

// The cookie now has the token, so it need not stay in the address bar or the history.
history.replaceState(null, "", location.pathname + location.hash);
listen(() => viewer);
addEventListener("hashchange", refresh);
addEventListener("disconnected", (event) => {
  // A surface that is closed ends its connections in good order.
  if (event instanceof CloseEvent && event.wasClean) refresh();
  else setNotice(LOST);
});
new ResizeObserver(() => viewer?.update()).observe(stage);
followDensity();
poll();
