// Stands in for modules that would slow every start, and that qcc never reaches: node:child_process,
// for commander's subcommands that are separate programs, and cli-table3's own colours.
module.exports = {};
