/** The cards that tell a driver whether a vehicle may leave: its axle loads, and what to secure. */

import { el } from "../../lib/dom.js";
import { gettext, interpolate } from "../../lib/i18n.js";
import { figures, meter } from "../../lib/widgets.js";
import { distributionChart } from "./curve.js";

/** @typedef {import("../../lib/format.js").Format} Format */
/** @typedef {import("../../plan/guide.js").Weighing} Weighing */

/**
 * @param {Weighing | null | undefined} weighing
 * @param {number} length of the vehicle's inside
 * @param {Format} format
 */
export function weighingCard(weighing, length, format) {
  if (!weighing?.window) return null;
  const [{ centre, fromLeft }] = weighing.legs;
  const { kingpin, title: heaviestLeg } = weighing.legs.reduce((most, leg) => ((leg.kingpin ?? 0) > (most.kingpin ?? 0) ? leg : most));
  const { along, across } = weighing.window;
  /**
   * @param {number} place
   * @param {[number, number] | null} allowed
   */
  const within = (place, allowed) => {
    const [from, to] = allowed?.map(format.distance) ?? [];
    const range = allowed ? interpolate(gettext("%(from)s to %(to)s allowed"), { from, to }) : gettext("No place keeps every limit");
    return [format.distance(place), el("small.aside", {}, range)];
  };
  const where = figures([
    [gettext("Load’s centre, from the front wall"), within(centre, along)],
    across && [gettext("From the left wall"), within(fromLeft, across)],
    kingpin !== null && [gettext("Payload on the kingpin"), [format.weight(kingpin), el("small.aside", {}, heaviestLeg), el("small.aside", {}, gettext("Add the empty trailer’s share"))]],
  ]);
  const partial = weighing.payloadOnly && el("p.muted", {}, gettext("These are the load’s shares alone. A weighbridge adds the empty vehicle, whose axle weights were not given."));
  const hasAxles = weighing.legs[0].readings.length > 0;
  return el(
    "section.card.flush.weighing",
    {},
    el("h2", {}, hasAxles ? gettext("On the weighbridge") : gettext("Balance")),
    el(
      "div.weighing-body",
      {},
      el("div", {}, hasAxles && weighbridge(weighing, format), where, partial),
      el("figure", {}, distributionChart(weighing, length, format), el("figcaption.muted", {}, gettext("Load distribution: a load in the green area keeps every limit."))),
    ),
  );
}

/**
 * @param {Weighing} weighing
 * @param {Format} format
 */
function weighbridge({ legs }, format) {
  const head = legs[0].readings.map(({ title, most }) =>
    el("th.number", { scope: "col" }, title, most !== null && el("small", {}, interpolate(gettext("at most %(limit)s"), { limit: format.weight(most) }))),
  );
  /** @param {import("../../plan/guide.js").Reading} reading */
  const cell = ({ weight, most, faulty }) =>
    el(faulty ? "td.number.faulty" : "td.number", {}, format.weight(weight), most ? meter(weight / most) : null, faulty && el("small", {}, most !== null && weight > most ? gettext("Too heavy") : gettext("Too light")));
  const rows = legs.map(({ title, readings }) => el("tr", {}, el("th", { scope: "row" }, title), readings.map(cell)));
  const table = el("table.list", {}, el("thead", {}, el("tr", {}, el("th", { scope: "col" }, gettext("Leg")), head)), el("tbody", {}, rows));
  return el("div.scroll.legs", { tabindex: 0, role: "region", "aria-label": gettext("Axle loads on each leg") }, table);
}

/** @param {import("../../plan/guide.js").Securing | null | undefined} securing */
export function securingCard(securing) {
  if (!securing) return null;
  /**
   * @param {string} title
   * @param {string[]} entries
   */
  const list = (title, entries) =>
    entries.length > 0 &&
    el("div", {}, el("h3", {}, title), el("div.scroll", { tabindex: 0, role: "group", "aria-label": title }, el("ul", {}, entries.map((text) => el("li", {}, text)))));
  const lists = [list(gettext("Voids"), securing.voids.map(({ text }) => text)), list(gettext("Straps"), securing.straps)].filter(Boolean);
  return el(
    "section.card.securing",
    {},
    el("h2", {}, gettext("Securing advice")),
    el("p", {}, securing.advice.join(" ")),
    lists.length > 0 && el("div.securing-lists", {}, lists),
  );
}
