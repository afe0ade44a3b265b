// Keeping a page current, and never letting a stale one pass for live.
// A "changed" event fetches the page again; each element with hx-swap-oob is then replaced by its new self.
"use strict";
(() => {
  const SILENCE_MS = 4500;
  const REFRESH_MS = 30000;
  const body = document.body;
  const url = body.dataset.stream;
  const ist = new Intl.DateTimeFormat("en-GB", { timeZone: "Asia/Kolkata", timeStyle: "medium" });
  // A page with a clock of its own has no stream. It asks each second for the time, the pace and its version.
  const own = document.querySelector("[data-own-clock]");
  let clock;
  let version = own?.dataset.version;
  let asking = false;
  let source;
  let heard = performance.now();
  let opened = 0;
  let refreshed = performance.now();
  let current = true;

  const trouble = (name, shown) => (document.querySelector(`[data-trouble="${name}"]`).hidden = !shown);
  const refresh = () => {
    refreshed = performance.now();
    htmx.trigger(body, "changed");
  };

  const setClock = (seconds, pace = 1) => (clock = { was: Number(seconds) * 1000, at: Date.now(), pace });
  setClock(own?.dataset.ownClock ?? body.dataset.now);

  async function ask() {
    if (asking || document.hidden) return;
    asking = true;
    const reply = await fetch(url, { headers: { "HX-Request": "true" }, signal: AbortSignal.timeout(10000) }).catch(() => null);
    const pulse = reply?.ok ? await reply.json().catch(() => null) : null;
    asking = false;
    if (!pulse) return;
    if (pulse.go) return location.assign(pulse.go);
    heard = performance.now();
    setClock(pulse.now, pulse.pace);
    if (String(pulse.version) !== version) refresh();
    version = String(pulse.version);
  }

  function connect() {
    source?.close();
    opened = performance.now();
    if (own) return ask();
    source = new EventSource(url);
    source.addEventListener("changed", refresh);
    source.addEventListener("beat", (event) => {
      heard = performance.now();
      setClock(event.data);
    });
  }

  function showTimes() {
    const now = clock.was + (Date.now() - clock.at) * clock.pace;
    for (const face of document.querySelectorAll("[data-clock]")) face.textContent = ist.format(now);
    for (const countdown of document.querySelectorAll("[data-until]")) {
      const left = Math.max(0, Math.ceil(Number(countdown.dataset.until) - now / 1000));
      countdown.textContent = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
    }
  }

  function watch() {
    const now = performance.now();
    const live = current && now - heard < SILENCE_MS;
    body.dataset.live = live ? "yes" : "no";
    trouble("lost", !live);
    if (!live && now - opened > 2000) connect();
    if (now - refreshed > (live ? REFRESH_MS : 2000)) refresh();
  }

  document.addEventListener("htmx:afterRequest", (event) => {
    // A proxy answers 502 or 504 for a server that gave no answer.
    const status = [502, 504].includes(event.detail.xhr.status) ? 0 : event.detail.xhr.status;
    const isRefresh = event.detail.elt.id === "refresher";
    if (isRefresh) current = status > 0 && status < 401;
    else if (event.detail.requestConfig.verb === "post") trouble("unsent", status === 0);
    if (status) trouble("signed-out", status === 401);
    if (status === 0 || status === 401) {
      const against = document.querySelector("dialog[open] #against");
      const message = document.querySelector(`[data-trouble="${status ? "signed-out" : "unsent"}"]`).cloneNode(true);
      Object.assign(message, { className: "note error", hidden: false });
      if (!isRefresh) against?.replaceChildren(message);
    }
  });
  document.addEventListener("htmx:oobAfterSwap", showTimes);
  document.addEventListener("htmx:afterSwap", showTimes);

  // A browser allows six connections to a host, so a hidden tab gives its stream up.
  document.addEventListener("visibilitychange", () => {
    if (!url) return;
    if (document.hidden) source?.close();
    else connect();
  });
  window.addEventListener("pagehide", () => source?.close());

  setInterval(() => {
    showTimes();
    if (url && !document.hidden) watch();
  }, 250);
  showTimes();
  if (url) {
    connect();
    watch();
  }
  if (own) setInterval(ask, 1000);
})();
