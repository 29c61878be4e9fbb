/**
 * A whole migration, as a dry run, beside one `tsc --noEmit` of the same compiler.
 *
 * node bench/migrate.js [--project tsconfig.json] [--rounds 5]
 *
 * A given project must be able to import resultwise or another Result library.
 */
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { check, tsc } from "./lint/commands.js";
import { interleave, printTable, temporaryProject } from "./processes.js";

const moduleText = (n) => `
export interface Order${n} {
  readonly id: string;
  readonly lines: readonly { readonly sku: string; readonly cents: number }[];
}

class Refused extends Error {}

const orders = new Map<string, Order${n}>();

function total(order: Order${n}): number {
  const cents = order.lines.filter((line) => line.cents > 0).reduce((sum, line) => sum + line.cents, 0);
  if (cents > ${n + 1000}) throw new Refused(\`\${order.id} is too large\`);
  return cents;
}

export function price${n}(id: string): string {
  const order = orders.get(id);
  if (!order) throw new Refused(\`No order \${id}\`);
  const cents = total(order);
  return (cents / 100).toFixed(2);
}

export const routes${n} = [(id: string): string => price${n}(id)];

export async function submit${n}(body: Promise<string>): Promise<{ status: "saved" | "refused"; detail: string }> {
  try {
    let order: Order${n};
    const text = await body;
    try {
      order = JSON.parse(text) as Order${n};
    } catch {
      return { status: "refused", detail: "Not JSON" };
    }
    orders.set(order.id, order);
    return { status: "saved", detail: price${n}(order.id) };
  } catch (error) {
    return { status: "refused", detail: error instanceof Error ? error.message : String(error) };
  }
}
`;

const plainText = (n) => `
export function summary${n}(rows: readonly { readonly name: string; readonly sizes: readonly number[] }[]): string[] {
  const totals = new Map<string, number>();
  for (const { name, sizes } of rows) totals.set(name, sizes.reduce((sum, size) => sum + size, totals.get(name) ?? 0));
  const sorted = [...totals].sort(([, a], [, b]) => b - a).filter(([, total]) => total > ${n});
  return sorted.map(([name, total], index) => \`\${index + 1}. \${name.padEnd(20)} \${total.toFixed(1)}\`);
}
`;

/** 200 files of 150 lines. Every fourth has two try statements and two functions that throw. */
function generateProject() {
  const sources = Array.from({ length: 200 }, (_, file) => {
    const plain = Array.from({ length: file % 4 ? 21 : 16 }, (_, index) => plainText(index)).join("");
    return [`src/file${file}.ts`, (file % 4 ? "" : moduleText(file)) + plain];
  });
  const compilerOptions = { strict: true, target: "es2022", module: "preserve", types: [], skipLibCheck: true };
  const files = {
    ...Object.fromEntries(sources),
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
  };
  return join(temporaryProject(files, { resultwise: ".." }), "tsconfig.json");
}

function migrate(tsconfig, version, flags) {
  const [main, , ...project] = check(tsconfig, version).args;
  return {
    label: `\`${["migrate", ...flags].join(" ")}\`, TypeScript ${version}`,
    args: [main, "migrate", ...project, ...flags, "--format", "json"],
    count: ({ status, stdout }) => (status === 0 ? JSON.parse(stdout).converted.length : NaN),
  };
}

const { values } = parseArgs({ options: { project: { type: "string" }, rounds: { type: "string", default: "5" } } });
const tsconfig = values.project ? resolve(values.project) : generateProject();
const rows = [6, 7].flatMap((version) => {
  const commands = [
    tsc(tsconfig, version),
    migrate(tsconfig, version, []),
    migrate(tsconfig, version, ["--functions"]),
  ];
  const timings = interleave(commands, Number(values.rounds));
  return timings.map(({ label, findings, seconds }) => [
    label,
    findings ?? "",
    seconds.toFixed(2),
    (seconds / timings[0].seconds).toFixed(2),
  ]);
});
printTable(["Command", "Converted", "Seconds", "Times `tsc`"], rows);
