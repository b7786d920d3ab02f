import { request } from "../api/client";

const KEPT_MS = 60_000;

export function fileNameIn(disposition: string): string {
  const encoded = /filename\*=utf-8''([^;]+)$/i.exec(disposition)?.[1];
  const quoted = /^attachment; filename="(.*)"$/.exec(disposition)?.[1];
  return quoted?.replace(/\\(.)/g, "$1") ?? (encoded ? decodeURIComponent(encoded) : "export");
}

/** Saves the answer as a file and gives the format's notes. Unlike a link, it can show a refusal. */
export async function download(url: string): Promise<string[]> {
  const response = await request("GET", url);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = fileNameIn(response.headers.get("Content-Disposition") ?? "");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
  return JSON.parse(response.headers.get("X-Anchorline-Notes") ?? "[]") as string[];
}
