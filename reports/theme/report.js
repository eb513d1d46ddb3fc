// Search, and the link between a mark on the page and its row. The report can be read without this script.
"use strict";

const MOST_MATCHES = 40;
const SNIPPET = 50; // characters on each side of a match

const form = document.querySelector("form[role=search]");
const [input, list] = form.children;
const indexAddress = new URL(form.dataset.index, location);
let sections;

// Only full-width letters and radicals are folded: that keeps offsets, and ①1,056 does not become 11,056.
const fold = (text) => text.replace(/[！-～\u2f00-\u2fd5]/g, (char) => char.normalize("NFKC")).toLowerCase();

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

// The index is a script that calls this.
window.loadIndex = (pages) => {
  sections = pages.flatMap(([url, title, parts]) =>
    parts.map(([anchor, heading, text]) => {
      const address = new URL(anchor ? `${url}#${anchor}` : url, indexAddress);
      return { address, title, heading, text, own: fold(`${heading} ${text}`), name: fold(`${title} ${parts[0][2]}`) };
    }),
  );
  search();
};

function snippet(text, words) {
  const folded = fold(text);
  const word = words.find((each) => folded.includes(each)) ?? "";
  const start = folded.indexOf(word);
  const end = start + word.length;
  const before = (start > SNIPPET ? "…" : "") + text.slice(Math.max(0, start - SNIPPET), start);
  return element("small", before, element("mark", text.slice(start, end)), text.slice(end, end + SNIPPET), "…");
}

function search() {
  const words = fold(input.value).split(/\s+/).filter(Boolean);
  list.hidden = !words.length || !sections;
  if (list.hidden) return;
  // A figure is found with or without its commas.
  const spellings = words.map((word) => [word, word.replace(/(?<!\.\d*)\B(?=(\d{3})+(?!\d))/g, ",")]);
  const has = (text) => (forms) => forms.some((each) => text.includes(each));
  const found = sections.filter(
    ({ own, name }) => spellings.some(has(own)) && spellings.every(has(`${own} ${name}`)),
  );
  const items = found.slice(0, MOST_MATCHES).map(({ address, title, heading, text }) => {
    const link = element("a", element("b", heading || title), element("span", heading && title));
    link.append(snippet(text, spellings.flat()));
    link.href = address;
    return element("li", link);
  });
  const remark = found.length > MOST_MATCHES ? form.dataset.more : found.length ? "" : form.dataset.none;
  list.replaceChildren(...items, ...(remark ? [element("li", remark)] : []));
}

function requestIndex() {
  document.head.append(Object.assign(element("script"), { src: indexAddress }));
}

input.addEventListener("focus", requestIndex, { once: true });
input.addEventListener("focus", search);
input.addEventListener("input", search);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  list.querySelector("a")?.click();
});
document.addEventListener("click", (event) => {
  if (event.target !== input) list.hidden = true;
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") list.hidden = true;
});

// On a narrow screen a crop scrolls sideways: start with the mark in view.
function reveal(mark) {
  const frame = mark.closest(".scroll");
  if (!frame) return;
  const [inner, outer] = [mark.getBoundingClientRect(), frame.getBoundingClientRect()];
  frame.scrollLeft += inner.left - outer.left - Math.max(0, outer.width - inner.width) / 2;
}

function showChosen() {
  const anchor = location.hash.slice(1);
  const chosen = [...document.querySelectorAll("[data-at]")].filter((each) => {
    return each.classList.toggle("chosen", each.dataset.at.trim().split(" ").includes(anchor));
  });
  chosen.forEach(reveal);
  const exhibit = chosen[0]?.closest(".exhibit");
  exhibit?.scrollIntoView({ block: exhibit.offsetHeight < innerHeight - 130 ? "center" : "start" });
  chosen[0]?.scrollIntoView({ block: "nearest" });
}

document.querySelectorAll(".crop mark:first-of-type").forEach(reveal);
addEventListener("hashchange", showChosen);
addEventListener("load", showChosen);

// What is folded away on screen is printed.
addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details:not([open])");
  folded.forEach((each) => (each.open = true));
  addEventListener("afterprint", () => folded.forEach((each) => (each.open = false)), { once: true });
});
