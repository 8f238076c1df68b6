import { printable } from "../../convert/notes";
import { type Report, summaryOf } from "../../convert/report";
import type { Picture } from "../../picture/draw";
import { find, save, say } from "./dom";

/** What the page shows of one file. All that comes from the file is set as text. */
export class Card {
  private readonly root = find<HTMLTemplateElement>("#card").content.firstElementChild!.cloneNode(true) as HTMLElement;
  private readonly status = find(".status", this.root);
  private readonly bar = find<HTMLProgressElement>("progress", this.root);

  constructor(
    private readonly fileName: string,
    onRemove: () => void,
  ) {
    find("h2", this.root).textContent = printable(fileName);
    find(".remove", this.root).onclick = () => {
      this.root.remove();
      onRemove();
    };
    this.showProgress("Waiting");
    find("#cards").append(this.root);
  }

  showProgress(stage: string, share?: number): void {
    say(this.status, `${stage}…`);
    if (share === undefined) this.bar.removeAttribute("value");
    else this.bar.value = share;
  }

  showFault(message: string): void {
    this.finish(message, true);
  }

  showTemplate(archive: Blob, message: string): void {
    this.finish(message);
    this.reveal(".save").onclick = () => save(archive, `${this.fileName.replace(/(?<=.)\.[^.]*$/, "")}.mctemplate`);
  }

  showBuild(name: string, report: Report, { width, height, pixels }: Picture): void {
    this.finish(summaryOf(report) + (report.notes.length > 0 ? "" : ". All its blocks carried over."));
    const canvas = Object.assign(this.reveal<HTMLCanvasElement>("canvas"), {
      width,
      height,
      ariaLabel: `A picture of ${name}`,
    });
    canvas.getContext("2d")!.putImageData(new ImageData(pixels, width, height), 0, 0);
    find("code", this.reveal(".command")).textContent =
      `/blueprint load ${/^[a-z_]\w*$/.test(name) ? name : `"${name}"`}`;
    if (report.notes.length === 0) return;
    const details = Object.assign(this.reveal<HTMLDetailsElement>("details"), { open: true });
    find("summary", details).textContent = "Left out or changed";
    for (const note of report.notes) find("ul", details).appendChild(document.createElement("li")).textContent = note;
  }

  private finish(message: string, isFault = false): void {
    this.bar.remove();
    say(this.status, printable(message), isFault);
  }

  private reveal<T extends HTMLElement>(selector: string): T {
    return Object.assign(find<T>(selector, this.root), { hidden: false });
  }
}
