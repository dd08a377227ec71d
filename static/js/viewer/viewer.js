/** The 3D view: camera, light and picking. Units are mm, z is up, and it draws only after a change. */

import { el } from "../lib/dom.js";
import { gettext } from "../lib/i18n.js";
import * as THREE from "./three.js";

/** Where the camera stands, as seen from the middle of the load. */
const VIEWS = {
  corner: new THREE.Vector3(0.62, -1, 0.66),
  side: new THREE.Vector3(0, -1, 0.02),
  top: new THREE.Vector3(0, -0.001, 1),
};
const FIELD_OF_VIEW = 22;
const MARGIN = 1.08;
const CLICK_SLACK_PIXELS = 5;
const RESTORE_WAIT_MS = 1500;
const SUN = new THREE.Vector3(-0.35, -0.6, 1.5).normalize();

export class Viewer {
  /**
   * Called with the nearest hit on an object that has `userData.pickable`, or null for a miss.
   * @type {(hit: THREE.Intersection | null) => void}
   */
  onPick = () => {};
  /** Without WebGL every method still works, and draws nothing. */
  available = false;

  #scene = new THREE.Scene();
  #content = new THREE.Group();
  #camera = new THREE.PerspectiveCamera(FIELD_OF_VIEW);
  #sun = new THREE.DirectionalLight(0xffffff, 1.5);
  #ground = new THREE.Mesh(new THREE.PlaneGeometry(), new THREE.ShadowMaterial({ opacity: 0.11, depthWrite: false }));
  #bounds = new THREE.Box3();
  #view = "corner";
  #subject;
  #restingAt = new THREE.Vector3();
  #movedByUser = false;
  #frameRequested = false;
  #isStale = false;
  /** How long the last frame kept the page busy, in ms. */
  #frameCost = 0;
  #awaitsChange = false;
  /** The timer that ends a wait for a change, or 0. */
  #waiting = 0;
  /** @type {THREE.Object3D[]} Freed after the next frame, so that the shaders which old and new share are not compiled again. */
  #discarded = [];
  #renderer;
  #controls;
  #host;

  /** @param {HTMLElement} host */
  constructor(host) {
    this.#host = host;
    this.#camera.up.set(0, 0, 1);
    this.available = this.#openCanvas();
    if (!this.available) {
      host.append(el("p.no-webgl", {}, gettext("This browser cannot draw in 3D. The lists on this page tell the whole plan.")));
      return;
    }
    this.#light();
    new ResizeObserver(() => this.#resize()).observe(host);
  }

  /** Puts a fresh canvas in the place of any that was, and tells whether the browser gave one. */
  #openCanvas() {
    const canvas = el("canvas", { role: "img", "aria-label": gettext("The plan in 3D. The lists on this page tell the same.") });
    const context = canvas.getContext("webgl2", { antialias: true, alpha: true });
    if (!context) return false;
    const before = this.#controls;
    before?.dispose();
    this.#renderer?.dispose();
    this.#renderer?.domElement.remove();
    this.#host.append(canvas);
    this.#renderer = new THREE.WebGLRenderer({ canvas, context });
    this.#renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    Object.assign(this.#renderer.shadowMap, { enabled: true, autoUpdate: false });
    this.#controls = new THREE.OrbitControls(this.#camera, canvas);
    if (before) Object.assign(this.#controls, { target: before.target, minDistance: before.minDistance, maxDistance: before.maxDistance }).update();
    this.#controls.maxPolarAngle = Math.PI / 2;
    this.#controls.addEventListener("change", () => this.#requestFrame());
    this.#controls.addEventListener("start", () => (this.#movedByUser = true));
    // A plain click starts and ends too, and should not freeze the framing.
    this.#controls.addEventListener("end", () => (this.#movedByUser = this.#camera.position.distanceTo(this.#restingAt) > 1));
    this.#listenForClicks(canvas);
    canvas.addEventListener("webglcontextlost", () => this.#awaitRestoring(context, RESTORE_WAIT_MS));
    canvas.addEventListener("webglcontextrestored", () => this.redraw());
    return true;
  }

  /**
   * A browser need not give a lost context back, so after a while the view asks for another.
   * @param {WebGL2RenderingContext} context
   * @param {number} wait in ms
   */
  #awaitRestoring(context, wait) {
    setTimeout(() => {
      if (!context.isContextLost() || context !== this.#renderer.getContext()) return;
      if (document.hidden) return this.#awaitRestoring(context, wait);
      if (!this.#openCanvas()) return this.#awaitRestoring(context, 2 * wait);
      this.#resize();
      this.redraw();
    }, wait);
  }

  /**
   * Replaces what is drawn, and frees what was. While `subject` stays the same, as when a search
   * improves one pallet, a camera that the user has moved stays where it is.
   * @param {THREE.Object3D[]} objects
   * @param {{subject?: string, bounds?: THREE.Box3}} [framing] by default, around all the objects
   */
  show(objects, { subject = "", bounds } = {}) {
    const old = [...this.#content.children].filter((object) => !objects.includes(object));
    this.#content.clear();
    for (const object of objects) this.#content.add(object);
    this.#bounds = bounds ?? new THREE.Box3().setFromObject(this.#content);
    if (subject !== this.#subject) this.#movedByUser = false;
    this.#subject = subject;
    this.#placeSun();
    if (!this.#movedByUser) this.look(this.#view);
    this.redraw();
    if (this.available) this.#discarded.push(...old);
  }

  /** For controls of a page's own, such as dragging. */
  get camera() {
    return this.#camera;
  }

  /** @param {boolean} enabled whether the pointer moves the camera */
  set orbits(enabled) {
    this.#controls.enabled = enabled;
  }

  /** @param {boolean} enabled a shadow takes a second pass over everything, and a first over the whole ground */
  set shadows(enabled) {
    this.#sun.castShadow = this.#ground.visible = enabled;
  }

  /**
   * While another change is about to follow, a frame waits for it, but no longer than two frames take.
   * Where drawing is slow, one frame then shows both; where it is fast, nothing waits.
   * @param {boolean} awaits
   */
  set awaitsChange(awaits) {
    if (awaits === this.#awaitsChange) return;
    this.#awaitsChange = awaits;
    if (awaits) this.#waiting = setTimeout(() => this.#stopWaiting(), 2 * this.#frameCost);
    else this.#stopWaiting();
  }

  #stopWaiting() {
    clearTimeout(this.#waiting);
    this.#waiting = 0;
    if (this.#isStale) this.#requestFrame();
  }

  /** Call after changing an object that is shown. */
  redraw() {
    if (!this.available) return;
    this.#renderer.shadowMap.needsUpdate = true;
    this.#requestFrame();
  }

  /** @param {"corner" | "side" | "top"} view */
  look(view) {
    this.#view = view;
    this.#movedByUser = false;
    if (!this.available || this.#bounds.isEmpty()) return;
    const centre = this.#bounds.getCenter(new THREE.Vector3());
    const backward = VIEWS[view].clone().normalize();
    const distance = this.#distanceToSeeAll(centre, backward);
    this.#camera.position.copy(centre).addScaledVector(backward, distance);
    Object.assign(this.#camera, { near: distance / 50, far: distance * 10 });
    this.#camera.updateProjectionMatrix();
    Object.assign(this.#controls, { minDistance: distance / 20, maxDistance: distance * 4 });
    this.#controls.target.copy(centre);
    this.#controls.update();
    this.#restingAt.copy(this.#camera.position);
    this.#requestFrame();
  }

  /**
   * @param {THREE.Vector3} centre
   * @param {THREE.Vector3} backward
   */
  #distanceToSeeAll(centre, backward) {
    const right = new THREE.Vector3().crossVectors(this.#camera.up, backward).normalize();
    const up = new THREE.Vector3().crossVectors(backward, right);
    const slope = Math.tan(THREE.MathUtils.degToRad(FIELD_OF_VIEW / 2)) / MARGIN;
    const { min, max } = this.#bounds;
    let distance = 0;
    for (let bits = 0; bits < 8; bits++) {
      const corner = new THREE.Vector3((bits & 1 ? max : min).x, (bits & 2 ? max : min).y, (bits & 4 ? max : min).z).sub(centre);
      const reach = Math.max(Math.abs(corner.dot(up)), Math.abs(corner.dot(right)) / this.#camera.aspect);
      distance = Math.max(distance, corner.dot(backward) + reach / slope);
    }
    return distance;
  }

  #light() {
    const sky = new THREE.HemisphereLight(0xffffff, 0x9aa3ad, 2.0);
    sky.position.set(0, 0, 1);
    const side = new THREE.DirectionalLight(0xffffff, 0.3);
    side.position.set(0.4, 1, 0.2);
    this.#sun.castShadow = true;
    this.#sun.shadow.mapSize.set(1024, 1024);
    this.#sun.shadow.radius = 5;
    this.#ground.receiveShadow = true;
    this.#scene.add(sky, side, this.#sun, this.#sun.target, this.#ground, this.#content);
  }

  #placeSun() {
    if (this.#bounds.isEmpty()) return;
    const { center, radius } = this.#bounds.getBoundingSphere(new THREE.Sphere());
    this.#sun.target.position.copy(center);
    this.#sun.position.copy(center).addScaledVector(SUN, 2 * radius);
    const lens = this.#sun.shadow.camera;
    Object.assign(lens, { left: -radius, right: radius, top: radius, bottom: -radius, near: 0, far: 5 * radius });
    lens.updateProjectionMatrix();
    this.#ground.position.set(center.x, center.y, this.#bounds.min.z - radius / 1000);
    this.#ground.scale.setScalar(4 * radius);
  }

  #resize() {
    const { clientWidth: width, clientHeight: height } = this.#host;
    if (!width || !height) return;
    this.#renderer.setSize(width, height, false);
    this.#camera.aspect = width / height;
    this.#camera.updateProjectionMatrix();
    if (!this.#movedByUser) this.look(this.#view);
    this.#requestFrame();
  }

  #requestFrame() {
    this.#isStale = true;
    if (this.#frameRequested || this.#waiting) return;
    this.#frameRequested = true;
    requestAnimationFrame(() => {
      this.#frameRequested = this.#isStale = false;
      const began = performance.now();
      setTimeout(() => (this.#frameCost = performance.now() - began));
      this.#content.traverseVisible((object) => object.turnTo?.(this.#camera));
      this.#renderer.render(this.#scene, this.#camera);
      for (const object of this.#discarded.splice(0)) object.traverse(dispose);
      // What was really drawn, for tests and for anyone profiling.
      const { calls, triangles } = this.#renderer.info.render;
      Object.assign(this.#renderer.domElement.dataset, { drawCalls: calls, triangles });
    });
  }

  /** @param {HTMLCanvasElement} canvas */
  #listenForClicks(canvas) {
    let pressed = null;
    canvas.addEventListener("pointerdown", (event) => (pressed = event));
    canvas.addEventListener("click", (event) => {
      if (!pressed || Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) > CLICK_SLACK_PIXELS) return;
      const ray = new THREE.Raycaster();
      const x = (2 * event.offsetX) / canvas.clientWidth - 1;
      const y = 1 - (2 * event.offsetY) / canvas.clientHeight;
      ray.setFromCamera(new THREE.Vector2(x, y), this.#camera);
      const pickable = [];
      this.#content.traverseVisible((object) => object.userData.pickable && pickable.push(object));
      this.onPick(ray.intersectObjects(pickable, false)[0] ?? null);
    });
  }
}

/** @param {THREE.Object3D} object */
function dispose(object) {
  if (object.isInstancedMesh) object.dispose();
  if (!object.isSprite) object.geometry?.dispose(); // all sprites share one
  object.material?.map?.dispose();
  object.material?.dispose?.();
}
