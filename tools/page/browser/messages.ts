// What the page and its worker say to each other.
import type { Converted } from "../../convert/convert-build";
import type { Picture } from "../../picture/draw";

/** Work for the worker. */
export type Task =
  { kind: "file"; file: Blob } | { kind: "pack"; name: string; builds: Map<string, Converted> } | { kind: "strata" };

/** What a task gave. */
export type Outcome =
  | { kind: "build"; build: Converted; picture: Picture }
  | { kind: "archive"; archive: Blob; message?: string }
  | { kind: "fault"; message: string };

/** Any number of reports of progress, and then one outcome. */
export type Answer = { kind: "progress"; stage: string; share?: number } | Outcome;
