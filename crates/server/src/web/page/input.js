// The pointer, the keys and the buttons. They go to the surface's program if it takes input, and otherwise move the picture.

import { both } from "./camera.js";
import { byId, slider, stage, typing } from "./elements.js";
import { stageSize } from "./viewer.js";

/** @import { Pair } from "./camera.js" */
/** @import { Viewer } from "./viewer.js" */

/** The zoom for a notch of the wheel, and how far a notch scrolls in pixels, lines and pages. */
const NOTCH = 1.25;
const NOTCH_LENGTHS = [100, 3, 1];
/** Each button's name, and its bit in an event's `buttons`. */
const BUTTONS = Object.entries({ Left: 1, Right: 2, Middle: 4 });
const NAMED_KEYS = "Left Right Up Down Home End PageUp PageDown Tab Enter Backspace Delete Insert Escape Shift Control Alt".split(" ");
/** The browser goes on doing what it does for these. */
const BROWSER_KEYS = ["Tab", "F5", "F11", "F12"];

/** @type {Map<number, Pair>} Where each finger is, or the mouse while it pans. */
const touches = new Map();
/** The buttons that the program knows to be down. */
let buttons = 0;
/** @type {Map<string, unknown>} The keys that it knows to be down, by their places on the keyboard. */
const keys = new Map();

/** @param {() => Viewer | null} current */
export function listen(current) {
  /**
   * @template {keyof HTMLElementEventMap} K
   * @param {HTMLElement | Window} target
   * @param {K} type
   * @param {(viewer: Viewer, event: HTMLElementEventMap[K]) => unknown} handle
   */
  function on(target, type, handle) {
    const listener = (/** @type {Event} */ event) => {
      const viewer = current();
      if (!viewer) return;
      handle(viewer, /** @type {HTMLElementEventMap[K]} */ (event));
      viewer.update();
    };
    target.addEventListener(type, listener, { passive: false });
  }

  on(stage, "pointerdown", press);
  on(stage, "pointermove", move);
  on(stage, "pointerup", release);
  on(stage, "pointercancel", release);
  on(stage, "pointerenter", (viewer) => forward(viewer, "Entered"));
  on(stage, "pointerleave", (viewer) => forward(viewer, "Exited"));
  on(stage, "wheel", scroll);
  on(stage, "contextmenu", (viewer, event) => viewer.forwardsInput && event.preventDefault());
  on(window, "keydown", (viewer, event) => (viewer.forwardsInput ? forwardKey : obeyKey)(viewer, event));
  on(window, "keyup", (viewer, event) => releaseKeys(viewer, [event.code]));
  on(window, "blur", (viewer) => releaseKeys(viewer, [...keys.keys()]));
  on(window, "resize", (viewer) => viewer.fitsTo && fit(viewer));
  // A phone's keyboard and an input method give text, and no keys.
  on(typing, "input", (viewer, event) => event instanceof InputEvent && !event.isComposing && type(viewer));
  on(typing, "compositionend", type);

  on(byId("pan"), "click", (viewer) => {
    viewer.isPanning = !viewer.isPanning;
  });
  on(byId("keyboard"), "click", () => typing.focus());
  on(byId("smaller"), "click", (viewer) => zoom(viewer, NOTCH ** -2));
  on(byId("larger"), "click", (viewer) => zoom(viewer, NOTCH ** 2));
  on(byId("fit"), "click", fit);
  on(byId("actual"), "click", showActualSize);
  on(byId("close"), "click", (viewer) => viewer.send({ Input: "Closed" }));
  on(byId("play"), "click", (viewer) => viewer.play());
  on(slider, "input", (viewer) => goTo(viewer, slider.valueAsNumber));
}

/**
 * @param {Viewer} viewer
 * @param {unknown} input
 */
function forward(viewer, input) {
  if (viewer.forwardsInput) viewer.send({ Input: input });
}

/** @param {MouseEvent} event */
function positionOf(event) {
  const { left, top } = stage.getBoundingClientRect();
  return both((side) => (side ? event.clientY - top : event.clientX - left) * devicePixelRatio);
}

/**
 * Tells the program where the pointer is, and of each button that has changed.
 * @param {Viewer} viewer
 * @param {PointerEvent} event
 * @param {number} down
 */
function forwardPointer(viewer, event, down) {
  const at = viewer.camera.toPicture(positionOf(event));
  forward(viewer, { Pointer: { at } });
  for (const [button, bit] of BUTTONS) {
    if ((down ^ buttons) & bit) forward(viewer, { [down & bit ? "Pressed" : "Released"]: { button, at } });
  }
  buttons = down;
}

/** @type {(viewer: Viewer, event: PointerEvent) => void} */
function press(viewer, event) {
  stage.setPointerCapture(event.pointerId);
  touches.set(event.pointerId, positionOf(event));
  // A second finger ends the first one's drag, and begins a pinch.
  if (touches.size === 1 || buttons) forwardPointer(viewer, event, touches.size === 1 ? event.buttons : 0);
}

/** @type {(viewer: Viewer, event: PointerEvent) => void} */
function move(viewer, event) {
  const [from, to] = [touches.get(event.pointerId), positionOf(event)];
  const other = [...touches].find(([id]) => id !== event.pointerId)?.[1];
  if (from) touches.set(event.pointerId, to);
  if (from && other) {
    const span = (/** @type {Pair} */ it) => Math.max(Math.hypot(it[0] - other[0], it[1] - other[1]), 1);
    zoom(viewer, span(to) / span(from), both((side) => (from[side] + other[side]) / 2));
    viewer.camera.moveBy(both((side) => (to[side] - from[side]) / 2));
  } else if (viewer.forwardsInput) {
    forwardPointer(viewer, event, event.pointerType === "mouse" ? event.buttons : buttons);
  } else if (from) {
    viewer.fitsTo = null;
    viewer.camera.moveBy(both((side) => to[side] - from[side]));
  }
}

/** @type {(viewer: Viewer, event: PointerEvent) => void} */
function release(viewer, event) {
  touches.delete(event.pointerId);
  if (buttons) forwardPointer(viewer, event, 0);
}

/** @type {(viewer: Viewer, event: WheelEvent) => void} */
function scroll(viewer, event) {
  event.preventDefault();
  const notches = -event.deltaY / (NOTCH_LENGTHS[event.deltaMode] ?? 1);
  if (!viewer.forwardsInput || event.ctrlKey) {
    // A pinch on a touchpad comes as small turns of the wheel, with Control.
    zoom(viewer, NOTCH ** (event.ctrlKey && Math.abs(notches) < 0.5 ? 5 * notches : notches), positionOf(event));
  } else if (notches !== 0) {
    forward(viewer, { Wheel: { notches, at: viewer.camera.toPicture(positionOf(event)) } });
  }
}

/** @type {(viewer: Viewer, event: KeyboardEvent) => void} */
function forwardKey(viewer, event) {
  const isCharacter = [...event.key].length === 1;
  const number = /^F([1-9]|1[0-2])$/.exec(event.key)?.[1];
  const named = NAMED_KEYS.find((it) => it === event.key.replace("Arrow", ""));
  const key = isCharacter ? { Character: event.key } : number ? { Function: Number(number) } : named;
  if (!key || event.isComposing) return;
  // Control and Alt together are AltGr on some systems.
  const isShortcut = event.ctrlKey !== event.altKey || event.metaKey;
  if (!isShortcut && !BROWSER_KEYS.includes(event.key)) event.preventDefault();
  if (!keys.has(event.code)) keys.set(event.code, key);
  forward(viewer, { KeyPressed: { key } });
  if (isCharacter && !isShortcut) forward(viewer, { Text: { character: event.key } });
}

/**
 * @param {Viewer} viewer
 * @param {string[]} codes
 */
function releaseKeys(viewer, codes) {
  for (const code of codes) {
    if (keys.has(code)) viewer.send({ Input: { KeyReleased: { key: keys.get(code) } } });
    keys.delete(code);
  }
}

/** @param {Viewer} viewer */
function type(viewer) {
  for (const character of typing.value.replace(/\p{Cc}/gu, "")) {
    const key = { Character: character };
    for (const input of [{ KeyPressed: { key } }, { Text: { character } }, { KeyReleased: { key } }]) forward(viewer, input);
  }
  typing.value = "";
}

/** @type {(viewer: Viewer, event: KeyboardEvent) => void} */
function obeyKey(viewer, event) {
  /** @type {Record<string, () => void>} */
  const actions = {
    "+": () => zoom(viewer, NOTCH ** 2),
    "=": () => zoom(viewer, NOTCH ** 2),
    "-": () => zoom(viewer, NOTCH ** -2),
    f: () => fit(viewer),
    1: () => showActualSize(viewer),
    " ": () => viewer.play(),
    arrowleft: () => goTo(viewer, viewer.frame - 1),
    arrowright: () => goTo(viewer, viewer.frame + 1),
    home: () => goTo(viewer, 0),
    end: () => goTo(viewer, -1),
  };
  const action = actions[event.key.toLowerCase()];
  if (action && !event.ctrlKey && !event.altKey && !event.metaKey) {
    event.preventDefault();
    action();
  }
}

/**
 * @param {Viewer} viewer
 * @param {number} factor
 * @param {Pair} fixed
 */
function zoom(viewer, factor, fixed = both((side) => stageSize()[side] / 2)) {
  viewer.fitsTo = null;
  viewer.camera.zoomBy(factor, fixed);
}

/** @param {Viewer} viewer */
function fit(viewer) {
  viewer.fitsTo = "stage";
}

/** @param {Viewer} viewer */
function showActualSize(viewer) {
  zoom(viewer, 1 / viewer.camera.zoom);
  viewer.camera.zoom = 1;
}

/**
 * @param {Viewer} viewer
 * @param {number} frame
 */
function goTo(viewer, frame) {
  viewer.play(false);
  viewer.frame = frame;
}
