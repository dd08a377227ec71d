/** The space that is edited, in 3D. Its walls, its cargo and its marks are each rebuilt only when they change. */

import { gettext } from "../lib/i18n.js";
import { colourMenu } from "../plan/stage.js";
import { bodyOf, vehicleOf } from "../scenes/boxes/carriers.js";
import { colourings } from "../scenes/boxes/colouring.js";
import { Load } from "../scenes/boxes/load.js";
import { balanceMarks, tippingArrow } from "../scenes/boxes/overlay.js";
import { deckOf, intoTruck } from "../scenes/boxes/placement.js";
import { Cuboids, boundsOf } from "../viewer/cuboids.js";
import { Highlight, ghost, label, tint } from "../viewer/marks.js";
import * as THREE from "../viewer/three.js";
import { vehicleBody } from "../viewer/vehicle.js";
import { isFixed, isPallet } from "./model/draft.js";
import { end } from "./model/geometry.js";

/** @import {Box, Unit} from "./model/draft.js" */
/** @import {Block} from "./model/geometry.js" */
/** @import {Space} from "./model/job.js" */
/** @import {Session} from "./session.js" */
/** @typedef {Box & {owner: number}} DrawnBox In the picture's coordinates, with the id of the unit that it is or rides on. */

const FAULTY = "#e0190f";
const FIXED = "#5d6b78";
const CHOSEN = "#0a84ff";
/** How much of a locked unit's colour gives way to grey. */
const GREYING = 0.9;
const CHOSEN_OPACITY = 0.15;
const MOST_MARKS = 40;
const NAME_SIZE = 0.034;
const INK = "#16222d";
/** In mm: a pallet's outline is drawn just over its load. */
const LID_RISE = 4;

/** Some units with their decks. */
class Units extends THREE.Group {
  /**
   * @param {import("../scenes/boxes/cargo.js").Cargo} cargo
   * @param {any} problem
   * @param {Space} space
   * @param {Unit[]} units
   */
  constructor(cargo, problem, { load }, units) {
    super();
    /** @type {<Thing extends import("./model/geometry.js").Extent>(unit: Unit, things: Thing[]) => (Thing & {owner: number})[]} */
    const placed = (unit, things) => (isPallet(unit) ? things.map(intoTruck(problem, load, unit)) : things).map((thing) => ({ ...thing, owner: unit.id }));
    this.boxes = units.flatMap((unit) => placed(unit, isPallet(unit) ? unit.units : [unit]));
    this.boards = units.flatMap((unit) => (isPallet(unit) ? placed(unit, deckOf(problem, unit)) : []));
    this.load = new Load(cargo, this.boxes);
    this.load.solids.skipHidden();
    this.decks = new Cuboids(this.boards, { pickable: true });
    this.add(this.load, this.decks);
  }

  /** @param {(owner: number) => boolean} isShown */
  showOnly(isShown) {
    this.load.showOnly((index) => isShown(this.boxes[index].owner));
    this.decks.showOnly((index) => isShown(this.boards[index].owner));
  }

  /** @param {THREE.Intersection} hit */
  ownerAt(hit) {
    return (hit.object === this.decks ? this.boards[hit.instanceId ?? -1] : this.boxes[this.load.solids.indexOf(hit) ?? -1])?.owner;
  }
}

export class Picture {
  /** @type {Space | null} */
  #space = null;
  /** @type {Units | null} */
  #units = null;
  /** @type {Units | null} What is being dragged. */
  #carried = null;
  /** @type {{subject: string, objects: THREE.Object3D[], bounds: THREE.Box3}} */
  #walls = { subject: "", objects: [], bounds: new THREE.Box3() };
  #marks = new THREE.Group();
  #rival = new Highlight();
  #held = new Highlight();
  /** @type {Set<number>} */
  #lifted = new Set();
  #cut = 1;
  #colouring;
  #session;
  #page;
  #cargo;

  /**
   * @param {Session} session
   * @param {{stage: import("../plan/stage.js").Stage} & import("../plan/context.js").Context} page
   * @param {import("../scenes/boxes/cargo.js").Cargo} cargo
   */
  constructor(session, page, cargo) {
    this.#session = session;
    this.#page = page;
    this.#cargo = cargo;
    page.stage.viewer.shadows = false;
    this.#colouring = session.job.kind === "trucks" && cargo.hasStops ? "stop" : "sku";
  }

  /** @returns {HTMLElement} */
  colourMenu() {
    const ways = Object.entries(colourings(this.#page, this.#cargo, [])).map(([key, { title }]) => [key, title]);
    return colourMenu(Object.fromEntries(ways), this.#colouring, (key) => {
      this.#colouring = key;
      this.update();
    });
  }

  /** @param {number} share of the load's height; units that begin above it are hidden */
  cutAt(share) {
    this.#cut = share;
    this.update();
  }

  update() {
    const { space, job, judge } = this.#session;
    this.#page.stage.viewer.awaitsChange = !judge.isCurrent;
    if (this.#carried) return;
    if (space !== this.#space) {
      this.#space = space;
      this.#units = space && new Units(this.#cargo, job.problem, space, space.units);
      const subject = JSON.stringify(space?.place ?? null);
      if (subject !== this.#walls.subject) this.#walls = { subject, ...(space ? wallsOf(job, space) : { objects: [], bounds: new THREE.Box3() }) };
    }
    this.#marks = new THREE.Group();
    if (space && this.#units) {
      this.#hide();
      this.#page.stage.legend(this.#paint(this.#units));
      this.#mark(space, this.#units);
    }
    this.#show();
  }

  /**
   * @param {THREE.Raycaster} ray
   * @returns {{id: number, hit: THREE.Intersection} | undefined} the nearest unit
   */
  unitOn(ray) {
    const units = this.#units;
    return units?.children.length ? ray.intersectObject(units).map((hit) => ({ id: units.ownerAt(hit), hit })).find(({ id }) => id !== undefined) : undefined;
  }

  /**
   * Until `drop`, these units are one object that `carry` only moves.
   * @param {import("./model/grip.js").Grip} grip
   */
  lift({ job, space, units, ids }) {
    this.#lifted = ids;
    this.#carried = new Units(this.#cargo, job.problem, space, units);
    this.#paint(this.#carried);
    this.#hide();
    this.#marks.visible = false;
    this.#show();
  }

  /**
   * @param {import("./model/grip.js").Grip} grip
   * @param {import("./model/grip.js").Shift} shift
   * @param {Block} [rival] that would change places with it
   */
  carry({ outline }, shift, rival) {
    this.#carried?.position.copy(shift);
    this.#held.moveTo({ ...outline, x: outline.x + shift.x, y: outline.y + shift.y, z: outline.z + shift.z }, CHOSEN);
    this.#held.faces.opacity = CHOSEN_OPACITY;
    this.#rival.moveTo(rival ?? null, CHOSEN);
    this.#page.stage.viewer.redraw();
  }

  drop() {
    this.#carried = null;
    this.#lifted = new Set();
    this.#rival.moveTo(null);
    this.#held.moveTo(null);
  }

  #show() {
    const { subject, objects, bounds } = this.#walls;
    const parts = [this.#units, this.#carried, this.#marks, this.#rival, this.#held].filter((part) => part !== null);
    this.#page.stage.viewer.show([...objects, ...parts], { subject, bounds: bounds.clone().union(boundsOf(this.#space?.blocks ?? [])) });
  }

  #visible() {
    const blocks = this.#space?.blocks ?? [];
    const height = this.#cut * blocks.reduce((most, { z }) => Math.max(most, z), 0);
    return blocks.filter(({ id, z }) => z <= height && !this.#lifted.has(id));
  }

  #hide() {
    const shown = new Set(this.#visible().map(({ id }) => id));
    this.#units?.showOnly((owner) => shown.has(owner));
  }

  /** The ids of the boxes and pallets at fault. */
  #faulty() {
    const { verdict, space } = this.#session;
    return new Set(verdict?.faults.flatMap(({ pallet, boxes, other }) => (boxes.length ? boxes : [pallet, other])).filter((id) => id !== null && id !== space?.place.pallet));
  }

  /**
   * Faults are red. What is neither chosen nor at fault steps back, since SKUs can be reddish or blue too.
   * @param {Units} units
   */
  #paint({ boxes, load }) {
    const space = /** @type {Space} */ (this.#space);
    const { colour, legend } = colourings(this.#page, this.#cargo, boxes)[this.#colouring].paint();
    const faulty = this.#faulty();
    const fixed = new Set(space.units.filter((unit) => space.load.closed || space.holder.closed || isFixed(space.holder) || isFixed(unit)).map(({ id }) => id));
    /** @type {(box: DrawnBox) => boolean} */
    const isFaulty = ({ id, owner }) => faulty.has(id) || faulty.has(owner);
    const greys = new Map();
    /** @type {(hue: string) => string} */
    const grey = (hue) => greys.get(hue) ?? greys.set(hue, new THREE.Color(hue).lerp(new THREE.Color(FIXED), GREYING).getStyle()).get(hue);
    const { chosen } = this.#session;
    const anyStandsOut = chosen.size > 0 || boxes.some(isFaulty);
    load.solids.paint(
      (index) => (isFaulty(boxes[index]) ? FAULTY : fixed.has(boxes[index].owner) ? grey(colour(boxes[index])) : colour(boxes[index])),
      (index) => anyStandsOut && !isFaulty(boxes[index]) && !chosen.has(boxes[index].owner) && !fixed.has(boxes[index].owner),
    );
    return legend;
  }

  /**
   * @param {Space} space
   * @param {Units} units
   */
  #mark(space, { boxes }) {
    const session = this.#session;
    const { job, chosen, swapping, verdict, tilted } = session;
    const { stage, format } = this.#page;
    const faulty = this.#faulty();
    const faults = (space.levels ? boxes : space.blocks).filter(({ id }) => faulty.has(id));
    const picked = space.blocks.filter(({ id }) => chosen.has(id) || id === swapping?.id);
    /** @type {THREE.Object3D[]} */
    const shapes = [
      ...faults.slice(0, MOST_MARKS).map((block) => highlight(block, FAULTY)),
      ...(picked.length > MOST_MARKS ? [] : picked).map((block) => highlight(block, faulty.has(block.id) ? FAULTY : CHOSEN, CHOSEN_OPACITY)),
    ];
    const key = [
      ...(faulty.size ? [{ label: gettext("Breaks a rule"), colour: FAULTY }] : []),
      ...(space.holder.closed || space.units.some(isFixed) ? [{ label: gettext("Stays as it is"), colour: FIXED }] : []),
    ];
    if (space.levels) {
      const names = session.palletNames(space.load);
      for (const block of this.#visible()) {
        const top = end(block, "z") + LID_RISE;
        shapes.push(tint({ ...block, z: top, dz: 1 }, INK, 0), label(names.get(block.id) ?? "", block.x + block.dx / 2, block.y + block.dy / 2, top, NAME_SIZE));
      }
    }
    if (job.kind !== "pallets" && space.holder === space.load) {
      const vehicle = vehicleOf(job.problem, space.load);
      const balance = balanceMarks(vehicle, bodyOf(vehicle, space.levels > 0), { weighing: verdict?.weighing }, format);
      shapes.push(...balance.shapes);
      key.push(...(balance.key ?? []));
    }
    const tipping = tilted === space.holder && session.judge.tippingOf(tilted);
    if (tipping && tipping.wrap && tipping.toward) shapes.push(tippingArrow(tipping.toward, boundsOf(space.blocks)));
    for (const shape of shapes) this.#marks.add(shape);
    stage.key(key);
  }
}

/**
 * @param {import("../viewer/cuboids.js").Cuboid} block
 * @param {string} colour
 * @param {number} [opacity]
 */
function highlight(block, colour, opacity = 0.35) {
  const mark = new Highlight();
  mark.faces.opacity = opacity;
  mark.moveTo(block, colour);
  return mark;
}

/**
 * @param {import("./model/job.js").Job} job
 * @param {Space} space
 * @returns {{objects: THREE.Object3D[], bounds: THREE.Box3}}
 */
function wallsOf({ kind, problem }, { load, holder, room, levels }) {
  if (kind !== "pallets" && holder === load) {
    const vehicle = vehicleOf(problem, load);
    // Framed without its cab and doors, so that the load is as large as it can be.
    const margin = room.dy / 4;
    return { ...vehicleBody(vehicle, bodyOf(vehicle, levels > 0)), bounds: boundsOf([{ ...room, x: -margin, dx: room.dx + 2 * margin }]) };
  }
  const boards = deckOf(problem, holder);
  const limit = Number.isFinite(room.dz) ? room : { ...room, dz: room.dx };
  return { objects: [new Cuboids(boards), ...(limit === room ? [ghost(room, 0.05)] : [])], bounds: boundsOf([...boards, limit]) };
}
