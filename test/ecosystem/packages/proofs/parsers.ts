import { each } from "./each.ts";

export const parsers = {
  yaml: {
    header: `import YAML, { parse } from "yaml";`,
    expected: ["parse(text)", "YAML.parse(text)"],
    safe: [`parse("a: 1")`, "parse(YAML.stringify(text))", "YAML.parseDocument(text)"],
  },
  "js-yaml": {
    header: `import * as yaml from "js-yaml";`,
    expected: each("load loadAll", "yaml._(text)"),
    safe: ["yaml.load(yaml.dump(text))"],
  },
  json5: { header: `import JSON5 from "json5";`, expected: ["JSON5.parse(text)"] },
  "smol-toml": { header: `import { parse } from "smol-toml";`, expected: ["parse(text)"] },
  "fast-xml-parser": {
    header: `import { XMLParser } from "fast-xml-parser";`,
    expected: ["new XMLParser().parse(`<a ${text}`)"],
  },
  superjson: {
    header: `import superjson, { parse } from "superjson";`,
    expected: ["superjson.parse(text)", "parse(text)"],
    safe: ["parse(superjson.stringify(text))"],
  },
  "csv-parse": {
    header: `import { parse } from "csv-parse/sync"; import * as streaming from "csv-parse";`,
    expected: ["parse(text)"],
    safe: ["streaming.parse(text, () => {})"],
  },
  jsonwebtoken: {
    header: `import jwt from "jsonwebtoken";`,
    expected: [`jwt.verify(text, "made-up")`],
    defect: [`jwt.sign({}, "")`],
    safe: [`jwt.verify(text, "made-up", () => {})`, "jwt.decode(text)"],
  },
  jose: {
    header: `import * as jose from "jose"; const key = new Uint8Array(32);`,
    expected: [
      ...each("jwtVerify jwtDecrypt compactVerify compactDecrypt", "jose._(text, key)"),
      ...each("decodeJwt decodeProtectedHeader", "jose._(text)"),
    ],
    defect: [
      `new jose.SignJWT({}).setProtectedHeader({ alg: "RS256" }).sign(key)`,
      `new jose.EncryptJWT({}).setProtectedHeader({ alg: "RSA-OAEP", enc: "A256GCM" }).encrypt(key)`,
      ...each("generateKeyPair generateSecret", `jose._("no such algorithm")`),
      "jose.exportJWK({} as never)",
    ],
  },
};
