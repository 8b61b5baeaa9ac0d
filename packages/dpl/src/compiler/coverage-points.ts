import type { CoveragePoint, Spot, Way } from "../coverage.ts";
import type { Section } from "../syntax/ast.ts";
import type { SourceLine, Span } from "../unit.ts";
import { Numbering } from "./numbering.ts";
import type { Value } from "./values.ts";

/** A line of generated code that starts so is a comment. A run with coverage reads it, and may put code in its place. */
export const MARK = "//+ ";

/** The marks that show the shape of the code, so that most counts can be worked out from others. */
export type Shape =
  /** Around the body of a function whose statements may be those of a POS cycle. */
  | "open"
  | "close"
  /** The end of a loop's body, which counts as a statement but is on no line. */
  | "pass"
  /** An IF or a SELECT is `choice`, then `then`, `leave` and `else` for each test, and last `leave` and `join`. */
  | "choice"
  | "then"
  | "leave"
  | "else"
  | "join";

/** Gives the marks that say where generated code is in the source. As mere text, they cost other runs no time. */
export class CoveragePoints {
  private readonly texts = new Numbering<string, string>();
  /** All that a `$DEFINE` stands for is at its name, so these tell one part from another. */
  private readonly expansions = new Map<string, Span[]>();

  constructor(private readonly lineOf: (at: Span) => SourceLine) {}

  /** Of files and functions, which marks give by index. */
  get names(): readonly string[] {
    return this.texts.items;
  }

  shape(shape: Shape): string {
    return MARK + shape;
  }

  statement(at: Span): string {
    return `${MARK}statement ${this.spot(at)}`;
  }

  /** The start of a task, a routine or a block. */
  entry({ kind, name, at }: Section): string {
    return kind === "statements" ? "" : `${MARK}entry ${this.spot(at)} ${this.texts.of(name, name)}`;
  }

  /** For when it is true, and for when it is false. One that is constant, as in `DO WHILE 1`, is no choice. */
  test(at: Span, { constant }: Value): [string, string] {
    return constant === undefined ? [this.way(at, "true"), this.way(at, "false")] : ["", ""];
  }

  /** One of the ways on from a test or a SELECT. A CASE is given by its place. */
  way(at: Span, way: Exclude<Way, Spot> | Span): string {
    return `${MARK}way ${this.spot(at)} ${typeof way === "string" ? way : this.spot(way)}`;
  }

  /** As the index of its file among the `names`, and its line. */
  line(at: Span): string {
    const { file, line } = this.lineOf(at);
    return `${this.texts.of(file, file)}:${line}`;
  }

  private spot(at: Span): string {
    const place = `${this.line(at)}:${at.column}`;
    if (!("definedAs" in at)) return `${place}:0`;
    const parts = this.expansions.get(place) ?? [];
    if (!parts.includes(at)) parts.push(at);
    this.expansions.set(place, parts);
    return `${place}:${parts.indexOf(at)}`;
  }
}

/** Reads the words of a mark that is no `Shape`. */
export function readPoint([kind, at, detail]: readonly string[], names: readonly string[]): CoveragePoint {
  const spot = (text: string): Spot => {
    const [file, line, column, nth] = text.split(":").map(Number);
    return { file: names[file], line, column, nth };
  };
  if (kind === "statement") return { kind, at: spot(at) };
  if (kind === "entry") return { kind, at: spot(at), name: names[Number(detail)] };
  return { kind: "way", at: spot(at), way: detail.includes(":") ? spot(detail) : (detail as Way) };
}
