// What the page and its worker say to each other.
import type { Converted } from "../../convert/convert-build";

/** Work for the worker. */
export type Task =
  | { kind: "file"; file: File }
  | { kind: "pack"; name: string; builds: Map<string, Converted>; withStrata: boolean }
  | { kind: "strata" };

/** A picture whose pixels are deflated, as a list may have hundreds. */
export interface PackedPicture {
  width: number;
  height: number;
  pixels: Uint8Array;
}

/** A build, and the file that it came from. */
export interface FoundBuild {
  kind: "build";
  path: string;
  name: string;
  converted: Converted;
  picture: PackedPicture;
}

/** What became of one of the things in a file. */
export type Found =
  | FoundBuild
  | { kind: "template"; path: string; archive: Blob; message: string }
  | { kind: "skipped"; path: string; message: string };

/** What a task gave. */
export type Outcome =
  | { kind: "found"; found: Found[] }
  | { kind: "archive"; archive: Blob }
  | { kind: "fault"; message: string }
  | { kind: "stopped" };

/** Any number of reports of progress, and then one outcome. */
export type Answer = { kind: "progress"; stage: string; share?: number } | Outcome;
