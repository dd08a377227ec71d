/** What the server has worked out and worded for a finished plan, put on the loads that it is about. */

/**
 * @typedef {{start: number, end: number, text: string, notes: string[]}} Step A slice of a load's boxes, or of a truck's pallets.
 * @typedef {{level: number, x: number, y: number, dx: number, dy: number, text: string}} FloorArea
 * @typedef {{voids: (FloorArea & {size: number})[], straps: string[], advice: string[]}} Securing
 * @typedef {{title: string, position: number | null, weight: number, most: number | null, faulty: boolean}} Reading Of an axle group, or of all.
 * @typedef {{title: string, weight: number, kingpin: number | null, centre: number, fromLeft: number, readings: Reading[]}} Leg
 * @typedef {object} Weighing
 * @property {Leg[]} legs
 * @property {boolean} payloadOnly whether the readings leave out the empty vehicle
 * @property {{along: [number, number] | null, across: [number, number] | null} | null} window where the load's centre may lie
 * @property {[number, number][]} curve the outline of what is allowed: the distance of a load's centre from the front wall, and its weight
 * @typedef {{g: number, angle: number, toward: [number, number] | null, first: number[], wrap: boolean, text: string}} Tipping
 */

/**
 * Gives each load its `title`, `steps`, `securing`, `weighing` and `tipping`, and the plan its `skus`.
 * @param {any} plan changed in place
 * @param {any} guide see webplanner/plans/views/scene.py
 */
export function applyGuide(plan, guide) {
  if (!plan || !guide?.loads) return;
  const loading = plan.loading ?? plan;
  loading.skus = guide.skus;
  for (const [index, { pallets, ...about }] of guide.loads.entries()) {
    const load = Object.assign(loading[loading.kind][index], about);
    for (const [place, aboutPallet] of (pallets ?? []).entries()) Object.assign(load.pallets[place], aboutPallet);
  }
}

/**
 * A load's steps. A layout of a search that still runs has none, so there each unit is one.
 * @param {{steps?: Step[]}} load
 * @param {number} units
 * @returns {Step[]}
 */
export const stepsOf = ({ steps }, units) => steps ?? Array.from({ length: units }, (_, start) => ({ start, end: start + 1, text: "", notes: [] }));
