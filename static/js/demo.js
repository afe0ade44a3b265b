// The demo: telling the simulator that a person is at the station, and keeping the guide current.
"use strict";
(() => {
  const BEAT_MS = 3000;
  const here = document.currentScript.dataset.here;
  const guide = document.getElementById("guide");
  let asked = 0;
  let shown;

  async function advise() {
    if (!guide || guide.hidden || document.hidden) return;
    const turn = ++asked;
    const response = await fetch(guide.dataset.url, { headers: { "HX-Request": "true" } }).catch(() => null);
    const html = response?.ok && (await response.text());
    // Each answer has a fresh idempotency key. Swapping for that alone could take a button from under a click.
    const advice = html && html.replace(/[0-9a-f]{32}/g, "");
    if (!advice || advice === shown || turn !== asked) return;
    shown = advice;
    htmx.swap("#guide-body", html, { swapStyle: "innerHTML" });
  }

  function beat() {
    fetch(`${here}?hidden=${document.hidden}`, { headers: { "HX-Request": "true" } }).catch(() => null);
    advise();
  }

  document.addEventListener("click", (event) => {
    const wanted = event.target.closest("[data-guide]")?.dataset.guide;
    if (!wanted) return;
    document.cookie = `guide=${wanted}; path=/; max-age=31536000; samesite=lax`;
    guide.hidden = wanted === "hidden";
    document.querySelector(`[data-guide]:not([data-guide="${wanted}"])`).focus();
    advise();
  });
  document.body.addEventListener("changed", advise);
  document.addEventListener("visibilitychange", beat);
  setInterval(beat, BEAT_MS);
  beat();
})();
