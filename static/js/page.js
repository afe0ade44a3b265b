// What every page does: the dialog, notices, shortcut keys, the theme, and correcting a register.
"use strict";
(() => {
  const dialog = document.getElementById("dialog");
  const dialogBody = document.getElementById("dialog-body");
  const toast = document.getElementById("toast");
  let toastTimer;

  // Read afresh for each request: signing in again in another tab changes the token.
  document.addEventListener("htmx:configRequest", (event) => {
    event.detail.headers["X-CSRFToken"] = document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "";
  });

  // A server fault must not wipe a form that is being typed into.
  document.addEventListener("htmx:beforeSwap", (event) => {
    const against = dialog.open && dialogBody.querySelector("#against");
    if (against && event.detail.target === dialogBody && event.detail.xhr.status >= 429) {
      const reply = new DOMParser().parseFromString(event.detail.serverResponse, "text/html");
      against.replaceChildren(reply.querySelector(".note") ?? reply.body.textContent);
      event.detail.shouldSwap = false;
    }
  });

  document.addEventListener("htmx:afterSwap", (event) => {
    if (event.detail.target !== dialogBody) return;
    if (dialogBody.querySelector(".toast")) return entered();
    if (!dialog.open) dialog.showModal();
    const fields = [...dialogBody.querySelectorAll("input:not([type=hidden]), select, textarea")];
    const shown = fields.filter((field) => field.checkVisibility());
    const wrong = shown.find((field) => field.closest(".field")?.querySelector(".wrong"));
    (wrong ?? shown.find((field) => !field.value) ?? dialogBody.querySelector("button"))?.focus();
  });

  function entered() {
    dialog.close();
    toast.replaceChildren(...dialogBody.childNodes);
    clearTimeout(toastTimer);
    toastTimer = setTimeout(() => toast.replaceChildren(), toast.querySelector(".stays") ? 30000 : 2500);
    htmx.trigger(document.body, "changed");
  }

  const markCorrectable = () => {
    const on = document.body.classList.contains("correcting");
    for (const value of document.querySelectorAll("[data-correct]")) value.tabIndex = on ? 0 : -1;
  };
  document.addEventListener("htmx:oobAfterSwap", markCorrectable);

  const clicks = {
    "data-close": () => dialog.close(),
    "data-dismiss": () => toast.replaceChildren(),
    "data-print": () => window.print(),
    "data-theme-switch": (button) => {
      const theme = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
      document.documentElement.dataset.theme = theme;
      document.cookie = `theme=${theme}; path=/; max-age=31536000; samesite=lax`;
      button.ariaPressed = theme === "dark";
    },
    "data-correcting": (button) => {
      button.ariaPressed = document.body.classList.toggle("correcting");
      markCorrectable();
    },
    "data-correct": (button) => {
      const url = document.querySelector("[data-correcting]").dataset.correcting;
      const asks = button.classList.contains("strike") ? "reason" : "value";
      htmx.ajax("GET", `${url}?${button.dataset.correct}&_asks=${asks}`, dialogBody);
    },
  };
  document.addEventListener("click", (event) => {
    for (const [attribute, act] of Object.entries(clicks)) {
      const element = event.target.closest(`[${attribute}]`);
      if (element) act(element);
    }
  });

  document.addEventListener("input", (event) => {
    if (!event.target.matches("[data-filter]")) return;
    const wanted = event.target.value.toLowerCase();
    for (const group of dialogBody.querySelectorAll(".groups section")) {
      const buttons = [...group.querySelectorAll("button")];
      for (const button of buttons) button.hidden = !button.textContent.toLowerCase().includes(wanted);
      group.hidden = buttons.every((button) => button.hidden);
    }
  });

  document.addEventListener("keydown", (event) => {
    if (event.repeat || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    if (event.key === "Enter" && event.target.matches("[data-filter]")) {
      event.preventDefault();
      dialogBody.querySelector(".groups button:not([hidden])")?.click();
    } else if (event.key === "Enter" && !event.shiftKey && event.target.matches("form.action textarea")) {
      event.preventDefault();
      event.target.form.requestSubmit();
    } else if (!dialog.open && !event.target.matches("input, select, textarea") && /^Key/.test(event.code)) {
      // The key's place and not its letter, so that it works on a Hindi keyboard too.
      const button = document.querySelector(`[data-key="${event.code.slice(3)}"]`);
      if (button) event.preventDefault();
      button?.click();
    }
  });
})();
