/** `resultwise explain`: a rule's page, or the list of rules. */
import { dirname, resolve } from "node:path";
import { SetupError } from "../compiler/setup-error.ts";
import { rulePagePath, rulePageText } from "../engine/rule-pages.ts";
import { rules } from "../rules/index.ts";
import { colours, shortPath } from "./terminal.ts";

export function explainCommand(name: string | undefined): number {
  process.stdout.write(name === undefined ? ruleList() : forTerminal(ruleNamed(name)));
  return 0;
}

function ruleNamed(written: string): string {
  const name = written.replace(/^resultwise\//, "");
  const names = rules.map((rule) => rule.name);
  if (names.includes(name)) return name;
  const alike = names.filter((each) => name !== "" && each.includes(name.toLowerCase()));
  const remedy = alike.length === 1 ? `Did you mean ${alike[0]}?` : `Use one of: ${names.join(", ")}.`;
  throw new SetupError(`There is no rule ${JSON.stringify(written)}. ${remedy}`);
}

function ruleList(): string {
  const width = Math.max(...rules.map(({ name }) => name.length));
  const rows = rules.map(({ name, description }) => `${colours.bold(name.padEnd(width))}  ${description}\n`);
  return `${rows.join("")}\nRun "resultwise explain <rule>" for a rule's page.\n`;
}

/** Still Markdown, with links that lead from the current folder. */
function forTerminal(rule: string): string {
  const folder = dirname(rulePagePath(rule));
  return rulePageText(rule).replace(
    /^```[^]*?^```|^(#+ .*)|(?<=\]\()([\w./-]+\.md)/gm,
    (code, heading?: string, link?: string) =>
      heading ? colours.bold(heading) : link ? shortPath(resolve(folder, link)) : code,
  );
}
