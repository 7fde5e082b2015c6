// Choosing an input offers a range around its value.

const fields = document.getElementById("what-if")?.elements;

function offerRange() {
  for (const end of ["from", "to"]) fields[end].value = fields.input.selectedOptions[0].dataset[end];
}

if (fields) {
  fields.input.addEventListener("change", offerRange);
  if (!fields.from.value) offerRange();
}
