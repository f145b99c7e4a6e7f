// Stands where swc-loader would, which the root package does not install.
const { transformSync } = require("@swc/core");

module.exports = function (source, inputSourceMap) {
  const { code, map } = transformSync(source, {
    filename: this.resourcePath,
    swcrc: false,
    sourceMaps: this.sourceMap,
    inputSourceMap: inputSourceMap ? JSON.stringify(inputSourceMap) : false,
    jsc: { target: "es2022" },
  });
  this.callback(null, code, map);
};
