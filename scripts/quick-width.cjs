// Stands in for string-width in the bundle. Its pattern for emoji takes longer to compile than a
// table takes to print, and most text needs none of it.
module.exports = (text) =>
  /^[ -~]*$/.test(text) ? text.length : require("../node_modules/string-width")(text);
