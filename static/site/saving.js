// Saving as the student types. One request is out at a time, and a failed one is tried again.

import { byId, form, words } from "./page.js";
import { request } from "./request.js";
import { stash } from "./stash.js";

const PAUSE_MS = 250;
const RETRY_MS = 4000;
const FAILURES = { 400: words.tooLarge, 413: words.tooLarge, 403: words.gone, 404: words.gone, 423: words.closed };

const address = form.getAttribute("action");

let isEdited = false;
let isLeaving = false;
let underWay = null;
let timer;
let onSaved;
let shown; // the name of the worked steps on the page, which the server leaves out while they hold

export function startSaving(showPreview, first) {
  [onSaved, shown] = [showPreview, first.shown];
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
  document.addEventListener("visibilitychange", () => {
    if ((isEdited || underWay) && !isLeaving) stash.set(stashKey(), String(typed()));
    save();
  });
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
  stash.remove(stashKey());
}

const stashKey = () => address + form.elements.tab.value;

function typed() {
  const body = new URLSearchParams(new FormData(form));
  // The header has the token that is good now; signing in again changes it.
  body.delete("csrfmiddlewaretoken");
  return body;
}

async function send() {
  isEdited = false;
  let status, preview;
  try {
    const body = typed();
    if (shown) body.set("shown", shown);
    const response = await request(address, { method: "POST", body });
    status = response.status;
    if (response.ok) preview = await response.json();
  } catch {
    status = null;
  }
  underWay = null;
  if (!preview) {
    isEdited = true;
    if (!isLeaving) stash.set(stashKey(), String(typed()));
    showFailure(status);
    return false;
  }
  form.elements.revision.value = preview.revision;
  stash.remove(stashKey());
  showOnly(null);
  if (!isEdited) showStatus(words.saved);
  onSaved(preview);
  shown = preview.shown ?? shown;
  return true;
}

function showFailure(status) {
  showStatus(words.unsaved, true);
  // Only work that is kept in an account has this banner.
  const isSignedOut = [403, 404].includes(status) && byId("signed-out");
  showOnly(status === 409 ? "clash" : isSignedOut ? "signed-out" : "save-failure");
  byId("save-failure").textContent = FAILURES[status] ?? words.offline;
  if (isSignedOut || (status !== 409 && !FAILURES[status])) timer = setTimeout(save, RETRY_MS);
}

function showOnly(id) {
  for (const banner of document.querySelectorAll("#clash, #signed-out, #save-failure")) banner.hidden = banner.id !== id;
}

function showStatus(text, hasFailed = false) {
  byId("save-status").textContent = text;
  byId("save-status").classList.toggle("failed", hasFailed);
}
