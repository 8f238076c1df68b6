// Does the converting, away from the page's own thread.
import { deflateSync } from "fflate";
import type { Build } from "../../convert/build";
import type { OnProgress } from "../../convert/convert-build";
import { checkDownloadSize, convertDownload } from "../../convert/download/convert-download";
import { buildsPack } from "../../convert/pack/builds-pack";
import { pictureOf } from "../../convert/picture";
import { InputError, messageOf } from "../../input-error";
import { templateOf } from "../../template/template";
import { unzip, zip } from "../../zip";
import type { Answer, Found, Outcome, PackedPicture, Task } from "./messages";

/** The build puts these files in, as base 64. */
declare const STRATA_MCPACK: string;
declare const WORLD_ICON: string;

const PROGRESS_MS = 100;

function decoded(base64: string): Uint8Array {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch (error) {
    throw new InputError(
      `The browser cannot read it. If it is a folder, choose the files in it. (${messageOf(error)})`,
    );
  }
}

/** With a zip's own type, phones add ".zip" to the name, and Minecraft no longer opens the file. */
function blobOf(bytes: Uint8Array): Blob {
  return new Blob([bytes as BlobPart], { type: "application/octet-stream" });
}

let told = 0;
const onProgress: OnProgress = (stage, share) => {
  if (share !== undefined && Date.now() - told < PROGRESS_MS) return;
  told = Date.now();
  postMessage({ kind: "progress", stage, share } satisfies Answer);
};

function packedPicture(build: Build): PackedPicture {
  onProgress("Drawing");
  const { width, height, pixels } = pictureOf(build);
  return { width, height, pixels: deflateSync(new Uint8Array(pixels.buffer), { level: 1 }) };
}

function templateFrom({ path, archive }: { path: string; archive: Uint8Array }): Found {
  onProgress("Making the template");
  try {
    const template = templateOf(archive, unzip(decoded(STRATA_MCPACK)), decoded(WORLD_ICON));
    return { kind: "template", path, archive: blobOf(template.archive), message: template.message };
  } catch (error) {
    if (error instanceof InputError) return { kind: "skipped", path, message: error.message };
    throw error;
  }
}

async function convertFile(file: File): Promise<Found[]> {
  onProgress("Opening");
  checkDownloadSize(await bytesOf(file.slice(0, 2)), file.size);
  const { builds, skipped, worlds } = convertDownload(file.name, await bytesOf(file), packedPicture, onProgress);
  return [
    ...builds.map(({ extra, ...build }): Found => ({ kind: "build", ...build, picture: extra })),
    ...worlds.map(templateFrom),
    ...skipped.map((fault): Found => ({ kind: "skipped", ...fault })),
  ];
}

async function perform(task: Task): Promise<Outcome> {
  if (task.kind === "file") return { kind: "found", found: await convertFile(task.file) };
  const strata = decoded(STRATA_MCPACK);
  if (task.kind === "strata") return { kind: "archive", archive: blobOf(strata) };
  const builds = zip(buildsPack(task.builds, { name: task.name, time: Date.now(), strata: unzip(strata) }));
  // An add-on is a zip of packs.
  const both = new Map([
    ["strata.mcpack", strata],
    ["builds.mcpack", builds],
  ]);
  return { kind: "archive", archive: blobOf(task.withStrata ? zip(both) : builds) };
}

function faultOf(error: unknown): Outcome {
  if (error instanceof InputError) return { kind: "fault", message: error.message };
  console.error(error);
  return { kind: "fault", message: `The converter failed: ${messageOf(error)}` };
}

onmessage = async ({ data }: MessageEvent<Task>): Promise<void> => {
  const outcome = await perform(data).catch(faultOf);
  const tiles = (outcome.kind === "found" ? outcome.found : []).flatMap((found) =>
    found.kind === "build" ? found.converted.tiles : [],
  );
  const transfer = tiles.flatMap(({ contents }) => (typeof contents === "string" ? [] : contents.buffer));
  postMessage(outcome, { transfer });
};
