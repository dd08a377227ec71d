/** What is chosen: the list to choose from, its place in figures, and where it can be sent. */

import { el, fill } from "../../lib/dom.js";
import { number } from "../../lib/format.js";
import { gettext, interpolate } from "../../lib/i18n.js";
import { countPallets, stackTitle } from "../../scenes/boxes/words.js";
import { send } from "../commands.js";
import { isPallet, isSamePlace } from "../model/draft.js";
import { around } from "../model/geometry.js";
import { counterOfBoxes, slot, whenChanged } from "./parts.js";

/** @import {Place, Unit} from "../model/draft.js" */
/** @import {Space} from "../model/job.js" */

/**
 * @param {import("../session.js").Session} session
 * @param {Omit<import("../../plan/context.js").Context, "viewer">} context
 * @param {import("../../scenes/boxes/cargo.js").Cargo} cargo
 * @returns {() => void} draws it as it is now
 */
export function choicePanel(session, { format, labels }, cargo) {
  const countBoxes = counterOfBoxes(labels);
  const list = /** @type {HTMLSelectElement} */ (slot("units"));
  const destinations = /** @type {HTMLSelectElement} */ (slot("destinations"));
  const fields = /** @type {const} */ (["x", "y", "z"]).map((axis) => ({ axis, input: /** @type {HTMLInputElement} */ (slot(axis)) }));
  const { length: unit } = format.units;
  /** @type {Unit[]} */
  let listed = [];
  /** @type {Map<number, string>} */
  let names = new Map();
  /** @type {string[]} The text of each option. */
  let written = [];

  const outline = () => around(session.space?.blocks.filter(({ id }) => session.chosen.has(id)) ?? []);
  /** @type {(space: Space) => number} What one stands for in the field of height. */
  const rung = ({ levels, room }) => (levels ? room.dz / levels : unit.size);

  /**
   * @param {Unit} each
   * @param {number} index in loading order
   */
  function nameOf(each, index) {
    const [sample] = isPallet(each) ? each.units : [each];
    const title = isPallet(each) ? stackTitle(each, names.get(each.id) ?? "") : `${number(index + 1)} · ${cargo.type(each).product}`;
    const state = each.loaded ? gettext("loaded") : each.locked && gettext("locked");
    return [title, sample && cargo.hasStops && cargo.stopOf(sample), state, isPallet(each) && each.closed && gettext("closed")].filter(Boolean).join(" · ");
  }

  // Options are reused, since a container may have thousands and an edit renames few.
  const drawList = whenChanged(() => {
    const { space } = session;
    listed = space ? session.inOrder(space.load, space.holder) : [];
    names = space?.levels ? session.palletNames(space.load) : new Map();
    list.length = listed.length;
    const [before, options] = [written, [...list.options]];
    written = listed.map(nameOf);
    written.forEach((name, index) => name !== before[index] && (options[index].textContent = name));
  });

  // A choice made in the list itself is left alone. Setting `selectedIndex` scrolls to any other.
  function markChosen() {
    const wanted = [...listed.keys()].filter((index) => session.chosen.has(listed[index].id));
    if (String(wanted) === String([...list.selectedOptions].map(({ index }) => index))) return;
    list.selectedIndex = wanted[0] ?? -1;
    for (const index of wanted.slice(1)) list.options[index].selected = true;
  }

  const drawDestinations = whenChanged(() => {
    const { space, draft, job } = session;
    /** @type {(place: Place) => HTMLElement | false} */
    const option = (place) => !(space && isSamePlace(place, space.place)) && el("option", { value: JSON.stringify(place) }, session.titleOf(place));
    const ontoPallets = job.kind === "trucks" && !space?.levels;
    const options = draft.loads.map((load) => {
      const place = { load: load.id, pallet: null };
      return ontoPallets ? el("optgroup", { label: session.titleOf(place) }, session.inOrder(load).map(({ id }) => option({ ...place, pallet: id }))) : option(place);
    });
    fill(destinations, el("option", { value: "" }, gettext("Move to…")), options, el("option", { value: "null" }, gettext("Not loaded")));
  });

  /** @param {Unit[]} units */
  function describe(units) {
    const [first] = units;
    if (!first) return el("span.muted", {}, session.space?.levels ? gettext("Drag a pallet, or drop it on another to swap them.") : gettext("Drag something to move it, or tap it to choose it."));
    const boxes = units.flatMap((each) => (isPallet(each) ? each.units : [each]));
    const weight = boxes.reduce((sum, box) => sum + (cargo.type(box).weight ?? 0), 0);
    const { dx, dy, dz } = outline();
    const many = isPallet(first) ? countPallets(units.length) : countBoxes(units.length);
    const facts = [isPallet(first) && countBoxes(boxes.length), format.size(dx, dy, dz), weight > 0 && format.weight(weight)];
    return [el("strong", {}, units.length > 1 ? many : nameOf(first, listed.indexOf(first))), " ", el("span.muted", {}, facts.filter(Boolean).join(" · "))];
  }

  /** @param {Space | null} space */
  function drawFields(space) {
    const corner = space && session.chosen.size ? outline() : null;
    for (const { axis, input } of fields) {
      const isLevel = axis === "z" && Boolean(space?.levels);
      const value = corner && space && (axis === "z" ? corner.z / rung(space) + Number(isLevel) : corner[axis] / unit.size);
      const text = value === null ? "" : String(Number(value.toFixed(unit.decimals + 1)));
      input.disabled = !corner;
      if (input.defaultValue !== text || document.activeElement !== input) input.value = input.defaultValue = text;
    }
    slot("height").hidden = space?.levels === 1;
    slot("height-name").textContent = space?.levels ? gettext("Level") : gettext("Height");
    slot("length-unit").textContent = interpolate(gettext("Place in %(unit)s"), { unit: unit.symbol });
  }

  for (const { axis, input } of fields) {
    input.addEventListener("change", () => {
      const typed = input.valueAsNumber;
      if (!input.reportValidity() || Number.isNaN(typed)) return;
      const corner = outline();
      session.attempt(() =>
        session.rearrange((grip) => {
          if (axis === "z") return grip.moved({ x: 0, y: 0, z: (typed - Number(grip.space.levels > 0)) * rung(grip.space) - corner.z });
          return grip.moved(grip.landed({ x: 0, y: 0, [axis]: typed * unit.size - corner[axis] }));
        }),
      );
    });
    input.max = String(Math.floor(1e6 / unit.size));
    input.min = axis === "z" ? "0" : `-${input.max}`;
  }
  list.addEventListener("change", () => session.choose([...list.selectedOptions].map(({ index }) => listed[index].id)));
  list.addEventListener("keydown", (event) => event.key === "Enter" && slot("picture").focus());

  // Arrow keys change a closed menu at each press, so from the keyboard it waits for Enter.
  let isBrowsing = false;
  function go() {
    const { value } = destinations;
    destinations.value = "";
    if (!value) return;
    send(session, JSON.parse(value));
    slot("picture").focus({ preventScroll: true });
  }
  destinations.addEventListener("keydown", (event) => {
    isBrowsing = event.key !== "Enter" && event.key !== " " && !event.altKey;
    if (event.key !== "Enter" || !destinations.value) return;
    event.preventDefault();
    go();
  });
  destinations.addEventListener("keyup", () => (isBrowsing = false));
  destinations.addEventListener("change", () => isBrowsing || go());
  destinations.addEventListener("blur", () => (destinations.value = ""));

  return () => {
    const { space, chosen, verdict } = session;
    drawList(space, verdict);
    markChosen();
    drawDestinations(space, session.draft.loads.length);
    destinations.disabled = !chosen.size;
    fill(slot("chosen"), describe(session.chosenUnits));
    drawFields(space);
  };
}
