/** What the problem says about the boxes of a plan, and sums that a live layout comes without. */

/**
 * @typedef {import("../../viewer/cuboids.js").Cuboid & {sku: string, layer?: number, support?: number, stability?: number, top_load?: number}} PlacedBox
 * @typedef {{boxes: PlacedBox[], metrics?: Record<string, number>, name?: string}} Stack
 */

export class Cargo {
  #types;
  #stopNames;

  /** @param {Pick<import("../../plan/context.js").Context, "problem" | "labels">} context */
  constructor({ problem, labels }) {
    // In a dispatch each store's boxes have a name of their own, and share their product's colour.
    const productOf = (type) => type.product ?? type.sku;
    this.products = [...new Set(problem.boxes.map(productOf))];
    const places = new Map(this.products.map((product, index) => [product, index]));
    this.#types = new Map(problem.boxes.map((type) => [type.sku, { ...type, index: places.get(productOf(type)) }]));
    this.#stopNames = labels.stops ?? [];
    this.stops = [...new Set(problem.boxes.map(({ stop }) => stop))].sort((a, b) => a - b);
    this.hasStops = this.stops.length > 1;
    this.hasWeights = problem.boxes.some(({ weight }) => weight);
  }

  /**
   * The problem's entry for a box, with its `index` among the products.
   * @param {{sku: string}} box
   */
  type({ sku }) {
    return this.#types.get(sku);
  }

  /** @param {{sku: string}} box */
  stopOf(box) {
    return this.stopName(this.type(box).stop);
  }

  /** @param {number} stop */
  stopName(stop) {
    return this.#stopNames[stop - 1] ?? `Stop ${stop}`;
  }

  /** @param {PlacedBox[]} boxes */
  totals(boxes) {
    const totals = { weight: 0, volume: 0, height: 0, length: 0 };
    for (const box of boxes) {
      totals.weight += this.type(box).weight ?? 0;
      totals.volume += box.dx * box.dy * box.dz;
      totals.height = Math.max(totals.height, box.z + box.dz);
      totals.length = Math.max(totals.length, box.x + box.dx);
    }
    return totals;
  }
}

/**
 * Pallets that are built alike, in the order in which each first appears. One with a name stands alone.
 * @param {Stack[]} stacks
 * @returns {{stack: Stack, numbers: number[]}[]} the numbers count from 1
 */
export function groupAlike(stacks) {
  const groups = new Map();
  stacks.forEach((stack, index) => {
    const key = stack.name ?? JSON.stringify(stack.boxes.map(({ sku, x, y, z, dx, dy }) => [sku, x, y, z, dx, dy]));
    if (!groups.has(key)) groups.set(key, { stack, numbers: [] });
    groups.get(key).numbers.push(index + 1);
  });
  return [...groups.values()];
}
