import { startPasting } from "../site/paste.js";
import { startPoints } from "../site/points.js";
import { startRows } from "../site/rows.js";

startRows();
startPasting();
startPoints();
for (const wrong of document.querySelectorAll("details:has(.error:not(:empty))")) wrong.open = true;
