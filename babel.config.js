// Lets tests use `import`. The package itself is built by tsc.
module.exports = {
  plugins: ["@babel/plugin-transform-modules-commonjs"],
};
