import "uplot/dist/uPlot.min.css";
import "./scope.css";
import type { PageData } from "@ctsync/report";
import { h } from "./dom.ts";
import { showLive } from "./live/live-view.ts";
import { showDiff } from "./report/diff-view.ts";
import { showHunt } from "./report/hunt-view.ts";
import { showReport } from "./report/report-view.ts";
import { showSweep } from "./report/sweep-view.ts";
import { followSystemTheme } from "./theme.ts";

const data: PageData = JSON.parse(document.getElementById("data")?.textContent ?? "");
const root = document.body.appendChild(h("div", { id: "app" }));
followSystemTheme();
if (data.view === "report") showReport(root, data);
else if (data.view === "diff") showDiff(root, data.diff);
else if (data.view === "sweep") showSweep(root, data.sweep);
else if (data.view === "hunt") showHunt(root, data.hunt);
else showLive(root).catch((error: Error) => root.replaceChildren(h("main", { role: "alert" }, error.message)));
