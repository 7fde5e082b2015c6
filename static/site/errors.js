// Errors beside their fields, and as a list that leads to them.

import { reveal, tabOf } from "./navigation.js";
import { byId, form } from "./page.js";

// An empty field is not marked as wrong until the student has been in it or asks for the PDF.
const visited = new WeakSet();
let isStrict = false;
let latest = {};

export function startErrors() {
  form.addEventListener("input", ({ target }) => visited.add(target));
}

export function showErrors(errors) {
  latest = errors;
  for (const slot of form.querySelectorAll('[id$=":error"]')) slot.textContent = "";
  for (const control of form.querySelectorAll("[aria-invalid]")) control.ariaInvalid = null;
  for (const marked of document.querySelectorAll(".has-errors")) marked.classList.remove("has-errors");

  const items = Object.entries(errors).map(([key, message]) => {
    const item = document.createElement("li");
    const control = controlFor(key);
    if (!control) {
      item.append(message);
    } else if (isUntouched(control) && !isStrict) {
      item.append(linkTo(control));
    } else {
      mark(control, message);
      item.append(linkTo(control), ": ", message);
      item.firstChild.classList.add("wrong");
    }
    return item;
  });
  byId("problems").querySelector("ul").replaceChildren(...items);
  byId("problems").hidden = items.length === 0;
  byId("problems").classList.toggle("bad", Boolean(form.querySelector(".has-errors")));
  byId("preview").classList.toggle("outdated", items.length > 0);
}

export function revealFirstError() {
  isStrict = true;
  showErrors(latest);
  byId("problems").querySelector("a")?.click();
}

function isUntouched(control) {
  // An error about a whole table stands at its "add a row" button.
  if (control.tagName === "BUTTON") return [...control.closest(".panel").querySelectorAll("input[id]")].every(({ value }) => !value);
  return control.ariaRequired && !control.value && !visited.has(control);
}

function mark(control, message) {
  byId(`${control.id}:error`).textContent = message;
  control.ariaInvalid = control.tagName === "BUTTON" ? null : true;
  const signposts = [
    control.closest(".panel").querySelector("h2"),
    tabOf(control),
    document.querySelector('[data-show-pane="form"]'),
  ];
  for (const signpost of signposts) signpost?.classList.add("has-errors");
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
