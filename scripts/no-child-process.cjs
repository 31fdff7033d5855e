// Stands in for node:child_process in the bundle. Commander loads it for subcommands that are
// separate programs, which qcc does not have, and loading it would slow every start.
module.exports = {};
