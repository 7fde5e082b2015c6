// Comments shown in the note, each under the section or step that it is about.

const titleOf = (text) => text.replace(/\s+/g, " ").replace(/^[\d.]+ /, "").trim();

// One whose place is gone, or that is about the whole note, goes under `top`.
export function pinComments(list, note, top) {
  for (const old of note.querySelectorAll(".pinned")) old.remove();
  for (const comment of list.querySelectorAll(".comment")) {
    const place = placeOf(comment.dataset, note) ?? top;
    if (!place) continue;
    if (!place.nextElementSibling?.matches(".pinned")) {
      place.after(Object.assign(document.createElement("div"), { className: place === top ? "pinned on-top" : "pinned" }));
    }
    place.nextElementSibling.append(comment.cloneNode(true));
  }
}

function placeOf({ anchor, place }, note) {
  const byAnchor = anchor ? note.querySelector(`[id="${CSS.escape(anchor)}"]`) : null;
  if (!anchor.startsWith("section-")) return byAnchor;
  // A section's number shifts when the student adds a chapter, so its title decides.
  const same = [...note.querySelectorAll(".heading")].filter((heading) => titleOf(heading.textContent) === titleOf(place));
  return same.includes(byAnchor) ? byAnchor : same[0];
}
