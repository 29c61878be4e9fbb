/** The published declarations of `resultwise/eslint`. They name no package but ESLint. */
import type { Linter, Rule } from "eslint";

/**
 * The resultwise rules, as a plugin for ESLint and oxlint. They take their types from typescript-eslint's parser, or
 * else from the project's own TypeScript.
 *
 * @example
 * export default defineConfig(tseslint.configs.base, resultwise.configs.recommended, {
 *   languageOptions: { parserOptions: { projectService: true } },
 * });
 */
declare const plugin: {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: {
    /** For any codebase. */
    recommended: Linter.Config[];
    /** `recommended`, with the remaining rules and the stricter options. */
    strict: Linter.Config[];
    /** `recommended`, with `prefer-result`. */
    migration: Linter.Config[];
  };
};

export default plugin;
