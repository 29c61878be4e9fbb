import { build } from "rolldown";

/** Bundles a module for the browser, minified, as an application's build would. An import it cannot find fails it. */
export async function bundle(input) {
  const { output } = await build({
    input,
    platform: "browser",
    write: false,
    output: { minify: true },
    onLog: (_, log) => {
      throw new Error(log.message);
    },
  });
  return output[0].code;
}
