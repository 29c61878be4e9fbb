// Lints a project with types and prints the number of findings: node eslint.js tsconfig.json none|peer|ours
import { dirname } from "node:path";
import parser from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import ts from "typescript";

const [tsconfig, chosen] = process.argv.slice(2);
const cwd = dirname(tsconfig);

const configs = {
  none: () => [],
  ours: async () => (await import("resultwise/eslint")).default.configs.recommended,
  async peer() {
    const { default: neverthrow } = await import("@ninoseki/eslint-plugin-neverthrow");
    return [{ plugins: { neverthrow }, rules: { "neverthrow/must-use-result": "error" } }];
  },
};

// Without this, the parser prepares for an editor's many runs, as it does not under the `eslint` command in CI.
process.env.TSESTREE_SINGLE_RUN = "true";
const typed = {
  files: ["**/*.{ts,tsx,mts,cts}"],
  languageOptions: { parser, parserOptions: { project: tsconfig, tsconfigRootDir: cwd } },
};
const eslint = new ESLint({
  cwd,
  allowInlineConfig: false,
  overrideConfigFile: true,
  overrideConfig: [typed, ...(await configs[chosen]())],
});
const { fileNames } = ts.getParsedCommandLineOfConfigFile(tsconfig, {}, ts.sys);
const messages = (await eslint.lintFiles(fileNames.filter((name) => /\.[cm]?tsx?$/.test(name)))).flatMap(
  (file) => file.messages,
);
const fatal = messages.find((message) => message.fatal);
if (fatal) throw new Error(fatal.message);
console.log(messages.filter(({ ruleId }) => ruleId).length);
