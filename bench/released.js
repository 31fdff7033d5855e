// A release, built from the git history, as a peer for the studies and the benchmark.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { inProject } from "./common.js";

const COMMITS = { "0.1.0": "8297717", "0.2.0": "8f4fdf1" };

/** The path of its program. It is built once, beside the project's packages. */
export function releasedProgram(version = "0.1.0") {
  const commit = COMMITS[version];
  const folder = inProject(`node_modules/.cache/qcc-${commit}-${process.version}`);
  if (!existsSync(join(folder, "dist/qcc.1"))) {
    mkdirSync(folder, { recursive: true });
    const archive = execFileSync("git", ["archive", commit], {
      cwd: inProject("."),
      maxBuffer: 1 << 26,
    });
    execFileSync("tar", ["-x"], { cwd: folder, input: archive });
    execFileSync("npm", ["ci", "--no-audit", "--no-fund"], { cwd: folder, stdio: "ignore" });
  }
  // A clone of 0.2.0 keeps compiled code, which no installed copy has.
  rmSync(join(folder, ".cache"), { recursive: true, force: true });
  return join(folder, "bin/qcc.js");
}
