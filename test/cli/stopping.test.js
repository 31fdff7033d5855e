// However a run ends, what it has written is whole and what was there before is kept.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { BIN, column, qcc, RETURNS, scratch, shell, start } from "../support/cli.js";
import { IID } from "../support/data.js";

// Rounds run side by side and can end together, so the run needs far more than are in flight.
const long = join(scratch({ "long.csv": column("value", IID.gaussian(200_000, 1)) }), "long.csv");
const SLOW = `test ${long} --window 500`;
const QUICK = `test ${RETURNS} --null asymptotic`;

test("Ctrl-C exits with 130 and leaves whole records, also with a slow reader", async () => {
  const { child, ended } = start(SLOW, "--null asymptotic --json");
  await once(child.stdout, "data");
  child.stdout.pause();
  await sleep(500);
  child.kill("SIGINT");
  await sleep(800);
  child.stdout.resume();
  const { status, stdout, stderr } = await ended;
  expect([status, stderr]).toEqual([130, ""]);
  expect(JSON.parse(stdout).length).toBeGreaterThan(0);
  expect(JSON.parse(stdout).length).toBeLessThan(199_501);
});

test("Ctrl-C stops a long table as it is printed", async () => {
  const { child, ended } = start(`test ${long} --window 20 --step 10 --null asymptotic --quiet`);
  await once(child.stdout, "data");
  child.kill("SIGINT");
  const { status, stdout } = await ended;
  expect([status, stdout.includes("Chance alone")]).toEqual([130, false]);
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
  ["SIGHUP", 129],
])(
  "%s stops a run that waits on a named pipe, and leaves an earlier output as it was",
  async (signal, code) => {
    const [directory, pipes] = [scratch({ "out.csv": "earlier" }), scratch()];
    shell("mkfifo idle", { cwd: pipes });
    const { child, ended } = start("test", [join(pipes, "idle"), "-o", join(directory, "out.csv")]);
    while (readdirSync(directory).length < 2) await sleep(20);
    await sleep(100);
    child.kill(signal);
    expect((await ended).status).toBe(code);
    expect(readdirSync(directory)).toEqual(["out.csv"]);
    expect(readFileSync(join(directory, "out.csv"), "utf8")).toBe("earlier");
  },
);

test("named pipes carry the input and the output", () => {
  const script = `mkfifo in out; (sleep 0.4; cat ${RETURNS} > in) & qcc test in --json -o out & sleep 0.8; cat out; wait`;
  expect(JSON.parse(shell(script, { cwd: scratch() }).stdout)).toMatchObject([{ n: 1000 }]);
});

test("a slow reader of stderr gets every error", async () => {
  const names = Array.from({ length: 3000 }, (_, i) => `${"nowhere".repeat(20)}${i}.csv`);
  const child = spawn(process.execPath, [BIN, "test", ...names], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  await once(child.stderr, "readable");
  await sleep(1500);
  expect(
    Buffer.concat(await child.stderr.toArray())
      .toString()
      .split("\n"),
  ).toHaveLength(3001);
});

test("--fail-on-reject exits with 3 when the pipe closes after a rejection", () => {
  const script = `qcc test ${RETURNS} --window 900 --null asymptotic --fail-on-reject --format csv | true`;
  expect(shell(script).status).toBe(3);
});

test.each(["/dev/stdout >> log", "/dev/fd/3 3>> log"])("-o %s appends", (target) => {
  const cwd = scratch({ log: "earlier\n" });
  shell(`qcc ${QUICK} --format csv -o ${target}`, { cwd });
  expect(readFileSync(join(cwd, "log"), "utf8")).toMatch(/^earlier\nfile,/);
});

test("two long output names that start alike are both written", () => {
  const [cwd, stem] = [scratch(), "é".repeat(120)];
  expect(qcc(QUICK, `-o ${stem}.csv --plot ${stem}.svg`, { cwd }).status).toBe(0);
  expect(readdirSync(cwd)).toHaveLength(2);
});

test("a replaced file keeps its mode, and a dangling link is followed", () => {
  const cwd = scratch({ "out.csv": "earlier" });
  chmodSync(join(cwd, "out.csv"), 0o666);
  symlinkSync("new.csv", join(cwd, "link.csv"));
  shell(`umask 077; qcc ${QUICK} -o out.csv; qcc ${QUICK} -o link.csv`, { cwd });
  expect(statSync(join(cwd, "out.csv")).mode & 0o777).toBe(0o666);
  expect(readFileSync(join(cwd, "new.csv"), "utf8")).toMatch(/^file,/);
});

test("Ctrl-C ends a shell's loop, and the shell sees 130", () => {
  const cwd = scratch();
  const waiting = "qcc test idle -o out.csv";
  // As at a terminal, the signal goes to the whole group. qcc is running once its output has a draft.
  const interrupt =
    "until (($(ls -A | wc -l) > 1)); do sleep 0.05; done; sleep 0.2; kill -INT -- -$!; wait $! || true";
  const inGroup = (script) =>
    shell(`set -m; bash -c '${script}' & ${interrupt}`, { cwd, timeout: 60_000 }).stdout;
  shell("mkfifo idle", { cwd });
  expect(inGroup(`${waiting}; echo went on`)).toBe("");
  expect(inGroup(`trap : INT; ${waiting}; echo $?`)).toBe("130\n");
});
