/** A retrieval plan by warehouse and by store. It needs no metrics, so live layouts work too. */

import { number } from "../../lib/format.js";

/**
 * @typedef {{warehouse: string, column: number, level: number, sku: string, quantity: number}} Pallet
 * @typedef {{store: string, quantity: number}} Share
 * @typedef {{pallet: Pallet, shares: Share[], left: number, whole: boolean, index: number, number: number, start: number, seconds: number}} Trip
 *   `index` is its place in the plan's picks, and `number` counts its crane's trips from 1.
 * @typedef {{spec: any, pallets: Pallet[], trips: Trip[], busy: number}} Rack
 * @typedef {{name: string, index: number, ordered: number, gets: number}} Store
 * @typedef {{racks: Rack[], stores: Map<string, Store>, skus: Map<string, number>, short: any[]}} Work
 */

/** @param {{warehouse: string, column: number, level: number}} place */
const cellOf = ({ warehouse, column, level }) => `${column} ${level} ${warehouse}`;

/**
 * @param {any} problem
 * @param {any} plan
 * @returns {Work}
 */
export function workOf(problem, plan) {
  const racks = new Map(problem.warehouses.map((spec) => [spec.name, { spec, pallets: [], trips: [], busy: 0 }]));
  const [cells, stores, skus] = [new Map(), new Map(), new Map()];
  for (const pallet of problem.stock) {
    cells.set(cellOf(pallet), pallet);
    racks.get(pallet.warehouse).pallets.push(pallet);
  }
  for (const { store: name, sku, quantity } of problem.orders) {
    if (!stores.has(name)) stores.set(name, { name, index: stores.size, ordered: 0, gets: 0 });
    if (!skus.has(sku)) skus.set(sku, skus.size);
    stores.get(name).ordered += quantity;
  }
  for (const [index, pick] of plan.picks.entries()) {
    const [rack, pallet, shares] = [racks.get(pick.warehouse), cells.get(cellOf(pick)), pick.stores];
    const left = shares.reduce((rest, share) => rest - share.quantity, pallet.quantity);
    const whole = !left && shares.length === 1;
    const seconds = 2 * Math.max(...axisSeconds(rack.spec, pallet));
    rack.trips.push({ pallet, shares, left, whole, index, number: rack.trips.length + 1, start: rack.busy, seconds });
    rack.busy += seconds;
    for (const { store, quantity } of shares) stores.get(store).gets += quantity;
  }
  return { racks: [...racks.values()], stores, skus, short: plan.short ?? [] };
}

/**
 * How long driving and lifting each take from home to a pallet (see solvers/retrieval/travel.py).
 * @param {any} spec
 * @param {Pallet} pallet
 * @returns {[number, number]}
 */
export function axisSeconds({ crane, cell_width: width, cell_height: height }, { column, level }) {
  const [along, up] = [(column * width) / 1000, ((level - 1) * height) / 1000];
  if (crane.travel === "straight") return Array(2).fill(Math.hypot(along, up) / crane.speed_x);
  const over = (distance, speed, acceleration) => {
    const peak = Math.min(speed, Math.sqrt(distance * acceleration));
    return acceleration && distance ? distance / peak + peak / acceleration : distance / speed;
  };
  return [over(along, crane.speed_x, crane.acceleration_x), over(up, crane.speed_y, crane.acceleration_y)];
}

/**
 * Such as "42 s", "21 min 5 s" or "2 h 3 min".
 * @param {number} seconds
 */
export function duration(seconds) {
  const whole = Math.round(seconds);
  const minutes = Math.floor(whole / 60);
  if (minutes >= 60) return `${number(Math.floor(minutes / 60))} h ${minutes % 60} min`;
  return minutes ? `${minutes} min ${whole % 60} s` : `${whole} s`;
}

/** @param {Trip} trip */
export const handlingOf = ({ whole, left }) => (whole ? "Whole" : left ? "Part goes back" : "Split");

/** @param {Trip} trip */
export const sharesOf = ({ shares }) => shares.map(({ store, quantity }) => `${number(quantity)} to ${store}`).join(", ");
