import { startPasting } from "../site/paste.js";
import { startRows } from "../site/rows.js";

startRows();
startPasting();
for (const wrong of document.querySelectorAll("details:has(.error:not(:empty))")) wrong.open = true;
