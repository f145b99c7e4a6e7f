// For tools that ignore `exports`, such as Jest 27.
module.exports = require("./dist/cjs/runtime/internal.js");
