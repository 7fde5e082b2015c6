// The student's own text: starting from a draft, and pictures.

import { scrollPreviewTo } from "./navigation.js";
import { announceEdit, byId, form, words } from "./page.js";
import { request } from "./request.js";

const fingerprint = byId("draft-fingerprint");
const conclusion = byId("note.text.conclusion");
let drafts = null;
let lastUsed = byId("note.text.introduction");

export function startOwnText() {
  for (const button of form.querySelectorAll("[data-draft]")) {
    const area = byId(button.dataset.target);
    button.addEventListener("click", () => startFromDraft(button.dataset.draft, area));
    area.addEventListener("focus", () => {
      lastUsed = area;
      const chapter = byId(button.dataset.draft);
      if (chapter) scrollPreviewTo(chapter);
    });
  }
  byId("old-conclusion").querySelector("button").addEventListener("click", () => {
    fingerprint.value = drafts.fingerprint;
    announceEdit();
  });
  // A conclusion written from nothing goes out of date just as an edited draft does.
  conclusion.addEventListener("input", () => {
    fingerprint.value = conclusion.value.trim() ? fingerprint.value || (drafts?.fingerprint ?? "") : "";
  });
  byId("picture-file").addEventListener("change", ({ target }) => upload(target));
  byId("pictures").addEventListener("click", ({ target }) => {
    const { insertPicture, deletePicture } = target.dataset;
    if (insertPicture) insert(insertPicture);
    if (deletePicture && confirm(words.deletePicture)) changePictures(deletePicture, { method: "DELETE" });
  });
}

export function showDrafts(latest = null) {
  drafts = latest;
  const isOld = drafts && conclusion.value.trim() && ![drafts.fingerprint, ""].includes(fingerprint.value);
  byId("old-conclusion").hidden = !isOld;
}

function startFromDraft(name, area) {
  if (!drafts) {
    byId(`${area.id}:error`).textContent = words.needsData;
    return;
  }
  if (area.value.trim() && !confirm(words.replaceText)) return;
  area.value = drafts[name];
  if (area === conclusion) fingerprint.value = drafts.fingerprint;
  area.setSelectionRange(0, 0);
  area.focus();
  announceEdit();
}

async function upload(input) {
  if (!input.files.length) return;
  const body = new FormData();
  body.append("file", input.files[0]);
  const answer = await changePictures(input.dataset.url, { method: "POST", body });
  input.value = "";
  if (answer.name) insert(answer.name);
}

async function changePictures(url, options) {
  const answer = await request(url, options)
    .then((response) => response.json())
    .catch(() => ({ error: words.noAnswer }));
  byId("picture-error").textContent = answer.error ?? "";
  if (!answer.error) {
    byId("pictures").innerHTML = answer.html;
    announceEdit();
  }
  return answer;
}

function insert(name) {
  // A picture alone in an empty field would push the drafted text out of the note.
  const draft = lastUsed.id.split(".").at(-1);
  if (!lastUsed.value.trim() && drafts && draft !== "theory") {
    startFromDraft(draft, lastUsed);
    lastUsed.setSelectionRange(lastUsed.value.length, lastUsed.value.length);
  }
  const place = lastUsed.selectionEnd;
  lastUsed.setRangeText(`\n\n![${words.caption}](<${name}>)\n\n`, place, place);
  lastUsed.focus();
  lastUsed.setSelectionRange(place + 4, place + 4 + words.caption.length);
  announceEdit();
}
