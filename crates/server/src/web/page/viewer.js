// One surface, live. The server's side of these messages is in messages.rs.

import { both, Camera } from "./camera.js";
import { byId, canvas, find, setNotice, setTitle, slider, stage } from "./elements.js";

/** @import { Pair, View } from "./camera.js" */

/**
 * @typedef {object} Status
 * @property {string} title
 * @property {Pair} size
 * @property {Pair} firstSize
 * @property {Pair | null} askedSize
 * @property {boolean} takesInput
 * @property {Pair | null} frames How many a list has, and the index of the first to show.
 * @property {string | null} error
 */

/** @typedef {{view: number, patches: {x: number, y: number, overlay: boolean, bytes: number}[]}} FrameHeader */

/** The server speaks every three seconds. After these times, in milliseconds, we say so, and then give up. */
const LONG_SILENCE = 8000;
const LOST_SILENCE = 60000;
const FRAME_TIME = 1000 / 30;
const MAX_SIDE = 8192;

export class Viewer {
  camera = new Camera();
  /** @type {"window" | "stage" | null} What the picture is fitted to, until the user moves it. */
  fitsTo = "window";
  isPanning = false;
  /** @type {Status | null} */
  status = null;
  /** @type {number | null} The index of a list's frame, once the user has chosen one. */
  #frame = null;
  /** @type {WebSocket | null} */
  #socket = null;
  /** @type {Map<number, View>} The views that were asked for, by their ids. */
  #views = new Map();
  #lastId = 0;
  #shownId = 0;
  /** @type {Record<string, string>} What the server was last told of each kind. */
  #told = {};
  /** @type {number[]} */
  #timers = [];
  #player = 0;

  /** @param {number} number */
  constructor(number) {
    this.number = number;
    canvas.width = canvas.height = 0;
  }

  get isConnected() {
    return this.#socket !== null;
  }

  get forwardsInput() {
    return this.status?.takesInput === true && !this.isPanning;
  }

  connect() {
    const url = new URL(`socket?surface=${this.number}`, location.href);
    url.protocol = url.protocol.replace("http", "ws");
    const socket = new WebSocket(url);
    socket.binaryType = "arraybuffer";
    this.#socket = socket;
    this.#told = {};
    // Decoding takes time, and each message builds on the last.
    let queue = Promise.resolve();
    socket.onmessage = (/** @type {MessageEvent<string | ArrayBuffer>} */ { data }) => {
      this.#noteLife();
      const take = () => (typeof data === "string" ? this.#takeStatus(JSON.parse(data)) : this.#draw(data, socket));
      queue = queue.then(() => (this.#socket === socket ? take() : undefined)).catch(() => socket.close());
    };
    socket.onclose = ({ wasClean }) => {
      this.disconnect();
      dispatchEvent(new CloseEvent("disconnected", { wasClean }));
    };
  }

  disconnect() {
    this.#timers.forEach(clearTimeout);
    this.play(false);
    if (this.#socket) {
      this.#socket.onmessage = this.#socket.onclose = null;
      this.#socket.close();
      this.#socket = null;
    }
  }

  /** @param {unknown} message */
  send(message) {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify(message));
  }

  /** Moves the old pixels at once, and asks for new ones. */
  update() {
    if (!this.status) return;
    const { size, firstSize, askedSize, frames } = this.status;
    const room = stageSize();
    const natural = askedSize ?? both((side) => Math.round(firstSize[side] * devicePixelRatio));
    const window = this.fitsTo === "stage" ? room : both((side) => Math.min(natural[side], room[side]));
    if (this.fitsTo) {
      this.camera.fit(size, window, room);
      const told = this.status.takesInput && { size: window, scale: devicePixelRatio };
      if (this.#isNews("window", told) && told) this.send({ Window: told });
    }
    const view = { ...this.camera.view(size, room), frame: frames && this.frame };
    if (this.#isNews("view", view)) {
      this.#views.set(++this.#lastId, view);
      this.send({ View: { ...view, id: this.#lastId } });
    }
    this.#placeCanvas();
    this.#updateTools(this.status);
  }

  get frame() {
    const [count, first] = this.status?.frames ?? [1, 0];
    return Math.min(this.#frame ?? first, count - 1);
  }

  set frame(index) {
    const count = this.status?.frames?.[0] ?? 1;
    this.#frame = (index + count) % count;
    this.update();
  }

  /** @param {boolean} plays */
  play(plays = this.#player === 0) {
    clearInterval(this.#player);
    const step = () => {
      if (this.#shownId === this.#lastId) this.frame += 1;
    };
    this.#player = plays ? setInterval(step, FRAME_TIME) : 0;
    byId("play").ariaPressed = String(plays);
  }

  /**
   * @param {string} kind
   * @param {unknown} value
   */
  #isNews(kind, value) {
    const last = this.#told[kind];
    this.#told[kind] = JSON.stringify(value);
    return last !== this.#told[kind];
  }

  #noteLife() {
    this.#timers.forEach(clearTimeout);
    const giveUp = () => this.#socket?.dispatchEvent(new CloseEvent("close"));
    this.#timers = [
      setTimeout(() => setNotice("The server is not answering. It may be busy, or the connection may be lost."), LONG_SILENCE),
      setTimeout(giveUp, LOST_SILENCE),
    ];
  }

  /** @param {Status} status */
  #takeStatus(status) {
    this.status = status;
    setTitle(status.title);
    setNotice(status.error);
    byId("frames").hidden = (status.frames?.[0] ?? 1) === 1;
    this.update();
  }

  /**
   * @param {ArrayBuffer} data
   * @param {WebSocket} socket
   */
  async #draw(data, socket) {
    let end = 4 + new DataView(data).getUint32(0, true);
    /** @type {FrameHeader} */
    const header = JSON.parse(new TextDecoder().decode(data.slice(4, end)));
    const decoding = header.patches.map(async (patch) => {
      const png = new Blob([new Uint8Array(data, end, patch.bytes)], { type: "image/png" });
      end += patch.bytes;
      return { ...patch, image: await createImageBitmap(png, { colorSpaceConversion: "none" }) };
    });
    const patches = await Promise.all(decoding);
    const view = this.#views.get(header.view);
    const context = canvas.getContext("2d");
    if (this.#socket !== socket || !view || !context) return;
    if (canvas.width !== view.size[0] || canvas.height !== view.size[1]) [canvas.width, canvas.height] = view.size;
    for (const { x, y, overlay, image } of patches) {
      if (!overlay) context.clearRect(x, y, image.width, image.height);
      context.drawImage(image, x, y);
      image.close();
    }
    this.#shownId = header.view;
    for (const id of this.#views.keys()) if (id < header.view) this.#views.delete(id);
    this.#placeCanvas();
    setNotice(this.status?.error ?? null);
    this.send("Drawn");
    // For a script that drives the page, as the benchmark does.
    canvas.dispatchEvent(new CustomEvent("drawn", { detail: { bytes: data.byteLength, isNewest: header.view === this.#lastId } }));
  }

  #placeCanvas() {
    const view = this.#views.get(this.#shownId);
    if (!view) return;
    const { scale, position } = this.camera.place(view);
    const { left, top } = stage.getBoundingClientRect();
    // The stage itself may lie between the screen's pixels.
    const corner = both((side) => (side ? top : left) * devicePixelRatio);
    const [x, y] = both((side) => (position[side] + Math.round(corner[side]) - corner[side]) / devicePixelRatio);
    canvas.style.transform = `translate(${x}px, ${y}px) scale(${scale / devicePixelRatio})`;
  }

  /** @param {Status} status */
  #updateTools({ title, takesInput, frames }) {
    byId("pan").hidden = byId("keyboard").hidden = !takesInput;
    byId("pan").ariaPressed = String(this.isPanning);
    stage.classList.toggle("forwards", this.forwardsInput);
    slider.max = String((frames?.[0] ?? 1) - 1);
    slider.valueAsNumber = this.frame;
    byId("count").textContent = `${this.frame + 1} of ${frames?.[0]}`;
    for (const format of ["png", "pdf", "svg"]) {
      const link = find(`#${format}`, HTMLAnchorElement);
      link.href = `picture?surface=${this.number}&format=${format}&frame=${this.frame}`;
      link.download = `${title.replace(/\.(ron|sbl|svgz?)$/i, "")}.${format}`;
    }
  }
}

/** The stage's size in the screen's pixels. */
export function stageSize() {
  const { width, height } = stage.getBoundingClientRect();
  return both((side) => Math.min(Math.max(Math.floor((side ? height : width) * devicePixelRatio), 1), MAX_SIDE));
}
