// Where the picture is on the stage. All lengths are in the screen's own pixels.

/** @typedef {[number, number]} Pair */

/**
 * The pixels to ask the server for.
 * @typedef {object} View
 * @property {Pair} picture The size of the picture that it is meant for.
 * @property {Pair} size
 * @property {number} zoom
 * @property {Pair} origin The pixel position of the picture's corner.
 */

const LEAST_ZOOM = 1e-4;
const MOST_ZOOM = 1e8;

export class Camera {
  /** Pixels to a unit of the picture. */
  zoom = 1;
  /** @type {Pair} The position of the picture's corner. */
  origin = [0, 0];

  /**
   * Centres the picture on the stage, as large as fits in `room`.
   * @param {Pair} picture
   * @param {Pair} room
   * @param {Pair} stage
   */
  fit(picture, room, stage) {
    this.zoom = Math.min(room[0] / picture[0], room[1] / picture[1]);
    this.origin = both((side) => Math.floor((stage[side] - picture[side] * this.zoom) / 2));
  }

  /** @param {Pair} offset */
  moveBy(offset) {
    this.origin = both((side) => this.origin[side] + offset[side]);
  }

  /**
   * @param {number} factor
   * @param {Pair} fixed What is at this position stays there.
   */
  zoomBy(factor, fixed) {
    const zoom = Math.min(Math.max(this.zoom * factor, LEAST_ZOOM), MOST_ZOOM);
    this.origin = both((side) => fixed[side] + ((this.origin[side] - fixed[side]) * zoom) / this.zoom);
    this.zoom = zoom;
  }

  /** @param {Pair} position */
  toPicture(position) {
    return both((side) => (position[side] - this.corner(side)) / this.zoom);
  }

  /**
   * The part of the picture that is on the stage.
   * @param {Pair} picture
   * @param {Pair} stage
   * @returns {View}
   */
  view(picture, stage) {
    const start = both((side) => Math.max(this.corner(side), 0));
    const end = both((side) => Math.min(this.corner(side) + Math.round(picture[side] * this.zoom), stage[side]));
    const size = both((side) => Math.max(end[side] - start[side], 1));
    return { picture, size, zoom: this.zoom, origin: both((side) => this.corner(side) - start[side]) };
  }

  /**
   * Where the pixels of a view belong now, and how much they must be enlarged. It may be an older view.
   * @param {View} view
   */
  place(view) {
    const scale = this.zoom / view.zoom;
    return { scale, position: both((side) => this.corner(side) - view.origin[side] * scale) };
  }

  /**
   * The corner is drawn on a whole pixel, so that at 100% the pixels are those of a PNG.
   * @param {0 | 1} side
   */
  corner(side) {
    return Math.round(this.origin[side]);
  }
}

/**
 * @param {(side: 0 | 1) => number} make
 * @returns {Pair}
 */
export function both(make) {
  return [make(0), make(1)];
}
