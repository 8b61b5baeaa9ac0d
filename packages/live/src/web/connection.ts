import { messageOf } from "@ctsync/runner";
import { InputError } from "@ctsync/scenario";
import { LIMITS } from "../limits.ts";
import type { Failure, RequestId } from "../protocol.ts";
import { Refusal } from "../refusal.ts";
import { Turns } from "../turns.ts";
import type { ClientSocket } from "./client-socket.ts";
import { decode, type Encoding } from "./codec.ts";
import type { Outbox } from "./outbox.ts";
import { idOf, parseRequest } from "./requests.ts";
import type { Session } from "./session.ts";

/** The code of a connection that ended with no close frame. */
const BROKEN = 1006;

/**
 * Answers a socket's messages one at a time and in order. One that is too far ahead of that is not read from.
 * Resolves when the client has gone, and all that it asked before a clean close is done.
 */
export async function answerRequests(socket: ClientSocket, outbox: Outbox, session: Session): Promise<void> {
  const turns = new Turns();
  const waiting = { requests: 0, bytes: 0 };
  const count = (requests: number, bytes: number): void => {
    waiting.requests += requests;
    waiting.bytes += bytes;
    if (waiting.requests >= LIMITS.queuedRequests || waiting.bytes >= LIMITS.queuedBytes) socket.pause();
    else socket.resume();
  };

  const answer = async (bytes: Buffer, encoding: Encoding): Promise<void> => {
    await outbox.caughtUp();
    if (session.closed) return;
    let id: RequestId | null = null;
    try {
      const message = decode(bytes, encoding);
      id = idOf(message);
      outbox.send({ type: "reply", id, result: await session.handle(parseRequest(message), encoding) }, encoding);
    } catch (error) {
      outbox.send({ type: "error", id, code: codeOf(error), message: messageOf(error) }, encoding);
    }
    await turns.next();
    count(-1, -bytes.length);
  };

  socket.on("message", (view: Buffer, isBinary) => {
    // A copy, since the view would keep all that was read with it in memory.
    const bytes = Buffer.alloc(view.length, view);
    count(1, bytes.length);
    socket.answered = socket.answered.then(() => answer(bytes, isBinary ? "msgpack" : "json"));
  });
  // The library closes the socket with the proper code, such as 1009 for a message that is too large.
  socket.on("error", () => {});
  const code = await new Promise<number>((resolve) => socket.on("close", resolve));
  if (code !== BROKEN) await socket.answered;
  session.close();
}

function codeOf(error: unknown): Failure["code"] {
  if (error instanceof Refusal) return error.code;
  return error instanceof InputError ? "invalid" : "internal";
}
