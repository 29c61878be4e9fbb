import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { repository } from "../support/repository.ts";

const pages = [
  "README.md",
  ...readdirSync(join(repository, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const prose = (path) => readFileSync(path, "utf8").replace(/^```[^]*?^```/gm, "");
const anchors = (path) =>
  [...prose(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

it.each(pages)("%s links only to files and headings that exist", (page) => {
  const path = join(repository, page);
  const links = [
    ...prose(path)
      .replace(/`.*?`/g, "")
      .matchAll(/\]\((?!https?:)([^)]+)\)/g),
  ].map(([, link]) => link);
  const broken = links.filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(target) || (anchor !== undefined && !anchors(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

it("the README links to every page", () => {
  const readme = readFileSync(join(repository, "README.md"), "utf8");
  expect(pages.slice(1).filter((page) => !readme.includes(`(${page}`))).toEqual([]);
});
