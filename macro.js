// babel-plugin-macros ignores `exports`, so each macro name needs a real file here.
module.exports = require("./dist/cjs/hosts/macro.js");
