// The entry of a worker thread.
import { QccError } from "../errors.js";
import { perform, type Request } from "./tasks.js";

/** An error loses its class between threads, so a QccError travels as data. */
export type Reply =
  { readonly result: unknown } | { readonly kind: QccError["kind"]; readonly message: string };

export default async function work(request: Request): Promise<Reply> {
  try {
    return { result: await perform(request) };
  } catch (error) {
    if (error instanceof QccError) return { kind: error.kind, message: error.message };
    throw error;
  }
}
