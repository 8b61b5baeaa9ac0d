import { tidyText } from "../../input/decode.ts";
import { visitXml, type XmlVisitor } from "./xml.ts";

/** Gathers the text of a string, which may be in several runs. A reading aid for Japanese is no part of it. */
export class RichText implements XmlVisitor {
  private gathered = "";
  private isInText = false;
  private isInAid = false;

  open(name: string): void {
    this.isInAid ||= name === "rPh";
    this.isInText = name === "t" && !this.isInAid;
  }

  text(text: string): void {
    if (this.isInText) this.gathered += text;
  }

  close(name: string): void {
    this.isInAid &&= name !== "rPh";
    this.isInText = false;
  }

  /** Gives what there is, and starts again. */
  take(): string {
    const text = cellText(this.gathered);
    this.gathered = "";
    return text;
  }
}

/** A workbook spells a control character as `_x000D_`. */
export function cellText(saved: string): string {
  return tidyText(
    saved.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16))),
  ).trim();
}

export function readSharedStrings(xml: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  visitXml(xml, {
    open: (name) => rich.open(name),
    text: (text) => rich.text(text),
    close: (name) => (name === "si" ? strings.push(rich.take()) : rich.close(name)),
  });
  return strings;
}
