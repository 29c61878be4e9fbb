// The package's `main`, for resolvers that ignore the exports map. tsserver 5.4 is one, and it accepts only a bare
// package name as a plugin's name. So this is the runtime, and also a function that loads the plugin when it is called.
const init = (modules) => module.require("../dist/ts-plugin/index.cjs")(modules);

// eslint-disable-next-line @typescript-eslint/no-require-imports
module.exports = Object.assign(init, require("../dist/runtime/index.cjs"));
