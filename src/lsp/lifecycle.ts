/** What the protocol demands before `initialize` and after `shutdown`, which the library leaves to the server. */
import { ErrorCodes, Message, type MessageStrategy, type MessageWriter } from "vscode-languageserver";

/** Outside the server's working life a request gets an error, and a notification other than `exit` is dropped. */
export function lifecycle(writer: MessageWriter): MessageStrategy {
  let stage: "new" | "working" | "shut down" = "new";
  const objectionTo = (method: string): { code: number; message: string } | undefined => {
    if (stage === "shut down") return { code: ErrorCodes.InvalidRequest, message: "The server has shut down." };
    if (stage === "working")
      return method === "initialize" ? { code: ErrorCodes.InvalidRequest, message: "It is initialized." } : undefined;
    return method === "initialize"
      ? undefined
      : { code: ErrorCodes.ServerNotInitialized, message: 'Send "initialize" first.' };
  };
  return {
    handleMessage(message, next) {
      if (Message.isNotification(message) && message.method !== "exit" && stage !== "working") return undefined;
      if (!Message.isRequest(message)) return next(message);
      const error = objectionTo(message.method);
      if (error) return writer.write({ jsonrpc: "2.0", id: message.id, error } as Message);
      if (message.method === "initialize") stage = "working";
      if (message.method === "shutdown") stage = "shut down";
      return next(message);
    },
  };
}
