// Saving as the student types. One request is out at a time, and a failed one is tried again.

import { byId, form, request, words } from "./page.js";

const PAUSE_MS = 250;
const RETRY_MS = 4000;
const FAILURES = { 400: words.tooLarge, 413: words.tooLarge, 403: words.gone, 404: words.gone };

const address = form.getAttribute("action");

let isEdited = false;
let isLeaving = false;
let underWay = null;
let timer;
let onSaved;

export function startSaving(showPreview) {
  onSaved = showPreview;
  form.elements.tab.value = crypto.getRandomValues(new Uint32Array(3)).join("-");
  document.addEventListener("input", (event) => {
    if (event.target.type === "file") return;
    isEdited = true;
    showStatus(words.saving);
    clearTimeout(timer);
    timer = setTimeout(save, PAUSE_MS);
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  // A phone may discard a page that is out of sight, with no further notice.
  document.addEventListener("visibilitychange", save);
  window.addEventListener("beforeunload", (event) => {
    if ((isEdited || underWay) && !isLeaving) event.preventDefault();
  });
}

// Resolves to whether all that was typed is now stored.
export async function save() {
  while (underWay) await underWay;
  if (!isEdited) return true;
  clearTimeout(timer);
  underWay = send();
  const isStored = await underWay;
  return isStored && save();
}

// For leaving on purpose, when the edits are being kept another way or given up.
export function leaveUnsaved() {
  isLeaving = true;
}

async function send() {
  isEdited = false;
  let status, preview;
  try {
    const body = new URLSearchParams(new FormData(form));
    const response = await request(address, { method: "POST", body });
    status = response.status;
    if (response.ok) preview = await response.json();
  } catch {
    status = null;
  }
  underWay = null;
  if (!preview) {
    isEdited = true;
    showFailure(status);
    return false;
  }
  form.elements.revision.value = preview.revision;
  byId("save-failure").hidden = true;
  if (!isEdited) showStatus(words.saved);
  onSaved(preview);
  return true;
}

function showFailure(status) {
  showStatus(words.unsaved, true);
  byId("clash").hidden = status !== 409;
  byId("save-failure").hidden = status === 409;
  byId("save-failure").textContent = FAILURES[status] ?? words.offline;
  if (status !== 409 && !FAILURES[status]) timer = setTimeout(save, RETRY_MS);
}

function showStatus(text, hasFailed = false) {
  byId("save-status").textContent = text;
  byId("save-status").classList.toggle("failed", hasFailed);
}
