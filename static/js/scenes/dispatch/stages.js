/** A dispatch's loading as a `trucks` problem of its own (see solvers/dispatch/stages.py). */

/**
 * @template {{problem: any, labels: Record<string, any>}} Context
 * @param {Context} context of the dispatch
 * @param {any} plan
 * @returns {Context}
 */
export function loadingContext(context, { lines }) {
  const { problem, labels } = context;
  const descriptions = new Map(Object.entries(labels.descriptions ?? {}));
  const cartons = new Map(problem.boxes.map((box) => [box.sku, { ...box, description: box.description || descriptions.get(box.sku) }]));
  const boxes = lines.map(({ name, sku, stop, quantity }) => ({ ...cartons.get(sku), sku: name, product: sku, stop, quantity }));
  return { ...context, problem: { ...problem, boxes }, labels: { ...labels, stops: problem.stores } };
}

/**
 * Whether a rack pallet is unpacked, rather than riding as it is (see solvers/dispatch/trace.py).
 * @param {any} plan
 * @returns {(pick: number) => boolean}
 */
export function restacking({ retrieval, lines, loading, origins }) {
  const closed = loading.trucks.flatMap((load, truck) => origins[truck].filter((_, pallet) => load.pallets[pallet].closed));
  const isAllOfOne = (picks) => new Set(picks).size === 1 && picks.length === retrieval.picks[picks[0]].stores[0].quantity;
  const whole = new Set(closed.filter(isAllOfOne).map(([pick]) => pick));
  return (pick) => lines.length > 0 && !whole.has(pick);
}
