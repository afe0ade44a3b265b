// A file that is built whole before it is sent: the page says so until it comes, and asks for one at a time.
"use strict";
(() => {
  const sign = document.getElementById("preparing");

  // Any answer but a file is asked for again in the ordinary way, so that its page is shown.
  async function fetchFile(url, options, ordinarily) {
    if (!sign.hidden) return;
    sign.hidden = false;
    const reply = await fetch(url, options).catch(() => null);
    const name = reply?.headers.get("Content-Disposition")?.match(/filename="(.+)"/)?.[1];
    const file = name && (await reply.blob().catch(() => null));
    sign.hidden = true;
    if (!file) return ordinarily();
    const href = URL.createObjectURL(file);
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[data-prepares]");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    fetchFile(link.href, {}, () => location.assign(link.href));
  });

  document.addEventListener("submit", (event) => {
    const form = event.target;
    if (!form.matches("[data-prepares]")) return;
    event.preventDefault();
    const fields = new URLSearchParams(new FormData(form));
    if (form.method === "post") fetchFile(form.action, { method: "post", body: fields }, () => form.submit());
    else fetchFile(`?${fields}`, {}, () => form.submit());
  });
})();
