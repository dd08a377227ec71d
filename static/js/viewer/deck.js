/** A wooden pallet, board by board. */

/** @typedef {import("./cuboids.js").Cuboid} Cuboid */

const WOOD = { top: "#dcbf92", bearer: "#c9a877", block: "#b08d5c" };

/**
 * The boards of a deck whose top is at z = 0, as a plan's coordinates have it.
 * @param {{length: number, width: number, deck_height?: number}} pallet
 * @returns {Cuboid[]}
 */
export function deckBoards({ length, width, deck_height: height }) {
  if (!height) return [{ x: 0, y: 0, z: -3, dx: length, dy: width, dz: 3, colour: WOOD.bearer }];
  const board = height * 0.15;
  const plank = width * 0.15;
  const block = length * 0.12;
  const spread = (count, span, size) => Array.from({ length: count }, (_, i) => (i * (span - size)) / (count - 1));
  const across = spread(3, width, plank);
  const along = spread(3, length, block);
  return [
    ...spread(5, width, plank).map((y) => ({ x: 0, y, z: -board, dx: length, dy: plank, dz: board, colour: WOOD.top })),
    ...along.map((x) => ({ x, y: 0, z: -2 * board, dx: block, dy: width, dz: board, colour: WOOD.bearer })),
    ...along.flatMap((x) => across.map((y) => ({ x, y, z: board - height, dx: block, dy: plank, dz: height - 3 * board, colour: WOOD.block }))),
    ...across.map((y) => ({ x: 0, y, z: -height, dx: length, dy: plank, dz: board, colour: WOOD.bearer })),
  ];
}
