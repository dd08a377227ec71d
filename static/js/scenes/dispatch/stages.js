/** A dispatch's loading as a `trucks` problem of its own (see solvers/dispatch/stages.py). */

/**
 * @template {{problem: any, labels: Record<string, any>}} Context
 * @param {Context} context of the dispatch
 * @param {any} plan
 * @returns {Context}
 */
export function loadingContext(context, { lines }) {
  const { problem, labels } = context;
  const cartons = new Map(problem.boxes.map((box) => [box.sku, box]));
  const boxes = lines.map(({ name, sku, stop, quantity }) => ({ ...cartons.get(sku), sku: name, product: sku, stop, quantity }));
  return { ...context, problem: { ...problem, boxes }, labels: { ...labels, stops: problem.stores } };
}
