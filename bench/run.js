// npm run bench -- [--prices DIRECTORY] [--bearings DIRECTORY] [SECTION...]
// Needs Python with NumPy 2, pandas, Polars, statsmodels and ArviZ, and GNU time. docs/performance.md has the method and the figures.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { inProject, printTable } from "../scripts/study/common.js";
import { studyFlags } from "../scripts/study/stocks.js";
import {
  chainFile,
  longFile,
  machineDirectory,
  machineFile,
  priceDirectory,
  seasonalFile,
  simulatedFile,
  wideFile,
} from "./data.js";
import { JOBS, qcc, race, released } from "./measure.js";

const { values: options, positionals } = parseArgs({
  options: { prices: { type: "string" }, bearings: { type: "string" } },
  allowPositionals: true,
});
const scratch = mkdtempSync(join(tmpdir(), "qcc-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

const prices = options.prices ?? priceDirectory(join(scratch, "prices"), 498);
const files = readdirSync(prices)
  .sort()
  .map((name) => join(prices, name));
const python = (script, ...args) => ["python3", inProject(`bench/${script}`), JOBS, ...args];
const study = (directory, ...flags) =>
  qcc("test", directory, ...studyFlags(), "--format", "ndjson", ...flags);
const recordsOf = ({ stdout }) => stdout.trim().split("\n").map(JSON.parse);

/** Testing a single short window leaves only the cost of reading the series. */
const readingOf = (path) => qcc("test", path, "--window", 100, "--step", 1e7);

const BUDGET_MB = 800;

const cost = ({ seconds, megabytes }) => `${seconds.toPrecision(3)} s, ${megabytes.toFixed(0)} MB`;
const faster = (name, ours, peer) => [
  name,
  cost(ours),
  cost(peer),
  `${(peer.seconds / ours.seconds).toPrecision(3)}× faster`,
];
const dearer = (name, ours, peer) => [
  name,
  cost(ours),
  cost(peer),
  `${(ours.seconds / peer.seconds).toFixed(2)}× the time`,
];

const smaller = (name, ours, peer) => [
  name,
  cost(ours),
  cost(peer),
  `${(ours.megabytes / peer.megabytes).toFixed(2)}× the memory`,
];

function checkAgreement(what, ours, theirs, tolerance) {
  const gap = ours.reduce((most, value, i) => Math.max(most, Math.abs(value - theirs[i])), 0);
  if (ours.length !== theirs.length || !(gap <= tolerance))
    throw new Error(`${what} differ by ${gap}`);
  console.log(`${ours.length} ${what} agree to ${gap.toPrecision(2)}.`);
}

function stocks() {
  const [peer] = race([python("numpy_peer.py", ...files)], 1);
  const [ours, earlier] = race([study(prices), released(study(prices))], 9);
  const figuresOf = (run) =>
    recordsOf(run).flatMap(({ pairs, value, lower, upper, p_value }) => [
      pairs,
      value,
      lower,
      upper,
      p_value,
    ]);
  checkAgreement("figures of ours and 0.4.0's", figuresOf(ours), figuresOf(earlier), 1e-9);
  const theirs = peer.stdout
    .trim()
    .split("\n")
    .map((line) => line.split(",").slice(-16).map(Number));
  const records = recordsOf(ours);
  checkAgreement(
    "values of ours and NumPy's",
    records.map(({ value }) => value),
    theirs.flatMap((row) => row.slice(0, 8)),
    1e-9,
  );
  // Two independent p-values from 10,000 resamples differ with a standard error of at most 0.014.
  checkAgreement(
    "p-values of ours and NumPy's",
    records.map(({ p_value }) => p_value),
    theirs.flatMap((row) => row.slice(8)),
    5 * 0.014,
  );
  return [
    faster("Stock study, beside NumPy", ours, peer),
    faster("Stock study, beside 0.4.0", ours, earlier),
  ];
}

function scan() {
  const all = qcc("scan", prices, "--format", "ndjson");
  const crossed = qcc("cross", files[0], prices, "--adjust", "bh", "--format", "ndjson");
  const [ours, earlier, leads, earlierLeads] = race(
    [all, released(all), crossed, released(crossed)],
    3,
  );
  return [
    dearer("`scan` of the stocks, beside 0.4.0", ours, earlier),
    dearer("`cross` of one stock with all, beside 0.4.0", leads, earlierLeads),
  ];
}

function million() {
  const path = simulatedFile(scratch, "t:df=3", 1e6);
  return ["test", "scan"].map((name) => {
    const command = qcc(name, path);
    return dearer(
      `\`${name}\` of a million values, beside 0.4.0`,
      ...race([command, released(command)], 1),
    );
  });
}

function report() {
  const all = qcc("report", prices, "--format", "ndjson");
  const [peer] = race([python("report_peer.py", ...files)], 1);
  const [ours, earlier] = race([all, released(all)], 5);
  const [short, long] = [1e5, 1e6].map((rows) => qcc("report", wideFile(scratch, rows)));
  const [tenth, whole, wholeEarlier] = race([short, long, released(long)], 3);
  if (whole.megabytes > BUDGET_MB) throw new Error(`a long report took ${cost(whole)}`);
  return [
    dearer("`report` of the stocks, beside 0.4.0", ours, earlier),
    faster("`report` of a million rows, beside 0.4.0", whole, wholeEarlier),
    dearer("`report` of a million rows, beside 100,000", whole, tenth),
    faster("`report` of the stocks, beside statsmodels", ours, peer),
    dearer(
      "`report` of one file, beside `test`",
      ...race([qcc("report", files[0]), qcc("test", files[0])], 9),
    ),
  ];
}

function seasonal() {
  const command = qcc("report", seasonalFile(scratch, 1e6));
  const [ours, earlier] = race([command, released(command)], 3);
  if (ours.megabytes > BUDGET_MB) throw new Error(`a long report took ${cost(ours)}`);
  return [faster("`report` of a million minutes with a season, beside 0.4.0", ours, earlier)];
}

function only() {
  const direction = qcc("report", prices, "--only", "direction", "--format", "ndjson");
  const periods = ["inner=162Hz", "outer=107Hz", "ball=141Hz"].flatMap((text) => [
    "--period",
    text,
  ]);
  const asked = ["--rate", 12_000, ...periods, "--only", "size-cycle", "--no-search"];
  const logs = options.bearings ?? machineDirectory(join(scratch, "logs"), 41);
  const defects = qcc("cycles", logs, ...asked, "--format", "ndjson");
  return [
    faster(
      "`report --only direction` of the stocks, beside 0.4.0",
      ...race([direction, released(direction)], 7),
    ),
    faster(
      "`cycles --only size-cycle --no-search` of the bearings, beside 0.4.0",
      ...race([defects, released(defects)], 3),
    ),
  ];
}

function quoted() {
  const path = seasonalFile(scratch, 1e6, true);
  const read = readingOf(path);
  const [ours, earlier, peer] = race([read, released(read), python("polars_read.py", path)], 5);
  return [
    faster("Reading a million quoted rows, beside 0.4.0", ours, earlier),
    dearer("Reading a million quoted rows, beside Polars", ours, peer),
  ];
}

function besideArviz(digits) {
  const chains = chainFile(scratch, digits);
  const all = qcc("memory", chains, "--all-columns", "--format", "ndjson");
  const [ours, peer] = race([all, python("arviz_mcse.py", chains)], 9);
  // Each is an estimate of 0.158, with a standard error of about a tenth of that.
  checkAgreement(
    "errors of ours and ArviZ's",
    recordsOf(ours).map(({ mean_se }) => mean_se),
    peer.stdout.trim().split("\n").map(Number),
    0.158,
  );
  return faster(
    `\`memory\` of 500 chains of 4,000 values with ${digits} digits, beside ArviZ`,
    ours,
    peer,
  );
}

function memory() {
  const long = simulatedFile(scratch, "ar1:phi=0.9", 1e6);
  return [
    ...[6, 17].map(besideArviz),
    dearer(
      "`memory` of a million values, beside reading them",
      ...race([qcc("memory", long), readingOf(long)], 7),
    ),
  ];
}

/** Each runs under a cap on its writable memory, and fails the benchmark if it passes the budget. */
function budget() {
  const runs = {
    "`test --interval` of five million values": qcc(
      "test",
      simulatedFile(scratch, "t:df=3", 5e6),
      "--interval",
    ),
    "`scan` of a million values with 16 jobs": qcc(
      "scan",
      simulatedFile(scratch, "normal", 1e6),
      "--jobs",
      16,
    ),
  };
  return Object.entries(runs).map(([name, command]) => {
    const [run] = race(
      [["bash", "-c", `ulimit -d ${2000 * BUDGET_MB}; exec "$@"`, "-", ...command]],
      1,
    );
    if (run.megabytes > BUDGET_MB) throw new Error(`${name} took ${cost(run)}`);
    return [
      `${name}, beside the budget`,
      cost(run),
      `${BUDGET_MB} MB`,
      `${(run.megabytes / BUDGET_MB).toFixed(2)}× the memory`,
    ];
  });
}

function start() {
  const commands = [
    qcc("test", files[0], "--from", "2020-01-01", "--to", "2024-01-01"),
    [process.execPath, "-e", "0"],
  ];
  const [ours, bare, earlier] = race([...commands, released(commands[0])], 41);
  // After a rejection, qcc looks for a trend or a cycle, except in the daily returns of prices.
  const rejecting = qcc("test", inProject("fixtures/returns.csv"));
  const rows = [
    dearer("One test, beside `node -e 0`", ours, bare),
    dearer("One test, beside 0.4.0", ours, earlier),
    dearer("One test that rejects, beside 0.4.0", ...race([rejecting, released(rejecting)], 41)),
  ];
  // This variable slows every start of Node, which flatters the ratio.
  if (!process.env.NODE_EXTRA_CA_CERTS) return rows;
  return [
    ...rows,
    dearer(
      "One test, beside `node -e 0`, with `NODE_EXTRA_CA_CERTS` unset",
      ...race(commands, 41, { NODE_EXTRA_CA_CERTS: undefined }),
    ),
  ];
}

function scaling() {
  const [few, many] = [200, 2000].map((count) =>
    priceDirectory(join(scratch, `files-${count}`), count),
  );
  const [short, long] = [1e5, 1e6].map((rows) => longFile(join(scratch, `rows-${rows}.csv`), rows));
  return [
    dearer("2,000 files, beside 200", ...race([study(many), study(few)], 3)),
    dearer(
      "100,000 resamples of 200 files, beside 10,000",
      ...race([study(few, "--resamples", 1e5), study(few)], 3),
    ),
    dearer("1,000,000 rows, beside 100,000", ...race([qcc("test", long), qcc("test", short)], 3)),
  ];
}

function reading() {
  const path = wideFile(scratch, 1e6);
  const read = readingOf(path);
  const [ours, earlier, peer] = race([read, released(read), python("pandas_read.py", path)], 5);
  return [
    dearer("Reading a million rows of six columns, beside pandas", ours, peer),
    faster("Reading a million rows of six columns, beside 0.4.0", ours, earlier),
  ];
}

function follow() {
  const [long, short] = [1e7, 5e6].map((rows) => {
    const path = longFile(join(scratch, `live-${rows}.csv`), rows);
    const command = qcc(
      "test",
      "--follow",
      "--window",
      1000,
      "--step",
      1000,
      "--resamples",
      99,
      "--format",
      "ndjson",
    );
    return ["bash", "-c", 'cat "$0" | "$@"', path, ...command];
  });
  return [
    smaller("`--follow` on a pipe of 10 million rows, beside 5 million", ...race([long, short], 1)),
  ];
}

/** With two tones and a knock, since each cycle that is found costs a fit and a new spectrum. */
function cycles() {
  const [short, long] = [120_000, 1_200_000].map((n) => machineFile(scratch, n));
  const [ours, read, longer] = race(
    [qcc("cycles", short), qcc("read", short), qcc("cycles", long)],
    3,
  );
  return [
    dearer("`cycles` of 120,000 values, beside `read`", ours, read),
    dearer("`cycles` of 1,200,000 values, beside 120,000", longer, ours),
  ];
}

function power() {
  const splits = [0.01, 0.05].flatMap((p) =>
    [0.5, 0.65, 0.9].flatMap((q) => ["--split", `${p},${q}`]),
  );
  const common = [
    "garch:w2=0.3",
    "--vary",
    "w1=0.2,0.4,0.6",
    ...splits,
    "--compare",
    "--runs",
    1e4,
    "--resamples",
    1e4,
  ];
  const noises = {
    jump: ["jump:prob=0.08", "noise.size=1,8,15"],
    stable: ["stable:alpha=1.5", "noise.scale=0.1,0.3,0.5"],
  };
  return Object.entries(noises).map(([kind, [noise, sizes]]) => {
    const ourStudy = qcc(
      "power",
      ...common,
      "--noise",
      noise,
      "--vary",
      sizes,
      "--format",
      "ndjson",
    );
    const [ours, peer] = race([ourStudy, python("numpy_power.py", kind, "10000")], 3);
    checkAgreement(
      "powers",
      recordsOf(ours).map(({ power }) => power),
      peer.stdout.trim().split("\n").map(Number),
      0.06,
    );
    return faster(`Power study with ${kind} noise, beside NumPy`, ours, peer);
  });
}

const SECTIONS = {
  stocks,
  scan,
  million,
  report,
  seasonal,
  only,
  memory,
  budget,
  start,
  scaling,
  reading,
  quoted,
  follow,
  cycles,
  power,
};
const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown)
  throw new Error(`no section "${unknown}"; there are ${Object.keys(SECTIONS).join(", ")}`);
const rows = (positionals.length > 0 ? positionals : Object.keys(SECTIONS)).flatMap((name) =>
  SECTIONS[name](),
);
const data = options.prices ? "the given prices" : "simulated prices";
printTable(
  `${cpus()[0].model}, ${JOBS} cores, Node ${process.version}, ${data}`,
  ["Run", "qcc", "Peer", "Ratio"],
  rows,
);
