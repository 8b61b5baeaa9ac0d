const CAPACITY = 1 << 16;
/** As in `-1.2345678901234567e-123`, with room to spare. */
const LONGEST_NUMBER = 32;
const MINUS = 0x2d;
const ZERO = 0x30;

export interface ByteSink {
  /** Must be done with the bytes when it returns. */
  write(bytes: Uint8Array): void;
}

/** Gathers small pieces of text into large writes. */
export class TextBuffer {
  private readonly sink: ByteSink;
  private readonly bytes = Buffer.allocUnsafe(CAPACITY);
  private length = 0;

  constructor(sink: ByteSink) {
    this.sink = sink;
  }

  text(text: string): void {
    const size = Buffer.byteLength(text);
    this.reserve(size);
    if (size > CAPACITY) this.sink.write(Buffer.from(text));
    else this.length += this.bytes.write(text, this.length);
  }

  /** Faster than `text`, for a few ASCII characters. */
  ascii(text: string): void {
    this.reserve(text.length);
    const { bytes, length } = this;
    for (let index = 0; index < text.length; index++) bytes[length + index] = text.charCodeAt(index);
    this.length = length + text.length;
  }

  /** The shortest decimal that reads back as the same double. Most samples are whole, and need no string. */
  number(value: number): void {
    if ((value | 0) !== value) {
      this.ascii(String(value));
      return;
    }
    this.reserve(LONGEST_NUMBER);
    if (value < 0) this.bytes[this.length++] = MINUS;
    let rest = Math.abs(value);
    for (let power = 10; power <= rest; power *= 10) this.length++;
    let at = this.length++;
    do {
      const tens = (rest / 10) | 0;
      this.bytes[at--] = ZERO + rest - tens * 10;
      rest = tens;
    } while (rest > 0);
  }

  flush(): void {
    this.sink.write(this.bytes.subarray(0, this.length));
    this.length = 0;
  }

  private reserve(size: number): void {
    if (this.length + size > CAPACITY) this.flush();
  }
}

/** Writes lines as they are made, so that they need never be one string. */
export function writeLines(sink: ByteSink, lines: Iterable<string>): void {
  const buffer = new TextBuffer(sink);
  for (const line of lines) buffer.text(`${line}\n`);
  buffer.flush();
}
