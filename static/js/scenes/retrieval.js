/** The scene of a `retrieval` plan: every rack, one rack, or the pallets of one store. */

import { el, fill } from "../lib/dom.js";
import { counted, number } from "../lib/format.js";
import { listEntries } from "../lib/widgets.js";
import { colourMenu } from "../plan/stage.js";
import { COLOURINGS, colouring } from "./retrieval/colouring.js";
import { pickList, shortCard, sideEntries } from "./retrieval/lists.js";
import { RackPicture } from "./retrieval/picture.js";
import { duration, sharesOf, workOf } from "./retrieval/work.js";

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
  let picture, trips, table;

  function open(chosen) {
    focus = chosen;
    const racks = work.racks.filter(({ spec }) => !focus.rack || spec.name === focus.rack);
    const concerns = ({ store }) => !focus.store || store === focus.store;
    trips = racks.flatMap((rack) => rack.trips).filter((trip) => trip.shares.some(concerns));
    table = pickList(trips, racks.length > 1, (index) => mark({ pallet: trips[index].pallet, trip: trips[index] }));
    picture = new RackPicture(racks);
    paint();
    viewer.onPick = (hit) => mark(hit && RackPicture.spotAt(hit));
    viewer.show(picture.objects, { subject: `racks ${focus.rack ?? ""}`, bounds: picture.bounds });
    stage.inspect();
    stage.replay(replayOf(racks));
    stage.tools(colourMenu(COLOURINGS, way, (key) => paint((way = key))));
    caption();
    listEntries(page.side, sideEntries(work, focus, open));
    const title = focus.store ? `Pallets for ${focus.store}` : "Pick list";
    fill(page.details, shortCard(work.short.filter(concerns)), trips.length > 0 && el("section.card.flush", {}, el("h2", {}, title), table.element));
  }

  function caption() {
    const several = work.racks.length > 1;
    const everything = several ? "All warehouses" : work.racks[0].spec.name;
    const part = focus.store ?? (several && focus.rack);
    if (part) stage.caption(el("button.plain", { type: "button", onclick: () => open({}) }, everything), part);
    else stage.caption(everything);
  }

  function paint() {
    const { paint: colourOf, legend } = colouring(way, work, page.colour);
    picture.paint(colourOf, (_, share) => Boolean(focus.store) && share.store !== focus.store);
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
      ["Cell", `${pallet.warehouse}, column ${pallet.column}, level ${pallet.level}`],
      trip ? ["Trip", `${number(trip.number)}, ${duration(trip.seconds)} there and back`] : ["Trip", "None: it stays in the rack"],
      trip && ["Items", sharesOf(trip)],
      trip?.left > 0 && ["Goes back", counted(trip.left, "item")],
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
      return time === null ? `All trips: ${duration(longest)}` : `At ${duration(time)}`;
    };
    return { label: "The cranes' trips", steps, seconds, seek };
  }

  return {
    show(plan) {
      work = workOf(page.problem, plan);
      open(focus);
    },
    /** @param {number} pick its place in the plan's picks */
    locate(pick) {
      const trip = work.racks.flatMap((rack) => rack.trips).find(({ index }) => index === pick);
      open({ rack: trip.pallet.warehouse });
      mark({ pallet: trip.pallet, trip });
    },
  };
}
