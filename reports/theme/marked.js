// Choosing a mark of the marked document, by mouse or by key. It needs no server.
"use strict";

const marked = {
  of: (key) => [...document.querySelectorAll(`.marked [data-m="${CSS.escape(key)}"]`)],

  // Outlines the mark, and shows its notes. Returns whether the document has it.
  choose(key, { scroll = false } = {}) {
    document.querySelectorAll(".marked .chosen").forEach((each) => each.classList.remove("chosen"));
    const parts = marked.of(key);
    parts.forEach((each) => each.classList.add("chosen"));
    const panel = document.querySelector(".taken");
    if (!parts.length) return false;
    if (scroll) parts[0].scrollIntoView({ block: "center" });
    if (panel) {
      const kind = parts[0].classList[1];
      const title = Object.assign(document.createElement("b"), { textContent: panel.dataset[kind] });
      panel.className = `taken ${kind}`;
      panel.replaceChildren(title, document.querySelector(".marked .notes").children[parts[0].dataset.n].cloneNode(true));
    }
    return true;
  },

  pick(key, options) {
    if (marked.choose(key, options)) document.dispatchEvent(new CustomEvent("mark", { detail: key }));
  },

  // In reading order, from the chosen mark or else from the top of what is in view.
  step(by) {
    const first = new Map();
    const leaves = [...document.querySelectorAll(".marked .leaf")];
    for (const each of document.querySelectorAll(".marked [data-m]")) {
      const [, x, y] = /^M(-?\d+) (-?\d+)/.exec(each.getAttribute("d") ?? "") ?? [0, 0, 0];
      const place = [leaves.indexOf(each.closest(".leaf")), Math.round(y / 4), Number(x)];
      if (!first.has(each.dataset.m)) first.set(each.dataset.m, { each, place });
    }
    const all = [...first.values()].sort(({ place: a }, { place: b }) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
    const now = all.findIndex(({ each }) => each.classList.contains("chosen"));
    const next = now < 0 ? all.find(({ each }) => each.closest(".leaf").getBoundingClientRect().bottom > 0) : all[now + by];
    if (next) marked.pick(next.each.dataset.m, { scroll: true });
  },
};

document.addEventListener("click", (event) => {
  const part = event.target.closest(".marked [data-m]");
  if (part) marked.pick(part.dataset.m);
});

document.addEventListener("keydown", (event) => {
  const by = { "[": -1, "]": 1 }[event.key];
  const isTyping = event.target.closest("input:not([type=radio]), textarea, select");
  if (by && !isTyping && !(event.ctrlKey || event.metaKey || event.altKey) && document.querySelector(".marked")) {
    event.preventDefault();
    marked.step(by);
  }
});
