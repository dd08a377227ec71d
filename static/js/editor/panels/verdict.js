/** What the verifier says: in a word, fault by fault, and as the load's axle weights and tipping. */

import { el, fill } from "../../lib/dom.js";
import { number } from "../../lib/format.js";
import { gettext, interpolate, ngettext } from "../../lib/i18n.js";
import { icon, meter } from "../../lib/widgets.js";
import { tippingFigure } from "../../scenes/boxes/words.js";
import { holderAt } from "../model/draft.js";
import { refill, slot, whenChanged } from "./parts.js";

/** @import {Fault} from "../judge.js" */
/** @import {Load} from "../model/draft.js" */
/** @import {Weighing} from "../../plan/guide.js" */

const MOST_LISTED = 30;

/**
 * @param {import("../session.js").Session} session
 * @param {import("../../lib/format.js").Format} format
 * @returns {() => void} draws it as it is now
 */
export function verdictPanel(session, format) {
  const { judge } = session;
  const status = slot("verdict");
  // Made once, since each new icon asks the server for the sheet again.
  const tick = icon("check");

  /**
   * @param {{load: Load, fault: Fault}} found
   * @param {number} index
   */
  function faultButton({ load, fault: { text, pallet, other, boxes } }, index) {
    const sentence = other === null ? text : text.replace("%(truck)s", String(session.draft.loads.indexOf(load) + 1));
    const floor = { load: load.id, pallet: null };
    const place = holderAt(session.draft, { ...floor, pallet }) ? { ...floor, pallet } : floor;
    const onclick = () => {
      session.show(boxes.length ? place : floor, boxes.length ? boxes.slice(0, 1) : [pallet ?? -1]);
      slot("picture").focus({ preventScroll: true });
    };
    return el("li", {}, el("button", { type: "button", "data-key": index, onclick }, el("strong", {}, session.titleOf(place)), " ", sentence));
  }

  const drawFaults = whenChanged(() => {
    const { draft, space } = session;
    const loads = draft.loads.toSorted((a, b) => Number(b === space?.load) - Number(a === space?.load));
    const found = loads.flatMap((load) => judge.verdictOn(load)?.faults.map((fault) => ({ load, fault })) ?? []);
    const count = loads.reduce((sum, load) => sum + (judge.verdictOn(load)?.count ?? 0), judge.planFaults.length);
    const unlisted = count - judge.planFaults.length - Math.min(found.length, MOST_LISTED);
    const rows = [
      judge.planFaults.map((text) => el("li", {}, el("p", {}, text))),
      found.slice(0, MOST_LISTED).map(faultButton),
      unlisted > 0 && el("li", {}, el("p", {}, interpolate(ngettext("%(count)s more fault follows.", "%(count)s more faults follow.", unlisted), { count: number(unlisted) }))),
    ];
    refill(slot("faults"), rows);
    slot("broken").hidden = !count;
    const state = judge.trouble ? "unknown" : !judge.isCurrent ? "checking" : count ? "failed" : "passed";
    const words = {
      unknown: [gettext("Not checked."), " ", judge.trouble],
      checking: gettext("Checking…"),
      failed: interpolate(ngettext("This plan has %(count)s fault.", "This plan has %(count)s faults.", count), { count: number(count) }),
      passed: [tick, gettext("All checks passed.")],
    };
    status.dataset.state = state;
    fill(status, words[state]);
  });

  /**
   * Each axle group on leaving, or on a later leg if it is at fault only there.
   * @param {Weighing} weighing
   */
  function gauges({ legs, window, payloadOnly }) {
    const [{ readings, centre, fromLeft }] = legs;
    const axles = readings.map((_, group) => {
      const leg = legs.find((each) => each.readings[group].faulty) ?? legs[0];
      const { title, weight, most, faulty } = leg.readings[group];
      const text = most === null ? format.weight(weight) : interpolate(gettext("%(part)s of %(whole)s"), { part: format.weight(weight), whole: format.weight(most) });
      return gauge(leg === legs[0] ? title : `${title} · ${leg.title}`, text, faulty, most ? meter(weight / most) : null);
    });
    /** @type {(title: string, place: number, allowed?: [number, number] | null) => HTMLElement} */
    const position = (title, place, allowed) => {
      const range = allowed && interpolate(gettext("%(from)s to %(to)s allowed"), { from: format.distance(allowed[0]), to: format.distance(allowed[1]) });
      return gauge(title, format.distance(place), Boolean(allowed && (place < allowed[0] - 0.1 || place > allowed[1] + 0.1)), range && el("small", {}, range));
    };
    return [
      el("h2", {}, readings.length ? gettext("On the weighbridge") : gettext("Balance")),
      axles,
      position(gettext("Centre, from the front"), centre, window?.along),
      position(gettext("Centre, from the left"), fromLeft, window?.across),
      payloadOnly && el("small", {}, gettext("These are the load’s shares, without the empty vehicle.")),
    ];
  }

  const drawFigures = whenChanged(() => {
    const { verdict, tilted } = session;
    const tipping = tilted && judge.tippingOf(tilted);
    // While the next figure is worked out, the last one stays, dimmed.
    const isAwaited = Boolean(tilted) && tipping === undefined;
    slot("tipping").classList.toggle("awaited", isAwaited);
    if (!isAwaited) fill(slot("tipping"), tipping && [el("h2", {}, gettext("Tipping")), gauge(gettext("It withstands"), tippingFigure(tipping), false, el("small", {}, tipping.text))]);
    fill(slot("weighing"), verdict?.weighing && gauges(verdict.weighing));
  });

  return () => {
    const { draft, space, verdict, tilted } = session;
    drawFaults(draft, space?.load, verdict, judge.planFaults, judge.isCurrent, judge.trouble);
    drawFigures(verdict, tilted, tilted && judge.tippingOf(tilted));
  };
}

/**
 * @param {string} title
 * @param {string} text
 * @param {boolean} isFaulty
 * @param {import("../../lib/dom.js").Child} below
 */
const gauge = (title, text, isFaulty, below) => el(isFaulty ? "div.reading.faulty" : "div.reading", {}, el("span", {}, title), el("strong", {}, text), below);
