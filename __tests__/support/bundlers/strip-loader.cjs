// Strips server code as frameworks do for the client: the `loader` export, and then the declarations
// and imports that only it used. It is a webpack loader, and a plain function of the source.
const { parseSync, traverse, transformFromAstSync } = require("@babel/core");

const OPTIONS = { configFile: false, babelrc: false, parserOpts: { plugins: ["typescript"] } };

module.exports = function strip(source) {
  const ast = parseSync(source, OPTIONS);
  traverse(ast, {
    Program(program) {
      const { loader, ...others } = program.scope.bindings;
      const spent = new Set([loader]);
      const isStripped = (use) => [...spent].some(({ path }) => use.isDescendant(path));
      // What had no use to begin with stays.
      for (let size = 0; size < spent.size;) {
        size = spent.size;
        for (const binding of Object.values(others)) {
          if (binding.referenced && binding.referencePaths.every(isStripped)) spent.add(binding);
        }
      }
      // A compiler may have moved the export to a list of its own.
      for (const { parentPath } of loader.referencePaths) {
        if (parentPath.isExportSpecifier()) parentPath.remove();
      }
      for (const { path } of spent) {
        (path.parent.specifiers?.length === 1 ? path.parentPath : path).remove();
      }
      program.stop();
    },
  });
  return transformFromAstSync(ast, source, OPTIONS).code;
};
