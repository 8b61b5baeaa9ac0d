import { createRequire } from "node:module";
import { damaged } from "./archive.ts";

/** Gives an attribute's value, by its name with no prefix. */
export type Attributes = (name: string) => string | undefined;

/** Names have no prefix, as writers differ in those. */
export interface XmlVisitor {
  open?(name: string, attribute: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

type Decode = (text: string) => string;

/** What is used of saxen, which has no types. It expands no entity that a document declares. */
interface SaxParser {
  on(event: "openTag", handler: (name: string, attributes: () => Record<string, string>, decode: Decode) => void): void;
  on(event: "text", handler: (text: string, decode: Decode) => void): void;
  on(event: "closeTag" | "cdata" | "error", handler: (text: string) => void): void;
  parse(xml: string): void;
}

export function visitXml(xml: string, { open, text, close }: XmlVisitor): void {
  const parser: SaxParser = new (createRequire(import.meta.url)("saxen").Parser)();
  parser.on("openTag", (tag, attributes, decode) =>
    open?.(unprefixed(tag), (name) => {
      const all = attributes() || {};
      const value =
        all[name] ?? Object.entries(all).find(([key]) => key.endsWith(`:${name}`) && !key.startsWith("xmlns"))?.[1];
      return value && decode(value);
    }),
  );
  parser.on("text", (raw, decode) => text?.(decode(raw)));
  parser.on("cdata", (raw) => text?.(raw));
  parser.on("closeTag", (tag) => close?.(unprefixed(tag)));
  parser.on("error", () => {
    throw damaged();
  });
  parser.parse(xml);
}

function unprefixed(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}
