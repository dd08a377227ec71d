/** The scene of a `retrieval` plan: every rack, one rack, or the pallets of one store. */

import { el, fill } from "../lib/dom.js";
import { number } from "../lib/format.js";
import { gettext, interpolate } from "../lib/i18n.js";
import { listEntries } from "../lib/widgets.js";
import { colourMenu } from "../plan/stage.js";
import { colouring, colouringsOf } from "./retrieval/colouring.js";
import { pickList, shortCard, sideEntries } from "./retrieval/lists.js";
import { RackPicture } from "./retrieval/picture.js";
import { dayOf, duration, items, placeOf, sharesOf, workOf } from "./retrieval/work.js";

const REPLAY = { secondsATrip: 1.3, leastSeconds: 4, mostSeconds: 60, stepsASecond: 40 };

/**
 * @param {import("../plan/context.js").Page} page
 * @param {{annotate?: (pick: number) => import("../lib/dom.js").Child}} [hooks] more for the card of a fetched pallet
 */
export function mount(page, { annotate = () => null } = {}) {
  const { stage, viewer } = page;
  /** @type {import("./retrieval/work.js").Work} */
  let work;
  /** @type {import("./retrieval/lists.js").Focus} */
  let focus = {};
  let way = "store";
  /** The only face that is drawn, if one was chosen. */
  let face;
  let picture, trips, table;

  function open(chosen) {
    focus = chosen;
    const racks = work.racks.filter(({ spec }) => !focus.rack || spec.name === focus.rack);
    const concerns = ({ store }) => !focus.store || store === focus.store;
    trips = racks.flatMap((rack) => rack.trips).filter((trip) => trip.shares.some(concerns));
    table = pickList(trips, racks.length > 1, (index) => mark({ pallet: trips[index].pallet, trip: trips[index] }), page.labels.descriptions);
    const hasFaces = racks.some(({ spec }) => spec.faces > 1);
    picture = new RackPicture(racks, hasFaces ? face : undefined);
    paint();
    viewer.onPick = (hit) => mark(hit && RackPicture.spotAt(hit));
    viewer.show(picture.objects, { subject: `racks ${focus.rack ?? ""}`, bounds: picture.bounds });
    stage.inspect();
    stage.replay(replayOf(racks));
    stage.tools(hasFaces && faceMenu(), colourMenu(colouringsOf(work), way, (key) => paint((way = key))));
    caption();
    listEntries(page.side, sideEntries(work, focus, open));
    const title = focus.store ? interpolate(gettext("Pallets for %(store)s"), { store: focus.store }) : gettext("Pick list");
    fill(page.details, shortCard(work.short.filter(concerns)), trips.length > 0 && el("section.card.flush", {}, el("h2", {}, title), table.element));
  }

  function faceMenu() {
    const title = (each) => (each ? interpolate(gettext("Face %(face)s"), { face: each }) : gettext("Both faces"));
    const options = [0, 1, 2].map((each) => el("option", { value: each, selected: each === (face ?? 0) }, title(each)));
    const onchange = ({ target }) => {
      face = Number(target.value) || undefined;
      open(focus);
    };
    return el("label.colour-menu", {}, el("select.small", { "aria-label": gettext("Faces to show"), onchange }, options));
  }

  function caption() {
    const several = work.racks.length > 1;
    const everything = several ? gettext("All warehouses") : work.racks[0].spec.name;
    const part = focus.store ?? (several && focus.rack);
    if (part) stage.caption(el("button.plain", { type: "button", onclick: () => open({}) }, everything), part);
    else stage.caption(everything);
  }

  function paint() {
    const { paint: colourOf, rest, legend } = colouring(way, work, page.colour);
    picture.paint(colourOf, (_, share) => Boolean(focus.store) && share.store !== focus.store, rest);
    stage.legend(legend);
    viewer.redraw();
  }

  /** @param {import("./retrieval/picture.js").Spot | null} spot */
  function mark(spot) {
    const { pallet = null, trip } = spot ?? {};
    picture.mark(pallet);
    table.mark(trips.includes(trip) ? trips.indexOf(trip) : null);
    viewer.redraw();
    if (!pallet) return stage.inspect();
    stage.inspect(`${number(pallet.quantity)} × ${pallet.sku}`, [
      [gettext("Location"), placeOf(pallet, work.racks.find(({ spec }) => spec.name === pallet.warehouse).spec.faces)],
      pallet.best_before && [gettext("Best before"), dayOf(pallet.best_before)],
      [gettext("Trip"), trip ? interpolate(gettext("%(number)s, %(time)s there and back"), { number: number(trip.number), time: duration(trip.seconds) }) : gettext("None: it stays in the rack")],
      trip && [gettext("Forks"), duration(trip.forks)],
      trip && [gettext("Picking"), duration(trip.picking)],
      trip && [gettext("Items"), sharesOf(trip)],
      trip?.left > 0 && [gettext("Goes back"), items(trip.left)],
    ], trip && annotate(trip.index));
  }

  /** The last step is not the empty rack but the whole plan, since that is where a replay rests. */
  function replayOf(racks) {
    const longest = Math.max(...racks.map((rack) => rack.busy));
    const most = Math.max(...racks.map((rack) => rack.trips.length));
    const seconds = Math.min(REPLAY.mostSeconds, Math.max(REPLAY.leastSeconds, most * REPLAY.secondsATrip));
    const steps = most && Math.round(seconds * REPLAY.stepsASecond);
    const seek = (step) => {
      const time = step < steps ? (longest * step) / (steps - 1) : null;
      picture.showAt(time);
      return interpolate(time === null ? gettext("All trips: %(time)s") : gettext("At %(time)s"), { time: duration(time ?? longest) });
    };
    return { label: gettext("The cranes' trips"), steps, seconds, seek };
  }

  return {
    /** @param {any} plan @param {(pick: number) => boolean} [isRestacked] */
    show(plan, isRestacked) {
      work = workOf(page.problem, plan, isRestacked);
      open(focus);
    },
    /** @param {number} pick its place in the plan's picks */
    locate(pick) {
      const trip = work.racks.flatMap((rack) => rack.trips).find(({ index }) => index === pick);
      face = undefined;
      open({ rack: trip.pallet.warehouse });
      mark({ pallet: trip.pallet, trip });
    },
  };
}
