// Cells pasted from a spreadsheet fill the form from the field where the cursor is.

import { announceEdit, byId, form, words } from "./page.js";
import { loadPoints } from "./points.js";
import { addRow, cellsOf, renumber, rowsOf } from "./rows.js";

export function startPasting() {
  form.addEventListener("paste", (event) => {
    const start = event.target;
    const panel = start.closest("[data-rows]");
    if (!start.matches(panel ? "input, select" : "input.number")) return;
    const text = event.clipboardData.getData("text/plain");
    const lines = parseCells(text);
    if (lines.flat().length < 2 || (isWrappedProse(lines) && !start.matches(".number"))) return;
    event.preventDefault();
    // A whole table of points is read as a file is, whatever its layout. One column is not whole.
    const isWhole = panel?.dataset.points && start === cellsOf(rowsOf(panel)[0])[0] && lines.length > 1;
    if (isWhole && /\d[\t; ]+[-−]?\d/.test(text)) loadPoints(panel, new Blob([text]));
    else if (panel) fillTable(panel, start, lines);
    else fillFields(start, lines.flat());
  });
}

// Tabs between cells; a cell that holds a line break or a quote comes in quotes.
function parseCells(text) {
  const lines = [[]];
  const cell = /(?:"((?:[^"]|"")*)"(?=[\t\r\n]|$)|([^\t\r\n]*))(\t|\r\n?|\n|$)/g;
  for (const [, quoted, plain, end] of text.matchAll(cell)) {
    lines.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).replace(/\s+/g, " ").trim());
    if (!end) break;
    if (end !== "\t") lines.push([]);
  }
  return lines.filter((line) => line.some(Boolean));
}

// A source's description, say, copied from a PDF with its line breaks.
const isWrappedProse = (lines) =>
  lines.every((line) => line.length === 1) && lines.some(([text]) => text.length > 40);

function fillTable(panel, start, lines) {
  const firstRow = rowsOf(panel).indexOf(start.closest("tbody"));
  const columns = cellsOf(start.closest("tbody"));
  const firstColumn = columns.indexOf(start);
  const hasNumber = (line) =>
    line.some((text, place) => columns[firstColumn + place]?.matches(".number") && /^[-−+]?\s?[.,]?\d/.test(text));
  // A title or a header may have been copied with the cells.
  const body = lines.slice(Math.max(0, lines.findIndex(hasNumber)));

  const isTooWide = body.some((line) => line.slice(columns.length - firstColumn).some(Boolean));
  if (isTooWide || firstRow + body.length > panel.dataset.most) {
    byId(`${panel.dataset.rows}:error`).textContent = words.tooManyRows;
    return;
  }
  const rows = rowsOf(panel);
  for (const [place, line] of body.entries()) {
    const cells = cellsOf(rows[firstRow + place] ?? addRow(panel)).slice(firstColumn);
    cells.slice(0, line.length).forEach((cell, column) => fill(cell, line[column]));
  }
  renumber(panel);
  announceEdit();
}

function fillFields(start, texts) {
  const fields = [...start.closest(".panel").querySelectorAll("input.number:enabled")];
  fields.slice(fields.indexOf(start)).slice(0, texts.length).forEach((field, place) => fill(field, texts[place]));
  announceEdit();
}

function fill(control, text) {
  if (control.tagName !== "SELECT") {
    control.value = text;
    return;
  }
  const wanted = text.toLowerCase();
  const known = [...control.options].find((option) => [option.value, option.text].some((name) => name.toLowerCase() === wanted));
  // The server knows more spellings, and says so if it does not know this one.
  (known ?? control.appendChild(new Option(text, text))).selected = true;
}
