import { causeOf, inputError } from "./errors.js";

// TypeScript declares WebAssembly only together with the browser's globals.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

export interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

const modules = new Map<string, object>();

/** Buffer is far quicker, but only Node has it. */
function decoded(base64: string): Uint8Array {
  if (typeof Buffer === "function") return Buffer.from(base64, "base64");
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

/** The exports of a new instance of a module that the build has written out as text. */
export function instantiate(base64: string): unknown {
  try {
    if (!modules.has(base64)) modules.set(base64, new WebAssembly.Module(decoded(base64)));
    return new WebAssembly.Instance(modules.get(base64) as object).exports;
  } catch (error) {
    throw inputError(
      `cannot start WebAssembly (${causeOf(error)}); ` +
        "lower --jobs, or under ulimit -v set NODE_OPTIONS=--disable-wasm-trap-handler",
    );
  }
}
