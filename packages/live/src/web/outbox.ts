import { LIMITS } from "../limits.ts";
import type { ServerMessage } from "../protocol.ts";
import type { ClientSocket } from "./client-socket.ts";
import { type Encoding, encode } from "./codec.ts";

/** A client that has taken nothing for this long no longer holds back its own step. */
const PATIENCE_MS = 2000;
const MOST_UNSENT_PONGS = 16;

/** The sending side of a WebSocket, which knows how far behind its client is. */
export class Outbox {
  private readonly socket: ClientSocket;
  private progressAtMs = 0;
  private unsentPongs = 0;
  private unansweredPing: Buffer | undefined;
  private onProgress: () => void = () => {};

  constructor(socket: ClientSocket) {
    this.socket = socket;
    socket.on("ping", (data) => this.pong(data));
    for (const event of ["closing", "close"]) socket.on(event, () => this.onProgress());
  }

  get behind(): boolean {
    return this.open && this.socket.bufferedAmount >= LIMITS.backlogBytes;
  }

  get full(): boolean {
    return !this.open || this.socket.bufferedAmount >= LIMITS.droppingBytes;
  }

  /** It is behind, but still reading. */
  get worthWaitingFor(): boolean {
    return this.behind && performance.now() - this.progressAtMs < PATIENCE_MS;
  }

  send(message: ServerMessage, encoding: Encoding): void {
    if (!this.open) return;
    if (this.socket.bufferedAmount === 0) this.progressAtMs = performance.now();
    this.socket.send(encode(message, encoding), () => {
      this.progressAtMs = performance.now();
      this.onProgress();
    });
  }

  /** Resolves when the client is no longer behind, or has gone. */
  async caughtUp(): Promise<void> {
    while (this.behind) {
      await new Promise<void>((resolve) => {
        this.onProgress = resolve;
      });
    }
  }

  /** Pongs cannot pile up: past a few, only the latest ping is answered, as RFC 6455 allows in 5.5.3. */
  private pong(ping: Buffer): void {
    const mustWait = this.unsentPongs >= MOST_UNSENT_PONGS;
    this.unansweredPing = mustWait ? ping : undefined;
    if (mustWait || !this.open) return;
    this.unsentPongs++;
    this.socket.pong(ping, false, () => {
      this.unsentPongs--;
      if (this.unansweredPing) this.pong(this.unansweredPing);
      this.onProgress();
    });
  }

  private get open(): boolean {
    return this.socket.listening;
  }
}
