import { lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { AtomicFile } from "./atomic-file.ts";
import { scratchFolder } from "./testing/fakes.ts";

function writeNew(path) {
  const file = new AtomicFile(path);
  file.write("new");
  file.commit();
}

test.each([
  ["commit", "new"],
  ["discard", "old"],
])("the old file stands until %s, and no other is left", (ending, content) => {
  const folder = scratchFolder();
  const path = join(folder, "a.csv");
  writeFileSync(path, "old");
  const file = new AtomicFile(path);
  file.write("new");
  expect(readFileSync(path, "utf8")).toBe("old");
  file[ending]();
  file.discard();
  expect(readFileSync(path, "utf8")).toBe(content);
  expect(readdirSync(folder)).toEqual(["a.csv"]);
});

test.skipIf(process.platform === "win32")("writes through a symbolic link", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "real.csv"), "old");
  symlinkSync("real.csv", join(folder, "link.csv"));
  writeNew(join(folder, "link.csv"));
  expect(lstatSync(join(folder, "link.csv")).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(folder, "real.csv"), "utf8")).toBe("new");
});

test.skipIf(process.platform === "win32")("follows dangling links, each from the folder that it really is in", () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "a", "b"), { recursive: true });
  symlinkSync("a/b", join(folder, "short"));
  symlinkSync("short/../second.csv", join(folder, "first.csv"));
  symlinkSync("real.csv", join(folder, "a", "second.csv"));
  writeNew(join(folder, "first.csv"));
  expect(lstatSync(join(folder, "first.csv")).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(folder, "a", "real.csv"), "utf8")).toBe("new");
});

test.skipIf(process.platform === "win32").each([
  ["no/real.csv", "its folder does not exist"],
  ["link.csv", "form a loop"],
])("refuses a link to %s, and leaves it", (target, message) => {
  const link = join(scratchFolder(), "link.csv");
  symlinkSync(target, link);
  expect(() => writeNew(link)).toThrow(message);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
});

test("refuses at once a file that cannot be written", () => {
  const folder = scratchFolder();
  expect(() => new AtomicFile(join(folder, "no", "a.csv"))).toThrow("its folder does not exist");
  expect(() => new AtomicFile(folder)).toThrow("it is a folder");
  expect(readdirSync(folder)).toEqual([]);
});
