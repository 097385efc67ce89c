// Keeps a member's receipt on their own phone, and finds it in the list after the closing.
// The answer to a cast can be lost, so a receipt is also kept as it is sent, apart from the confirmed one.
const cast = byId("cast");
// Casting raises the revision by one, and a restart of the round raises it again.
const revision = +page.revision + (cast ? 1 : 0);
const recall = what => stored(it => JSON.parse(it.getItem(keyOf(`${revision} ${what}`)))) ?? [];
const keep = (what, receipts) => stored(it => it.setItem(keyOf(`${revision} ${what}`), JSON.stringify(receipts)));

cast?.addEventListener("submit", () => {
  const receipt = `${cast.elements.receipt.value} ${cast.elements.word.value}`.replace(/\s+/g, " ").trim();
  keep("sent", [...new Set([...recall("sent"), receipt])]);
});
if (byId("receipt")?.textContent) keep("confirmed", [byId("receipt").textContent]);

const isConfirmed = recall("confirmed").length > 0;
const kept = recall(isConfirmed ? "confirmed" : "sent");
if (kept.length && byId("receipt")) {
  if (!isConfirmed) byId("kept").firstElementChild.textContent = "Your receipt, if the vote came from this phone";
  byId("receipt").textContent = kept.join(", or ");
  byId("kept").hidden = false;
}
if (kept.length && byId("receipts")) {
  const own = [...byId("receipts").children].find(vote => kept.includes(vote.firstChild.textContent));
  own?.setAttribute("open", "");
  own?.classList.add("given");
  if (own) byId("receipts").prepend(own);
  byId("found").classList.toggle("good", Boolean(own));
  byId("found").textContent = own
    ? "This phone's receipt is in the list, and is shown first. Check that the ballot is the one you cast."
    : `The receipt "${kept.at(-1)}" is not in the list. ${isConfirmed ? "Tell" : "Unless you voted in another way, tell"} the chair.`;
  byId("found").hidden = false;
}
