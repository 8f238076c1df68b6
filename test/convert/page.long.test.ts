import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { convertBuild } from "../../tools/convert/convert-build";
import { readFolder } from "../../tools/files";
import { ensurePack } from "../../tools/pack";
import { buildPage } from "../../tools/page/build-page";
import { ROOT, WORLD_ICON } from "../../tools/paths";
import { templateOf } from "../../tools/template/template";
import { unzip } from "../../tools/zip";
import { Game } from "../engine/index";
import { scratch } from "../tools/scratch";
import { arena, zipped } from "../tools/worlds";
import { row, sponge, stripes } from "./java-files";
import { hasSamples, SAMPLES } from "./samples";
import { packOf, startWith } from "./start-with";

const folders = (process.env.PATH ?? "").split(delimiter);
const executablePath =
  process.env.CHROMIUM ??
  folders.flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name))).find(existsSync);
const hut = sponge(row(["red_wool", "mod:<b>gear</b>"]));
const metal = (name: string) => sponge(row([`${name}_block`]));
const large = gzipSync(stripes(256));
const PHONE = { width: 390, height: 720 };

/** Walls of planks under a brick roof. */
function house() {
  const blocks = Array.from({ length: 7 * 6 * 5 }, (_, index) => {
    const [x, y, z] = [index % 7, Math.floor(index / 35), Math.floor(index / 7) % 5];
    if (y >= 3) return Math.min(z, 4 - z) === y - 3 ? "bricks" : "air";
    return x % 6 && z % 4 ? "air" : y === 1 && x % 3 === 2 ? "glass" : "oak_planks";
  });
  return sponge({ size: [7, 6, 5], blocks });
}

describe.runIf(executablePath)("the converter's page", () => {
  const file = join(scratch(), "strata-converter.html");
  let browser: Browser;
  let complaints: string[];

  beforeAll(async () => {
    await buildPage(file);
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  }, 120_000);
  afterAll(() => browser?.close(), 60_000);
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(complaints).toEqual([]);
  }, 60_000);

  /** Opens the file with no network. An error or a request fails the test. */
  async function open(viewport = PHONE, prepare?: () => void) {
    const page = await browser.newPage({ viewport, offline: true, isMobile: viewport === PHONE, hasTouch: true });
    if (prepare) await page.addInitScript(prepare);
    complaints = [];
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    page.on("request", (request) => /^(file|blob):/.test(request.url()) || complaints.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    return page;
  }

  function choose(page: Page, files: Record<string, Uint8Array>) {
    return page.setInputFiles(
      "#files",
      Object.entries(files).map(([name, data]) => ({ name, mimeType: "", buffer: Buffer.from(data) })),
    );
  }

  const finished = (page: Page) =>
    page.waitForFunction(() => document.querySelector(".card") && !document.querySelector("#cards progress"));
  const screenshot = (page: Page, name: string) => page.screenshot({ path: join(ROOT, "out", "page", `${name}.png`) });
  const commands = (page: Page) => page.locator(".card:not(.removed) .command code").allInnerTexts();

  async function add(page: Page, files: Record<string, Uint8Array>) {
    await choose(page, files);
    await finished(page);
  }

  /** Whether an element is wholly on the screen, with nothing over it. */
  function isInView(page: Page, selector: string) {
    return page
      .locator(selector)
      .last()
      .evaluate((element) => {
        const { left, top, right, bottom } = element.getBoundingClientRect();
        return [top + 2, bottom - 2].every((y) => element.contains(document.elementFromPoint((left + right) / 2, y)));
      });
  }

  /** Installs an add-on as the game would, and gives the paths of its packs. */
  function packsOf(addOn: Uint8Array) {
    const folder = scratch();
    return [...unzip(addOn)].map(([name, bytes]) => (writeFileSync(join(folder, name), bytes), join(folder, name)));
  }

  function manifestIn(addOn: Uint8Array) {
    return JSON.parse(Buffer.from(unzip(unzip(addOn).get("builds.mcpack")!).get("manifest.json")!).toString()).header;
  }

  /** Reloads, and tells whether the page asked first. */
  async function reload(page: Page) {
    let asked = false;
    page.once("dialog", (dialog) => ((asked = true), dialog.accept()));
    await page.reload();
    page.removeAllListeners("dialog");
    return asked;
  }

  async function downloaded(page: Page, button: string) {
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: button }).click(),
    ]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  test("draws a dropped schematic, reports on it and packs the same tiles as the command", async () => {
    const page = await open({ width: 1100, height: 800 });
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], "My Hut.schem"));
        return transfer;
      },
      [...hut],
    );
    await page.dispatchEvent("h1", "drop", { dataTransfer });
    await finished(page);
    expect(await page.innerText(".card")).toMatch(
      /2 × 1 × 1, 1 block, Sponge v2.*place my_hut.*the block mod:<b>gear<\/b>/s,
    );
    await screenshot(page, "desktop");
    const [red, green, , alpha] = await page.$eval("canvas", (canvas) => [
      ...canvas.getContext("2d")!.getImageData(canvas.width / 2, canvas.height / 3, 1, 1).data,
    ]);
    expect([red > 2 * green, alpha]).toEqual([true, 255]);
    await page.fill("#pack-name", "village");
    const { name, bytes } = await downloaded(page, "Download the builds without Strata");
    const tiles = [...unzip(bytes)].filter(([path]) => path.endsWith("/my_hut_0_0_0.mcstructure"));
    expect([name, tiles.map(([, data]) => data)]).toEqual(["village.mcpack", [convertBuild(hut).tiles[0].contents]]);
  });

  test("turns a world into the same template as the command, says what comes next, and hands out Strata", async () => {
    const page = await open();
    const [world, pack] = [zipped(arena()), readFolder(await ensurePack())];
    await choose(page, { "Arena.mcworld": world });
    const { name, bytes } = await downloaded(page, "Download the template");
    const lengths = (files: Map<string, Uint8Array>) => new Map([...files].map(([path, data]) => [path, data.length]));
    expect(name).toBe("Arena.mctemplate");
    expect(bytes.equals(templateOf(world, pack, readFileSync(WORLD_ICON)).archive)).toBe(true);
    await screenshot(page, "template");
    expect([await page.isVisible("#pack"), await isInView(page, ".next-step")]).toEqual([false, true]);
    expect(lengths(unzip((await downloaded(page, "Download Strata itself")).bytes))).toEqual(lengths(pack));
  });

  test("shows names as text, and gives each build and each fault in a zip a card", async () => {
    const page = await open();
    const marked = `<img src=x onerror=alert(1)>${"w".repeat(90)}.schem`;
    await add(page, { [marked]: hut, "a.zip": zipped({ "城堡.nbt": hut, "half.schem": hut.subarray(0, 60) }) });
    await screenshot(page, "zip");
    expect(await page.locator(".card h2").allInnerTexts()).toEqual([marked, "a.zip/城堡.nbt", "a.zip/half.schem"]);
    expect(await page.locator(".card img, .card b").count()).toBe(0);
    expect(await page.innerText(".status.fault")).toContain("cut short");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  });

  test("one download and the page's steps take a new user to a placed house", async () => {
    const page = await open();
    await screenshot(page, "empty");
    expect(await page.innerText("h1 + p")).toContain("Strata is the free add-on");
    await add(page, { "Modern House (1).schem": house() });
    await screenshot(page, "house");
    const { name, bytes } = await downloaded(page, "Download Strata and 1 build");
    await page.getByText("is in your downloads").waitFor();
    await screenshot(page, "steps");
    expect([name, await isInView(page, "#pack ol")]).toEqual([
      expect.stringMatching(/^modern_house_1_\w+\.mcaddon$/),
      true,
    ]);
    expect(manifestIn(bytes).name).toBe(await page.innerText("#pack-title"));
    const game = await Game.start({ packs: packsOf(bytes) });
    onTestFinished(() => game.dispose());
    game.runUntilIdle();
    game.play(`${await page.innerText("#first-command")}\n@count brick_block -9 60 -9 9 75 9\n@expect 35`);
  });

  test("a second visit adds to the first, and says what another name would remove", async () => {
    const page = await open();
    await add(
      page,
      Object.fromEntries(
        ["gold", "iron", "coal", "lapis", "diamond", "emerald"].map((name) => [`${name}.schem`, metal(name)]),
      ),
    );
    const first = await downloaded(page, "Download Strata and 6 builds");
    await page.fill("#pack-name", "town");
    await downloaded(page, "Download Strata and 6 builds");
    await reload(page);
    await page.getByRole("button", { name: "Remove" }).first().tap();
    await add(page, { "hut.schem": hut });
    await page.getByText("hut.schem", { exact: true }).waitFor();
    await finished(page);
    expect(await page.innerText("#effect")).toBe(
      "Adds iron, coal, lapis, diamond, emerald, hut. No build that you have is removed.",
    );
    const second = await downloaded(page, "Download Strata and 6 builds");
    expect(manifestIn(second.bytes).uuid).not.toBe(manifestIn(first.bytes).uuid);
    const { say } = await startWith([first, second].map(({ bytes }) => packsOf(bytes)[1]));
    expect(say("/blueprint list")).toContain("7 blueprints");
    await page.fill("#pack-name", "town");
    await screenshot(page, "replacing");
    expect(await page.innerText("#effect")).toBe("Replaces your earlier pack town. It adds hut. It removes gold.");
  });

  test("a refusal and a large file's progress are in view, Download says why it waits, and Stop stops", async () => {
    const page = await open();
    await add(page, { "house.schem": house(), "hut.schem": hut });
    await page.evaluate(() => scrollTo(0, 0));
    await choose(page, { "castle.rar": Buffer.from("Rar!") });
    await page.locator(".status.fault").waitFor();
    await screenshot(page, "refused");
    expect([await isInView(page, ".status.fault"), await isInView(page, "#refusals")]).toEqual([true, true]);
    await page.evaluate(() => scrollTo(0, 0));
    await choose(page, { "large.schem": large });
    await page.getByText("Reading…").waitFor();
    await screenshot(page, "waiting");
    expect([await isInView(page, "progress"), await isInView(page, "#pack-status")]).toEqual([true, true]);
    expect([await page.innerText("#pack-status"), await page.isDisabled("#download")]).toEqual([
      "Download waits for large.schem.",
      true,
    ]);
    await page.getByRole("button", { name: "Stop" }).tap();
    await page.getByText("Stopped.").waitFor();
    expect([await page.innerText("#download"), await page.isDisabled("#download")]).toEqual([
      "Download Strata and 2 builds",
      false,
    ]);
  });

  test("a card's command places its own build beside another pack's of that name, also once it is renamed", async () => {
    const page = await open();
    await add(page, { "house.schem": metal("gold"), "x.schem": metal("lapis") });
    await page.getByLabel("Name", { exact: true }).last().fill("Tall Tower!");
    const { bytes } = await downloaded(page, "Download Strata and 2 builds");
    const others = ["iron", "coal"].map((name) => packOf({ "house.schem": metal(name) }, name));
    const { say, count } = await startWith([...others, packsOf(bytes)[1]]);
    const [first, second] = await commands(page);
    expect(second).toMatch(/^\/blueprint place tall_tower_/);
    say(`${first} 3 64 3`, `${second} 5 64 3`);
    expect(["gold", "lapis", "iron", "coal"].map((name) => count(`${name}_block`))).toEqual([1, 1, 0, 0]);
  });

  test("two taps on × remove one build, which can be put back", async () => {
    const page = await open();
    await add(page, { "a.schem": metal("gold"), "b.schem": metal("iron"), "c.schem": metal("coal") });
    const [all, cross] = [await commands(page), page.getByRole("button", { name: "Remove" }).first()];
    await cross.scrollIntoViewIfNeeded();
    const { x, y } = (await cross.boundingBox())!;
    for (let taps = 0; taps < 2; taps++) await page.touchscreen.tap(x + 20, y + 20);
    await screenshot(page, "removed");
    expect([await commands(page), await page.innerText("#download")]).toEqual([
      all.slice(1),
      "Download Strata and 2 builds",
    ]);
    await page.getByRole("button", { name: "Put back" }).tap();
    expect([await commands(page), await page.innerText("#download")]).toEqual([all, "Download Strata and 3 builds"]);
  });

  test("the status follows a change to the list after or during a download", async () => {
    const page = await open();
    await add(page, { "a.schem": metal("gold"), "b.schem": metal("iron") });
    const { name } = await downloaded(page, "Download Strata and 2 builds");
    await page.getByText(`${name} is in your downloads.`).waitFor();
    await page.getByRole("button", { name: "Remove" }).first().tap();
    expect(await page.innerText("#pack-status")).toContain("has changed since your last download");
    await page.getByRole("button", { name: "Put back" }).tap();
    expect(await page.innerText("#pack-status")).toBe(`${name} is in your downloads.`);
    page.on("download", () => complaints.push("A download of the old list"));
    await page.evaluate(() =>
      ["#download", ".remove"].forEach((button) => document.querySelector<HTMLElement>(button)!.click()),
    );
    await page.getByText("The list changed, so nothing was downloaded.").waitFor();
  });

  test("the list is there after a reload, and after going back", async () => {
    const page = await open();
    await add(page, { "house.schem": house(), "hut.schem": hut });
    const { name } = await downloaded(page, "Download Strata and 2 builds");
    const before = await commands(page);
    expect(await reload(page)).toBe(false);
    await page.goto("about:blank");
    await page.goBack();
    await finished(page);
    await screenshot(page, "restored");
    expect([await commands(page), (await downloaded(page, "Download Strata and 2 builds")).name]).toEqual([
      before,
      name,
    ]);
  });

  test("where the browser keeps nothing, the page asks before it is left", async () => {
    const page = await open(PHONE, () => Object.defineProperty(window, "indexedDB", { value: undefined }));
    await add(page, { "hut.schem": hut });
    await page.tap("#volatile");
    expect(await reload(page)).toBe(true);
  });

  test("a file of nothing but air gets a warning", async () => {
    const page = await open();
    await add(page, { "sky.schem": sponge(row(["air", "air"])) });
    await screenshot(page, "air");
    expect(await page.innerText(".card")).not.toContain("carried over");
    expect([await page.innerText(".warning"), await isInView(page, ".warning")]).toEqual([
      expect.stringContaining("nothing but air"),
      true,
    ]);
  });

  test.runIf(hasSamples)("shows each downloaded file", async () => {
    const page = await open({ width: 1100, height: 800 });
    await page.setInputFiles(
      "#files",
      SAMPLES.map(({ path }) => path),
    );
    await finished(page);
    await screenshot(page, "samples");
    const counts = SAMPLES.map(({ blocks }) => expect.stringContaining(` ${blocks.toLocaleString("en")} blocks`));
    expect(await page.locator(".status").allInnerTexts()).toEqual(counts);
  });
});
