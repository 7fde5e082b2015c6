// Putting a new calculation in place of the old one, with no jump and no flicker.

import { byId } from "./page.js";

const preview = byId("preview");

export function replacePreview(html) {
  // Inside a template nothing loads, so the old images can be carried over first.
  const template = document.createElement("template");
  template.innerHTML = html;
  const fresh = template.content;
  const twinOf = (element) => preview.querySelector(`[id="${element.id}"]`);

  for (const details of fresh.querySelectorAll("details[id]")) details.open = twinOf(details)?.open;
  for (const tile of fresh.querySelectorAll("[data-result]")) {
    markIfChanged(tile, preview.querySelector(`[data-result="${tile.dataset.result}"]`));
  }
  for (const step of fresh.querySelectorAll(".formula.worked")) markIfChanged(step, twinOf(step));

  const pane = byId("calculation");
  const place = pane.scrollTop;
  const images = [...fresh.querySelectorAll("figure > img")].map((image) => [
    image,
    twinOf(image.parentElement)?.querySelector("img"),
  ]);
  for (const [image, old] of images) {
    if (!old) continue;
    // An image that is given a new address shows the old picture until the new one has come.
    for (const { name, value } of image.attributes) {
      if (old.getAttribute(name) !== value) old.setAttribute(name, value);
    }
    image.remove();
  }
  const kept = images.filter(([, old]) => old).map(([, old]) => [old.parentElement.id, old]);
  preview.replaceChildren(fresh);
  for (const [figure, image] of kept) byId(figure).prepend(image);
  pane.scrollTop = place;
}

function markIfChanged(element, old) {
  if (old && old.textContent !== element.textContent) element.classList.add("changed");
}
