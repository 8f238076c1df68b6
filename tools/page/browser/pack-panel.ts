import { counted } from "../../convert/report";
import type { BuildList } from "./build-list";
import { find, reveal, save, say } from "./dom";
import { commandFor, contentsOf, effectOf, offeredName } from "./pack-text";
import { keep, loadAll } from "./storage";
import { perform } from "./tasks";

/** One download: its file, and the state of the list and the name that it was made from. */
interface Download {
  fileName: string;
  state: string;
  /** Set while it is being written. */
  writing?: AbortController;
  fault?: string;
}

/** The pack's name, the steps into the game and the Download button. All that it shows is worked out in `refresh`. */
export class PackPanel {
  /** The files that are being converted, which a download would lack. */
  readonly waitingFor: string[] = [];
  private readonly nameField = find<HTMLInputElement>("#pack-name");
  private readonly earlier = new Map<string, string[]>();
  private typedName = "";
  private last?: Download;

  constructor(private readonly list: BuildList) {
    this.nameField.oninput = () => {
      this.typedName = this.nameField.value.replace(/\.mc(pack|addon)\s*$/i, "").trim();
      this.refresh();
    };
    this.nameField.onblur = () => this.refresh();
    find("#download").onclick = () => void this.download(true);
    find("#builds-only").onclick = () => void this.download(false);
    find("#stop").onclick = () => this.last?.writing?.abort();
  }

  get isBusy(): boolean {
    return this.waitingFor.length > 0 || this.last?.writing !== undefined;
  }

  /** Takes in what earlier visits downloaded. */
  async restore(): Promise<void> {
    if (!this.list.isVolatile) for (const { key, builds } of await loadAll("packs")) this.earlier.set(key, builds);
  }

  refresh(): void {
    const [{ builds, isVolatile }, { name, last }] = [this.list, this];
    if (last?.state !== this.state) last?.writing?.abort();
    find("#pack").hidden = builds.length === 0;
    find("#volatile").hidden = !isVolatile;
    find("#stop").hidden = !last?.writing;
    find("#download").hidden = builds.length === 0;
    find("#download").textContent = `Download Strata and ${counted(builds.length, "build")}`;
    for (const button of ["#download", "#builds-only"]) find<HTMLButtonElement>(button).disabled = this.isBusy;
    if (document.activeElement !== this.nameField) this.nameField.value = name;
    find("#pack-title").textContent = `Strata builds: ${name}`;
    if (builds.length > 0) find("#first-command").textContent = commandFor(builds.at(-1)!);
    const { text, removes } = effectOf(name, builds, this.earlier.get(name.toLowerCase()));
    say(find("#effect"), text, removes);
    say(find("#pack-status"), this.status(), !this.isBusy && last?.state === this.state && last.fault !== undefined);
  }

  private get name(): string {
    return this.typedName || offeredName(this.list.builds);
  }

  private get state(): string {
    return `${this.name}/${contentsOf(this.list.builds)}`;
  }

  private status(): string {
    const [{ last }, [file, ...others]] = [this, this.waitingFor];
    if (this.list.builds.length === 0) return "";
    if (file) return `Download waits for ${file}${others.length > 0 ? ` and ${others.length} more` : ""}.`;
    if (!last) return "";
    if (last.writing) return `Writing ${last.fileName}…`;
    if (last.fault) return last.fault;
    if (last.state !== this.state) return "Something has changed since your last download. Download again to get that.";
    return `${last.fileName} is in your downloads.`;
  }

  private async download(withStrata: boolean): Promise<void> {
    const [{ name, state }, writing] = [this, new AbortController()];
    const builds = new Map(this.list.builds.map((build) => [build.name, build.converted]));
    const download: Download = (this.last = {
      fileName: `${name}.${withStrata ? "mcaddon" : "mcpack"}`,
      state,
      writing,
    });
    this.refresh();
    const outcome = await perform({ kind: "pack", name, builds, withStrata }, undefined, writing.signal);
    // The page may be closed as soon as the file has come.
    if (outcome.kind === "archive") await this.remember(name.toLowerCase(), [...builds.keys()]);
    download.writing = undefined;
    if (outcome.kind === "archive") save(outcome.archive, download.fileName);
    else if (outcome.kind === "fault") download.fault = outcome.message;
    else download.fault = `${state === this.state ? "Stopped" : "The list changed"}, so nothing was downloaded.`;
    this.refresh();
    if (outcome.kind === "archive") reveal(find("#pack"));
  }

  private async remember(key: string, builds: string[]): Promise<void> {
    this.earlier.set(key, builds);
    await keep("packs", { key, builds }).catch(() => (this.list.isVolatile = true));
  }
}
