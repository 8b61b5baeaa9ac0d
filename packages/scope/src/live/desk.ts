import type { LineDescription, StepData } from "@ctsync/live";
import { h } from "../dom.ts";
import type { Client } from "./client.ts";

const MESSAGE_MS = 8000;

/** What every control of the live page works through. It shows what goes wrong. */
export class Desk {
  readonly message = h("div", { class: "message", role: "status" });
  private timer = 0;

  constructor(
    readonly client: Client,
    readonly line: LineDescription,
  ) {}

  get axes(): LineDescription["axes"] {
    return this.line.axes;
  }

  say(text: string, isError = false): void {
    this.message.textContent = text;
    this.message.classList.toggle("error", isError);
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.message.replaceChildren(), MESSAGE_MS);
  }

  /** Gives a handler that does some work, and tells of its failure. */
  doing(work: () => Promise<unknown>): () => void {
    return () => void work().catch((error: Error) => this.say(error.message, true));
  }

  async apply(step: StepData): Promise<void> {
    const { warnings } = await this.client.request("apply", { step });
    this.say(warnings.join("\n"));
  }
}
