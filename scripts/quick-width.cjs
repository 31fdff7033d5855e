// Stands in for string-width in the bundle. Its pattern for emoji takes longer to compile than a
// table takes to print, and most text needs none of it.
const { createRequire } = require("node:module");

/** Latin letters, punctuation, and the lines and blocks of tables: each is one column wide. */
const NARROW = /^[ -~\u00a0-\u02ff\u2010-\u2027\u2500-\u259f]*$/;

let stringWidth;

module.exports = (text) => {
  if (NARROW.test(text)) return text.length;
  stringWidth ??= createRequire(__filename)("string-width");
  return stringWidth(text);
};
