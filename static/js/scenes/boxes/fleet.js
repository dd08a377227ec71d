/** What trucks and containers share: the fleet at a glance, and one vehicle's picture and cards. */

import { el, fill } from "../../lib/dom.js";
import { money, number, percent } from "../../lib/format.js";
import { gettext, interpolate, ngettext } from "../../lib/i18n.js";
import { figures, listEntries, meter } from "../../lib/widgets.js";
import { vehicleBody } from "../../viewer/vehicle.js";
import { bodyOf, priceOf, vehicleOf, vehicleTitle } from "./carriers.js";
import { Overlay, balanceMarks, voidMarks } from "./overlay.js";
import { securingCard, weighingCard } from "./roadworthiness.js";
import { TabbedCard } from "./tabbed-card.js";

/** @typedef {{label: string, share: number | null, text: string, limit?: string}} Gauge */

export class FleetView {
  #card = new TabbedCard();

  /**
   * @param {import("./display.js").BoxDisplay} display
   * @param {boolean} carriesPallets
   */
  constructor(display, carriesPallets) {
    this.display = display;
    this.page = display.page;
    this.carriesPallets = carriesPallets;
    this.overlay = new Overlay(this.page, true);
  }

  /**
   * @param {any} load
   * @param {number} index
   */
  title(load, index) {
    const { problem } = this.page;
    return vehicleTitle(load, index, bodyOf(vehicleOf(problem, load), this.carriesPallets), problem.kind);
  }

  /**
   * @param {any[]} loads
   * @param {number} current
   * @param {(load: any) => string} contents in a few words
   * @param {(index: number) => void} onOpen
   * @param {import("../../lib/widgets.js").Entry["parts"]} [parts] of the current one
   */
  list(loads, current, contents, onOpen, parts) {
    const entry = (load, index) => {
      const price = priceOf(this.page.problem, vehicleOf(this.page.problem, load));
      const boxes = load.boxes ?? load.pallets.flatMap((pallet) => pallet.boxes);
      const toWrap = load.pallets?.filter(({ tipping }) => tipping?.wrap).length;
      return {
        caution: toWrap > 0 && interpolate(ngettext("%(count)s to wrap", "%(count)s to wrap", toWrap), { count: number(toWrap) }),
        title: this.title(load, index),
        badge: price === null ? "" : money(price),
        text: [this.#typeOf(load), contents(load), stopsOf(this.display.cargo, boxes)].filter(Boolean).join(" · "),
        meters: [...this.#gauges(load), ...this.#axleGauges(load)].filter(({ share }) => share !== null),
        current: index === current,
        parts: index === current && parts,
        onOpen: () => onOpen(index),
      };
    };
    listEntries(this.page.side, loads.map(entry));
  }

  /** @param {{type?: string}} load */
  #typeOf(load) {
    return load.type ?? this.page.labels.vehicle ?? vehicleOf(this.page.problem, load).name;
  }

  /**
   * The parts of a picture that surround the boxes.
   * @param {any} load
   */
  surroundings(load) {
    const { problem, format } = this.page;
    const vehicle = vehicleOf(problem, load);
    const body = bodyOf(vehicle, this.carriesPallets);
    const { objects, bounds } = vehicleBody(vehicle, body);
    const marks = [balanceMarks(vehicle, body, load, format), voidMarks(vehicle, load.securing, format)];
    const { extras, tools } = this.overlay.offer(gettext("Balance and voids"), ...marks);
    return { subject: `vehicle ${load.type}`, extras: [...objects, ...extras], tools, bounds };
  }

  /**
   * @param {any} load
   * @param {number} index
   * @param {Record<string, import("./tabbed-card.js").Tab | false>} tabs
   */
  describe(load, index, tabs) {
    const { problem, format, stage, details } = this.page;
    const vehicle = vehicleOf(problem, load);
    const price = priceOf(problem, vehicle);
    const type = this.#typeOf(load);
    const gauge = ({ label, share, text, limit }) => [
      label,
      [text, limit && el("small.aside", {}, interpolate(gettext("of %(limit)s"), { limit })), share !== null && meter(share)],
    ];
    const pairs = [
      type && [gettext("Type"), [type, el("small.aside", {}, format.size(vehicle.length, vehicle.width, vehicle.height))]],
      price !== null && [gettext("Cost"), money(price)],
      ...this.#gauges(load).map(gauge),
    ];
    const title = this.title(load, index);
    stage.caption(title, type && el("span.badge", {}, type));
    this.display.onRecolour = () => this.#card.refresh();
    fill(details, this.#card.show(title, figures(pairs), tabs), weighingCard(load.weighing, vehicle.length, format), securingCard(load.securing));
  }

  /**
   * A vehicle's use of its limits. A live layout has no metrics, and so none.
   * @param {any} load
   * @returns {Gauge[]}
   */
  #gauges(load) {
    const { problem, format } = this.page;
    const vehicle = vehicleOf(problem, load);
    const { fill: share, weight, loading_metres: metres } = load.metrics ?? {};
    return [
      share != null && { label: gettext("Fill"), share, text: percent(share) },
      weight > 0 && against(gettext("Weight"), weight, vehicle.max_weight, format.weight),
      metres != null && vehicle.body !== "carton" && against(gettext("Loading length"), 1000 * metres, vehicle.length, format.distance),
    ].filter(Boolean);
  }

  /** @param {any} load */
  #axleGauges({ weighing }) {
    const groups = weighing?.legs[0].readings.filter(({ position }) => position !== null) ?? [];
    return groups.map(({ title, weight, most }) => against(title, weight, most, this.page.format.weight));
  }
}

/** @type {(label: string, value: number, limit: number | null, text: (value: number) => string) => Gauge} */
const against = (label, value, limit, text) => ({ label, share: limit ? value / limit : null, text: text(value), limit: limit && text(limit) });

/**
 * The stops that a load is for, as a few words.
 * @param {import("./cargo.js").Cargo} cargo
 * @param {import("./cargo.js").PlacedBox[]} boxes
 */
function stopsOf(cargo, boxes) {
  if (!cargo.hasStops) return "";
  const stops = [...new Set(boxes.map((box) => cargo.type(box).stop))].sort((a, b) => a - b);
  if (stops.length <= 3) return stops.map((stop) => cargo.stopName(stop)).join(", ");
  return interpolate(ngettext("%(count)s stop", "%(count)s stops", stops.length), { count: number(stops.length) });
}

/** @param {import("../../plan/context.js").Page} page */
export function showNothing({ stage, viewer, side, details }) {
  viewer.show([]);
  stage.caption(gettext("Nothing is loaded"));
  stage.replay(null);
  side.replaceChildren(el("p.entry.muted", {}, gettext("No box could be placed.")));
  details.replaceChildren();
}
