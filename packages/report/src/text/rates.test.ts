import { expect, it } from "vitest";
import { formatRate, formatTimeBetween } from "./rates.ts";

it("gives a rate to three figures", () => {
  const rates = [432, 0.012345, 54_000, 1.944e-7, 5.4e7];
  expect(rates.map((rate) => formatRate(rate))).toEqual(["432", "0.0123", "54,000", "1.94e-7", "5.4e7"]);
});

it("gives the time between events in plain words", () => {
  const year = 365.25 * 24;
  const hours = [1 / 3600, 0.5, 1, 30, 240, year, 3 * year, 1234 * year, 4e6 * year, 5e12 * year];
  expect(hours.map((each) => formatTimeBetween(1 / each)).join(", ")).toBe(
    "1 second, 30 minutes, 60 minutes, 30 hours, 10 days, 12 months, 3 years, 1,200 years, 4 million years, 5,000 billion years",
  );
  expect([Math.floor, Math.ceil].map((round) => formatTimeBetween(1 / 12.5, round))).toEqual(["12 hours", "13 hours"]);
});
