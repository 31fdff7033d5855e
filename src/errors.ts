import { grouped } from "./words.js";

/**
 * A problem that the user can mend. Its `kind` is "usage" when the options are wrong whatever the
 * data, and "input" when the data cannot be read or tested.
 */
export class QccError extends Error {
  override readonly name = "QccError";

  constructor(
    readonly kind: "usage" | "input",
    message: string,
  ) {
    super(message);
  }
}

export function usageError(message: string): QccError {
  return new QccError("usage", message);
}

export function inputError(message: string): QccError {
  return new QccError("input", message);
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or directory",
  ENOTDIR: "part of the path is not a directory",
  EISDIR: "it is a directory",
  EACCES: "permission denied",
  EPERM: "permission denied",
  ELOOP: "the symbolic links form a loop",
  ENOSPC: "no space left on the device",
  EROFS: "the file system is read-only",
};

/** The cause of any thrown value, in words. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return SYSTEM_CAUSES[(error as { code?: string }).code ?? ""] ?? error.message;
}

export function checkWholeNumber(name: string, value: number, most: number, least = 1): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw usageError(
    `${name} must be a whole number from ${least} to ${grouped(most)}, not ${value}`,
  );
}
