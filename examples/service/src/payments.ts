import { ExternalServiceError, type ResultAsync, TaggedError } from "resultwise";
import { retry, timeout } from "resultwise/flow";
import { fromResponse } from "resultwise/http";
import { z } from "zod";

export class PaymentDeclined extends TaggedError("PaymentDeclined", { category: "domain" }) {}

const Receipt = z.object({ receipt: z.string() });

/** Charges once, however often the bank has to be asked: it knows a repeated request by its reference. */
export function charge(
  bank: string,
  payment: { reference: string; cents: number },
): ResultAsync<z.infer<typeof Receipt>, PaymentDeclined | ExternalServiceError> {
  const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(payment) };
  const ask = (signal: AbortSignal) =>
    fromResponse(fetch(`${bank}/charges`, { ...request, signal }), { schema: Receipt });

  return retry(() => timeout(ask, 2000), {
    attempts: 3,
    delay: 50,
    jitter: 0.5,
    when: (error) => error._tag === "ServiceUnavailableError" || error._tag === "TimeoutError",
  }).mapErr((cause) =>
    // The bank's 401 or 404 is our fault, and must not reach our client as theirs.
    cause._tag === "DomainError"
      ? new PaymentDeclined("The bank declined the payment.", { cause })
      : new ExternalServiceError("The bank failed.", { cause }),
  );
}
