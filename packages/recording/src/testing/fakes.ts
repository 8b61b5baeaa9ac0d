/** The text of a trace. Each of `signals` is an axis, a signal and its samples. */
export function traceText(Format, signals, layout = {}) {
  const columns = signals.map(([axis, signal]) => ({ axis, signal }));
  const samples = signals.map(([, , values]) => Float64Array.from(values));
  const chunks = [];
  const sink = { write: (bytes) => chunks.push(Buffer.from(bytes)) };
  const writer = new Format(sink, { name: "Line", periodUs: 1000, everyCycles: 1, columns, ...layout });
  writer.write({ first: 0, count: samples[0].length, columns: samples });
  writer.end();
  return Buffer.concat(chunks).toString();
}
