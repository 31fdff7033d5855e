// Compiles each AssemblyScript kernel into a module that holds it as text, so that the library
// needs no file access to load it.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

// Warning 112 is about passing vectors to JavaScript, which no export does.
const FLAGS =
  "-O3 --noAssert --runtime stub --use abort= --enable simd --disableWarning 112 -o kernel.wasm";

// The pages of 64 KB that each kernel starts with. Unused ones cost nothing, while the first growth
// detaches a buffer, after which V8 throws away its optimised code and checks every typed array.
const PAGES = { "src/random/kernel": 4, "src/resample/kernel": 640, "src/statistics/kernel": 400 };

async function compile(entry, pages) {
  let binary;
  const { error } = await asc.main([entry, ...FLAGS.split(" "), "--initialMemory", String(pages)], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw error;
  return binary;
}

// V8 in Node 20 inlines no WebAssembly function, so small ones are inlined here.
function inlined(binary) {
  const module = binaryen.readBinary(binary);
  const { MutableGlobals, SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt } =
    binaryen.Features;
  module.setFeatures(
    MutableGlobals | SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt,
  );
  binaryen.setAlwaysInlineMaxSize(60);
  binaryen.setOneCallerInlineMaxSize(60);
  module.runPasses(["inlining-optimizing"]);
  if (!module.validate()) throw new Error("the kernel is not valid WebAssembly");
  return module.emitBinary();
}

export async function buildKernels() {
  for (const [folder, pages] of Object.entries(PAGES)) {
    const text = Buffer.from(inlined(await compile(`${folder}/main.ts`, pages))).toString("base64");
    writeFileSync(`${folder}.generated.ts`, `export const KERNEL_BASE64: string = "${text}";\n`);
  }
}
