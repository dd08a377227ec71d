/** Asks the verifier about each load that it has not seen as it is now, and about no other. */

import { countsIn, isPallet, loadJson } from "./model/draft.js";

/** @import {Draft, Load, Pallet, Unit} from "./model/draft.js" */
/** @import {Tipping, Weighing} from "../plan/guide.js" */
/**
 * @typedef {{rule: string, text: string, pallet: number | null, other: number | null, boxes: number[]}} Fault
 * `other` is a second pallet that it concerns, whose name in `text` has "%(truck)s" for its truck. The server gives indices; here they are ids.
 * @typedef {object} Verdict
 * @property {Map<number, number>} numbers by id, each unit's place in the loading order of what holds it, from 1
 * @property {Fault[]} faults the first so many
 * @property {number} count of all faults
 * @property {Weighing | null} weighing
 */

const RETRY_MS = 3000;

export class Judge {
  onChange = () => {};
  /** @type {string[]} Of all loads together. */
  planFaults = [];
  /** Why the last question went unanswered. */
  trouble = "";

  /** @type {WeakMap<Load, Verdict>} */
  #verdicts = new WeakMap();
  /** @type {Map<number, Verdict>} Shown until the next arrives, so that nothing flickers. */
  #latest = new Map();
  /** @type {WeakMap<Load | Pallet, Tipping | null>} */
  #tippings = new WeakMap();
  /** @type {{draft: Draft, shown?: Load, tilted?: Load | Pallet} | undefined} */
  #wanted;
  /** @type {Draft | undefined} */
  #judged;
  #busy = new Set();
  #problem;
  #call;
  #trusted;

  /**
   * @param {any} problem
   * @param {import("./server.js").Call} call
   * @param {Load[]} trusted loads that are known to keep the rules
   */
  constructor(problem, call, trusted) {
    this.#problem = problem;
    this.#call = call;
    this.#trusted = new Set(trusted);
  }

  /** Whether every verdict is of the draft as it is now. */
  get isCurrent() {
    return this.#wanted?.draft === this.#judged && !this.#unjudged().length;
  }

  /** @param {Load} load */
  verdictOn(load) {
    return this.#verdicts.get(load) ?? (this.#trusted.has(load) ? undefined : this.#latest.get(load.id));
  }

  /** @param {Load | Pallet} pallet */
  tippingOf(pallet) {
    return this.#tippings.get(pallet);
  }

  /**
   * @param {Draft} draft
   * @param {Load} [shown] is weighed even if it is trusted
   * @param {Load | Pallet} [tilted] a pallet whose tipping is wanted
   */
  follow(draft, shown, tilted) {
    this.#wanted = { draft, shown, tilted };
    this.#catchUp();
  }

  #unjudged() {
    const { draft, shown } = this.#wanted ?? {};
    return draft?.loads.filter((load) => !this.#verdicts.has(load) && (load === shown || !this.#trusted.has(load))) ?? [];
  }

  #catchUp() {
    if (!this.#wanted) return;
    const { draft, tilted } = this.#wanted;
    if (!this.isCurrent) this.#oneAtATime("check", () => this.#check(draft, this.#unjudged()));
    else if (tilted && !this.#tippings.has(tilted)) this.#oneAtATime("tipping", () => this.#tilt(tilted));
  }

  /**
   * Edits that are made meanwhile share the next question.
   * @param {string} topic
   * @param {() => Promise<boolean>} ask
   */
  async #oneAtATime(topic, ask) {
    if (this.#busy.has(topic)) return;
    this.#busy.add(topic);
    const answered = await ask();
    this.onChange();
    if (!answered) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    this.#busy.delete(topic);
    this.#catchUp();
  }

  /**
   * @param {Draft} draft
   * @param {Load[]} loads
   */
  async #check(draft, loads) {
    const { kind, rules } = this.#problem;
    const used = draft.loads.filter(({ units }) => units.some((unit) => !isPallet(unit) || unit.units.length));
    const answer = await this.#call("check", {
      loads: loads.map((load) => ({ load: loadJson(kind, load), rearranged: Boolean(load.rearranged) })),
      types: used.map(({ type }) => type ?? null),
      counts: rules?.even_spread ? used.map((load) => Object.fromEntries(countsIn(load))) : [],
    });
    this.trouble = answer.ok ? "" : answer.messages.join(" ");
    if (!answer.ok) return false;
    for (const [index, load] of loads.entries()) {
      const verdict = byIds(load, answer.body.loads[index]);
      this.#verdicts.set(load, verdict);
      this.#latest.set(load.id, verdict);
    }
    this.planFaults = answer.body.faults;
    this.#judged = draft;
    return true;
  }

  /** @param {Load | Pallet} pallet */
  async #tilt(pallet) {
    const { kind } = this.#problem;
    const load = kind === "trucks" ? { id: 0, type: this.#wanted?.shown?.type, units: [/** @type {Pallet} */ (pallet)] } : pallet;
    const answer = await this.#call("tipping", { load: loadJson(kind, load) });
    if (answer.ok) this.#tippings.set(pallet, answer.body.tipping);
    return answer.ok;
  }
}

/**
 * @param {Load} load
 * @param {{order: number[], boxOrders: Record<number, number[]>, faults: Fault[], count: number, weighing: Weighing | null}} told
 * @returns {Verdict}
 */
function byIds({ units }, { order, boxOrders, faults, count, weighing }) {
  /** @type {(pallet: number | null) => Unit[]} */
  const within = (pallet) => (pallet === null ? units : /** @type {Pallet} */ (units[pallet]).units);
  const numbers = new Map(order.map((index, place) => [units[index].id, place + 1]));
  for (const [pallet, boxes] of Object.entries(boxOrders)) boxes.forEach((index, place) => numbers.set(within(Number(pallet))[index].id, place + 1));
  /** @type {(index: number | null) => number | null} */
  const idOf = (index) => (index === null ? null : units[index].id);
  const named = faults.map(({ pallet, other, boxes, ...fault }) => ({ ...fault, pallet: idOf(pallet), other: idOf(other), boxes: boxes.map((index) => within(pallet)[index].id) }));
  return { numbers, faults: named, count, weighing };
}
