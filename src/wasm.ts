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

/** The exports of a module that the build has written out as text. */
export function instantiate(base64: string): unknown {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  } catch (error) {
    throw inputError(
      `cannot start WebAssembly (${causeOf(error)}); ` +
        "under ulimit -v, set NODE_OPTIONS=--disable-wasm-trap-handler",
    );
  }
}
