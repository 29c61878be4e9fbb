import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import type { Rolldown } from "tsdown";

const packageFolder = /^[^\0]*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

/** Puts the licence of each package that a bundle contains beside that bundle. */
export function licenceNotices(): Rolldown.Plugin {
  return {
    name: "licence-notices",
    generateBundle(_options, bundle) {
      const chunks = Object.values(bundle).filter((output) => output.type === "chunk");
      for (const folder of new Set(chunks.map(({ fileName }) => posix.dirname(fileName)))) {
        const packages = chunks
          .filter(({ fileName }) => posix.dirname(fileName) === folder)
          .flatMap(({ moduleIds }) => moduleIds.flatMap((id) => packageFolder.exec(id)?.[0] ?? []));
        if (packages.length === 0) continue;
        const notices = [...new Set(packages)].map(noticeOf).sort();
        const source = ["The files in this folder contain code of the following packages.\n", ...notices].join(
          `\n${"-".repeat(80)}\n\n`,
        );
        this.emitFile({ type: "asset", fileName: posix.join(folder, "THIRD-PARTY-NOTICES.txt"), source });
      }
    },
  };
}

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|thirdpartynotices)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to pass on.`);
  return (
    [`${name} ${version}`, ...files.map((file) => readFileSync(join(folder, file), "utf8").trim())].join("\n\n") + "\n"
  );
}
