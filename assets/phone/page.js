// Only improves the page: sliders, what is left, a kept draft, and following the meeting.
// The laptop reads every amount again, and the review shows what it read.
"use strict";
const page = document.body.dataset;
const byId = id => document.getElementById(id);
const ballot = byId("ballot");

// A private window may have no storage.
function stored(use) {
  try { return use(localStorage); } catch { return null; }
}

function improve(form) {
  const { total, step, unit, mark, group } = form.dataset;
  const decimals = (step.split(".")[1] || "").length;
  const typed = amount => Number(amount).toFixed(decimals).replace(".", mark);
  const shown = amount => typed(amount).replace(/^\d+/, whole => whole.replace(/\B(?=(\d{3})+$)/g, group));
  const read = text => {
    const bare = text.replace(/[\s'’]/g, "");
    const other = mark === "," ? "." : ",";
    const isGrouped = new RegExp(`^[1-9]\\d{0,2}(\\${other}\\d{3})+(\\${mark}\\d*)?$`).test(bare);
    return Number((isGrouped ? bare.replaceAll(other, "") : bare).replace(",", "."));
  };
  const fields = [...form.querySelectorAll("[name=amount]")];
  const open = fields.filter(field => !field.readOnly);
  const limits = field => field.closest(".card").dataset;

  function update() {
    const amounts = fields.map(field => (field.value.trim() ? read(field.value) : +limits(field).min));
    const left = Math.round((total - amounts.reduce((sum, it) => sum + it, 0)) / step) * step;
    const figure = document.createElement("b");
    figure.textContent = `${shown(Math.abs(left))} ${unit}`;
    if (Number.isNaN(left)) byId("left").textContent = "The review will add this up";
    else byId("left").replaceChildren(left < 0 ? "Over the budget by " : "Left to give ", figure);
    byId("left").classList.toggle("over", left < 0);
    fields.forEach((field, place) => {
      const control = field.previousElementSibling;
      if (!control) return;
      const amount = amounts[place] || 0;
      const { threshold } = limits(field);
      field.closest(".card").querySelector(".below").hidden = !(amount > 0 && amount < threshold);
      if (control.type === "range") {
        control.value = amount;
        control.setAttribute("aria-valuetext", `${shown(amount)} ${unit}`);
      } else {
        control.firstChild.checked = amount >= threshold;
      }
      if (amounts[place] > limits(field).max) field.setAttribute("aria-invalid", "true");
    });
  }

  function changed(field) {
    field.removeAttribute("aria-invalid");
    update();
    const amounts = Object.fromEntries(open.map(it => [it.id, it.value]));
    const draft = { owner: page.owner, terms: form.elements.terms.value, amounts };
    stored(it => it.setItem("draft", JSON.stringify(draft)));
  }

  function choiceFor(field, set) {
    const box = Object.assign(document.createElement("input"), { type: "checkbox" });
    box.setAttribute("aria-describedby", field.labels[0].id);
    box.addEventListener("change", () => set(box.checked ? limits(field).threshold : 0));
    const label = Object.assign(document.createElement("label"), { className: "choice" });
    label.append(box, "Fund it");
    return label;
  }

  function sliderFor(field, set) {
    const { min, max, threshold } = limits(field);
    const slider = Object.assign(document.createElement("input"), { type: "range", min, max, step });
    slider.setAttribute("aria-labelledby", field.labels[0].id);
    // A thumb cannot hit one step in thousands, so it moves in round amounts.
    const notch = step * 10 ** Math.max(0, Math.floor(Math.log10(max / step / 30)));
    slider.addEventListener("input", () => {
      const [value, was] = [+slider.value, read(field.value) || +min];
      const isKey = Math.abs(value - was) <= 1.5 * step;
      const round = !isKey ? Math.round : value > was ? Math.ceil : Math.floor;
      // Between zero and the need there is nothing to choose.
      if (value < threshold) return set(round(value / threshold) * threshold);
      set(value >= max ? max : Math.min(max, Math.max(min, threshold, round(value / notch) * notch)));
    });
    return slider;
  }

  const draft = stored(it => JSON.parse(it.getItem("draft")));
  const isOwn = draft && draft.owner === page.owner;
  if (!isOwn) stored(it => it.removeItem("draft"));
  if (isOwn && draft.terms !== form.elements.terms.value && !document.querySelector("[role=alert]")) {
    const notice = Object.assign(document.createElement("p"), { className: "notice", role: "alert" });
    notice.textContent = "The meeting has changed. Your amounts are as you left them; check each one.";
    byId("offline").after(notice);
  }
  for (const field of open) {
    if (isOwn) field.value = draft.amounts[field.id] ?? field.value;
    const set = amount => { field.value = typed(amount); changed(field); };
    field.before("oneChoice" in limits(field) ? choiceFor(field, set) : sliderFor(field, set));
    field.addEventListener("input", () => changed(field));
    for (const jump of field.closest(".card").querySelectorAll(".jumps span")) {
      const button = Object.assign(document.createElement("button"), { type: "button" });
      button.textContent = jump.textContent;
      button.addEventListener("click", () => set(jump.dataset.amount));
      jump.parentElement.hidden = false;
      jump.replaceWith(button);
    }
  }
  update();
}

let isLeaving = false;
async function follow() {
  try {
    const response = await fetch(`${page.home}/news`, { signal: AbortSignal.timeout?.(5e3) });
    const [version, turnout] = (await response.text()).split("\n");
    byId("offline").hidden = true;
    if (response.ok && !isLeaving && version !== page.version) return location.replace(location.pathname);
    if (response.ok && turnout) byId("turnout").textContent = turnout;
  } catch {
    byId("offline").hidden = isLeaving;
  }
  setTimeout(follow, 1e3);
}

if ("endsDraft" in page) stored(it => it.removeItem("draft"));
if (ballot) improve(ballot);
if (page.version) setTimeout(follow, 500);
addEventListener("submit", () => { isLeaving = true; setTimeout(() => (isLeaving = false), 1e4); });
// A page brought back from the browser's memory could show a ballot that has been cast.
addEventListener("pageshow", event => event.persisted && location.replace(location.pathname));
