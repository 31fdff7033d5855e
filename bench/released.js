// The benchmark's peer: the last release, 0.4.0, built from the git history.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { inProject } from "../scripts/study/common.js";

const COMMIT = "6648d81";

/** The path of its program. It is built once, beside the project's packages. */
export function releasedProgram() {
  const folder = inProject(`node_modules/.cache/qcc-${COMMIT}-${process.version}`);
  if (!existsSync(join(folder, "dist/qcc.1"))) {
    mkdirSync(folder, { recursive: true });
    const archive = execFileSync("git", ["archive", COMMIT], {
      cwd: inProject("."),
      maxBuffer: 1 << 26,
    });
    execFileSync("tar", ["-x"], { cwd: folder, input: archive });
    execFileSync("npm", ["ci", "--no-audit", "--no-fund"], { cwd: folder, stdio: "ignore" });
  }
  return join(folder, "bin/qcc.js");
}
