/** The entry point of the plan page, and of the page that compares two runs. */

import { Chart } from "./chart.js";
import { RunView } from "./run-view.js";

const roots = [...document.querySelectorAll("[data-run]")];
const chartHost = document.querySelector("[data-chart]");
const names = roots.length > 1 ? roots.map((root) => root.dataset.name) : undefined;
const chart = new Chart(chartHost, chartHost.dataset.chart, JSON.parse(chartHost.textContent), names);
roots.forEach((root, place) => new RunView(root, chart, place));

// Stopping or cancelling needs no reload: the outcome arrives as an event.
document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (!("inPlace" in form.dataset)) return;
  event.preventDefault();
  event.submitter.disabled = true;
  const answer = await fetch(form.action, { method: "POST", body: new FormData(form), redirect: "manual" }).catch(() => null);
  if (answer?.type !== "opaqueredirect") form.submit();
});

document.querySelector("dialog[data-open]")?.showModal();
