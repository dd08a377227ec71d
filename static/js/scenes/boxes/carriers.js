/** Which pallet or vehicle carries a load. A problem has one type, or lists several by name. */

import { number } from "../../lib/format.js";
import { gettext, interpolate } from "../../lib/i18n.js";

/** @typedef {import("../../viewer/running-gear.js").Body} Body */
/** @typedef {import("../../viewer/running-gear.js").Vehicle & {name?: string, cost?: number, body?: Body, max_weight?: number | null}} Vehicle */
/** @typedef {{name?: string, cost?: number, length: number, width: number, deck_height: number, tare: number}} Pallet */

/** No rigid truck's body is longer, in mm. */
const LONGEST_RIGID = 10_000;

/**
 * @template {{name?: string}} Carrier
 * @param {Carrier[]} types
 * @param {{type?: string}} load
 */
const named = (types, { type }) => types.find(({ name }) => name === type) ?? types[0];

/**
 * @param {any} problem
 * @param {{type?: string}} load
 * @returns {Vehicle}
 */
export const vehicleOf = (problem, load) => problem.truck ?? problem.container ?? named(problem.fleet, load);

/**
 * @param {any} problem
 * @param {{type?: string, bare?: boolean}} stack
 * @returns {Pallet | null} null for units that ride as they are
 */
export const palletOf = (problem, stack) => (stack.bare ? null : (problem.pallet ?? named(problem.pallet_types, stack)));

/**
 * What a vehicle is, as it says or else as its figures suggest.
 * @param {Vehicle} vehicle
 * @param {boolean} carriesPallets
 * @returns {Body}
 */
export function bodyOf({ body, rig, axles, length }, carriesPallets) {
  if (body) return body;
  if (rig) return "trailer";
  if (!axles && !carriesPallets) return "container";
  return length > LONGEST_RIGID ? "trailer" : "rigid";
}

/**
 * What a finished plan calls a vehicle, or a name for it while the search runs.
 * @param {{title?: string}} load
 * @param {number} index
 * @param {Body} body
 * @param {string} kind of the problem
 */
export function vehicleTitle({ title }, index, body, kind) {
  const names = /** @type {Partial<Record<Body, string>>} */ ({ container: gettext("Container %(number)s"), carton: gettext("Carton %(number)s") });
  const name = kind === "containers" ? (names[body] ?? gettext("Vehicle %(number)s")) : gettext("Truck %(number)s");
  return title ?? interpolate(name, { number: number(index + 1) });
}

/**
 * A carrier's price, where the problem gives any. JSON leaves out a cost of 1.
 * @param {any} problem
 * @param {{cost?: number}} carrier
 * @returns {number | null}
 */
export function priceOf(problem, carrier) {
  /** @type {{cost?: number}[]} */
  const types = problem.fleet ?? problem.pallet_types ?? [];
  return types.includes(carrier) && types.some(({ cost }) => cost !== undefined) ? (carrier.cost ?? 1) : null;
}
