import { buildName } from "../../convert/build-name";
import type { FoundBuild } from "./messages";
import { forgetBuild, keep, type ListedBuild, loadAll } from "./storage";

/** The builds that a download will hold. Each change is also kept on the device, if the browser allows that. */
export class BuildList {
  /** In the order in which they were added. */
  builds: ListedBuild[] = [];
  /** Set once the browser has failed to keep something. */
  isVolatile = false;
  private writes = 0;
  private serial = 0;

  constructor(private readonly onChange: () => void) {}

  /** Whether leaving the page now would lose a part of the list. */
  get hasUnsaved(): boolean {
    return this.writes > 0 || (this.isVolatile && this.builds.length > 0);
  }

  /** Takes in the list of the last visit. */
  async restore(): Promise<void> {
    try {
      for (const build of await loadAll("builds")) this.builds.push({ ...build, name: this.freeName(build.name) });
    } catch {
      this.isVolatile = true;
    }
    this.onChange();
  }

  /** The listed build that has the same name and contents, if any has. */
  twinOf({ name, converted }: FoundBuild): ListedBuild | undefined {
    return this.builds.find(
      (build) => build.converted.digest === converted.digest && build.name === buildName(name, []),
    );
  }

  add(found: FoundBuild): ListedBuild {
    const build = { ...found, key: `${Date.now()} ${String(this.serial++).padStart(6, "0")}` };
    this.put(build, found.name);
    return build;
  }

  /** Renames a build, or puts one back that was removed. A name that is another's gains a number. */
  put(build: ListedBuild, name = build.name): void {
    this.builds = this.builds.filter((other) => other !== build);
    build.name = this.freeName(name);
    this.builds = [...this.builds, build].sort((a, b) => (a.key < b.key ? -1 : 1));
    void this.changed(keep("builds", build));
  }

  remove(build: ListedBuild): void {
    this.builds = this.builds.filter((other) => other !== build);
    void this.changed(forgetBuild(build));
  }

  private freeName(text: string): string {
    return buildName(
      text,
      this.builds.map(({ name }) => name),
    );
  }

  private async changed(write: Promise<void>): Promise<void> {
    this.writes++;
    this.onChange();
    await write.catch(() => (this.isVolatile = true));
    if (--this.writes === 0) this.onChange();
  }
}
