// Errors beside their fields, and as a list that leads to them.

import { reveal, tabOf } from "./navigation.js";
import { byId, form } from "./page.js";

export function showErrors(errors) {
  for (const slot of form.querySelectorAll('[id$=":error"]')) slot.textContent = "";
  for (const control of form.querySelectorAll("[aria-invalid]")) control.ariaInvalid = null;
  for (const marked of document.querySelectorAll(".has-errors")) marked.classList.remove("has-errors");

  const items = Object.entries(errors).map(([key, message]) => {
    const item = document.createElement("li");
    const control = controlFor(key);
    if (control) {
      byId(`${control.id}:error`).textContent = message;
      control.ariaInvalid = control.tagName === "BUTTON" ? null : true;
      tabOf(control).classList.add("has-errors");
      control.closest(".panel").querySelector("h2")?.classList.add("has-errors");
      item.append(linkTo(control), ": ");
    }
    item.append(message);
    return item;
  });
  byId("problems").querySelector("ul").replaceChildren(...items);
  byId("problems").hidden = items.length === 0;
  byId("preview").classList.toggle("outdated", items.length > 0);
  document.querySelector('[data-show-pane="form"]').classList.toggle("has-errors", items.length > 0);
}

export function revealFirstError() {
  byId("problems").querySelector("a")?.click();
}

// An error about a whole list goes to its first item.
function controlFor(key) {
  const id = [key, `${key}[1]`].find((candidate) => byId(`${candidate}:error`));
  return id && form.querySelector(`[id="${id}"]`);
}

function linkTo(control) {
  const link = document.createElement("a");
  link.href = `#${control.id}`;
  const label = control.labels[0]?.firstChild.textContent.trim();
  link.textContent = control.ariaLabel ?? label ?? control.closest("[data-title]").dataset.title;
  link.addEventListener("click", (event) => {
    event.preventDefault();
    reveal(control);
  });
  return link;
}
