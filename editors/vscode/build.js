// Type-checks, bundles and packs the extension, with a copy of the built package: npm run build:vscode
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { build } from "tsdown";

const extension = fileURLToPath(new URL(".", import.meta.url));
const repository = join(extension, "../..");
const dist = join(extension, "dist");
const { version } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", extension], { stdio: "inherit" });

rmSync(dist, { recursive: true, force: true });
await build({ cwd: extension, config: join(extension, "tsdown.config.ts") });
for (const part of ["package.json", "LICENSE", "dist", "docs"])
  cpSync(join(repository, part), join(dist, "resultwise", part), { recursive: true });

await createVSIX({
  cwd: extension,
  packagePath: join(repository, "resultwise.vsix"),
  version,
  updatePackageJson: false,
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
