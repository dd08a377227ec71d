/**
 * A plan while it is edited. A draft is never changed: an edit makes another, which shares every
 * load that it did not touch. That is how undo, storage and the verdicts tell what has changed.
 */

/**
 * @typedef {{id: number, locked?: boolean, loaded?: boolean}} Lockable
 * @typedef {Lockable & import("./geometry.js").Extent & {sku: string}} Box
 * @typedef {Lockable & {x: number, y: number, level: number, turned: boolean, bare?: boolean, closed?: boolean, units: Box[]}} Pallet In a truck.
 * @typedef {Box | Pallet} Unit
 * @typedef {{id: number, type?: string, closed?: boolean, rearranged?: boolean, units: Unit[]}} Load
 * @typedef {{loads: Load[], aside: Pallet[], nextId: number}} Draft `aside` has the pallets that were taken off whole.
 * @typedef {{load: number, pallet: number | null}} Place A load, or a pallet in it, by their ids.
 */

/** An edit that cannot be made. Its message tells the user why. */
export class Refusal extends Error {}

/**
 * @param {Unit} unit
 * @returns {unit is Pallet}
 */
export const isPallet = (unit) => "units" in unit;

/** @param {Lockable} unit */
export const isFixed = ({ locked, loaded }) => Boolean(locked || loaded);

/**
 * @param {Unit[]} units
 * @returns {Box[]}
 */
export const boxesOf = (units) => units.flatMap((unit) => (isPallet(unit) ? unit.units : [unit]));

/**
 * @param {any} plan whose boxes have serials, which become their ids
 * @returns {Draft}
 */
export function openDraft(plan) {
  /** @type {any[]} */
  const loads = plan[plan.kind];
  const boxes = loads.flatMap((load) => load.pallets ?? [load]).flatMap((stack) => stack.boxes);
  let nextId = boxes.reduce((most, { serial }) => Math.max(most, serial), 0) + 1;
  /** @type {(box: any) => Box} */
  const box = ({ serial, sku, x, y, z, dx, dy, dz, locked, loaded }) => ({ id: serial, sku, x, y, z, dx, dy, dz, locked, loaded });
  /** @type {(pallet: any) => Pallet} */
  const pallet = ({ x, y, level = 0, turned = false, bare, closed, locked, loaded, boxes }) => ({ id: nextId++, x, y, level, turned, bare, closed, locked, loaded, units: boxes.map(box) });
  const opened = loads.map(({ type, closed, pallets, boxes }) => ({ id: nextId++, type, closed, units: pallets?.map(pallet) ?? boxes.map(box) }));
  return { loads: opened, aside: [], nextId };
}

/**
 * As a plan's JSON has it.
 * @param {string} kind
 * @param {Load} load
 */
export function loadJson(kind, { type, closed, units }) {
  /** @type {(box: Box) => object} */
  const box = ({ id, ...fields }) => ({ serial: id, ...fields });
  const listed = units.map((unit) => (isPallet(unit) ? { ...unit, id: undefined, units: undefined, boxes: unit.units.map(box) } : box(unit)));
  return { type, closed, [kind === "trucks" ? "pallets" : "boxes"]: listed };
}

/**
 * @param {string} kind
 * @param {Draft} draft
 */
export const planJson = (kind, { loads }) => ({ kind, [kind]: loads.map((load) => loadJson(kind, load)) });

/**
 * What holds the units at a place, if the draft has it.
 * @param {Draft} draft
 * @param {Place} place
 * @returns {Load | Pallet | undefined}
 */
export function holderAt({ loads }, place) {
  const load = loads.find(({ id }) => id === place.load);
  return place.pallet === null ? load : load?.units.filter(isPallet).find(({ id }) => id === place.pallet);
}

/**
 * @param {Place} a
 * @param {Place} b
 */
export const isSamePlace = (a, b) => a.load === b.load && a.pallet === b.pallet;

/**
 * @param {Draft} draft
 * @param {Place} place
 * @param {{units?: any[], closed?: boolean}} fields of what is at that place
 * @param {boolean} [rearranged] whether anything moved
 * @returns {Draft}
 */
export function changed(draft, place, fields, rearranged = false) {
  /** @type {(load: Load) => Partial<Load>} */
  const within = (load) => (place.pallet === null ? fields : { units: load.units.map((unit) => (unit.id === place.pallet ? { ...unit, ...fields } : unit)) });
  return { ...draft, loads: draft.loads.map((load) => (load.id === place.load ? { ...load, ...within(load), rearranged: load.rearranged || rearranged } : load)) };
}

/**
 * Takes some units out and puts some in. What is put in is listed last, and the server then brings
 * it forward as far as the order of loading needs.
 * @param {Draft} draft
 * @param {Place} place
 * @param {{id: number}[]} gone
 * @param {Unit[]} [come] these replace any that have their ids
 */
export function exchanged(draft, place, gone, come = []) {
  const ids = new Set([...gone, ...come].map(({ id }) => id));
  /** @type {Unit[]} */
  const units = holderAt(draft, place)?.units ?? [];
  return changed(draft, place, { units: [...units.filter(({ id }) => !ids.has(id)), ...come] }, true);
}

/** @type {WeakMap<Load | Pallet, Map<string, number>>} */
const counted = new WeakMap();

/**
 * Its boxes by SKU. They are counted once, so an edit counts only what it touched.
 * @param {Load | Pallet} holder
 * @returns {Map<string, number>}
 */
export function countsIn(holder) {
  const known = counted.get(holder);
  if (known) return known;
  const counts = new Map();
  for (const { sku } of boxesOf(holder.units)) counts.set(sku, (counts.get(sku) ?? 0) + 1);
  counted.set(holder, counts);
  return counts;
}

/**
 * How many of each SKU are neither in a load nor on a pallet that was set aside.
 * @param {{sku: string, quantity: number}[]} shipped
 * @param {Draft} draft
 */
export function notLoaded(shipped, { loads, aside }) {
  const placed = new Map();
  for (const holder of [...loads, ...aside]) for (const [sku, count] of countsIn(holder)) placed.set(sku, (placed.get(sku) ?? 0) + count);
  return shipped.map(({ sku, quantity }) => ({ sku, count: quantity - (placed.get(sku) ?? 0) })).filter(({ count }) => count > 0);
}
