import type { Rolldown } from "tsdown";

/**
 * Drops the comments that the bundler puts around our own modules, which would take the package over its limit of 3 MB.
 * Those that name a bundled library stay.
 */
export function withoutOwnModuleComments(): Rolldown.Plugin {
  return {
    name: "without-own-module-comments",
    generateBundle(_options, bundle) {
      for (const output of Object.values(bundle))
        if (output.type === "chunk") output.code = output.code.replace(/^\/\/#(endregion|region src\/.*)\n/gm, "");
    },
  };
}
