// The converter's page: it takes files, shows what became of each, and hands out the pack.
import { printable } from "../../convert/notes";
import { counted } from "../../convert/report";
import { BuildList } from "./build-list";
import { Card } from "./card";
import { find, save, say } from "./dom";
import type { Found } from "./messages";
import { PackPanel } from "./pack-panel";
import { perform } from "./tasks";

const list = new BuildList(() => panel.refresh());
const panel = new PackPanel(list);
/** Those of the files last chosen that were refused. Their cards may be far up the page. */
let refusals: string[] = [];

function showRefusals(): void {
  const which = refusals.length > 1 ? `${refusals[0]} and ${counted(refusals.length - 1, "more file")}` : refusals[0];
  say(find("#refusals"), which ? printable(`Could not convert ${which}. The list says why.`) : "", true);
}

function refuse(card: Card, path: string, message: string): void {
  card.finish(message, true);
  refusals.push(path);
  showRefusals();
}

function show(card: Card, found: Found): void {
  if (found.kind === "skipped") return refuse(card, found.path, found.message);
  if (found.kind === "template") return card.showTemplate(found.archive, found.message);
  const twin = list.twinOf(found);
  if (twin) card.finish(`This build is in the list already, as ${twin.name}.`);
  else card.showBuild(list.add(found), list);
}

async function addFile(file: File): Promise<void> {
  const [card, stop] = [new Card(file.name), new AbortController()];
  card.showWaiting(() => stop.abort());
  panel.waitingFor.push(printable(file.name));
  panel.refresh();
  if (panel.waitingFor.length === 1) card.reveal();
  let hasStarted = false;
  const onProgress = (stage: string, share?: number): void => {
    card.showProgress(stage, share);
    if (!hasStarted) card.reveal();
    hasStarted = true;
  };
  const outcome = await perform({ kind: "file", file }, onProgress, stop.signal);
  panel.waitingFor.splice(panel.waitingFor.indexOf(printable(file.name)), 1);
  let first = card;
  if (outcome.kind === "found") {
    const cards = outcome.found.map(({ path }) => new Card(path, card));
    cards.forEach((each, index) => show(each, outcome.found[index]));
    card.discard();
    [first] = cards;
  } else if (outcome.kind === "fault") refuse(card, file.name, outcome.message);
  else card.finish("Stopped. Nothing of it was added.");
  panel.refresh();
  first.reveal();
}

async function restore(): Promise<void> {
  await list.restore();
  await panel.restore();
  for (const build of list.builds) new Card(build.path).showBuild(build, list);
  find("#restored").hidden = list.builds.length === 0;
}

const restored = restore();

async function addFiles(files: File[]): Promise<void> {
  await restored;
  Card.clearRemoved();
  refusals = [];
  showRefusals();
  await Promise.all(files.map(addFile));
}

async function downloadStrata(): Promise<void> {
  const status = find("#strata-status");
  say(status, "Writing strata.mcpack…");
  const outcome = await perform({ kind: "strata" });
  if (outcome.kind === "fault") say(status, outcome.message, true);
  if (outcome.kind !== "archive") return;
  save(outcome.archive, "strata.mcpack");
  say(status, "strata.mcpack is in your downloads.");
}

const picker = find<HTMLInputElement>("#files");
picker.onchange = () => {
  void addFiles([...(picker.files ?? [])]);
  // The same file can then be chosen again.
  picker.value = "";
};
document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
};
document.ondragleave = () => document.body.classList.remove("dragging");
document.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  void addFiles([...(event.dataTransfer?.files ?? [])]);
};
find("#download").addEventListener("click", () => say(find("#refusals"), ""));
find("#strata").onclick = () => void downloadStrata();
onbeforeunload = (event) => {
  if (list.hasUnsaved || panel.isBusy || document.querySelector(".card.unsaved:not(.removed)")) event.preventDefault();
};
