// The command that is named for a format which qcc does not read must convert it, and keep its values.
import { expect, test } from "vitest";
import { column, qcc, run, scratch, shell } from "../../support/cli.js";

const VALUES = [3, 1, 4, 1.5, 9, 2, 6, 5, 3.5, 8, 7, 0.5];
const day = (t) => `2024-01-${10 + t}`;
const table = (header, rowOf) => column(header, VALUES.map(rowOf));
const valuesIn = (json) => JSON.parse(json).map(({ value }) => value);

const LIST = JSON.stringify(VALUES);
const matlab = (variable) =>
  `import scipy.io; scipy.io.savemat('FILE', {'log': ${variable}}, appendmat=False)`;

test.each([
  ["a MATLAB vector", matlab(LIST), ""],
  ["a MATLAB matrix", matlab(`[[0.5, x] for x in ${LIST}]`), "--column 2"],
  [
    "a MATLAB struct",
    matlab(`{'rate': 5, 'name': 'a', 'time': list(range(12)), 'probe': {'load': ${LIST}}}`),
    "",
  ],
  ["a NumPy array", `import numpy; numpy.save(open('FILE', 'wb'), ${LIST})`, ""],
  [
    "a WAV recording",
    `import numpy, scipy.io.wavfile as w; w.write('FILE', 8000, numpy.array(${LIST}))`,
    "",
  ],
])("the command that is named for %s converts it", (_, writer, flags) => {
  const cwd = scratch();
  run("/usr/bin/python3", ["-c", writer], { cwd });
  const [command] = /python .*/.exec(qcc("read FILE", { cwd }).stderr);
  const script = `${command.replace("python", "/usr/bin/python3").replace("'NAME'", "'log'")}; qcc read out.csv --json ${flags}`;
  expect(valuesIn(shell(script, { cwd }).stdout)).toEqual(VALUES);
});

test("the command that is named for another spreadsheet converts it", () => {
  const cwd = scratch({ "old.csv": table("date,x", (value, t) => `${day(t)},${value}`) });
  const env = { HOME: cwd };
  shell("soffice --convert-to xls old.csv; soffice --convert-to ods old.csv", { cwd, env });
  for (const file of ["old.xls", "old.ods"]) {
    const [command] = /soffice .*/.exec(qcc("read", file, { cwd }).stderr);
    const script = `${command.replace("FILE", file)} >&2; qcc read old.xlsx --json; rm old.xlsx`;
    expect(valuesIn(shell(script, { cwd, env }).stdout)).toEqual(VALUES);
  }
});

// Debian has no pyarrow, so .ci/run names a Python from conda-forge.
const ARROW_PYTHON = process.env.QCC_ARROW_PYTHON;

test.runIf(ARROW_PYTHON)("the command that is named for an Arrow file converts it", () => {
  const cwd = scratch();
  run(ARROW_PYTHON, ["-c", `import pandas; pandas.DataFrame({'x': ${LIST}}).to_feather('FILE')`], {
    cwd,
  });
  const [command] = /python .*/.exec(qcc("read FILE", { cwd }).stderr);
  const script = `${command.replace("python", ARROW_PYTHON)}; qcc read out.parquet --json`;
  expect(valuesIn(shell(script, { cwd }).stdout)).toEqual(VALUES);
});
