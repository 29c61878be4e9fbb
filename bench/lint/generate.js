/** A project of any size that uses neverthrow, so that the peer's rule has work to do as well. */
import { join } from "node:path";
import { temporaryProject } from "../processes.js";

const moduleText = (n) => `
export interface Order${n} {
  readonly id: string;
  readonly lines: readonly { readonly sku: string; readonly cents: number }[];
  readonly note?: string;
}

export type Fault${n} = { kind: "empty" } | { kind: "missing"; id: string } | { kind: "large"; cents: number };

const orders${n} = new Map<string, Order${n}>();

export function total${n}(order: Order${n}): number {
  return order.lines.filter((line) => line.cents > 0).reduce((sum, line) => sum + line.cents, 0);
}

export function parse${n}(text: string): Result<Order${n}, Fault${n}> {
  if (text.trim() === "") return err({ kind: "empty" });
  return ok(JSON.parse(text) as Order${n});
}

export function find${n}(id: string): Result<Order${n}, Fault${n}> {
  const order = orders${n}.get(id);
  return order ? ok(order) : err({ kind: "missing", id });
}

export async function save${n}(order: Order${n}): Promise<Result<number, Fault${n}>> {
  const cents = total${n}(order);
  if (cents > ${n + 1000}) return err({ kind: "large", cents });
  await Promise.resolve(orders${n}.set(order.id, order));
  return ok(cents);
}

export class Desk${n} {
  private readonly log: string[] = [];

  async submit(text: string): Promise<string> {
    const parsed = parse${n}(text);
    if (parsed.isErr()) {
      switch (parsed.error.kind) {
        case "empty":
          return "Nothing to order";
        case "missing":
          return \`No order \${parsed.error.id}\`;
      }
      return "Refused";
    }
    await save${n}(parsed.value);
    this.log.push(\`\${parsed.value.id}: \${total${n}(parsed.value).toFixed(2)}\`);
    return this.log.slice(-3).join(", ");
  }

  describe(ids: readonly string[]): string[] {
    const names = ids.map((id) => find${n}(id).map((order) => order.lines.map(({ sku }) => sku).join()));
    for (const id of new Set(ids)) this.log.push(id.toUpperCase());
    return names.map((name) => name.unwrapOr("unknown")).sort((a, b) => a.localeCompare(b));
  }
}
`;

export const linesPerModule = moduleText(0).split("\n").length - 1;

/** Returns the path of its tsconfig. Each file holds `modules` modules, and calls into the file before it. */
export function generateProject({ files, modules = 1 }) {
  const sources = Array.from({ length: files }, (_, file) => {
    const before = (file - 1) * modules;
    const link = `import { find${before} } from "./file${file - 1}";\nexport const first = find${before}("1").isOk();\n`;
    const body = Array.from({ length: modules }, (_, index) => moduleText(file * modules + index)).join("");
    return [
      `src/file${file}.ts`,
      `import { err, ok, type Result } from "neverthrow";\n${file % 20 ? link : ""}${body}`,
    ];
  });
  const compilerOptions = {
    strict: true,
    target: "es2022",
    lib: ["es2023"],
    module: "preserve",
    types: [],
    skipLibCheck: true,
  };
  const tsconfig = JSON.stringify({ compilerOptions, include: ["src"] });
  const folder = temporaryProject(
    { ...Object.fromEntries(sources), "tsconfig.json": tsconfig },
    { neverthrow: "neverthrow", typescript: "typescript" },
  );
  return join(folder, "tsconfig.json");
}
