/** The scene of a `pallets` plan: every distinct pallet in a yard, or one of them opened. */

import { el, fill } from "../lib/dom.js";
import { counted, number, percent, ranges } from "../lib/format.js";
import { listEntries, pagedTable } from "../lib/widgets.js";
import { boundsOf } from "../viewer/cuboids.js";
import { deckBoards } from "../viewer/deck.js";
import { label } from "../viewer/marks.js";
import { groupAlike } from "./boxes/cargo.js";
import { BoxDisplay } from "./boxes/display.js";
import { showNothing } from "./boxes/fleet.js";
import { PalletView, fillOf } from "./boxes/pallet.js";
import { moved } from "./boxes/placement.js";

const YARD_MOST = 60;

/** @typedef {ReturnType<typeof groupAlike>[number] & {totals: {weight: number, volume: number, height: number}}} Group */

/** @param {import("../plan/context.js").Page} page */
export function mount(page) {
  const { problem, format, stage } = page;
  const display = new BoxDisplay(page);
  const palletView = new PalletView(display);
  const { cargo } = display;
  /** @type {Group[]} */
  let groups = [];
  /** The group that is open, or null for the yard. */
  let opened = null;

  const nameOf = ({ stack, numbers }) => stack.name ?? ranges(numbers);
  const titleOf = (group) => `${group.numbers.length > 1 ? "Pallets" : "Pallet"} ${nameOf(group)}`;
  const timesOf = ({ numbers }) => (numbers.length > 1 ? `× ${number(numbers.length)}` : "");
  const shortName = (group) => nameOf(group).replace(/,.*/, ", …");

  function open(index, box = null) {
    opened = index;
    const group = groups.length === 1 ? groups[0] : groups[index];
    list(group);
    if (!group) return showYard();
    const back = groups.length > 1 && el("button.plain", { type: "button", onclick: () => open(null) }, "All pallets");
    stage.caption(back, titleOf(group));
    palletView.show(group.stack, { title: titleOf(group), origin: { pallet: group.numbers[0] - 1 }, box });
  }

  function list(current) {
    const entries = groups.map((group, index) => ({
      title: titleOf(group),
      badge: timesOf(group),
      text: [
        counted(group.stack.boxes.length, "box", "boxes"),
        format.length(group.totals.height),
        cargo.hasWeights && format.weight(group.totals.weight),
        fillOf(problem.pallet, group.totals) > 1.005 && "overhangs",
        cargo.hasStops && cargo.stopOf(group.stack.boxes[0]),
      ].filter(Boolean).join(" · "),
      meters: [{ label: "Fill", share: fillOf(problem.pallet, group.totals), text: percent(fillOf(problem.pallet, group.totals)) }],
      current: group === current,
      onOpen: () => open(index),
    }));
    const all = { title: "All pallets", current: !current, onOpen: () => open(null) };
    listEntries(page.side, groups.length > 1 ? [all, ...entries] : entries);
  }

  function showYard() {
    const shown = groups.slice(0, YARD_MOST);
    const boards = deckBoards(problem.pallet);
    const places = yardPlaces(shown.map(({ stack }) => boundsOf([...boards, ...stack.boxes])));
    const owners = shown.flatMap(({ stack }, group) => stack.boxes.map((_, box) => [group, box]));
    const { length, width } = problem.pallet;
    display.draw({
      subject: "yard",
      boxes: shown.flatMap(({ stack }, group) => stack.boxes.map((box) => moved(box, ...places[group]))),
      boards: places.flatMap((place) => boards.map((board) => moved(board, ...place))),
      extras: shown.map((group, index) => {
        const [x, y] = places[index];
        return label(shortName(group), x + length / 2, y + width / 2, group.totals.height + length / 12, 0.032);
      }),
      onPick: (index) => index !== null && open(...owners[index]),
    });
    display.onRecolour = () => {};
    stage.caption(groups.length > YARD_MOST ? `The first ${YARD_MOST} of ${number(groups.length)} different pallets` : "All pallets");
    stage.replay(null);
    fill(page.details, el("section.card.flush", {}, el("h2", {}, "All pallets"), overview().element));
  }

  function overview() {
    const quality = (title, key) => groups[0].stack.metrics?.[key] != null && { title, numeric: true, cell: ({ stack }) => percent(stack.metrics[key]) };
    const columns = [
      { title: "Pallet", cell: (group) => [nameOf(group), timesOf(group) && el("span.badge", {}, timesOf(group))] },
      cargo.hasStops && { title: "Stop", cell: ({ stack }) => cargo.stopOf(stack.boxes[0]) },
      { title: "Boxes", numeric: true, cell: ({ stack }) => number(stack.boxes.length) },
      { title: "Height", numeric: true, cell: ({ totals }) => format.length(totals.height) },
      cargo.hasWeights && { title: "Weight", numeric: true, cell: ({ totals }) => format.weight(totals.weight) },
      { title: "Fill", numeric: true, cell: ({ totals }) => percent(fillOf(problem.pallet, totals)) },
      quality("Stability", "v1"),
      quality("Flatness", "v2"),
      quality("Deck use", "v3"),
      quality("Interlock", "v4"),
    ];
    return pagedTable("Every pallet", columns, groups, open);
  }

  return {
    display,
    show(plan) {
      groups = groupAlike(plan.pallets).map((group) => ({ ...group, totals: cargo.totals(group.stack.boxes) }));
      if (groups.length) open(opened === null ? null : Math.min(opened, groups.length - 1));
      else showNothing(page);
    },
  };
}

/**
 * Stands pallets in rows, the first at the front left, with room to see between them.
 * @param {import("../viewer/three.js").Box3[]} outlines
 * @returns {[number, number][]}
 */
function yardPlaces(outlines) {
  const most = (size) => Math.max(...outlines.map(size));
  const depth = most(({ min, max }) => max.y - min.y);
  const rowStep = depth + 1.15 * most(({ max }) => max.z);
  const gap = 0.5 * depth;
  const total = outlines.reduce((sum, { min, max }) => sum + max.x - min.x + gap, 0);
  const rowLength = outlines.length <= 4 ? Infinity : Math.sqrt(1.5 * total * rowStep);
  let [x, y] = [0, 0];
  return outlines.map(({ min, max }) => {
    if (x + (max.x - min.x) / 2 > rowLength) [x, y] = [0, y + rowStep];
    const place = [x - min.x, y];
    x += max.x - min.x + gap;
    return place;
  });
}
