import { defineConfig } from "tsdown";
import { licenceNotices } from "../../scripts/licence-notices.ts";

export default defineConfig({
  entry: "src/extension.ts",
  format: "cjs",
  platform: "node",
  target: "node20",
  fixedExtension: true,
  dts: false,
  logLevel: "warn",
  deps: { neverBundle: ["vscode"], onlyBundle: false },
  outputOptions: { comments: { jsdoc: false } },
  plugins: [licenceNotices()],
});
