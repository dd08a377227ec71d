/** Where the aisles and their faces are drawn. A site says nothing of where they really stand. */

/** Where face 2 begins, across the aisle from face 1, in cell widths. */
const OPPOSITE = -2.1;
/** A few faces are drawn so many times their height apart, so that none hides another. */
const OPENED = 1.5;
const MOST_FACES_APART = 12;
/** Between crowded aisles, as a share of their height. */
const GAP = 0.3;
const AISLES_IN_A_ROW = 8;

/** @typedef {{columns: number, levels: number, cell_width: number, cell_height: number, faces?: number}} Spec */

/**
 * @param {Spec[]} specs
 * @param {number} [face] the only one to draw
 */
export function layOut(specs, face) {
  const faceCount = specs.reduce((sum, spec) => sum + (face ? 1 : (spec.faces ?? 1)), 0);
  const isCrowded = faceCount > MOST_FACES_APART;
  /**
   * @param {Spec} spec
   * @returns {Map<number, number>} where each face that is drawn begins, in cell widths from the aisle's origin
   */
  const facesOf = (spec) => {
    if (face || (spec.faces ?? 1) === 1) return new Map([[face ?? 1, 0]]);
    return new Map([[1, 0], [2, OPPOSITE - (isCrowded ? 0 : (OPENED * heightOf(spec)) / spec.cell_width)]]);
  };
  const length = Math.max(...specs.map((spec) => (spec.columns + 6) * spec.cell_width));
  const origins = isCrowded ? sideBySide(specs, length) : apart(specs, length, Math.max(...specs.map((spec) => facesOf(spec).size)));
  return { origins, facesOf, faceCount, isCrowded };
}

/** @param {Spec} spec */
const heightOf = (spec) => spec.levels * spec.cell_height;

/**
 * In a grid that is about as long as it is deep, with every face in full view.
 * @param {Spec[]} specs
 * @param {number} length of the longest aisle
 * @param {number} faces of the aisle with the most
 */
function apart(specs, length, faces) {
  const depth = faces * Math.max(...specs.map((spec) => OPENED * heightOf(spec) - OPPOSITE * spec.cell_width));
  const row = Math.min(specs.length, Math.ceil(Math.sqrt((specs.length * depth) / length)));
  return specs.map((_, index) => ({ x: (index % row) * length, y: Math.floor(index / row) * depth }));
}

/**
 * Just far enough apart that one can look into each. Many make several rows.
 * @param {Spec[]} specs
 * @param {number} length of the longest aisle
 */
function sideBySide(specs, length) {
  const depth = Math.max(...specs.map((spec) => GAP * heightOf(spec) + 5 * spec.cell_width));
  const row = Math.max(AISLES_IN_A_ROW, Math.ceil(Math.sqrt((specs.length * length) / depth)));
  return specs.map((_, index) => ({ x: Math.floor(index / row) * length, y: (index % row) * depth }));
}
