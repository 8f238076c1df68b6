import { inflateSync } from "fflate";
import { stemOf } from "../../convert/build-name";
import { printable } from "../../convert/notes";
import { summaryOf, warningOf } from "../../convert/report";
import type { BuildList } from "./build-list";
import { find, reveal, save, say } from "./dom";
import type { PackedPicture } from "./messages";
import { commandFor } from "./pack-text";
import type { ListedBuild } from "./storage";

/** What the page shows of one file or build. All that comes from the file is set as text. */
export class Card {
  private readonly root = find<HTMLTemplateElement>("#card").content.firstElementChild!.cloneNode(true) as HTMLElement;
  private readonly status = find(".status", this.root);
  private readonly bar = find<HTMLProgressElement>("progress", this.root);
  private onRemoved?: (isRemoved: boolean) => void;

  /** It goes before another card, or at the end. */
  constructor(
    private readonly path: string,
    before?: Card,
  ) {
    find("h2", this.root).textContent = printable(path);
    find(".remove", this.root).onclick = () => this.setRemoved(true);
    find(".put-back", this.root).onclick = () => this.setRemoved(false);
    find("#cards").insertBefore(this.root, before?.root ?? null);
  }

  /** Clears away the cards that were removed, after which they cannot be put back. */
  static clearRemoved(): void {
    for (const card of document.querySelectorAll(".card.removed")) card.remove();
  }

  reveal(): void {
    reveal(this.root);
  }

  discard(): void {
    this.root.remove();
  }

  /** Shows Stop in place of ×, until the card is finished. */
  showWaiting(onStop: () => void): void {
    find(".remove", this.root).hidden = true;
    this.part(".stop").onclick = onStop;
    this.showProgress("Waiting");
  }

  showProgress(stage: string, share?: number): void {
    say(this.status, `${stage}…`);
    if (share === undefined) this.bar.removeAttribute("value");
    else this.bar.value = share;
  }

  /** Ends the waiting with a message. */
  finish(message: string, isFault = false): void {
    this.bar.remove();
    find(".stop", this.root).remove();
    this.part(".remove");
    say(this.status, printable(message), isFault);
  }

  /** A template is not kept on the device, so its card is `unsaved` until it has been downloaded. */
  showTemplate(archive: Blob, message: string): void {
    this.finish(message);
    this.root.classList.add("unsaved");
    this.part(".next-step");
    this.part(".save").onclick = () => {
      save(archive, `${stemOf(this.path)}.mctemplate`);
      this.root.classList.remove("unsaved");
    };
  }

  showBuild(build: ListedBuild, list: BuildList): void {
    const { report } = build.converted;
    const warning = warningOf(report);
    this.finish(`${summaryOf(report)}.${warning || report.notes.length > 0 ? "" : " Everything carried over."}`);
    if (warning) this.part(".warning").textContent = warning;
    else this.showPicture(build.picture);
    const field = find<HTMLInputElement>("input", this.part(".name"));
    const showName = (): void => {
      field.value = build.name;
      find("code", this.part(".command")).textContent = commandFor(build);
    };
    showName();
    field.onchange = () => {
      list.put(build, field.value.trim() || build.name);
      showName();
    };
    this.onRemoved = (isRemoved) => {
      if (isRemoved) list.remove(build);
      else list.put(build);
      showName();
    };
    if (report.notes.length === 0) return;
    const notes = find("ul", this.part("details"));
    for (const note of report.notes) notes.appendChild(document.createElement("li")).textContent = note;
  }

  /** A canvas takes memory, so it is painted only when it nears the screen. */
  private showPicture({ width, height, pixels }: PackedPicture): void {
    const canvas = Object.assign(this.part<HTMLCanvasElement>("canvas"), {
      width,
      height,
      ariaLabel: "A picture of the build",
    });
    const observer = new IntersectionObserver(
      (changes) => {
        if (!changes.some(({ isIntersecting }) => isIntersecting)) return;
        observer.disconnect();
        canvas
          .getContext("2d")!
          .putImageData(new ImageData(new Uint8ClampedArray(inflateSync(pixels)), width, height), 0, 0);
      },
      { rootMargin: "3000px" },
    );
    observer.observe(canvas);
  }

  /** A removed card keeps its place and its size, so that a second tap cannot land on the next card's ×. */
  private setRemoved(isRemoved: boolean): void {
    this.root.classList.toggle("removed", isRemoved);
    find(".contents", this.root).inert = isRemoved;
    find(".put-back", this.root).hidden = !isRemoved;
    find(isRemoved ? ".put-back" : ".remove", this.root).focus({ preventScroll: true });
    this.onRemoved?.(isRemoved);
  }

  /** Shows a part that starts hidden. */
  private part<T extends HTMLElement>(selector: string): T {
    return Object.assign(find<T>(selector, this.root), { hidden: false });
  }
}
