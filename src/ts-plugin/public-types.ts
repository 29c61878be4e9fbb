/** The published declarations of `resultwise/ts-plugin`. */
import type ts from "typescript";

/** The language-service plugin. tsserver loads it where a tsconfig file names it under `plugins`. */
declare const init: ts.server.PluginModuleFactory;

export default init;
