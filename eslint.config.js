import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";
import { noImportCircles } from "./scripts/no-import-circles.js";

// The layers of docs/architecture.md, top first. Each may import only those after it.
const LAYERS = [
  "cli",
  "output",
  "execution",
  "input/saved",
  "input/pairs",
  "input/series",
  "input/table",
  "input/detect",
  "input/formats",
  "input/cells",
  "results",
  "inference",
  "prepare",
  "resample",
  "statistics",
  "models",
  "random",
];
const FIRST_PURE_LAYER = LAYERS.indexOf("input/cells");

function layerRules(files, depth) {
  const above = [
    "index\\.js",
    ...LAYERS.slice(0, depth).map((layer) => `${layer.replace("input/", "(input/)?")}/`),
  ];
  if (depth > FIRST_PURE_LAYER) above.push("input/");
  const banned = [
    { regex: `^(\\.\\.?\\/)+(${above.join("|")})`, message: "Imports point down the layers only." },
    ...(depth > 0 ? [{ regex: "^commander$", message: "Only src/cli knows flags." }] : []),
    ...(depth >= FIRST_PURE_LAYER
      ? [{ regex: "^node:", message: "The library does no I/O." }]
      : []),
  ];
  const dynamicImports = banned.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replace(/\\?\//g, "\\x2f")}/]`,
    message,
  }));
  const processOutput = ["stdout", "stderr", "exit", "exitCode"].map((property) => ({
    object: "process",
    property,
    message: "Only src/cli prints and sets exit codes.",
  }));
  return {
    files,
    rules: {
      "no-restricted-imports": ["error", { patterns: banned }],
      "no-restricted-syntax": ["error", ...dynamicImports],
      "no-restricted-properties": depth > 0 ? ["error", ...processOutput] : "off",
    },
  };
}

export default typescript.config(
  { ignores: ["dist/", "coverage/", "**/*.generated.ts"] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    // The kernels are AssemblyScript, whose types TypeScript does not know.
    files: ["src/**/*.ts"],
    ignores: ["src/**/kernel/**/*.ts"],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
      "@typescript-eslint/require-array-sort-compare": "error",
      // Kinds, steps and views are plain objects, whose functions never use `this`.
      "@typescript-eslint/unbound-method": "off",
      // A reader that has its rows at hand still has to fit the asynchronous interface.
      "@typescript-eslint/require-await": "off",
    },
  },
  {
    files: ["src/**/*.ts"],
    plugins: { qcc: { rules: { "no-import-circles": noImportCircles } } },
    rules: {
      "qcc/no-import-circles": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-console": "error",
      eqeqeq: "error",
    },
  },
  { files: ["bin/*.js", "**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  layerRules(["src/*.ts"], LAYERS.length),
  layerRules(["src/index.ts", "src/library/*.ts"], FIRST_PURE_LAYER),
  layerRules(["src/input/*.ts"], FIRST_PURE_LAYER),
  ...LAYERS.map((layer, depth) => layerRules([`src/${layer}/**/*.ts`], depth)),
  {
    // AssemblyScript: 64-bit literals are exact, and the host assigns the exported variables.
    files: ["src/**/kernel/**/*.ts"],
    rules: { "no-loss-of-precision": "off", "prefer-const": "off" },
  },
);
