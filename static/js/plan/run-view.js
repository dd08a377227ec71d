/** Keeps one run's part of the page in step with its events. */

import { fetchOwnPage } from "../lib/dom.js";
import { number } from "../lib/format.js";
import { gettext, interpolate, language } from "../lib/i18n.js";
import { loadRun } from "./context.js";
import { follow, isOver } from "./stream.js";

export class RunView {
  #root;
  #mounted;
  #status;
  #waitingLayout = null;

  /**
   * @param {HTMLElement} root with the run's addresses and status in its data attributes
   * @param {import("./chart.js").Chart} chart
   * @param {number} place of this run on the chart
   */
  constructor(root, chart, place) {
    this.#root = root;
    this.#status = root.dataset.status;
    this.chart = chart;
    this.place = place;
    follow(root.dataset, (event) => this.#on(event));
    if (isOver(this.#status)) this.#scene();
  }

  /** @param {string} name */
  #slot(name) {
    return this.#root.querySelector(`[data-slot=${name}]`);
  }

  /** Starting WebGL can block the page for a second, so it waits until there is a plan to draw. */
  #scene() {
    return (this.#mounted ??= this.#mount());
  }

  async #mount() {
    const { plan, context } = await loadRun(this.#root.dataset.data);
    const [{ Stage }, scene] = await Promise.all([import("./stage.js"), import(`../scenes/${context.problem.kind}.js`)]);
    const stage = new Stage(this.#slot("stage"));
    const mounted = scene.mount({ ...context, stage, viewer: stage.viewer, side: this.#slot("side"), details: this.#slot("details") });
    if (plan) this.#draw(mounted, plan);
    return mounted;
  }

  /**
   * @param {{show: (plan: any) => void}} scene
   * @param {any} plan
   */
  #draw(scene, plan) {
    this.#root.classList.add("drawn");
    scene.show(plan);
  }

  /** @param {{type: string} & Record<string, any>} event */
  #on(event) {
    if (event.type === "restart") this.chart.clear(this.place);
    if (event.type === "generation") this.chart.add(this.place, event);
    if (event.type === "status" && isOver(event.status)) this.chart.finish();
    if (isOver(this.#status)) return;
    if (event.type === "generation") this.#progress(event);
    if (event.type === "layout") this.#layout(event);
    if (event.type === "status") this.#changeStatus(event.status);
    if (event.type === "waiting") this.#say(waitingText(event));
    if (event.type === "offline") this.#say(gettext("The connection is lost. The search goes on, and this page will catch up."));
    if (event.type === "gone") location.reload();
  }

  /** @param {string} text */
  #say(text) {
    this.#slot("activity").textContent = text;
  }

  /** @param {import("./chart.js").Generation} event */
  #progress({ generation, elapsed, stage }) {
    const { seconds, generations } = this.#slot("progress").dataset;
    this.#slot("progress").value = Math.max(seconds ? elapsed / seconds : 0, generations ? generation / generations : 0);
    this.#say(`${stage ? this.chart.titleOf(stage) : gettext("Searching")} · ${number(elapsed)} s`);
  }

  /** Draws only the newest of the layouts that arrive within one frame. */
  async #layout({ plan, headline, translations }) {
    const answer = translations?.[this.#root.dataset.units]?.[language] ?? headline;
    this.#slot("headline").textContent = interpolate(gettext("%(answer)s so far"), { answer });
    const scheduled = this.#waitingLayout !== null;
    this.#waitingLayout = plan;
    if (scheduled) return;
    const scene = await this.#scene();
    await new Promise(requestAnimationFrame);
    if (!isOver(this.#status)) this.#draw(scene, this.#waitingLayout);
    this.#waitingLayout = null;
  }

  /** @param {string} status */
  async #changeStatus(status) {
    this.#status = status;
    if (!isOver(status)) {
      Object.assign(this.#slot("status"), { className: `badge ${status}`, textContent: status === "running" ? gettext("Running") : gettext("Queued") });
      this.#root.dataset.status = status;
      return;
    }
    const [{ plan }, page] = await Promise.all([loadRun(this.#root.dataset.data), fetchOwnPage()]);
    for (const part of document.querySelectorAll(`[data-refresh~="${this.#root.dataset.run}"]`)) {
      part.replaceWith(page.getElementById(part.id));
    }
    this.chart.fold();
    if (plan) this.#draw(await this.#scene(), plan);
    else this.#root.classList.remove("drawn");
    this.#root.dataset.status = status;
  }
}

/** @param {{place?: number, compiling?: boolean}} event */
function waitingText({ place, compiling }) {
  if (compiling) return gettext("Compiling the solver for this machine. That happens once, and takes a minute or two.");
  return place > 1 ? interpolate(gettext("Waiting for a worker: number %(place)s in the queue."), { place }) : gettext("Waiting for a worker: next in the queue.");
}
