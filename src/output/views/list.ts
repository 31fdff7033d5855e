import type { KindName } from "../../results/list.js";
import { NULL_VIEW } from "./bootstrap.js";
import { CORRELOGRAM_VIEW, SIMULTANEOUS_VIEW } from "./cacf.js";
import { CORRELATION_VIEW } from "./corr.js";
import { CROSS_VIEW } from "./cross.js";
import { DIAGNOSIS_VIEW } from "./diagnose.js";
import { MAP_VIEW } from "./map.js";
import { SCAN_DETAILS_VIEW, SCAN_VIEW } from "./scan.js";
import { TEST_VIEW } from "./test.js";
import type { View } from "./view.js";

const VIEWS: { readonly [K in KindName]: View<K> } = {
  test: TEST_VIEW,
  null: NULL_VIEW,
  correlogram: CORRELOGRAM_VIEW,
  simultaneous: SIMULTANEOUS_VIEW,
  map: MAP_VIEW,
  scan: SCAN_VIEW,
  "scan-details": SCAN_DETAILS_VIEW,
  correlation: CORRELATION_VIEW,
  diagnosis: DIAGNOSIS_VIEW,
  cross: CROSS_VIEW,
};

export function viewOf<K extends KindName>(kind: K): View<K> {
  return VIEWS[kind];
}
