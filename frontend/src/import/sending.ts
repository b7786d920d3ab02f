import { api } from "../api/client";
import type { Choices, Import } from "./types";

export interface Dropped {
  path: string;
  file: File;
}

// The server keeps each file of a request open, and systems limit how many.
const FILES_A_REQUEST = 100;
const MEGABYTE = 2 ** 20;
const LITTER = /(^|\/)(\.[^/]*|__MACOSX|Thumbs\.db|desktop\.ini)(\/|$)/;

let known: Choices | undefined;

export async function loadChoices(): Promise<Choices> {
  return (known ??= await api.get<Choices>("/imports/choices/"));
}

/** Refuses before anything is sent what the server would refuse afterwards. */
export function checkLimits(files: Dropped[], limits: Choices): void {
  const large = files.find(({ file }) => file.size > limits.max_file_bytes);
  if (large) {
    throw new Error(
      `${large.path}: the file is larger than the limit of ${limits.max_file_bytes / MEGABYTE} MB`,
    );
  }
  const size = files.reduce((sum, { file }) => sum + file.size, 0);
  if (files.length > limits.max_files || size > limits.max_import_bytes) {
    const most = `${limits.max_files.toLocaleString("en")} files and ${limits.max_import_bytes / MEGABYTE} MB`;
    throw new Error(`One import may hold ${most} at most. Import the files in several parts.`);
  }
}

/** Adds the files to an import, or begins one. */
export async function sendFiles(
  files: Dropped[],
  into: { batch?: number; project?: number },
  onProgress: (sent: number) => void,
): Promise<Import> {
  checkLimits(files, await loadChoices());
  let batch: Import | undefined;
  for (let sent = 0; !batch || sent < files.length; sent += FILES_A_REQUEST) {
    onProgress(sent);
    const form = new FormData();
    for (const { path, file } of files.slice(sent, sent + FILES_A_REQUEST)) {
      form.append("files", file);
      form.append("paths", path);
    }
    form.set("more", String(sent + FILES_A_REQUEST < files.length));
    if (into.project) form.set("project", String(into.project));
    const id: number | undefined = batch?.id ?? into.batch;
    batch = await api.post<Import>(id ? `/imports/${id}/files/` : "/imports/", form);
  }
  return batch;
}

/** The files in dropped folders, with their paths, which may tell their languages. */
export async function filesIn(entries: FileSystemEntry[]): Promise<Dropped[]> {
  const found: Dropped[] = [];
  for (const entry of entries.filter(({ name }) => !LITTER.test(name))) {
    if (entry.isFile) {
      const file = await new Promise<File>((give, fail) => (entry as FileSystemFileEntry).file(give, fail));
      found.push({ path: entry.fullPath.slice(1), file });
      continue;
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    // A folder's entries come a hundred at a time.
    const next = () => new Promise<FileSystemEntry[]>((give, fail) => reader.readEntries(give, fail));
    for (let some = await next(); some.length; some = await next()) found.push(...(await filesIn(some)));
  }
  return found;
}
