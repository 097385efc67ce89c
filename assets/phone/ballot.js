// Adds sliders, buttons, what is left and a kept draft to the ballot.
// The laptop reads every amount again, and the review shows what it read.
const form = byId("ballot");
const { total, step, unit, mark, group, groupSize } = form.dataset;
const fields = [...form.querySelectorAll("[name=amount]")];
const openFields = fields.filter(field => !field.readOnly);
const rowOf = field => field.closest(".project");
const create = (tag, properties) => Object.assign(document.createElement(tag), properties);

const decimals = (step.split(".")[1] || "").length;
const typed = amount => Number(amount).toFixed(decimals).replace(".", mark);
const gaps = new RegExp(`\\B(?=(\\d{${groupSize}})*\\d{3}$)`, "g");
const money = amount => `${typed(amount).replace(/^\d+/, whole => whole.replace(gaps, group))} ${unit}`;
function read(text) {
  const bare = text.replace(/[\s'’]/g, "");
  const other = mark === "," ? "." : ",";
  const isGrouped = new RegExp(`^[1-9]\\d{0,2}(\\${other}\\d{2,3})*\\${other}\\d{3}(\\${mark}\\d*)?$`).test(bare);
  return Number((isGrouped ? bare.replaceAll(other, "") : bare).replace(",", "."));
}
const amountOf = field => (field.value.trim() ? read(field.value) : +rowOf(field).dataset.min);
const rounded = amount => +amount.toFixed(decimals);
const leftToGive = () => rounded(total - fields.reduce((sum, it) => sum + amountOf(it), 0));

// The keyboard covers the bar at the bottom, so the balance also shows beside the amount being typed.
const nearby = create("span", { className: "nearby", ariaHidden: "true" });

function update() {
  const left = leftToGive();
  const words = left < 0 ? "Over the budget by " : "Left to give ";
  if (Number.isNaN(left)) byId("left").textContent = "The review will add this up";
  else byId("left").replaceChildren(words, create("b", { textContent: money(Math.abs(left)) }));
  nearby.textContent = byId("left").textContent;
  for (const place of [byId("left"), nearby]) place.classList.toggle("over", left < 0);
  for (const field of openFields) {
    const row = rowOf(field);
    const amount = amountOf(field) || 0;
    const slider = row.querySelector("[type=range]");
    if (slider) slider.value = amount;
    slider?.setAttribute("aria-valuetext", money(amount));
    if (row.dataset.request) row.querySelector(".entry button").setAttribute("aria-pressed", amount === +row.dataset.request);
    row.classList.toggle("given", amount > 0);
  }
}

function markFaults(field) {
  const { threshold, max } = rowOf(field).dataset;
  const amount = amountOf(field);
  let error = "";
  if (amount > max) error = `That is more than ${money(max)}.`;
  else if (amount > 0 && amount !== rounded(Math.round(amount / step) * step)) error = `Amounts go in steps of ${money(step)}.`;
  const warning = amount > 0 && amount < threshold ? "That is less than it needs, so it counts as nothing." : "";
  rowOf(field).querySelector(".fault").textContent = error || warning;
  field.setAttribute("aria-invalid", error !== "");
}

function keepDraft() {
  update();
  const amounts = Object.fromEntries(openFields.map(it => [it.id, it.value]));
  const draft = { revision: page.revision, terms: form.elements.terms.value, amounts };
  stored(it => it.setItem(keyOf("draft"), JSON.stringify(draft)));
}

function setText(field, text) {
  field.value = text;
  markFaults(field);
  keepDraft();
}

function button(textContent, onClick) {
  const made = create("button", { type: "button", textContent });
  made.addEventListener("click", onClick);
  return made;
}

function sliderFor(field) {
  const { min, max, threshold } = rowOf(field).dataset;
  const slider = create("input", { type: "range", min, max, step });
  slider.setAttribute("aria-labelledby", field.getAttribute("aria-labelledby"));
  // A thumb cannot hit one step in thousands, so it moves in round amounts.
  const notch = step * 10 ** Math.max(0, Math.floor(Math.log10(max / step / 30)));
  // Browsers move a slider as soon as it is touched, and only then find that the touch is a scroll.
  let beforeTouch = "";
  let isScrolling = false;
  slider.addEventListener("pointerdown", () => { beforeTouch = field.value; isScrolling = false; });
  slider.addEventListener("pointercancel", () => { isScrolling = true; setText(field, beforeTouch); });
  for (const end of ["touchend", "touchcancel", "keydown"]) slider.addEventListener(end, () => (isScrolling = false));
  slider.addEventListener("input", () => {
    if (isScrolling) return update();
    const value = +slider.value;
    const was = amountOf(field) || +min;
    const isKey = Math.abs(value - was) <= 1.5 * step;
    const round = !isKey ? Math.round : value > was ? Math.ceil : Math.floor;
    const notched = value >= max ? max : Math.min(max, Math.max(min, threshold, round(value / notch) * notch));
    // Between zero and the need there is nothing to choose.
    setText(field, typed(value < threshold ? round(value / threshold) * threshold : notched));
  });
  return slider;
}

function addControls(field) {
  const row = rowOf(field);
  const { request, need, max } = row.dataset;
  const isOneChoice = "oneChoice" in row.dataset;
  if (request) field.before(button(isOneChoice ? "Fund" : "Full", () => setText(field, amountOf(field) === +request ? "" : typed(request))));
  if (isOneChoice) return;
  const giveRest = () => leftToGive() > 0 && setText(field, typed(Math.min(max, amountOf(field) + leftToGive())));
  const terms = row.querySelector(".entry .note");
  if (!request) field.before(button("Rest", giveRest));
  // A project without limits has room for its slider beside the amount.
  if (!terms.textContent) return terms.after(sliderFor(field));
  const jumps = create("div", { className: "jumps" });
  if (need) jumps.append(button("What it needs", () => setText(field, typed(need))));
  if (request) jumps.append(button("What is left", giveRest));
  row.querySelector("details").append(sliderFor(field), jumps);
}

const draft = stored(it => JSON.parse(it.getItem(keyOf("draft"))));
const hasDraft = draft?.revision === page.revision;
if (hasDraft && draft.terms !== form.elements.terms.value && !byId("notice")) {
  const textContent = "The meeting has changed. Your amounts are as you left them; check each one.";
  document.querySelector("main").prepend(create("p", { className: "notice", role: "alert", textContent }));
}
openFields.forEach((field, place) => {
  if (hasDraft) field.value = draft.amounts[field.id] ?? field.value;
  if (!field.hasAttribute("aria-invalid")) markFaults(field);
  addControls(field);
  // A fault is marked once the amount is whole, so that the rows do not jump while it is typed.
  field.addEventListener("input", keepDraft);
  field.addEventListener("change", () => markFaults(field));
  field.addEventListener("focus", () => field.after(nearby));
  field.addEventListener("blur", () => nearby.remove());
  field.addEventListener("keydown", event => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    (openFields[place + 1] ?? form.querySelector(".dock button")).focus();
  });
});
update();
