import { number } from "../../lib/format.js";
import { gettext, interpolate, ngettext, pgettext } from "../../lib/i18n.js";
import { RackPicture } from "../../scenes/retrieval/picture.js";
import { dayOf, sharesOf, workOf } from "../../scenes/retrieval/work.js";
import { boundsOf } from "../../viewer/cuboids.js";
import { NEXT_COLOUR, outlineOf } from "../map.js";

const STILL_TO_FETCH = "#9db9d1";
const CELLS_AROUND = 3;

/** @type {typeof import("./pallets.js").stages} */
export function stages(plan, { problem, labels: { descriptions = {} } }, isRestacked) {
  return workOf(problem, plan, isRestacked).racks.map((rack) => {
    const { name, columns, levels, cell_width: dx, cell_height: dy } = rack.spec;
    return {
      title: name,
      counter: gettext("Pick %(step)s of %(steps)s"),
      length: rack.trips.length,
      outline: outlineOf({ x: 0, y: 0, dx: columns * dx, dy: levels * dy }),
      bearings: gettext("The rack's face, with column 1 on the left"),
      step(index) {
        const trip = rack.trips[index];
        const { column, level, sku, face = 1, location, best_before: date } = trip.pallet;
        return {
          title: sku,
          about: Object.hasOwn(descriptions, sku) ? descriptions[sku] : "",
          outlines: [outlineOf({ x: (column - 1) * dx, y: (level - 1) * dy, dx, dy })],
          cautions: [trip.left > 0 && interpolate(ngettext("Put back %(count)s item", "Put back %(count)s items", trip.left), { count: number(trip.left) })],
          facts: [
            location && [gettext("Location"), location],
            rack.spec.faces > 1 && [gettext("Face"), number(face)],
            [gettext("Column"), number(column)],
            [gettext("Level"), number(level)],
            date && [gettext("Best before"), dayOf(date)],
            [trip.whole ? gettext("The whole pallet") : pgettext("items, from a pallet", "Take off"), sharesOf(trip)],
          ].filter(Boolean),
        };
      },
      draw(viewer) {
        const pictures = {};
        return (index) => {
          const next = rack.trips[index];
          const picture = (pictures[next.pallet.face ?? 1] ??= new RackPicture([rack], next.pallet.face ?? 1));
          picture.paint((trip) => (trip === next ? NEXT_COLOUR : STILL_TO_FETCH));
          picture.showAt(next.start);
          const { column, level } = next.pallet;
          const cell = boundsOf([{ x: (column - 0.5) * dx, y: 0, z: (level - 1) * dy, dx, dy: dx, dz: dy }]);
          const nearby = cell.expandByScalar(CELLS_AROUND * dx).intersect(picture.bounds);
          viewer.show(picture.objects, { subject: `${name} ${index}`, bounds: nearby });
        };
      },
    };
  });
}
