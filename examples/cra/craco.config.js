// Only `npm run build:inlined` reads this. The plugin adds inlining across files.
const enumx = require("enumx/webpack");

module.exports = { webpack: { plugins: { add: [enumx()] } } };
