/** Files that leave and enter the page: downloaded papers, and spreadsheets for the catalog. */

import { byId } from "./dom.js";
import { post, send } from "./link.js";
import { dialog, text, toast } from "./notices.js";

const MOST_BYTES = 5_000_000;
const chooser = /** @type {HTMLInputElement} */ (byId("upload"));

/** The file that is being imported, in base64, and what its rows are taken for. */
export const upload = { content: "", kind: "" };

/**
 * @param {string} kind
 * @param {string} suffix
 */
export async function download(kind, suffix) {
  await send(); // so that every change so far is in it
  toast(text("making"));
  const response = await post("download", { action: "download", name: kind, value: suffix }).catch(() => null);
  if (!response?.ok) return toast((await response?.text()) ?? text("stopped"), true);
  const link = document.createElement("a");
  link.download = decodeURIComponent(response.headers.get("Content-Disposition")?.split("''")[1] ?? kind + suffix);
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  const warning = decodeURIComponent(response.headers.get("Upfit-Warning") ?? "");
  toast(`${text("downloaded", link.download)} ${warning}`, Boolean(warning));
}

/** @param {string} kind */
export function chooseUpload(kind) {
  upload.kind = kind;
  chooser.value = "";
  chooser.click();
}

/** @param {File | undefined} file */
function preview(file) {
  if (!file) return;
  if (file.size > MOST_BYTES) {
    dialog.close();
    return toast(text("large", file.name), true);
  }
  const reader = new FileReader();
  reader.onerror = () => toast(text("unreadable", file.name), true);
  reader.onload = () => {
    upload.content = String(reader.result).split("base64,")[1] ?? "";
    void send({ action: "import_file", name: file.name, value: upload.content, fields: { kind: upload.kind } });
  };
  reader.readAsDataURL(file);
}

chooser.addEventListener("change", () => preview(chooser.files?.[0]));

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.setAttribute("data-dropping", text("drop"));
});
document.addEventListener("dragleave", () => document.body.removeAttribute("data-dropping"));
document.addEventListener("drop", (event) => {
  document.body.removeAttribute("data-dropping");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  upload.kind = dialog.querySelector('[data-do="upload"]')?.getAttribute("data-value") ?? "";
  preview(event.dataTransfer.files[0]);
});
