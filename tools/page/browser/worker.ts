// Does the converting, away from the page's own thread.
import { convertBuild, type OnProgress } from "../../convert/convert-build";
import { checkFileSize } from "../../convert/formats/inflate";
import { buildsPack } from "../../convert/pack/builds-pack";
import { pictureOf } from "../../convert/picture";
import { InputError, messageOf } from "../../input-error";
import type { Picture } from "../../picture/draw";
import { templateOf } from "../../template/template";
import { isZip, unzip, zip } from "../../zip";
import type { Answer, Outcome, Task } from "./messages";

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
function archived(bytes: Uint8Array, message?: string): Outcome {
  return { kind: "archive", archive: new Blob([bytes as BlobPart], { type: "application/octet-stream" }), message };
}

let told = 0;
const onProgress: OnProgress = (stage, share) => {
  if (share !== undefined && Date.now() - told < PROGRESS_MS) return;
  told = Date.now();
  postMessage({ kind: "progress", stage, share } satisfies Answer);
};

async function convertFile(file: Blob): Promise<Outcome> {
  if (isZip(await bytesOf(file.slice(0, 2)))) {
    onProgress("Making the template");
    const { archive, message } = templateOf(await bytesOf(file), unzip(decoded(STRATA_MCPACK)), decoded(WORLD_ICON));
    return archived(archive, message);
  }
  checkFileSize(file.size);
  let picture: Picture | undefined;
  const build = convertBuild(await bytesOf(file), onProgress, (read) => {
    onProgress("Drawing");
    picture = pictureOf(read);
  });
  return { kind: "build", build, picture: picture! };
}

async function perform(task: Task): Promise<Outcome> {
  if (task.kind === "file") return convertFile(task.file);
  if (task.kind === "strata") return archived(decoded(STRATA_MCPACK));
  const settings = { name: task.name, time: Date.now(), strata: unzip(decoded(STRATA_MCPACK)) };
  return archived(zip(buildsPack(task.builds, settings)));
}

function faultOf(error: unknown): Outcome {
  if (error instanceof InputError) return { kind: "fault", message: error.message };
  console.error(error);
  return { kind: "fault", message: `The converter failed: ${messageOf(error)}` };
}

onmessage = async ({ data }: MessageEvent<Task>): Promise<void> => {
  const outcome = await perform(data).catch(faultOf);
  const tiles = outcome.kind === "build" ? outcome.build.tiles : [];
  const transfer = tiles.flatMap(({ contents }) => (typeof contents === "string" ? [] : contents.buffer));
  postMessage(outcome, { transfer });
};
