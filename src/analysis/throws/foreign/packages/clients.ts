/** Packages that reach a server or run a program. */
import { each, throws } from "../row.ts";
import type { Packages } from "./package.ts";

export const clients: Packages = {
  axios: { rejectsWith: ["AxiosError"] },
  ky: { rejectsWith: ["HTTPError", "Error"] },
  got: { rejectsWith: ["RequestError"] },
  ofetch: { rejectsWith: ["FetchError"] },
  undici: { rejectsWith: ["Error"] },
  // `send` is declared by the client that all of AWS's extend.
  "@smithy/*": { rejectsWith: ["ServiceException", "Error"] },
  "@aws-sdk/client-*": { rejectsWith: ["ServiceException", "Error"] },
  "playwright-core": { rejectsWith: ["Error"] },
  execa: { rejectsWith: ["ExecaError"], rows: each("execaSync execaCommandSync", throws("ExecaSyncError")) },
};
