/** The part of Node's `ServerResponse` that sending a stream needs. */
export interface NodeWritable {
  readonly destroyed: boolean;
  write(chunk: Uint8Array): boolean;
  once(event: "close" | "drain", listener: () => void): unknown;
  end(body: Uint8Array): unknown;
}

/**
 * Sends a stream no faster than the client reads it, and cancels it when the client leaves. `begin` is called only once
 * the first read has succeeded, so that a stream which fails at once can still be answered with a 500.
 */
export async function pipe(body: ReadableStream<Uint8Array>, response: NodeWritable, begin: () => void): Promise<void> {
  const reader = body.getReader();
  let resume = () => {};
  const stop = () => {
    // A stream that has already failed refuses, which changes nothing.
    reader.cancel().catch(() => {});
    resume();
  };
  if (response.destroyed) return stop();
  response.once("close", stop);

  let read = await reader.read();
  begin();
  for (; !read.done; read = await reader.read()) {
    if (response.write(read.value) || response.destroyed) continue;
    await new Promise<void>((resolve) => response.once("drain", (resume = resolve)));
  }
  response.end(new Uint8Array());
}
