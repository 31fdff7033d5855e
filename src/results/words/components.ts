// The names of what a series holds besides noise and memory, for cautions and for what was taken out.

import { tracksOf, type Component, type Series } from "../../prepare/series.js";
import { fixed } from "../../words.js";
import { cycleName, SIGNAL_NAMES } from "./periods.js";

const NAMES = {
  trend: "a trend",
  step: "a step",
  piecewise: "a level that changes",
  wander: "a wandering level",
  "moving-level": "a level that moves",
  spread: "a change in the spread",
};

export function componentName(component: Component): string {
  switch (component.kind) {
    case "cycle": {
      const place = component.isOfSize ? ` in ${SIGNAL_NAMES["size-cycle"].full}` : "";
      return cycleName(component, component.calendar) + place;
    }
    case "given-season":
      return `a season of ${component.period} steps`;
    case "market":
      return `the market (${component.name}, beta ${fixed(component.beta, 2)})`;
    default:
      return NAMES[component.kind];
  }
}

/** For each side that lost something, the names of what it lost. In a pair, the first says which side. */
export function removedNames(series: Series): string[][] {
  return tracksOf(series)
    .filter(({ removed = [] }) => removed.length > 0)
    .map(({ removed = [], source, column }) => {
      const [first, ...others] = removed.map(componentName);
      return [series.partner ? `${source ?? column}: ${first}` : first, ...others];
    });
}

export function sharedComponentsWarning([ofOne, ofOther]: readonly Component[]): string {
  return `one column has ${componentName(ofOne)} and the other ${componentName(ofOther)}, which alone can make them correlate; give --remove auto`;
}
