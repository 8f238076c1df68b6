// The converter's page: it takes files, shows what became of each, and hands out the pack.
import { buildName } from "../../convert/build-name";
import type { Converted } from "../../convert/convert-build";
import { Card } from "./card";
import { find, save, say } from "./dom";
import type { Task } from "./messages";
import { perform } from "./tasks";

const builds = new Map<string, Converted>();
let tasksLeft = 0;

function refresh(): void {
  const button = find<HTMLButtonElement>("#download");
  find("#pack").hidden = builds.size === 0;
  button.disabled = tasksLeft > 0;
  button.textContent = `Download ${builds.size} ${builds.size === 1 ? "build" : "builds"}`;
}

/** The pack cannot be downloaded while this runs, as it might lack a build. */
async function busy<T>(work: Promise<T>): Promise<T> {
  tasksLeft++;
  refresh();
  try {
    return await work;
  } finally {
    tasksLeft--;
    refresh();
  }
}

async function addFile(file: File): Promise<void> {
  const removal = new AbortController();
  const card = new Card(file.name, () => removal.abort());
  const outcome = await perform(
    { kind: "file", file },
    (stage, share) => card.showProgress(stage, share),
    removal.signal,
  );
  if (outcome.kind === "fault") return card.showFault(outcome.message);
  if (outcome.kind === "archive") return card.showTemplate(outcome.archive, outcome.message ?? "");
  const name = buildName(file.name, [...builds.keys()]);
  builds.set(name, outcome.build);
  removal.signal.onabort = () => {
    builds.delete(name);
    refresh();
  };
  card.showBuild(name, outcome.build.report, outcome.picture);
}

function addFiles(files: Iterable<File>): void {
  say(find("#pack-status"), "");
  for (const file of files) void busy(addFile(file));
}

async function download(task: Task, fileName: string, status: HTMLElement): Promise<void> {
  say(status, `Writing ${fileName}…`);
  const outcome = await perform(task);
  if (outcome.kind === "fault") say(status, outcome.message, true);
  if (outcome.kind !== "archive") return;
  save(outcome.archive, fileName);
  say(status, `${fileName} is in your downloads.`);
}

const picker = find<HTMLInputElement>("#files");
picker.onchange = () => {
  addFiles(picker.files ?? []);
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
  addFiles(event.dataTransfer?.files ?? []);
};
find("#pack-form").onsubmit = (event) => {
  event.preventDefault();
  const name =
    find<HTMLInputElement>("#pack-name")
      .value.trim()
      .replace(/\.mcpack$/i, "") || "builds";
  void busy(download({ kind: "pack", name, builds }, `${name}.mcpack`, find("#pack-status")));
};
find("#strata").onclick = () => void download({ kind: "strata" }, "strata.mcpack", find("#strata-status"));
