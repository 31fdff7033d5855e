// Text → LaTeX that pdflatex can set without any package.
import { escapeControls } from "../text.js";

const GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
const GREEK_NAMES = (
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega " +
  "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
).split(" ");

/** LaTeX's default font encoding lacks these letters. T1 has them, and is built in. */
const T1_LETTERS = {
  ...{
    ą: "\\k{a}",
    ę: "\\k{e}",
    į: "\\k{i}",
    ų: "\\k{u}",
    Ą: "\\k{A}",
    Ę: "\\k{E}",
    Į: "\\k{I}",
    Ų: "\\k{U}",
  },
  ...{ þ: "\\th", ð: "\\dh", đ: "\\dj", ŋ: "\\ng", Þ: "\\TH", Ð: "\\DH", Đ: "\\DJ", Ŋ: "\\NG" },
  ...{ "«": "\\guillemotleft", "»": "\\guillemotright", "„": "\\quotedblbase" },
};

const SIGNS: Readonly<Record<string, string>> = {
  ...Object.fromEntries([..."{}$&#_%"].map((sign) => [sign, `\\${sign}`])),
  ...Object.fromEntries([...GREEK].map((letter, i) => [letter, `$\\${GREEK_NAMES[i]}$`])),
  ...Object.fromEntries([..."₀₁₂₃₄₅₆₇₈₉"].map((digit, i) => [digit, `$_${i}$`])),
  ...Object.fromEntries(
    Object.entries(T1_LETTERS).map(([letter, macro]) => [
      letter,
      `{\\fontencoding{T1}\\selectfont${macro}}`,
    ]),
  ),
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "`": "\\textasciigrave{}",
  // After the end of a row, either would be read as its argument.
  "[": "{[}",
  "*": "{*}",
  "–": "--",
  "\u00b5": "$\\mu$",
  "\u2126": "$\\Omega$",
  "°": "$^\\circ$",
  "²": "$^2$",
  "³": "$^3$",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "−": "$-$",
  "→": "$\\to$",
};

export function latexText(text: string): string {
  return escapeControls(text.normalize("NFC"))
    .replace(/-(?=-)|[^-]/gu, (sign) => (sign === "-" ? "-{}" : (SIGNS[sign] ?? sign)))
    .replace(/(?<!\\)\$\$/g, " ")
    .replace(/(?<=^|\s)"/g, "``")
    .replaceAll('"', "''");
}

/** The characters of some LaTeX that pdflatex does not know: those past the Latin alphabets and common signs. */
export function needingUnicode(latex: string): string[] {
  return [...new Set(latex.match(/[^\0-\u017f\u0218-\u021b—‘’“”…€]|[ĦħĸĿŀŉŦŧſ]/gu))];
}
