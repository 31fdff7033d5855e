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

function compiled(base64: string): object {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}

/** The exports of a new instance of a module that the build has written out as text. */
export function instantiate(base64: string): unknown {
  try {
    if (!modules.has(base64)) modules.set(base64, compiled(base64));
    return new WebAssembly.Instance(modules.get(base64) as object).exports;
  } catch (error) {
    throw inputError(
      `cannot start WebAssembly (${causeOf(error)}); ` +
        "under ulimit -v, set NODE_OPTIONS=--disable-wasm-trap-handler",
    );
  }
}
