/** The search, generation by generation: one chart for each stage, and one run or several on it. */

import uPlot from "../../vendor/uplot/uPlot.esm.js";
import { el, fill } from "../lib/dom.js";
import { number } from "../lib/format.js";
import { gettext, interpolate, ngettext } from "../lib/i18n.js";
import { segments } from "../lib/widgets.js";

const COLOURS = ["#14679b", "#c2570c", "#0d8563", "#a3456f", "#6a5acd", "#7a7a1f"];
const FAINT = { mean: "#d9920a", worst: "#9aa7b3" };
const AXIS = { stroke: "#566573", font: "12px Inter, sans-serif", grid: { stroke: "#edf0f3", width: 1 }, ticks: { show: false } };
const HEIGHT = 150;
const REDRAW_MS = 150;
const SCORES = "Search";

/** @typedef {{generation: number, best: number, mean: number, worst: number, elapsed: number, stage?: string, series?: Record<string, number>}} Generation */
/** @typedef {{label: string, colour: string, width: number, points: [number, number][]}} Line */
/** @typedef {{title?: string, axis?: string, scale?: number}} Wording In place of what the solver reports. */

export class Chart {
  /** @type {Generation[][]} */
  #runs;
  #names;
  #scoreLabel;
  #wording;
  #picker = el("div", { hidden: true });
  #plotHost = el("div.plot");
  #note = el("small.muted", {}, gettext("Not begun"));
  #axis = el("small.muted");
  #plot = null;
  #plotKey = "";
  #pickerKey = "";
  #chosen = null;
  #timer = 0;
  #over = false;

  /**
   * @param {HTMLElement} host
   * @param {string} scoreLabel of the first stage
   * @param {Record<string, Wording>} wording by the name of a stage or a group of series
   * @param {string[]} [names] of the runs, when there are several
   */
  constructor(host, scoreLabel, wording, names = [""]) {
    this.#names = names;
    this.#runs = names.map(() => []);
    this.#scoreLabel = scoreLabel;
    this.#wording = wording;
    this.host = host;
    fill(host, this.#picker, this.#axis, this.#plotHost, this.#note);
    new ResizeObserver(() => this.#plotHost.clientWidth && this.#plot?.setSize({ width: this.#plotHost.clientWidth, height: HEIGHT })).observe(host);
  }

  /**
   * @param {number} run
   * @param {Generation} generation
   */
  add(run, generation) {
    this.#runs[run].push(generation);
    this.#timer ||= setTimeout(() => this.#draw(), this.#plot ? REDRAW_MS : 0);
  }

  /** @param {string} stage as the solver names it */
  titleOf(stage) {
    return this.#wording[stage]?.title ?? stage;
  }

  /** Makes room for the plan once its search is over. */
  fold() {
    this.host.closest("details")?.removeAttribute("open");
  }

  /** @param {number} run */
  clear(run) {
    this.#runs[run] = [];
  }

  finish() {
    this.#over = true;
    this.#draw();
    if (!this.#runs.flat().length) this.#note.textContent = gettext("No generations on record");
  }

  /**
   * The lines of each chart by its name. Scores compare only within a stage, and a method's further
   * series get charts of their own, grouped by what comes before a colon in their names.
   * @returns {Map<string, Required<Wording> & {lines: Map<string, Line>}>}
   */
  #charts() {
    const charts = new Map();
    const plot = (name, axis, label, x, y, style) => {
      if (!charts.has(name)) charts.set(name, { title: name, axis, scale: 1, ...this.#wording[name], lines: new Map() });
      const { lines, scale } = charts.get(name);
      if (!lines.has(label)) lines.set(label, { label, colour: COLOURS[lines.size % COLOURS.length], width: 2, ...style, points: [] });
      lines.get(label).points.push([x, y * scale]);
    };
    this.#runs.forEach((generations, run) => {
      for (const { generation: x, best, mean, worst, stage, series } of generations) {
        const score = (...line) => plot(stage || SCORES, stage === generations[0].stage ? this.#scoreLabel : gettext("Score"), ...line);
        if (this.#runs.length > 1) {
          score(this.#names[run], x, best, { colour: COLOURS[run] });
          continue;
        }
        score(gettext("Worst"), x, worst, { colour: FAINT.worst, width: 1 });
        score(gettext("Mean"), x, mean, { colour: FAINT.mean, width: 1.25 });
        score(gettext("Best"), x, best, { colour: COLOURS[0] });
        for (const [name, value] of Object.entries(series ?? {})) {
          const [group, key = group] = name.split(/:\s*/);
          const [title, label] = [group, key].map((each) => this.#wording[each]?.title ?? each);
          plot(group, Object.keys(series).length > 1 ? title : label, label, x, value);
        }
      }
    });
    return charts;
  }

  /**
   * Of one run, its own series if it has any; else the stage under way, and afterwards the first.
   * @param {string[]} names
   * @param {Generation} latest
   */
  #mostTelling(names, { stage, series }) {
    if (this.#runs.length > 1) return names[0];
    const [own] = Object.keys(series ?? {});
    if (own?.includes(":")) return own.split(":")[0];
    return this.#over ? names[0] : stage || SCORES;
  }

  #draw() {
    this.#timer = 0;
    const charts = this.#charts();
    if (!charts.size) return;
    const latest = this.#runs.flat().at(-1);
    const name = charts.has(this.#chosen) ? this.#chosen : this.#mostTelling([...charts.keys()], latest);
    this.#offer(Object.fromEntries([...charts].map(([each, { title }]) => [each, title])), name);
    const { title, axis, lines: byLabel } = charts.get(name);
    const lines = [...byLabel.values()];
    const data = uPlot.join(lines.map(({ points }) => [points.map(([x]) => x), points.map(([, y]) => y)]));
    const key = JSON.stringify([name, ...byLabel.keys()]);
    if (key === this.#plotKey) this.#plot.setData(data);
    else {
      this.#plot?.destroy();
      this.#plot = new uPlot(plotOptions(this.#plotHost.clientWidth || HEIGHT, lines), data, this.#plotHost);
      // Above the plot, since a long name does not fit along its side.
      this.#axis.textContent = axis;
      Object.assign(this.#plot.ctx.canvas, { role: "img", ariaLabel: interpolate(gettext("%(title)s: %(axis)s, by generation"), { title, axis }) });
      this.#plotKey = key;
    }
    this.host.dataset.generations = latest.generation;
    this.#note.textContent = this.#runs
      .map((generations, run) => generations.length && describe(this.#names[run], generations.at(-1)))
      .filter(Boolean)
      .join(" · ");
  }

  /**
   * @param {Record<string, string>} titles by name
   * @param {string} current
   */
  #offer(titles, current) {
    const key = JSON.stringify([titles, this.#chosen ? "" : current]);
    if (key === this.#pickerKey) return;
    this.#pickerKey = key;
    const choose = (name) => {
      this.#chosen = name;
      this.#draw();
    };
    this.#picker.hidden = Object.keys(titles).length < 2;
    fill(this.#picker, segments(gettext("Chart"), titles, current, choose));
  }
}

/**
 * @param {string} name
 * @param {Generation} last
 */
const describe = (name, { generation, elapsed }) =>
  (name && `${name}: `) + interpolate(ngettext("%(count)s generation in %(seconds)s s", "%(count)s generations in %(seconds)s s", generation), { count: number(generation), seconds: number(elapsed, 1) });

/**
 * @param {number} width
 * @param {Line[]} lines
 */
function plotOptions(width, lines) {
  const readable = (value) => number(value, Math.abs(value) < 100 ? 3 : 0);
  return {
    width,
    height: HEIGHT,
    padding: [8, 10, 0, 0],
    scales: { x: { time: false }, y: { range: paddedRange } },
    cursor: { drag: { x: false }, y: false },
    axes: [
      { ...AXIS, size: 26, incrs: [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((power) => [power, 2 * power, 5 * power]) },
      { ...AXIS, size: tickRoom, space: 26, values: (_, ticks) => ticks.map(readable) },
    ],
    series: [
      { label: gettext("Generation"), value: (_, x) => (x == null ? "" : number(x)) },
      ...lines.map(({ label, colour, width: thickness }) => ({
        label,
        stroke: colour,
        width: thickness,
        spanGaps: true,
        points: { show: (plot) => plot.data[0].length < 3 },
        value: (_, y) => (y == null ? "" : readable(y)),
      })),
    ],
  };
}

/**
 * As wide as the longest tick.
 * @param {uPlot} _
 * @param {string[] | null} ticks
 */
const tickRoom = (_, ticks) => 14 + 7 * Math.max(3, ...(ticks ?? []).map((tick) => tick.length));

/**
 * A little room above and below the lines, even when they are flat.
 * @param {uPlot} _
 * @param {number} least
 * @param {number} most
 */
function paddedRange(_, least, most) {
  const room = 0.08 * (most - least) || Math.max(1, 0.05 * Math.abs(most));
  return [least >= 0 ? Math.max(0, least - room) : least - room, most + room];
}
