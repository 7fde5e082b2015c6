// Copying, exporting and deleting the work, and the ways out of a clash between tabs.

import { byId, form, words } from "./page.js";
import { request } from "./request.js";
import { leaveUnsaved, save } from "./saving.js";

export function startMenu() {
  const menu = document.querySelector(".menu");
  document.addEventListener("click", ({ target }) => {
    if (!menu.contains(target)) menu.open = false;
  });
  menu.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    menu.open = false;
    menu.querySelector("summary").focus();
  });

  for (const button of document.querySelectorAll("[data-copy]")) {
    button.addEventListener("click", async () => {
      await save();
      if (!(await isReachable())) return;
      leaveUnsaved();
      form.setAttribute("action", button.dataset.copy);
      form.submit();
    });
  }
  document.addEventListener("click", async (event) => {
    const link = event.target.closest("[data-after-saving]");
    if (!link) return;
    event.preventDefault();
    menu.open = false;
    if (await save()) location.href = link.href;
  });
  byId("delete")?.addEventListener("submit", (event) => {
    if (confirm(words.deleteWork)) leaveUnsaved();
    else event.preventDefault();
  });
  byId("reload").addEventListener("click", () => {
    leaveUnsaved();
    location.reload();
  });
}

// The form leaves with all that was typed, so it must not leave for a page that will refuse it.
function isReachable() {
  return request(byId("pdf-button").dataset.build).then(({ ok }) => ok, () => false);
}
