// SVG → PNG. The build puts two fonts beside the program, so that text shows on a machine with none.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { inputError } from "../../errors.js";

/** Twice the screen's resolution is sharp in print. A very tall picture gets less. */
const ZOOM = 2;
const MOST_PIXELS_HIGH = 16_000;

export async function renderPng(svg: string): Promise<Uint8Array> {
  const { Resvg } = await import("@resvg/resvg-js").catch(() => {
    throw inputError("PNG needs @resvg/resvg-js, which does not load on this system; use .svg");
  });
  const folder = join(import.meta.dirname, "fonts");
  const height = Number(/ height="([\d.]+)"/.exec(svg)?.[1]);
  const font = {
    fontFiles: readdirSync(folder).flatMap((name) =>
      name.endsWith(".ttf") ? [join(folder, name)] : [],
    ),
    // Only for scripts that these fonts lack, since a machine's own would make the picture differ.
    loadSystemFonts: /[^\s -\u052f\u2000-\u22ff]/.test(svg),
  };
  const named = svg.replace(/(<text[^>]* font-family=")[^"]*/g, "$1DejaVu Sans");
  const fitTo = { mode: "zoom", value: Math.min(ZOOM, MOST_PIXELS_HIGH / height) } as const;
  return new Resvg(named, { font, fitTo, logLevel: "off" }).render().asPng();
}
