// The handover page: follow the other signer, and move through the counters by keyboard.
"use strict";
(() => {
  const signing = document.querySelector("[data-stage]");
  const form = document.querySelector("[data-readings]");
  const readings = [...document.querySelectorAll(".readings input")];
  const draft = `handover ${location.pathname}`;
  let sending = false;

  // Readings typed before the other station master signed survive the change of form.
  const kept = JSON.parse(sessionStorage.getItem(draft) ?? "{}");
  sessionStorage.removeItem(draft);
  for (const input of readings) input.value ||= kept[input.name] ?? "";

  signing.addEventListener("submit", (event) => (sending ||= event.target.method === "post"));
  document.addEventListener("htmx:oobAfterSwap", () => {
    if (sending || document.querySelector("[data-stage-now]").dataset.stageNow === signing.dataset.stage) return;
    sending = true;
    sessionStorage.setItem(draft, JSON.stringify(Object.fromEntries(readings.map((each) => [each.name, each.value]))));
    location.replace(location.pathname);
  });

  // Enter moves on like Tab, so that a number pad is enough and nothing is signed by accident.
  form?.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !readings.includes(event.target)) return;
    event.preventDefault();
    (readings[readings.indexOf(event.target) + 1] ?? form.querySelector("#pin, button")).focus();
  });
  form?.querySelector("[data-unreadable]")?.addEventListener("change", (event) => {
    for (const input of readings) input.required = !event.target.checked;
  });
})();
