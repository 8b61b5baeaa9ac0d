import type { Port, References } from "@ctsync/ctsync-bus";

/** One reference of the master's frames, on its way to an APC's counter. */
export class SentWord {
  /** What was sent two cycles ago, which is when an undamaged frame is counted, and how far that was a movement. */
  due = 0;
  movement = 0;
  private next = 0;

  begin(value: number): void {
    this.due = this.next = value;
  }

  /** Takes what was sent in the last cycle. */
  advance(value: number): void {
    this.movement = (this.next - this.due) | 0;
    this.due = this.next;
    this.next = value;
  }
}

/** What the master truly sent, whatever the cable did to it. While no master sends, the line stands still. */
export class SentLine {
  /** The last frame sent before this cycle. */
  readonly frame: References = { ref1: 0, ref2: 0, aux: 0 };
  readonly ref1 = new SentWord();
  readonly ref2 = new SentWord();
  private begun = false;

  constructor(private readonly port: Port) {}

  advance(cycle: number): void {
    const { frame, ref1, ref2 } = this;
    if (this.port.readSent(cycle, frame) && this.begun === false) {
      this.begun = true;
      ref1.begin(frame.ref1);
      ref2.begin(frame.ref2);
    }
    ref1.advance(frame.ref1);
    ref2.advance(frame.ref2);
  }
}
