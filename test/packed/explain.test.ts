import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { rules } from "../../src/rules/index.ts";
import { installedProject, resultwise } from "../support/installed.ts";

const folder = installedProject();
const pageOf = (name) => join(folder, "node_modules/resultwise/docs/rules", `${name}.md`);
const linksIn = (text) =>
  [...text.replace(/^```[^]*?^```|`.*?`/gm, "").matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) => link);

it("explain prints a rule's page, with links that lead from the current folder", () => {
  const { stdout, status } = resultwise(folder, ["explain", "resultwise/wrap-throwing-call"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^# wrap-throwing-call\n[^]*## Incorrect/);
  expect(linksIn(stdout)).toContain("node_modules/resultwise/docs/throws.md");
  expect(linksIn(stdout).filter((link) => !existsSync(join(folder, link)))).toEqual([]);
  expect(resultwise(folder, ["explain", "wrap-throwing-call"]).stdout).toBe(stdout);
});

it("explain lists the rules, and refuses a name that is none of them", () => {
  const listed = resultwise(folder, ["explain"]).stdout.match(/^[a-z-]+(?= {2})/gm);
  expect(listed).toEqual(rules.map(({ name }) => name));
  expect(resultwise(folder, ["explain", "floating"])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: `resultwise: There is no rule "floating". Did you mean no-floating-result?\n`,
  });
  expect(resultwise(folder, ["explain", "../cli"]).stderr).toMatch(
    /no rule "..\/cli". Use one of: no-floating-result, /,
  );
});

it("each ESLint rule names its shipped page, whose links lead to shipped files", () => {
  const script = `console.log(JSON.stringify(Object.values(require("resultwise/eslint").rules).map((rule) => rule.meta.docs.url)))`;
  const { stdout } = spawnSync(process.execPath, ["-e", script], { cwd: folder, encoding: "utf8" });
  const pages = JSON.parse(stdout).map((url) => fileURLToPath(url));
  expect(pages).toEqual(rules.map(({ name }) => pageOf(name)));
  const targets = pages.flatMap((page) => linksIn(readFileSync(page, "utf8")).map((link) => join(dirname(page), link)));
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
