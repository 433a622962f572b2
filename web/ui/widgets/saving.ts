// Hands a file to the browser, and says so where a sandboxed frame keeps it from arriving.

export type Content = string | Blob | Promise<Blob>;

const TYPES: Record<string, string> = { svg: "image/svg+xml", csv: "text/csv", html: "text/html" };
const OWN_TAB = "Open Hazardscope in a tab of its own";

export const slug = (title: string) => (title.toLowerCase().match(/[\p{L}\d]+/gu) ?? ["chart"]).join("-");

export const fileName = (title: string, extension: string) => `hazardscope-${slug(title).slice(0, 120)}.${extension}`;

/** A frame can read its own sandbox only where it has its parent's origin, and a barred download raises no error. */
function downloadNotice(): string {
  if (window.top === window) return "";
  const frame = frameElement as HTMLIFrameElement | null;
  if (!frame) return `If no file arrives, this frame does not allow downloads. ${OWN_TAB} to save.`;
  const barred = frame.hasAttribute("sandbox") && !frame.sandbox.contains("allow-downloads");
  return barred ? `This frame does not allow downloads. ${OWN_TAB} to save.` : "";
}

export const PRINTING_BARRED = `This frame does not allow printing. ${OWN_TAB} to print.`;

/** Gives what the user must be told, if anything. */
export async function save(name: string, content: () => Content): Promise<string> {
  try {
    const type = TYPES[name.split(".").pop() ?? ""];
    const href = URL.createObjectURL(new Blob([await content()], { type }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    return downloadNotice();
  } catch (error) {
    return `Nothing was saved. ${(error as Error).message}`;
  }
}

/** There is no clipboard on plain http, and a frame may be denied it. */
export async function copyPicture(picture: Promise<Blob>): Promise<string> {
  try {
    await navigator.clipboard.write([new ClipboardItem({ "image/png": picture })]);
    return "Copied.";
  } catch {
    return "The browser does not let this page copy pictures. Save it instead.";
  }
}
