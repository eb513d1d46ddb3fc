// What every view has: talking to the server, messages, dropped files and publishing.
"use strict";

const base = document.body.dataset.base;
const $ = (selector, within = document) => within.querySelector(selector);

// The answer as JSON or as text. A refusal is thrown, with the server's own words.
async function ask(address, form) {
  const options = form && { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(form) };
  const response = await fetch(address, options).catch(() => null);
  if (!response) throw new Error(document.body.dataset.offline);
  const isJson = response.headers.get("content-type")?.includes("json");
  const answer = await (isJson ? response.json() : response.text());
  if (!response.ok) throw new Error(answer.error ?? answer);
  return answer;
}

// Markup from the server, which has escaped every word of a document in it.
function parsed(html) {
  return Object.assign(document.createElement("template"), { innerHTML: html }).content;
}

function toast(kind, ...content) {
  $("#toast").className = kind;
  $("#toast > div").replaceChildren(...content);
  $("#toast").hidden = false;
}

function send(file, address) {
  const bar = Object.assign(document.createElement("progress"), { max: file.size || 1, value: 0 });
  const row = document.createElement("p");
  row.append(bar, file.name);
  $("#uploads").append(row);
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("PUT", `${base}${address}?name=${encodeURIComponent(file.name)}`);
    request.responseType = "json";
    request.upload.onprogress = (event) => (bar.value = event.loaded);
    request.onloadend = () => {
      row.remove();
      if (request.status === 200) resolve(request.response);
      else reject(new Error(request.response?.error ?? document.body.dataset.offline));
    };
    request.send(file);
  });
}

async function addDocuments(files) {
  const refusals = [];
  for (const file of files) await send(file, "documents").then(refreshListing, (error) => refusals.push(error.message));
  if (refusals.length) toast("fault", refusals.join("\n"));
  else if (!$("#listing")) location.href = base;
}

async function attach(file, name) {
  try {
    const saved = await send(file, "files");
    $(`select[name="${name}"]`).append(new Option(saved.name, saved.id, true, true));
  } catch (error) {
    toast("fault", error.message);
  }
}

let polling;
async function refreshListing() {
  clearTimeout(polling);
  if (!$("#listing")) return;
  try {
    const fresh = $("#listing", parsed(await ask(`${base}listing`)));
    const focused = document.activeElement.closest("#listing a")?.getAttribute("href");
    $("#listing").replaceWith(fresh);
    [...fresh.querySelectorAll("a")].find((link) => link.getAttribute("href") === focused)?.focus();
    clearTimeout(polling);
    if ("waiting" in fresh.dataset) polling = setTimeout(refreshListing, 300);
  } catch (error) {
    toast("fault", error.message);
  }
}

async function publish(button) {
  if (button.ariaDisabled === "true") return;
  button.ariaDisabled = "true";
  toast("", document.createElement("progress"), button.dataset.busy);
  try {
    toast("done", parsed((await ask(`${base}publish`, {})).html));
    $("#toast a").focus();
  } catch (error) {
    toast("fault", error.message);
  }
  button.ariaDisabled = "false";
}

document.addEventListener("click", ({ target }) => {
  if (target.id === "publish") publish(target);
  if (target.matches("#toast .close")) $("#toast").hidden = true;
});

document.addEventListener("change", ({ target }) => {
  if (target.matches("#drop input")) addDocuments([...target.files]).then(() => (target.value = ""));
  if (target.dataset.for && target.files[0]) attach(target.files[0], target.dataset.for);
  if ("reloads" in target.dataset) location.search = new URLSearchParams({ [target.name]: target.value });
});

document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape") $("#toast").hidden = true;
});

// On a form with files of its own, a file goes to the field that it is dropped on.
document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  $("#dropping").hidden = Boolean($(".file"));
});
document.addEventListener("dragleave", (event) => ($("#dropping").hidden ||= !event.relatedTarget));
document.addEventListener("drop", (event) => {
  const files = [...event.dataTransfer.files];
  if (!files.length) return;
  event.preventDefault();
  $("#dropping").hidden = true;
  const field = event.target.closest?.(".file") ?? $(".file");
  if (field) attach(files[0], $("select", field).name);
  else addDocuments(files);
});

addEventListener("focus", refreshListing);
if ($("#listing[data-waiting]")) refreshListing();
if (location.search) ($("#result") ?? $("[data-reloads]"))?.focus();
