module.exports = require("./macro.js");
