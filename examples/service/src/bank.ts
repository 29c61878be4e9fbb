import express, { type Express } from "express";
import { DomainError, err, ok, ServiceUnavailableError } from "resultwise";
import { expressRoute } from "resultwise/http";
import { z } from "zod";

/** Stands in for a payment provider. It is busy the first time it hears of a payment, and declines any above 100.00. */
export function bankApp(): Express {
  const seen = new Set<string>();
  return express().post(
    "/charges",
    expressRoute({
      validate: { body: z.object({ reference: z.string(), cents: z.int() }) },
      handle: ({ body: { reference, cents } }) => {
        const first = !seen.has(reference);
        seen.add(reference);
        if (first) return err(new ServiceUnavailableError("Busy."));
        return cents > 10_000 ? err(new DomainError("Over the limit.")) : ok({ receipt: `paid-${reference}` });
      },
      onServerError: () => console.log("The bank is busy."),
    }),
  );
}
