// babel-plugin-macros ignores `exports`, so each macro name needs a real file here.
const macro = require("./dist/cjs/hosts/macro.js");
const unexpanded = require("./dist/cjs/runtime/macro.js");

// One by one, since Node and type checkers find the names of a CommonJS file by reading it.
module.exports = macro;
module.exports.default = macro;
module.exports.enumx = unexpanded.enumx;
module.exports.exportedEnum = unexpanded.exportedEnum;
module.exports.exportMembers = unexpanded.exportMembers;
module.exports.blockEnum = unexpanded.blockEnum;
module.exports.add = unexpanded.add;
module.exports.addInBlock = unexpanded.addInBlock;
module.exports.match = unexpanded.match;
