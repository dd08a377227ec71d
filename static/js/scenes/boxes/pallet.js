/** One pallet, opened: its load in 3D, its figures, and its boxes as a table or layer by layer. */

import { el, fill } from "../../lib/dom.js";
import { counted, percent } from "../../lib/format.js";
import { figures, meter, segments } from "../../lib/widgets.js";
import { deckBoards } from "../../viewer/deck.js";
import { plumbLine } from "../../viewer/marks.js";
import { layerPlans, layersOf } from "./layers.js";
import { showStack } from "./stack.js";

/** The four terms of Taniguchi and Kamei's score, in plain words. */
const QUALITIES = {
  v1: ["Stability", "How well each box is held, counting how well its supports are held (V1)"],
  v2: ["Flatness", "How level each layer’s top is (V2)"],
  v3: ["Deck use", "How much of the deck each layer covers (V3)"],
  v4: ["Interlock", "The share of boxes that rest on two or more others, as bricks do (V4)"],
};

/**
 * The share of the deck's area × height limit that a load fills; with no limit, of its own height.
 * @param {{length: number, width: number, max_load_height: number | null}} pallet
 * @param {{volume: number, height: number}} totals
 */
export const fillOf = (pallet, { volume, height }) => volume / (pallet.length * pallet.width * (pallet.max_load_height ?? height));

export class PalletView {
  #tab = "boxes";
  #showCentre = false;

  /** @param {import("./display.js").BoxDisplay} display */
  constructor(display) {
    this.display = display;
  }

  /**
   * @param {import("./cargo.js").Stack} stack
   * @param {{title: string, origin: import("./stack.js").Origin, box?: number | null}} which `box` is picked at once
   */
  show({ boxes, metrics = {} }, { title, origin, box = null }) {
    const { display } = this;
    const { problem, details, stage } = display.page;
    const centre = metrics.cog_z == null ? null : this.#centreOfGravity(metrics);
    const picture = {
      subject: JSON.stringify(origin),
      boxes,
      boards: deckBoards(problem.pallet),
      extras: centre ? [centre.mark] : [],
      tools: centre ? [centre.toggle] : [],
    };
    const stack = showStack(display, picture, { origin });
    const layers = layersOf(boxes);
    const showLayer = (layer) => {
      stack.pick(null);
      stage.seek(boxes.length);
      if (layer === null) display.focus();
      else display.focus((index) => layers[index] <= layer, (index) => layers[index] < layer);
    };
    const body = el("div");
    const openTab = (tab) => {
      this.#tab = tab;
      display.focus();
      fill(body, tab === "boxes" ? stack.table() : layerPlans(display, boxes, showLayer));
    };
    display.onRecolour = () => openTab(this.#tab);
    const tabs = segments("Show", { boxes: "Boxes", layers: "Layer by layer" }, this.#tab, openTab);
    fill(details, el("section.card.flush", {}, el("div.heading", {}, el("h2", {}, title), tabs), el("div.padded", {}, this.#figures(boxes, metrics)), body));
    openTab(this.#tab);
    if (box !== null) stack.pick(box);
  }

  /** @param {Record<string, number>} metrics */
  #centreOfGravity({ cog_x: x, cog_y: y, cog_z: z }) {
    const { problem, viewer } = this.display.page;
    const mark = plumbLine({ x, y, z }, 0, problem.pallet.length / 40);
    mark.visible = this.#showCentre;
    const onchange = (event) => {
      mark.visible = this.#showCentre = event.target.checked;
      viewer.redraw();
    };
    return { mark, toggle: el("label.check", {}, el("input", { type: "checkbox", checked: this.#showCentre, onchange }), "Centre of gravity") };
  }

  /**
   * @param {import("./cargo.js").PlacedBox[]} boxes
   * @param {Record<string, number>} metrics
   */
  #figures(boxes, metrics) {
    const { cargo } = this.display;
    const { problem: { pallet }, format } = this.display.page;
    const totals = cargo.totals(boxes);
    const gauge = (share, about) => el("span", { title: about }, percent(share), meter(share), share > 1.005 && el("small.aside", {}, "with overhang"));
    const offCentre = Math.hypot(metrics.cog_x - pallet.length / 2, metrics.cog_y - pallet.width / 2);
    return figures([
      ["Load", counted(boxes.length, "box", "boxes")],
      ["Load height", format.length(totals.height)],
      cargo.hasWeights && ["Load weight", format.weight(totals.weight)],
      cargo.hasStops && ["Stop", cargo.stopOf(boxes[0])],
      metrics.cog_z != null && ["Centre of gravity", [`${format.length(Math.round(metrics.cog_z))} up`, el("small.aside", {}, `${format.length(Math.round(offCentre))} off centre`)]],
      ["Fill", gauge(fillOf(pallet, totals), "Of the deck’s area × the height limit")],
      ...Object.entries(QUALITIES).map(([key, [name, about]]) => metrics[key] != null && [name, gauge(metrics[key], about)]),
    ]);
  }
}
