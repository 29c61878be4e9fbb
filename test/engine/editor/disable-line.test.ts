import ts from "typescript";
import { describe, expect, it } from "vitest";
import { registerSyntax } from "../../../src/compiler/syntax.ts";
import { applyEdits } from "../../../src/edits/edit.ts";
import { disableForLine } from "../../../src/engine/editor/disable-line.ts";
import { withoutSuppressed } from "../../../src/engine/suppressions.ts";

function parse(text) {
  const file = ts.createSourceFile("a.tsx", text, ts.ScriptTarget.Latest, true);
  registerSyntax(file, ts);
  return file;
}

const findingIn = (text) => ({ rule: "r", start: text.search(/bad\(|<Bad/) });
const meaning = (text) =>
  ts
    .transpile(text, { jsx: ts.JsxEmit.React, target: ts.ScriptTarget.ESNext, removeComments: true }, "a.tsx")
    .replace(/\s*\n\s*/g, " ");

const above = "// eslint-disable-next-line resultwise/r";
const within = "/* eslint-disable-line resultwise/r */";

describe("disable for this line", () => {
  it.each([
    ["a statement", "{\n\tbad();\n}", `{\n\t${above}\n\tbad();\n}`],
    ["the middle of a line", "f(\n  1, bad());", `f(\n  ${above}\n  1, bad());`],
    ["CRLF", "a();\r\n  bad();\r\n", `a();\r\n  ${above}\r\n  bad();\r\n`],
    ["a byte-order mark", "\uFEFFbad();", `\uFEFF${above}\nbad();`],
    ["a shebang", "#!/bin/node\nbad();", `#!/bin/node\n${above}\nbad();`],
    ["a line that opens with a template", "f(\n`a`, bad());", `f(\n${above}\n\`a\`, bad());`],
    ["a line inside a template", "`a\n  ${bad()}`;", `\`a\n  \${${within} bad()}\`;`],
    ["a template's last line", "f(`${1}\n`, bad());", `f(\`\${1}\n\`, ${within} bad());`],
    ["a continued string", 'f("a\\\nb", bad());', `f("a\\\nb", ${within} bad());`],
    ["the end of a comment", "/* a\n */ bad();", `/* a\n */ ${within} bad();`],
    ["a division", "`\n${1/bad()}`;", `\`\n\${1/ ${within} bad()}\`;`],
    ["a JSX attribute", "<a\n  b={bad()}\n/>;", `<a\n  ${above}\n  b={bad()}\n/>;`],
    [
      "a JSX child",
      "<a>\n  x\n  {bad()}\n</a>;",
      "<a>\n  x\n  {/* eslint-disable-next-line resultwise/r */}\n  {bad()}\n</a>;",
    ],
    ["running JSX text", "<a>x\n  y {bad()}\n</a>;", `<a>x\n  y {${within} bad()}\n</a>;`],
    ["an element in running JSX text", "<a>x\n  y <Bad /></a>;", `<a>x\n  y {${within}}<Bad /></a>;`],
    [
      "JSX under another tool's comment",
      "<a>\n{/* @ts-expect-error */}\n{bad()}</a>;",
      `<a>\n{/* @ts-expect-error */}\n{${within} bad()}</a>;`,
    ],
    [
      "a line under a directive",
      "// eslint-disable-next-line a, b\nbad();",
      "// eslint-disable-next-line a, b, resultwise/r\nbad();",
    ],
    [
      "a line under a directive with a reason",
      "/* eslint-disable-next-line no-x -- why, oh why */\r\nbad();",
      "/* eslint-disable-next-line no-x, resultwise/r -- why, oh why */\r\nbad();",
    ],
    [
      "JSX under a directive",
      "<a>\n{/* eslint-disable-next-line a*/}\n{bad()}</a>;",
      "<a>\n{/* eslint-disable-next-line a, resultwise/r*/}\n{bad()}</a>;",
    ],
  ])("silences %s and changes nothing else", (_title, before, after) => {
    expect(applyEdits(before, disableForLine(parse(before), findingIn(before)).edits)).toBe(after);
    expect(withoutSuppressed(parse(after), [findingIn(after)])).toEqual([]);
    expect(meaning(after)).toBe(meaning(before));
  });
});
