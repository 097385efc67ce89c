// Follows the meeting, and sends forms so that a failure leaves the member on their page.
// Every page also works without this.
"use strict";
const page = document.body.dataset;
const byId = id => document.getElementById(id);
const OFFLINE = "The laptop cannot be reached, so this page may be out of date. What you entered is kept.";
const UNCONFIRMED = "No answer from the laptop, so your vote is not confirmed. Press the button again when it is back: it cannot count twice.";
const UNSENT = "No answer from the laptop, so nothing was sent. Check your connection, and try again.";

// A private window may have no storage.
function stored(use) {
  try { return use(localStorage); } catch { return null; }
}

// What is stored belongs to one meeting and one round, and its key says which.
const keyOf = what => `ladder ${page.meeting} ${page.round} ${page.voter} ${what}`;
if (page.meeting) {
  const prefix = `ladder ${page.meeting} ${page.round ? `${page.round} ` : ""}`;
  const isOver = key => key.endsWith("draft") && (page.kind === "Result" || ("isFinal" in page && key === keyOf("draft")));
  stored(it => Object.keys(it).filter(key => !key.startsWith(prefix) || isOver(key)).forEach(key => it.removeItem(key)));
}

let isSending = false;
let isOffline = false;
let failure = "";
function showTrouble() {
  byId("trouble").textContent = failure || (isOffline ? OFFLINE : "");
  byId("trouble").hidden = !byId("trouble").textContent;
}

async function follow() {
  try {
    const headers = page.kind === "Review" ? { "X-Ladder-Reviewing": `${page.round} ${page.revision}` } : {};
    const response = await fetch(page.news, { headers, signal: AbortSignal.timeout?.(5e3) });
    const [version, turnout] = (await response.text()).split("\n");
    const hasChanged = response.status === 404 || (response.ok && version !== page.version);
    if (hasChanged && !isSending) return location.replace(page.here);
    if (response.ok && turnout) byId("turnout").textContent = turnout;
    if (response.ok && failure === UNSENT) failure = "";
    isOffline = !response.ok;
  } catch {
    isOffline = !isSending;
  }
  showTrouble();
  setTimeout(follow, 1e3);
}

async function send(form) {
  isSending = true;
  document.body.classList.add("sending");
  let reply = "";
  try {
    const body = new URLSearchParams(new FormData(form));
    const options = { method: "POST", body, headers: { "X-Ladder-Script": "1" }, signal: AbortSignal.timeout?.(2e4) };
    reply = await (await fetch(form.action, options)).text();
  } catch {
    // An empty reply is reported below.
  }
  if (reply.startsWith("go /")) return location.assign(reply.slice(3));
  failure = reply.startsWith("stop ") ? reply.slice(5) : form.id === "cast" ? UNCONFIRMED : UNSENT;
  isSending = false;
  document.body.classList.remove("sending");
  showTrouble();
}

addEventListener("submit", event => {
  event.preventDefault();
  if (!isSending) send(event.target);
});
// A link would end on the browser's own error page.
addEventListener("click", event => isOffline && event.target.closest("a") && event.preventDefault());
// A page brought back from the browser's memory could show a ballot that has been cast.
addEventListener("pageshow", event => event.persisted && location.replace(page.here));
// A later reload must not repeat why the phone was sent here.
if (page.here) history.replaceState(null, "", page.here);
if (page.version) setTimeout(follow, 500);
