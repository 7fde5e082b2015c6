// The workspace of an assigned project: handing in, and the instructor's comments.

import { pinComments } from "../classroom/pins.js";
import { revealFirstError } from "./errors.js";
import { scrollPreviewTo, showPane } from "./navigation.js";
import { announceEdit, byId, form } from "./page.js";
import { save } from "./saving.js";

let firstAssigned;
let isValid = false;

export function startProject() {
  const handIn = byId("hand-in");
  handIn?.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (handIn.ariaBusy === "true") return;
    handIn.ariaBusy = true;
    // Saving even with no edit finds out whether the login, the tab and the variant are current.
    announceEdit();
    const isReady = (await save()) && byId("reassigned").hidden;
    if (isReady && !isValid) revealFirstError();
    if (isReady && isValid && confirm(handIn.dataset.question)) {
      handIn.elements.revision.value = form.elements.revision.value;
      handIn.submit();
    } else {
      handIn.ariaBusy = false;
    }
  });
  byId("reload-assigned")?.addEventListener("click", async () => (await save()) && location.reload());

  let next = 0;
  byId("next-comment")?.addEventListener("click", () => {
    const pinned = byId("preview").querySelectorAll(".comment");
    showPane("preview");
    if (pinned.length) scrollPreviewTo(pinned[next++ % pinned.length].closest(".pinned").previousElementSibling);
  });
}

export function showProject(assigned, hasNoErrors) {
  if (!byId("reassigned")) return;
  isValid = hasNoErrors;
  firstAssigned ??= assigned;
  byId("reassigned").hidden = assigned === firstAssigned;
  pinComments(byId("comments"), byId("preview"), byId("key-results"));
}
