// What the workspace's modules share.

export const byId = (id) => document.getElementById(id);
export const form = byId("work");
export const words = byId("words").dataset;

// For edits made by code, which the browser does not announce.
export function announceEdit() {
  form.dispatchEvent(new Event("input", { bubbles: true }));
}
