// Working the yard: opening a piece of gear's menu, moving about by keyboard, and zoom.
// A live update replaces the whole diagram, so what is selected is remembered by name.
"use strict";
(() => {
  const panel = document.querySelector(".yard-panel");
  if (!panel) return;
  const [view, sheet, readout, find] = [".yard-window", ".yard-sheet", ".yard-readout", "form"].map((part) => panel.querySelector(part));
  const dialog = document.getElementById("dialog");
  const ZOOMS = [1, 1.4, 2, 3];
  const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  let zoom = 0;
  let selected = null;
  let focused = false;

  const stops = () => [...sheet.querySelectorAll('[role="button"]')];
  const same = (gear) => gear.dataset.kind === selected?.kind && gear.dataset.name === selected?.name;
  const current = () => stops().find(same) ?? sheet.querySelector('[data-kind="signal"]');
  const middle = (gear) => {
    const { x, y, width, height } = gear.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  };
  const tell = (gear) => (readout.textContent = gear?.querySelector("title")?.textContent ?? readout.dataset.resting);

  // One Tab stop for the whole yard; the arrow keys do the rest.
  function select(gear) {
    if (gear) selected = { ...gear.dataset };
    const chosen = current();
    for (const stop of stops()) stop.tabIndex = stop === chosen ? 0 : -1;
  }

  function nearest(from, [dx, dy]) {
    const [x, y] = middle(from);
    const cost = (gear) => {
      const [gx, gy] = middle(gear);
      const ahead = (gx - x) * dx + (gy - y) * dy;
      return ahead > 1 ? ahead + 2.5 * Math.abs((gx - x) * dy + (gy - y) * dx) : Infinity;
    };
    return stops().filter((gear) => cost(gear) < Infinity).sort((a, b) => cost(a) - cost(b))[0];
  }

  async function open(query, [x, y]) {
    const url = `${panel.dataset.gearUrl}?${new URLSearchParams(query)}`;
    await htmx.ajax("GET", url, { target: "#dialog-body", swap: "innerHTML settle:0ms" });
    const menu = dialog.querySelector(".gear-menu");
    if (!menu) return;
    // Beside the gear, so that it stays in sight.
    const left = x + 40 + dialog.offsetWidth < innerWidth ? x + 34 : x - 34 - dialog.offsetWidth;
    const top = Math.min(y - 24, innerHeight - dialog.offsetHeight - 8);
    dialog.style.setProperty("--gear-x", `${Math.max(left, 4)}px`);
    dialog.style.setProperty("--gear-y", `${Math.max(top, 4)}px`);
    (choices().find((choice) => choice.matches("button:not(.barred)")) ?? choices()[0])?.focus();
  }

  function openGear(gear, spot) {
    select(gear);
    focused = true;
    open({ kind: gear.dataset.kind, name: gear.dataset.name }, spot);
  }

  const choices = () =>
    [...dialog.querySelectorAll(".gear-menu :is(button:not([data-close]), summary)")].filter((each) => each.checkVisibility());

  function setZoom(step, [x, y] = middle(view)) {
    const before = sheet.getBoundingClientRect();
    zoom = step ? Math.min(Math.max(zoom + step, 0), ZOOMS.length - 1) : 0;
    sheet.style.setProperty("--zoom", ZOOMS[zoom]);
    const after = sheet.getBoundingClientRect();
    view.scrollBy(
      after.x + ((x - before.x) / before.width) * after.width - x,
      after.y + ((y - before.y) / before.height) * after.height - y,
    );
  }

  sheet.addEventListener("click", (event) => {
    const gear = event.target.closest("[data-kind]");
    if (gear) openGear(gear, event.detail ? [event.clientX, event.clientY] : middle(gear));
  });
  sheet.addEventListener("pointerover", (event) => tell(event.target.closest("g:has(> title)")));
  sheet.addEventListener("pointerleave", () => tell(null));
  document.addEventListener("focusin", ({ target }) => {
    if (dialog.contains(target)) return;
    focused = sheet.contains(target);
    if (focused) select(target), tell(target);
  });
  document.addEventListener("pointerdown", ({ target }) => {
    if (!dialog.open && !sheet.contains(target)) focused = false;
  });
  sheet.addEventListener("keydown", (event) => {
    const step = { "+": 1, "=": 1, "-": -1, 0: 0 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ARROWS) nearest(event.target, ARROWS[event.key])?.focus();
    else if (event.key === "Enter" || event.key === " ") openGear(event.target, middle(event.target));
    else if (step !== undefined) setZoom(step, middle(event.target));
    else return;
    event.preventDefault();
  });

  document.addEventListener("keydown", (event) => {
    if (event.code !== "Slash" || dialog.open || event.target.matches("input, select, textarea")) return;
    event.preventDefault();
    find.elements.name.focus();
  });
  find.addEventListener("submit", (event) => {
    event.preventDefault();
    open({ name: find.elements.name.value }, middle(find));
    find.reset();
    // Hand the keyboard back, so that the desk's own keys work once the menu has closed.
    find.elements.name.blur();
  });

  for (const button of panel.querySelectorAll("[data-zoom]")) {
    button.addEventListener("click", () => setZoom(Number(button.dataset.zoom)));
  }
  view.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    setZoom(-Math.sign(event.deltaY), [event.clientX, event.clientY]);
  }, { passive: false });

  dialog.addEventListener("keydown", (event) => {
    const all = choices();
    const step = ARROWS[event.key]?.[1];
    if (!step || !all.length) return;
    event.preventDefault();
    all.at((all.indexOf(document.activeElement) + step) % all.length).focus();
  });
  dialog.addEventListener("click", (event) => {
    if (event.target === dialog && dialog.querySelector(".gear-menu")) dialog.close();
  });

  function restore() {
    select();
    if (focused && !dialog.open) current()?.focus({ preventScroll: true });
  }
  dialog.addEventListener("close", restore);
  document.addEventListener("htmx:oobAfterSwap", (event) => event.detail.target === sheet && restore());
  select();
  tell(null);
})();
