// Follows a job of the worker's, and takes its file when it is ready.

const POLL_MS = 500;
const page = document.getElementById("waiting");

async function follow() {
  const state = await fetch("?state")
    .then((response) => response.json())
    .catch(() => null);
  if (state) {
    page.querySelector("[role=status]").textContent = state.message;
    if (state.percent) page.querySelector("progress").value = state.percent;
  }
  if (state?.status === "done" && page.dataset.file) take();
  else if (["done", "failed"].includes(state?.status)) location.replace(location.pathname);
  else setTimeout(follow, state ? POLL_MS : 8 * POLL_MS);
}

function take() {
  const link = page.querySelector("a[download]");
  page.querySelector("progress").hidden = true;
  link.hidden = false;
  link.click();
}

if (page.dataset.status !== "failed" && (page.dataset.status !== "done" || !page.querySelector("a[download]").hidden)) follow();
