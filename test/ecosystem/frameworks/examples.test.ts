import { snippetsOf, testSnippets } from "../../runtime/snippets.ts";
import { linked } from "../linked.ts";

// Those of Next.js are the files of the application in next.test.ts.
await testSnippets(
  snippetsOf("frameworks.md").filter(({ heading }) => heading !== "Next.js"),
  linked(
    ...["@nestjs/common", "@nestjs/core", "rxjs", "@trpc/client", "@trpc/server", "superjson", "zod"],
    ...["@electric-sql/pglite", "drizzle-orm", "@tanstack/query-core", "immer", "vue", "@types/node"],
  ),
  { experimentalDecorators: true, declaration: true, isolatedDeclarations: true, exactOptionalPropertyTypes: false },
);
