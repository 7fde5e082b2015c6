import { showErrors, startErrors } from "./errors.js";
import { startMenu } from "./menu.js";
import { startNavigation } from "./navigation.js";
import { showDrafts, startOwnText } from "./own_text.js";
import { byId } from "./page.js";
import { startPasting } from "./paste.js";
import { showPdf, startPdf } from "./pdf.js";
import { startPoints } from "./points.js";
import { replacePreview, startPreview } from "./preview.js";
import { showProject, startProject } from "./project.js";
import { startRecovery } from "./recovery.js";
import { startRows } from "./rows.js";
import { startSaving } from "./saving.js";

function show({ html, errors, drafts, pdf, assigned, builds_ahead }) {
  if (html) replacePreview(html);
  showErrors(errors);
  showDrafts(drafts);
  showPdf(pdf, builds_ahead);
  showProject(assigned, Object.keys(errors).length === 0);
}

startNavigation();
startPreview();
startErrors();
startRows();
startPasting();
startPoints();
startOwnText();
startMenu();
startPdf();
startProject();
startRecovery();
const first = JSON.parse(byId("first-preview").textContent);
startSaving(show, first);
show(first);
