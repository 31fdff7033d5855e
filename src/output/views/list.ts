import type { KindName } from "../../results/list.js";
import { BOOTSTRAP_VIEW } from "./bootstrap.js";
import { CACF_VIEW, SIMULTANEOUS_VIEW } from "./cacf.js";
import { CORR_VIEW } from "./corr.js";
import { CROSS_VIEW } from "./cross.js";
import { CYCLES_VIEW } from "./cycles.js";
import { DIAGNOSE_VIEW } from "./diagnose.js";
import { MAP_VIEW } from "./map.js";
import { MEMORY_VIEW } from "./memory.js";
import { REPORT_VIEW } from "./report.js";
import { SCAN_DETAILS_VIEW, SCAN_VIEW } from "./scan.js";
import { TEST_VIEW } from "./test.js";
import type { View } from "./view.js";

const VIEWS: { readonly [K in KindName]: View<K> } = {
  test: TEST_VIEW,
  bootstrap: BOOTSTRAP_VIEW,
  cacf: CACF_VIEW,
  simultaneous: SIMULTANEOUS_VIEW,
  map: MAP_VIEW,
  scan: SCAN_VIEW,
  "scan-details": SCAN_DETAILS_VIEW,
  corr: CORR_VIEW,
  diagnose: DIAGNOSE_VIEW,
  cross: CROSS_VIEW,
  cycles: CYCLES_VIEW,
  report: REPORT_VIEW,
  memory: MEMORY_VIEW,
};

export function viewOf<K extends KindName>(kind: K): View<K> {
  return VIEWS[kind];
}
