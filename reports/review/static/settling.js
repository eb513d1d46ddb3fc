// The view of one document: stepping through the queue, the form, saving and undoing.
"use strict";

const address = $("main").dataset.address;
const forms = new Map(); // by key, with what was typed into each, until the document changes
let current = null;
let previews = 0;
let pause;
let isSaving = false;

const rowOf = (key) => [...document.querySelectorAll("#queue button")].find((row) => `${row.dataset.key} ${row.dataset.twins}`.split(" ").includes(key));
const selected = (form) => $(`select[data-group="${form.elements.group.value ?? ""}"]`, form);

function answers(form) {
  const isChosen = $("[name=group]:checked", form);
  return { ...Object.fromEntries(new FormData(form)), choice: isChosen ? selected(form).value : "" };
}

async function open(key, { scroll = true, html } = {}) {
  const row = rowOf(key);
  current = key = row?.dataset.key ?? key;
  $("#queue [aria-current]")?.removeAttribute("aria-current");
  row?.setAttribute("aria-current", "true");
  row?.scrollIntoView({ block: "nearest" });
  marked.choose(key, { scroll });
  row?.dataset.twins.split(" ").flatMap(marked.of).forEach((part) => part.classList.add("chosen"));
  $(".taken").hidden = Boolean(row);
  history.replaceState(null, "", `#${key}`);
  if (!forms.has(key)) {
    const panel = Object.assign(document.createElement("div"), { id: "form" });
    if (row || key.startsWith("v")) {
      try {
        panel.append(parsed(html ?? (await ask(`${address}/form?key=${encodeURIComponent(key)}`))));
      } catch (error) {
        toast("fault", error.message);
        return catchUp();
      }
    }
    const who = $("[name=who]", panel);
    if (who) who.value = localStorage.getItem("who") ?? who.value;
    forms.set(key, panel);
  }
  if (current !== key) return;
  forms.get(key).dataset.key = key;
  $("#form").replaceWith(forms.get(key));
  $("#work").scrollTop = 0;
  $("#work").focus({ preventScroll: true });
  drawAhead(row);
  if ($("#form form")) chosen($("#form form"), Boolean(row));
}

// The pages of the next items are fetched while this one is being read.
function drawAhead(row) {
  const rows = [...document.querySelectorAll("#queue button")];
  for (const next of rows.slice(rows.indexOf(row) + 1).slice(0, 3)) {
    marked.of(next.dataset.key)[0]?.closest(".leaf").querySelector("img")?.setAttribute("loading", "eager");
  }
}

function step(by) {
  const rows = [...document.querySelectorAll("#queue button")];
  const now = rows.indexOf(rowOf(current));
  const next = rows.at(now < 0 ? 0 : (now + by) % rows.length);
  if (next) open(next.dataset.key);
}

// Shows the inputs that the choice needs, and what it would do.
function chosen(form, isPreviewed = true) {
  const needed = $("[name=group]:checked", form) ? selected(form).selectedOptions[0].dataset.inputs.split(" ") : [];
  for (const label of form.querySelectorAll("[data-input]")) {
    label.hidden = $("input, select", label).disabled = !needed.includes(label.dataset.input);
  }
  if (isPreviewed) preview(form);
}

async function preview(form) {
  clearTimeout(pause);
  const number = ++previews;
  if (!$("[name=group]:checked", form)) return;
  $("#effect", form).ariaBusy = "true";
  const effect = await ask(`${address}/preview`, answers(form)).then(parsed, (error) => error.message);
  if (number !== previews) return;
  $("#effect", form).replaceChildren(effect);
  $("#effect", form).ariaBusy = "false";
  if (form.contains(document.activeElement)) $("#effect", form).scrollIntoView({ block: "nearest" });
}

// A refusal leaves the form as it was typed.
async function save(form) {
  if (isSaving) return;
  isSaving = true;
  clearTimeout(pause);
  previews++;
  try {
    const state = await ask(`${address}/decide`, answers(form));
    localStorage.setItem("who", form.elements.who.value);
    forms.delete(current);
    show(state);
  } catch (error) {
    Object.assign($("[role=alert]", form), { hidden: false, textContent: error.message }).scrollIntoView({ block: "nearest" });
  }
  isSaving = false;
}

async function undo(id) {
  try {
    show(await ask(`${address}/undo`, { id }));
  } catch (error) {
    toast("fault", error.message);
  }
}

async function catchUp() {
  if (!$("#state") || isSaving) return;
  const query = new URLSearchParams({ edition: $("#state").dataset.edition, key: current ?? "" });
  const state = await ask(`${address}/state?${query}`).catch(() => ({}));
  if (!isSaving && (state.side || state.reload)) show(state);
}

function show(state) {
  if (state.reload || !$("#state")) return location.reload();
  const wasOpen = $("#made")?.open;
  $("#state").replaceWith(parsed(state.side));
  if (wasOpen && $("#made")) $("#made").open = true;
  remark($(".marked", parsed(state.document)));
  const typed = new Map([...forms].map(([key, panel]) => [key, $("form", panel) && answers($("form", panel))]));
  forms.clear();
  if (state.message) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: $("#state").dataset.label });
    button.dataset.undo = state.decision;
    toast("done", state.message, ...(state.decision ? [button] : []));
  }
  if (state.key) return open(state.key, { html: state.form }).then(() => retype(typed.get(state.key)));
  current = null;
  $("#form").replaceWith(Object.assign(document.createElement("div"), { id: "form" }));
  $(".taken").hidden = true;
  $("#work").focus();
}

function retype(typed) {
  const form = $("#form form");
  if (!typed || !form) return;
  for (const [name, value] of Object.entries(typed)) {
    if (form.elements[name] && !["key", "sha256", "everywhere"].includes(name)) form.elements[name].value = value;
  }
  if ($(`option[value="${CSS.escape(typed.choice)}"]`, form)) selected(form).value = typed.choice;
  chosen(form);
}

// The pictures stay where they are, and only the marks that differ are put in.
function remark(fresh) {
  const sources = (root) => [...root.querySelectorAll("img")].map((image) => image.getAttribute("src")).join();
  if (!sources(fresh) || sources(fresh) !== sources($(".marked"))) return $(".marked").replaceWith(fresh);
  const layers = [...fresh.querySelectorAll("svg, .notes")];
  document.querySelectorAll(".marked svg, .marked .notes").forEach((layer, index) => {
    if (!layer.isEqualNode(layers[index])) layer.replaceWith(layers[index]);
  });
}

document.addEventListener("mark", ({ detail }) => open(detail, { scroll: false }));

document.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (button?.dataset.key) open(button.dataset.key);
  if (button?.dataset.step) step(Number(button.dataset.step));
  if (button?.dataset.undo) undo(button.dataset.undo);
});

document.addEventListener("input", ({ target }) => {
  const form = target.form;
  if (!form) return;
  $("[role=alert]", form).hidden = true;
  if (target.dataset.group) $(`[name=group][value="${target.dataset.group}"]`, form).checked = true;
  if (target.name === "group" || target.dataset.group) return chosen(form);
  if (["reason", "who"].includes(target.name)) return;
  clearTimeout(pause);
  pause = setTimeout(preview, 200, form);
});

document.addEventListener("submit", (event) => {
  event.preventDefault();
  save(event.target);
});

// With a Japanese keyboard's input method on, only the key's position tells which it is.
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && !event.isComposing) return $("#work")?.focus();
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.closest("input:not([type=radio]), select")) return;
  const letter = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : event.code.replace("Key", "").toLowerCase();
  const by = { j: 1, n: 1, k: -1, p: -1 }[letter];
  if (by) {
    event.preventDefault();
    step(by);
  }
});

addEventListener("focus", catchUp);
const first = [decodeURIComponent(location.hash.slice(1)), $("#queue button")?.dataset.key].find((key) => key && (rowOf(key) || marked.of(key).length));
if (first) open(first);
