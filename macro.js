// babel-plugin-macros ignores `exports`, so each macro name needs a real file here.
const macro = require("./dist/cjs/hosts/macro.js");
const plain = require("./dist/cjs/runtime/macro.js");

// One by one, since Node and type checkers find the names of a CommonJS file by reading it.
module.exports = macro;
module.exports.default = macro;
module.exports.enumx = plain.enumx;
module.exports.exportedEnum = plain.exportedEnum;
module.exports.exportMembers = plain.exportMembers;
module.exports.flagEnum = plain.flagEnum;
module.exports.blockEnum = plain.blockEnum;
module.exports.add = plain.add;
module.exports.addInBlock = plain.addInBlock;
module.exports.match = plain.match;
module.exports.cases = plain.cases;
