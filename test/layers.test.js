import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

// The files tried here do not exist, so they have no types.
const linter = new ESLint({ cwd: ROOT, overrideConfig: typescript.configs.disableTypeChecked });

test.each([
  // These two also close a circle of folders.
  ["statistics/new.ts", "../resample/program.js", 2],
  ["input/cells/new.ts", "../detect/head.js", 2],
  ["results/new.ts", "../input/fault.js", 1],
  ["results/new.ts", "node:fs", 1],
  ["output/views/new.ts", "../../cli/flags.js", 1],
  ["statistics/moments.ts", "./qcc.js", 1],
  ["output/charts/new.ts", "../views/memory-columns.js", 1],
  ["inference/decomposition/noise/new.ts", "../trend/bursts.js", 1],
  ["inference/decomposition/trend/new.ts", "../noise/winsorize.js", 0],
  ["input/series/new.ts", "../detect/head.js", 0],
  ["results/new.ts", "../inference/scan/scan.js", 0],
])("in src/%s, an import of %s gets %d complaints from the linter", async (file, path, count) => {
  const filePath = join(ROOT, "src", file);
  const [{ messages }] = await linter.lintText(`import "${path}";\n`, { filePath });
  expect(messages).toHaveLength(count);
});

test("each constant of the decomposition says where its value comes from", () => {
  const folder = join(ROOT, "src/inference/decomposition");
  const sources =
    /^\/\*\*[\s*]*(Published|Calibrated \([a-z-]+\)|Cap for speed|Convention|Numerical)/;
  const constants = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .flatMap((name) => readFileSync(join(folder, name), "utf8").split("\n\n"))
    .filter((block) => /^(export )?const [A-Z_]+ = [^"]/m.test(block));
  expect(constants.length).toBeGreaterThan(50);
  expect(constants.filter((block) => !sources.test(block))).toEqual([]);
});
