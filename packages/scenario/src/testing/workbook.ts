import AdmZip from "adm-zip";

const TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const relationships = (parts) =>
  `<Relationships>${parts.map(([role, target], at) => `<Relationship Id="r${at}" Type="${TYPES}/${role}" Target="${target}"/>`).join("")}</Relationships>`;

export function zipOf(files) {
  const zip = new AdmZip();
  for (const [name, content] of Object.entries(files)) zip.addFile(name, Buffer.from(content));
  return zip.toBuffer();
}

/**
 * An .xlsx file. A sheet is `{ name, rows, state, merges }`. A cell is a number, a text to share, null, or
 * `[attributes, content]` in XML. Style n has the n-th of `formats`, each a built-in number or a code.
 */
export function workbook(sheets, { formats = [], others = {}, calculation = "" } = {}) {
  const strings = [];
  const cell = (value, at, row) => {
    if (value === null) return "";
    const [attributes, content] = Array.isArray(value)
      ? value
      : typeof value === "number"
        ? ["", `<v>${value}</v>`]
        : ['t="s"', `<v>${strings.push(value) - 1}</v>`];
    return `<c r="${String.fromCharCode(65 + at)}${row}" ${attributes}>${content}</c>`;
  };
  const parts = sheets.map(({ rows, merges = [] }, index) => {
    const data = rows.map(
      (cells, n) => `<row r="${n + 1}">${cells.map((each, at) => cell(each, at, n + 1)).join("")}</row>`,
    );
    const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join("");
    return [
      `xl/sheet${index}.xml`,
      `<worksheet><sheetData>${data.join("")}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`,
    ];
  });
  const tabs = sheets.map(
    ({ name = "Sheet1", state = "visible" }, at) => `<sheet name="${name}" state="${state}" r:id="r${at}"/>`,
  );
  const codes = formats.map((code, at) =>
    typeof code === "string" ? `<numFmt numFmtId="${164 + at}" formatCode='${code}'/>` : "",
  );
  const styles = formats.map((code, at) => `<xf numFmtId="${typeof code === "string" ? 164 + at : code}"/>`);
  return zipOf({
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns:r="${TYPES}"><sheets>${tabs.join("")}</sheets><calcPr ${calculation}/></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...parts.map(([path]) => ["worksheet", `/${path}`]),
      ["sharedStrings", "strings.xml"],
      ["styles", "styles.xml"],
    ]),
    "xl/strings.xml": `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts>${codes.join("")}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/>${styles.join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(parts),
    ...others,
  });
}
