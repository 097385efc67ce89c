// Keeps a member's receipt on their own phone, and finds it in the list after the closing.
const keep = receipt => stored(it => it.setItem(keyOf("receipt"), receipt));
const cast = byId("cast");
// The answer to a cast can be lost, so the receipt is kept before it is sent.
cast?.addEventListener("submit", () => keep(`${cast.elements.receipt.value} ${cast.elements.word.value}`.replace(/\s+/g, " ").trim()));
if (byId("receipt")?.textContent) keep(byId("receipt").textContent);

const kept = stored(it => it.getItem(keyOf("receipt")));
if (kept && byId("receipt")) {
  byId("receipt").textContent = kept;
  byId("kept").hidden = false;
}
if (kept && byId("receipts")) {
  const own = [...byId("receipts").children].find(vote => vote.firstChild.textContent === kept);
  own?.setAttribute("open", "");
  own?.classList.add("given");
  if (own) byId("receipts").prepend(own);
  byId("found").classList.toggle("good", Boolean(own));
  byId("found").textContent = own
    ? "This phone's receipt is in the list, and is shown first. Check that the ballot is the one you cast."
    : `The receipt that this phone sent, "${kept}", is not in the list. Unless you voted in another way, tell the chair.`;
  byId("found").hidden = false;
}
