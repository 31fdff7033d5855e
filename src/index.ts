// The library: functions over arrays, with no I/O. Results use the command line's field names.

export { QccError } from "./errors.js";
export type { Correlation } from "./inference/corr/estimate.js";
export {
  diagnose,
  type DiagnoseOptions,
  type Diagnosis,
  type DiagnosisAnswer,
} from "./library/diagnose.js";
export { cycles, type CycleOptions, type CycleResult } from "./library/cycles.js";
export { cacf, type CacfResult } from "./library/estimates.js";
export {
  adjust,
  correlogram,
  splitMap,
  type Correlogram,
  type CorrelogramOptions,
  type FamilyMember,
  type MapOptions,
  type SplitMap,
} from "./library/families.js";
export { memory, type MemoryOptions, type MemoryResult } from "./library/memory.js";
export { residuals, simulate, type Residuals, type SimulateOptions } from "./library/models.js";
export type { CacfOptions, ResamplingOptions } from "./library/options.js";
export {
  cross,
  qcc,
  testIndependence,
  type CrossLag,
  type CrossOptions,
  type IndependenceResult,
  type QccOptions,
} from "./library/pairs.js";
export {
  report,
  type Report,
  type ReportEvent,
  type ReportOptions,
  type ReportQuestionResult,
} from "./library/report.js";
export { power, type Power, type PowerOptions } from "./library/power.js";
export {
  bootstrap,
  scan,
  testIid,
  type ScanOptions,
  type ScanResult,
  type TestOptions,
  type TestResult,
} from "./library/tests.js";
