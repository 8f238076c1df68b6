import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Files } from "./file-map";

/** Reads every file under a folder. A folder that does not exist has none. */
export function readFolder(folder: string): Files {
  const files: Files = new Map();
  const visit = (prefix: string): void => {
    for (const entry of readdirSync(join(folder, prefix), { withFileTypes: true })) {
      const path = prefix + entry.name;
      if (entry.isDirectory()) visit(`${path}/`);
      else files.set(path, readFileSync(join(folder, path)));
    }
  };
  if (existsSync(folder)) visit("");
  return files;
}

/** Writes a file so that a reader sees the old contents or the new, never a part. The draft is made in `draftFolder`. */
export function writeWhole(path: string, data: Uint8Array | string, draftFolder: string = dirname(path)): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = join(draftFolder, `.${randomUUID()}.draft`);
  try {
    writeFileSync(draft, data);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Writes files into a folder, each one whole, and leaves the folder's other files alone. */
export function writeFolder(folder: string, files: Files): void {
  for (const [path, data] of files) writeWhole(join(folder, path), data, dirname(folder));
}
