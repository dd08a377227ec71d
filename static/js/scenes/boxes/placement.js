/** From a pallet's own coordinates to those of the picture. */

/** @typedef {import("../../viewer/cuboids.js").Cuboid} Cuboid */

/**
 * @template {Cuboid} Thing
 * @param {Thing} thing
 * @param {number} x
 * @param {number} y
 * @param {number} [z]
 * @returns {Thing}
 */
export const moved = (thing, x, y, z = 0) => ({ ...thing, x: thing.x + x, y: thing.y + y, z: thing.z + z });

/**
 * Gives a function that puts a box or board of the pallet at `spot` where it is in the truck.
 * @param {{pallet: {width: number, deck_height: number}, truck: {height: number, levels: number}}} problem
 * @param {{x: number, y: number, level: number, turned: boolean}} spot
 * @returns {<Thing extends Cuboid>(thing: Thing) => Thing}
 */
export function intoTruck({ pallet, truck }, spot) {
  const z = (spot.level * truck.height) / truck.levels + (pallet.deck_height || 3);
  const turned = (thing) => ({ ...thing, x: pallet.width - thing.y - thing.dy, y: thing.x, dx: thing.dy, dy: thing.dx });
  return (thing) => moved(spot.turned ? turned(thing) : thing, spot.x, spot.y, z);
}
