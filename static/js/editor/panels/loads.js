/** The list of loads and the "Not loaded" list. Each takes what is dropped on it. */

import { el } from "../../lib/dom.js";
import { number } from "../../lib/format.js";
import { gettext, interpolate, ngettext } from "../../lib/i18n.js";
import { reveal, swatch } from "../../lib/widgets.js";
import { countBare, countPallets } from "../../scenes/boxes/words.js";
import { boxesOf, isFixed, isPallet, notLoaded } from "../model/draft.js";
import { addLoad, loadBox, loadPallet } from "../model/transfers.js";
import { counterOfBoxes, refill, slot, whenChanged } from "./parts.js";

/** @import {Load, Pallet, Place} from "../model/draft.js" */

const MOST_WAITING = 200;

/**
 * @param {import("../session.js").Session} session
 * @param {Omit<import("../../plan/context.js").Context, "viewer">} context
 * @param {import("../../scenes/boxes/cargo.js").Cargo} cargo
 * @returns {() => void} draws them as they are now
 */
export function loadsPanel(session, { format, colour, labels }, cargo) {
  const countBoxes = counterOfBoxes(labels);
  const { job, judge } = session;
  const [list, waiting] = [slot("loads"), slot("waiting")];
  /** @type {WeakMap<Load, {text: string, fixed: number}>} */
  const contents = new WeakMap();

  /** @param {Load} load */
  function describe(load) {
    const boxes = boxesOf(load.units);
    const decks = load.units.filter((unit) => isPallet(unit) && !unit.bare).length;
    const bare = boxesOf(load.units.filter((unit) => isPallet(unit) && unit.bare)).length;
    const tare = decks * (job.problem.pallet?.tare ?? 0);
    const weight = boxes.reduce((sum, { sku }) => sum + (job.type(sku).weight ?? 0), tare);
    const counts = job.kind === "trucks" ? [decks && countPallets(decks), bare && countBare(bare)] : [countBoxes(boxes.length)];
    return load.units.length ? [...counts, cargo.hasWeights && format.weight(weight)].filter(Boolean).join(" · ") : gettext("Empty");
  }

  /** @param {Load} load */
  function entry(load) {
    const place = { load: load.id, pallet: null };
    const faults = judge.verdictOn(load)?.count ?? 0;
    const isShown = load === session.space?.load;
    const { text, fixed } = contents.get(load) ?? { text: describe(load), fixed: load.units.filter(isFixed).length };
    contents.set(load, { text, fixed });
    const state = load.closed ? gettext("Closed") : fixed > 0 && interpolate(gettext("%(count)s locked"), { count: number(fixed) });
    const opensPallets = isShown && job.kind === "trucks" && load.units.length > 0;
    return [
      el(
        "button.entry",
        { type: "button", "aria-current": isShown, "data-key": load.id, "data-drop": JSON.stringify(place), onclick: () => session.show(place) },
        el("strong", {}, session.titleOf(place)),
        load.type && el("small", {}, load.type),
        el("small", {}, text),
        (faults > 0 || state) && el("span.row", {}, faults > 0 && el("span.badge.failed", {}, countFaults(faults)), state && el("span.badge", {}, state)),
      ),
      opensPallets && el("div.parts", {}, [...session.palletNames(load)].map(([pallet, name]) => palletButton({ load: load.id, pallet }, name))),
    ];
  }

  /**
   * @param {Place} place
   * @param {string} name
   */
  function palletButton(place, name) {
    const isFaulty = session.verdict?.faults.some(({ pallet }) => pallet === place.pallet);
    const attributes = { type: "button", "aria-label": session.titleOf(place), "aria-current": place.pallet === session.space?.place.pallet, "data-key": place.pallet };
    return el(isFaulty ? "button.small.faulty" : "button.small", { ...attributes, "data-drop": JSON.stringify(place), onclick: () => session.show(place) }, name);
  }

  /**
   * @param {string} key
   * @param {{sku: string}} sample
   * @param {string} title
   * @param {string} about
   * @param {(place: Place) => import("../model/transfers.js").Arrival} put
   */
  function waitingRow(key, sample, title, about, put) {
    const onclick = () => {
      const place = session.space?.place;
      if (place) session.attempt(() => session.receive(put(place), place));
    };
    const attributes = { type: "button", "data-key": key, "aria-label": interpolate(gettext("Put in: %(name)s"), { name: title }), disabled: !session.space, onclick };
    const text = [about, cargo.hasStops && cargo.stopOf(sample)].filter(Boolean).join(" · ");
    return el("li", {}, swatch(colour(cargo.type(sample).index)), el("span", {}, title, el("small", {}, text)), el("button.small", attributes, gettext("Put in")));
  }

  const drawWaiting = whenChanged(() => {
    const { draft } = session;
    const boxes = notLoaded(job.problem.boxes, draft);
    /** @type {(pallet: Pallet) => HTMLElement} */
    const palletRow = (pallet) => {
      const [first] = pallet.units;
      const title = interpolate(gettext("Pallet with %(name)s"), { name: cargo.type(first).product });
      return waitingRow(`pallet ${pallet.id}`, first, title, countBoxes(pallet.units.length), (place) => loadPallet(job, session.draft, pallet, place));
    };
    const rows = [
      ...draft.aside.map(palletRow),
      ...boxes.slice(0, MOST_WAITING).map(({ sku, count }) => waitingRow(`sku ${sku}`, { sku }, cargo.type({ sku }).product, countBoxes(count), (place) => loadBox(job, session.draft, sku, place))),
    ];
    const unlisted = boxes.length - MOST_WAITING;
    const more = unlisted > 0 && el("p.muted", {}, interpolate(ngettext("%(count)s more SKU follows.", "%(count)s more SKUs follow.", unlisted), { count: number(unlisted) }));
    refill(waiting, rows.length ? [el("ul", {}, rows), more] : el("p.muted", {}, gettext("Everything is loaded. Drag something here to take it off.")));
  });

  const drawLoads = whenChanged(() => refill(list, session.draft.loads.map(entry)));
  const revealShown = whenChanged(() => {
    const current = list.querySelector(".entry[aria-current=true]");
    if (current) reveal(list, current);
  });

  /** @param {string} [type] */
  function add(type) {
    const draft = addLoad(session.draft, type);
    session.commit(draft, { place: { load: draft.nextId - 1, pallet: null } });
  }
  const plain = job.kind === "pallets" ? gettext("Add an empty pallet") : gettext("Add an empty vehicle");
  refill(
    slot("add"),
    job.loadTypes.map((type) => el("button.small.quiet", { type: "button", onclick: () => add(type) }, type ? interpolate(gettext("Add: %(type)s"), { type }) : plain)),
  );

  return () => {
    drawLoads(session.draft, session.space, session.verdict, judge.isCurrent);
    revealShown(session.space?.load.id);
    drawWaiting(session.draft);
  };
}

/** @param {number} count */
export const countFaults = (count) => interpolate(ngettext("%(count)s fault", "%(count)s faults", count), { count: number(count) });
