/** Packages that read a text format or a token. */
import { constants, givesRecords, madeBy, takesCallback } from "../arguments/given.ts";
import { each, rejects, type Row, throws } from "../row.ts";
import type { Packages } from "./package.ts";

const parses = (error: string): Row => ({
  ...throws(error),
  unless: (analysis, call) => madeBy(/^(stringify|dump)$/, call) || constants(analysis, call),
});

export const parsers: Packages = {
  yaml: { rows: { parse: parses("YAMLParseError") } },
  "js-yaml": { rows: each("load loadAll", parses("YAMLException")) },
  json5: { rows: { parse: parses("SyntaxError") } },
  "smol-toml": { rows: { parse: parses("TomlError") } },
  "fast-xml-parser": { rows: { "XMLParser.parse": parses("Error") } },
  superjson: { rows: { parse: parses("SyntaxError") } },
  "csv-parse": { rows: { parse: { ...parses("CsvError"), only: givesRecords } } },
  jsonwebtoken: {
    rows: {
      verify: { ...throws("JsonWebTokenError"), unless: takesCallback },
      sign: { ...throws("Error"), kind: "defect", unless: takesCallback },
    },
  },
  jose: {
    rows: {
      ...each("jwtVerify jwtDecrypt compactVerify compactDecrypt", rejects("JOSEError")),
      decodeJwt: throws("JWTInvalid"),
      decodeProtectedHeader: throws("TypeError"),
      // Only a key that does not suit the algorithm fails these.
      ...each("sign encrypt generateKeyPair generateSecret exportJWK", { ...rejects("Error"), kind: "defect" }),
    },
  },
};
