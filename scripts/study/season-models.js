// Calendars, and series on them that have no season.
import { walk } from "./cycle-models.js";
import { ar, SHOCKS } from "./paths.js";

const HOUR = 3_600_000;
const times = (length, at) => Array.from({ length }, (_, t) => at(t));

export const months = (length) => times(length, (t) => Date.UTC(2010, t));
export const days = (length, stride = 1) => times(length, (t) => Date.UTC(2021, 0, 4 + stride * t));
export const hours = (length) => times(length, (t) => Date.UTC(2021, 0, 4) + t * HOUR);

export const CALENDARS = {
  "24 months": months(24),
  "60 months": months(60),
  "104 weeks": days(104, 7),
  "730 days": days(730),
  "1,100 days": days(1100),
  "48 hours": hours(48),
  "336 hours": hours(336),
};

export const WITHOUT_SEASONS = {
  "A walk": walk(SHOCKS.normal),
  "AR(1), 0.9": ar(0.9),
  Normal: SHOCKS.normal,
};
