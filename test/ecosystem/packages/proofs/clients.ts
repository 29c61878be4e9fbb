import { each } from "./each.ts";

const s3 = `
  import { GetObjectCommand, S3, S3Client } from "@aws-sdk/client-s3";
  const credentials = { accessKeyId: "made-up", secretAccessKey: "made-up" }, object = { Bucket: "b", Key: "k" };
  const settings = { credentials, region: "made-up", defaultsMode: "standard", forcePathStyle: true, maxAttempts: 1 } as const;
  const at = (endpoint: string) => ({ ...settings, endpoint });
`;

export const clients = {
  axios: {
    header: `import axios, { type AxiosInstance } from "axios";
      const api = axios.create({ proxy: false }), held: { api: AxiosInstance } = { api };`,
    expected: ["axios.get(refusing, { proxy: false })", "api.post(closed)", "api(refusing)", "held.api(refusing)"],
    safe: ["axios.create().getUri({ url: text })"],
  },
  ky: {
    header: `import ky from "ky";`,
    expected: ["ky(refusing)", "ky.post(refusing).json()", "ky.post(closed)"],
  },
  got: { header: `import got from "got";`, expected: ["got(refusing)", "got.post(closed).json()"] },
  ofetch: { header: `import { ofetch } from "ofetch";`, expected: ["ofetch(refusing)", "ofetch.raw(closed)"] },
  undici: { header: `import { fetch, request } from "undici";`, expected: ["fetch(closed)", "request(closed)"] },
  "@smithy/*": {
    header: s3,
    expected: each("refusing closed", "new S3Client(at(_)).send(new GetObjectCommand(object))"),
    safe: ["new GetObjectCommand(object)"],
  },
  "@aws-sdk/client-*": { header: s3, expected: each("refusing closed", "new S3(at(_)).getObject(object)") },
  "playwright-core": {
    header: `import { chromium, request } from "playwright-core"; const api = await request.newContext();`,
    expected: ["api.get(closed)", "chromium.connectOverCDP(closed)"],
    safe: ["chromium.name()"],
  },
  execa: {
    header: `import { $, execa, execaCommandSync, execaSync } from "execa";`,
    expected: [`execa("false")`, "$`false`", `execaSync("false")`, `execaCommandSync("false")`],
    safe: [`execa("false", { reject: false })`, "$({ reject: false })`false`"],
  },
};
