// What was typed but has not reached the server, kept in the browser until it has.
// A browser may refuse to store anything; the page then works as it would without this.

function attempt(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

export const stash = {
  get: (key) => attempt(() => JSON.parse(localStorage.getItem(`gascalc:${key}`))),
  set: (key, value) => attempt(() => localStorage.setItem(`gascalc:${key}`, JSON.stringify(value))),
  remove: (key) => attempt(() => localStorage.removeItem(`gascalc:${key}`)),
  keys: (start) =>
    (attempt(() => Object.keys(localStorage)) ?? [])
      .filter((key) => key.startsWith(`gascalc:${start}`))
      .map((key) => key.slice("gascalc:".length)),
};
