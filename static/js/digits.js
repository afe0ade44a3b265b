// A browser's own number box drops Devanagari digits, so they are typed into it as 0 to 9.
"use strict";
document.addEventListener("beforeinput", (event) => {
  if (event.target.type !== "number" || !/[\u0966-\u096f]/.test(event.data ?? "")) return;
  event.preventDefault();
  document.execCommand("insertText", false, event.data.replace(/[\u0966-\u096f]/g, (digit) => digit.charCodeAt(0) - 0x966));
});
