import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { convertBuild } from "../../tools/convert/convert-build";
import { readFolder } from "../../tools/files";
import { ensurePack } from "../../tools/pack";
import { buildPage } from "../../tools/page/build-page";
import { ROOT, WORLD_ICON } from "../../tools/paths";
import { templateOf } from "../../tools/template/template";
import { unzip } from "../../tools/zip";
import { scratch } from "../tools/scratch";
import { arena, zipped } from "../tools/worlds";
import { row, sponge, stripes } from "./java-files";
import { hasSamples, SAMPLES } from "./samples";

const folders = (process.env.PATH ?? "").split(delimiter);
const executablePath =
  process.env.CHROMIUM ??
  folders.flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name))).find(existsSync);
const hut = sponge(row(["red_wool", "mod:<b>gear</b>"]));
const PHONE = { width: 360, height: 740 };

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
  async function open(viewport = { width: 1100, height: 800 }) {
    const page = await browser.newPage({ viewport, offline: true, isMobile: viewport === PHONE });
    complaints = [];
    page.setDefaultTimeout(100_000);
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

  const finished = (page: Page) => page.waitForFunction(() => !document.querySelector("#cards progress"));
  const screenshot = (page: Page, name: string) =>
    page.screenshot({ path: join(ROOT, "out", "page", `${name}.png`), fullPage: true });

  async function downloaded(page: Page, button: string) {
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: button }).click(),
    ]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  test("draws a dropped schematic, reports on it and packs the same tiles as the command", async () => {
    const page = await open();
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
      /2 × 1 × 1, 1 block, Sponge v2.*load my_hut.*the block mod:<b>gear<\/b>/s,
    );
    const [red, green, , alpha] = await page.$eval("canvas", (canvas) => [
      ...canvas.getContext("2d")!.getImageData(canvas.width / 2, canvas.height / 3, 1, 1).data,
    ]);
    expect([red > 2 * green, alpha]).toEqual([true, 255]);
    await page.fill("#pack-name", "village");
    const { name, bytes } = await downloaded(page, "Download 1 build");
    const tiles = [...unzip(bytes)].filter(([path]) => path.endsWith("/my_hut_0_0_0.mcstructure"));
    expect([name, tiles.map(([, data]) => data)]).toEqual(["village.mcpack", [convertBuild(hut).tiles[0].contents]]);
  });

  test("turns a world into the same template as the command, and hands out Strata", async () => {
    const page = await open();
    const [world, pack] = [zipped(arena()), readFolder(await ensurePack())];
    await choose(page, { "Arena.mcworld": world });
    const { name, bytes } = await downloaded(page, "Download the template");
    const lengths = (files: Map<string, Uint8Array>) => new Map([...files].map(([path, data]) => [path, data.length]));
    expect(name).toBe("Arena.mctemplate");
    expect(bytes.equals(templateOf(world, pack, readFileSync(WORLD_ICON)).archive)).toBe(true);
    expect(await page.isVisible("#pack")).toBe(false);
    expect(lengths(unzip((await downloaded(page, "Download Strata itself")).bytes))).toEqual(lengths(pack));
  });

  test("on a phone, shows names as text, names each fault and leaves out what is removed", async () => {
    const page = await open(PHONE);
    await screenshot(page, "phone-empty");
    const marked = `<img src=x onerror=alert(1)>${"w".repeat(90)}.schem`;
    await choose(page, {
      [marked]: hut,
      "half.schem": hut.subarray(0, 60),
      "a.zip": zipped({ "a.schem": hut }),
      "城堡.nbt": hut,
    });
    await finished(page);
    await screenshot(page, "phone");
    expect(await page.locator("h2").allInnerTexts()).toEqual([marked, "half.schem", "a.zip", "城堡.nbt"]);
    expect(await page.locator("img, b").count()).toBe(0);
    expect(await page.locator(".status.fault").allInnerTexts()).toEqual([
      expect.stringContaining("cut short"),
      expect.stringContaining("Unpack it"),
    ]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
    await page.getByRole("button", { name: "Remove" }).first().click();
    const files = unzip((await downloaded(page, "Download 1 build")).bytes);
    expect(Buffer.from(files.get("manifest.json")!).toString()).toContain('Strata: 城堡"');
  });

  test("answers while it works on a large file, which can be removed halfway", async () => {
    const page = await open();
    await choose(page, { "large.schem": gzipSync(stripes(256)), "hut.schem": hut });
    await page.getByText("Drawing…").waitFor();
    expect(await page.locator(".status").allInnerTexts()).toEqual([expect.stringMatching(/…$/), "Waiting…"]);
    await page.getByRole("button", { name: "Remove" }).first().click();
    await finished(page);
    expect(await page.innerText("#download")).toBe("Download 1 build");
  });

  test.runIf(hasSamples)("shows each downloaded file", async () => {
    const page = await open();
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
