/** Puts boxes on the stage, and keeps their colouring and the mark of the chosen one. */

import { el } from "../../lib/dom.js";
import { percent } from "../../lib/format.js";
import { swatch } from "../../lib/widgets.js";
import { colourMenu } from "../../plan/stage.js";
import { Cuboids, boundsOf } from "../../viewer/cuboids.js";
import { Highlight } from "../../viewer/marks.js";
import { Cargo } from "./cargo.js";
import { colourings } from "./colouring.js";

/** @typedef {import("./cargo.js").PlacedBox} PlacedBox */
/**
 * @typedef {object} Picture
 * @property {string} subject names what is shown; the camera holds still while it stays the same
 * @property {PlacedBox[]} boxes in the picture's coordinates, in loading order
 * @property {import("../../viewer/cuboids.js").Cuboid[]} [boards] of the decks
 * @property {import("../../viewer/three.js").Object3D[]} [extras]
 * @property {import("../../viewer/three.js").Box3} [bounds]
 * @property {HTMLElement[]} [tools]
 * @property {(index: number | null) => void} onPick
 */

export class BoxDisplay {
  /** Called after the user has chosen another colouring. */
  onRecolour = () => {};
  /** @type {(box: PlacedBox) => string} */
  colourOf;
  /**
   * More to say on a picked box's card, such as where it came from.
   * @type {(origin: import("./stack.js").Origin, index: number) => {facts: [string, string][], more?: import("../../lib/dom.js").Child}}
   */
  annotate = () => ({ facts: [] });

  #colouring = "sku";
  #ways;
  #highlight;
  #isPale;
  #marked = null;

  /** @param {import("../../plan/context.js").Page} page */
  constructor(page) {
    this.page = page;
    this.cargo = new Cargo(page);
  }

  /** @param {Picture} picture */
  draw({ subject, boxes, boards = [], extras = [], bounds, tools = [], onPick }) {
    const { stage, viewer } = this.page;
    this.boxes = new Cuboids(boxes.map((box) => (this.cargo.type(box).open_top ? { ...box, open: true } : box)), { pickable: true });
    this.boards = new Cuboids(boards);
    this.#highlight = new Highlight();
    this.#isPale = undefined;
    this.#marked = null;
    this.#ways = colourings(this.page, this.cargo, boxes);
    this.#paint();
    viewer.onPick = (hit) => onPick(hit ? hit.instanceId : null);
    viewer.show([this.boxes, this.boards, ...extras, this.#highlight], { subject, bounds: bounds ?? boundsOf([...boxes, ...boards]) });
    const titles = Object.fromEntries(Object.entries(this.#ways).map(([key, { title }]) => [key, title]));
    stage.tools(tools, colourMenu(titles, this.#colouring, (key) => this.#recolour(key)));
    stage.inspect();
  }

  /**
   * Shows only some boxes, and lets some step back. With no arguments, shows them all again.
   * @param {(index: number) => boolean} [isShown]
   * @param {(index: number) => boolean} [isPale]
   */
  focus(isShown = () => true, isPale = undefined) {
    this.#isPale = isPale;
    this.boxes.showOnly(isShown);
    this.#paint();
  }

  /**
   * Marks a box and shows its card; null does away with both.
   * @param {number | null} index
   * @param {import("./stack.js").Origin} origin
   */
  mark(index, origin) {
    const { stage, format } = this.page;
    const box = index === null ? null : this.boxes.cuboids[index];
    this.#marked = index;
    this.#paint();
    if (!box) return stage.inspect();
    const { weight, max_top_load: limit } = this.cargo.type(box);
    const { facts, more } = this.annotate(origin, index);
    stage.inspect(
      [swatch(this.colourOf(box)), el("span", {}, box.sku)],
      [
        ["Loaded", `${index + 1} of ${this.boxes.cuboids.length}`],
        ["Size", format.size(box.dx, box.dy, (box.planned ?? box).dz)],
        weight != null && ["Weight", format.weight(weight)],
        this.cargo.hasStops && ["Stop", this.cargo.stopOf(box)],
        box.support != null && ["Support", percent(box.support)],
        box.stability != null && ["Stability", percent(box.stability)],
        box.top_load != null && this.cargo.hasWeights && ["Carries", format.weight(box.top_load) + (limit == null ? "" : ` of ${format.weight(limit)}`)],
        ...facts,
      ],
      more,
    );
  }

  /** @param {string} key */
  #recolour(key) {
    this.#colouring = key;
    this.#paint();
    this.onRecolour();
  }

  #paint() {
    const { colour, legend } = (this.#ways[this.#colouring] ?? this.#ways.sku).paint();
    this.colourOf = colour;
    const marked = this.boxes.cuboids[this.#marked] ?? null;
    this.boxes.paint((index) => colour(this.boxes.cuboids[index]), marked ? (index) => index !== this.#marked : this.#isPale);
    this.#highlight.moveTo(marked, marked ? colour(marked) : undefined);
    this.page.stage.legend(legend);
    this.page.viewer.redraw();
  }
}
