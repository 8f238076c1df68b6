import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import ts from "typescript";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { version } from "../../package.json";
import { jsonFile, textFile } from "../../tools/file-map";
import { writeFolder } from "../../tools/files";
import { scriptManifest } from "../../tools/manifest";
import { ROOT } from "../../tools/paths";
import { Game } from "../engine";
import { page, firstUndo, ITEM_TOOL_PLAY, itemTool, puzzle, scriptAround, snippets } from "../library/snippets";
import { copyCheckout, run, scratch, shareModules } from "../tools/scratch";
import { RELEASES } from "./released/results";
import { OLDER, STARTER_PACK, TODAY, writeStarter } from "./starter";

const INSTALL_TIMEOUT = 900_000;
const QUIET_NPM = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" };

const BETA = "2.11.0-beta.1.26.51-stable";
const ENTRIES = `export { CompoundBlockVolume } from "bedrock-strata/volume";
export { sphereShape } from "bedrock-strata/geometry";
export { TransactionManager } from "bedrock-strata/transactions";
export { fillEdit } from "bedrock-strata/edit";`;

/** The page's large edit, and its item tool without the imports that both have. */
const BOTH_SCRIPTS = firstUndo + itemTool.replace(/^import.*/gm, "");

/** The size in bytes that the page gives in a row of its table. */
function sizeOnPage(name: string) {
  return 1000 * Number(new RegExp(`\`${name}\` +\\| +(\\d+) KB`).exec(page)![1]);
}

/** The first command on the library page that starts in some way, as a program and its arguments. */
function commandOnPage(start: string): [string, string[]] {
  const [program, ...words] = new RegExp(start + "[^`#\\n]*").exec(page)![0].trim().split(" ");
  return [program, words];
}

let releasing: Promise<string> | undefined;

/** The folder that `npm run release` fills in a clean copy of the checkout. */
function released() {
  return (releasing ??= (async () => {
    const checkout = shareModules(copyCheckout(scratch()));
    await expect(run(checkout, "npm", ["run", "release", "--", "v0.0.1"])).rejects.toThrow(
      `is version ${version}, not v0.0.1`,
    );
    await run(checkout, "npm", ["run", "release"]);
    return join(checkout, "dist", "release");
  })());
}

async function tarball() {
  return join(await released(), `bedrock-strata-${version}.tgz`);
}

/** Gives what the compiler prints, which is nothing if the files are right. It throws if they are not. */
function typeCheck(project: string, ...args: string[]) {
  const tsc = join(ROOT, "node_modules", "typescript", "bin", "tsc");
  return run(project, process.execPath, [
    tsc,
    "--strict",
    "--noEmit",
    "--typeRoots",
    "none",
    "--target",
    "ES2022",
    ...args,
  ]);
}

/** Fills, restarts and undoes with a pack that has the page's scripts, and uses its item tool. */
async function expectFirstUndo(pack: string) {
  const game = await Game.start({ packs: [pack] });
  onTestFinished(() => game.dispose());
  const look = () => ["@hash", "@count gold_block"].map((line) => game.run(`${line} 0 60 0 11 71 11`).value);
  game.play("@chest 3 64 3 diamond 7");
  const before = look();
  game.play("/scriptevent demo:fill");
  expect([before[1], look()[1]]).toEqual([0, 512]);
  game.play("@restart\n/scriptevent demo:undo");
  expect(look()).toEqual(before);
  game.play(ITEM_TOOL_PLAY);
}

async function gitUrl() {
  const repository = copyCheckout(scratch());
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  await run(repository, "git", ["init", "--quiet"]);
  await run(repository, "git", ["add", "."]);
  await run(repository, "git", [...author, "commit", "--quiet", "--no-verify", "--message", "Copy"]);
  return `git+${pathToFileURL(repository).href}`;
}

describe.each([
  ["a tarball into today's starter", tarball, TODAY],
  ["a git URL into an older starter", gitUrl, OLDER],
])("the package, installed from %s", (_name, source, modules) => {
  const project = scratch();
  const jsonIn = (path: string) => JSON.parse(readFileSync(join(project, path), "utf8"));

  /** Runs the built script in the starter's pack, whose manifest is raised as the page says. */
  async function playFirstUndo() {
    const pack = scratch();
    const manifest = jsonIn(`${STARTER_PACK}/manifest.json`);
    const [api, game] = /at least `(".*?")`.*at least `(\[.*?\])`/.exec(page)!.slice(1);
    manifest.dependencies[0].version = JSON.parse(api);
    manifest.header.min_engine_version = JSON.parse(game);
    writeFileSync(join(pack, "manifest.json"), JSON.stringify(manifest));
    cpSync(join(project, "dist", "scripts"), join(pack, "scripts"), { recursive: true });
    await expectFirstUndo(pack);
  }

  async function minified(contents: string) {
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: project },
      bundle: true,
      minify: true,
      format: "esm",
      external: ["@minecraft/server"],
      write: false,
    });
    return outputFiles[0].text;
  }

  beforeAll(async () => {
    writeStarter(project, modules);
    await run(project, "npm", ["install"], QUIET_NPM);
    if (modules === OLDER) await run(project, ...commandOnPage("npm install @minecraft/server"), QUIET_NPM);
    const [program, words] = commandOnPage("npm install /path");
    const given = await source();
    await run(
      project,
      program,
      words.map((word) => (word.endsWith(".tgz") ? given : word)),
      QUIET_NPM,
    );
    writeFileSync(join(project, "scripts", "main.ts"), BOTH_SCRIPTS);
    for (const [index, code] of [itemTool, puzzle, ...snippets.map(scriptAround)].entries())
      writeFileSync(join(project, "scripts", `page-${index}.ts`), code);
    writeFileSync(join(project, "scripts", "entries.ts"), ENTRIES);
    for (const name of ["rooms", "arena", "island", "wand"])
      cpSync(join(ROOT, "examples", name, "main.ts"), join(project, "scripts", `${name}.ts`));
  }, INSTALL_TIMEOUT);

  test("holds the compiled library and its docs, with all that they link to but the pictures", () => {
    const root = join(project, "node_modules", "bedrock-strata");
    expect(readdirSync(root).sort()).toEqual([
      "CHANGELOG.md",
      "CONTRIBUTING.md",
      "LICENSE",
      "README.md",
      "dist",
      "docs",
      "examples",
      "lib",
      "package.json",
    ]);
    expect(readdirSync(root, { recursive: true }).filter((path) => /\.(png|mcpack|html)$/.test(String(path)))).toEqual(
      [],
    );
    const links = ["CHANGELOG.md", "docs/library.md", "docs/migration.md", "docs/volumes.md"].flatMap((name) =>
      Array.from(readFileSync(join(root, name), "utf8").matchAll(/\]\(([^):#]+)[)#]/g), ([, to]) =>
        join(dirname(name), to),
      ),
    );
    expect(links).toContain(join("examples", "arena", "main.ts"));
    expect(links.filter((link) => !link.endsWith(".png") && !existsSync(join(root, link)))).toEqual([]);
  });

  test("is the version that the page names, and lowers none of the starter's dependencies", () => {
    expect(page).toContain(`/bedrock-strata-${jsonIn("node_modules/bedrock-strata/package.json").version}.tgz`);
    expect(jsonIn("package.json").dependencies).toMatchObject(
      modules === TODAY ? TODAY : { "@minecraft/server-ui": "2.0.0" },
    );
  });

  test.each(["npm run build", "npx esbuild scripts"])(
    "builds the page's first undo with `%s`, and that works",
    async (start) => {
      rmSync(join(project, "dist"), { recursive: true, force: true });
      // The starter's build also compiles the rest of the page and the examples.
      await run(project, ...commandOnPage(start));
      await playFirstUndo();
    },
  );

  test.each([
    ["ESNext", "Bundler"],
    ["NodeNext", "NodeNext"],
  ])(
    "type-checks a consumer, and catches its mistake, with %s modules and %s resolution",
    async (module, resolution) => {
      const mistakes = ["new BlockVolume(1, 2)", "allMasks(5)", "Journal.open().state"];
      const mistake = [
        `import { allMasks, BlockVolume, Journal } from "bedrock-strata";`,
        ...mistakes.map((line) => `// @ts-expect-error\n${line};`),
      ].join("\n");
      writeFileSync(join(project, "mistake.mts"), mistake);
      cpSync(join(ROOT, "examples", "rooms", "main.ts"), join(project, "rooms.mts"));
      writeFileSync(join(project, "entries.mts"), ENTRIES);
      const options = ["--module", module, "--moduleResolution", resolution];
      expect(await typeCheck(project, ...options, "rooms.mts", "mistake.mts", "entries.mts")).toBe("");
    },
  );

  test("adds at most 19 KB minified for the volumes alone", async () => {
    const code = await minified(`export { BlockVolume, CompoundBlockVolume } from "bedrock-strata";`);
    expect(code).toContain("pushVolume");
    expect(Buffer.byteLength(code)).toBeLessThanOrEqual(19_000);
  });

  test.each(["BlockVolume, CompoundBlockVolume", "TransactionManager", "TransactionManager, fillEdit"])(
    "adds for %s what the page says, within a tenth",
    async (names) => {
      const { length } = await minified(`export { ${names} } from "bedrock-strata";`);
      expect(Math.abs(length / sizeOnPage(names) - 1)).toBeLessThan(0.1);
    },
  );

  test("gives the same code through its entry points as through its root", async () => {
    const [apart, together] = await Promise.all([ENTRIES, ENTRIES.replace(/\/\w+"/g, '"')].map(minified));
    expect(apart.length / together.length).toBeCloseTo(1, 2);
  });

  test("leaves the parser and its table of Java's blocks out of a bundle that only has transactions", async () => {
    const [alone, withEdits] = await Promise.all(
      ["TransactionManager", "TransactionManager, fillEdit"].map((names) =>
        minified(`export { ${names} } from "bedrock-strata";`),
      ),
    );
    expect([alone, withEdits].map((code) => code.includes("BlockSyntaxError"))).toEqual([false, true]);
    expect(withEdits.length - alone.length).toBeGreaterThan(40_000);
  });

  test("adds no code when nothing imported is used", async () => {
    expect(await minified(`import { BlockVolume, TransactionManager } from "bedrock-strata";`)).toBe("");
  });
});

describe("beside the beta of @minecraft/server", () => {
  const project = scratch();

  beforeAll(async () => {
    writeFileSync(
      join(project, "package.json"),
      jsonFile({ private: true, dependencies: { "@minecraft/server": BETA } }),
    );
    await run(project, "npm", ["install", "--strict-peer-deps", await tarball()], QUIET_NPM);
  }, INSTALL_TIMEOUT);

  /** A pack in plain JavaScript, with one of the package's single files beside its script. */
  function plainPack(file: string, script: string) {
    const [pack, dist] = [join(project, file), join(project, "node_modules", "bedrock-strata", "dist")];
    const main = script.replace('"bedrock-strata"', `"./${file}.js"`);
    writeFolder(
      pack,
      new Map([
        ["manifest.json", jsonFile(scriptManifest(file))],
        ["scripts/main.js", textFile(main)],
      ]),
    );
    for (const name of [`${file}.js`, `${file}.d.ts`]) cpSync(join(dist, name), join(pack, "scripts", name));
    return pack;
  }

  const checkJs = (pack: string) =>
    typeCheck(
      pack,
      "--allowJs",
      "--checkJs",
      "--module",
      "ESNext",
      "--moduleResolution",
      "Bundler",
      join("scripts", "main.js"),
    );

  test("the package installs with no conflict, and the programs of each release compile against it", async () => {
    expect(await run(project, "npm", ["ls", "--all"])).toContain(`@minecraft/server@${BETA} deduped`);
    for (const release of RELEASES)
      cpSync(join(__dirname, "released", release), join(project, release), { recursive: true });
    const files = RELEASES.flatMap((release) => [join(release, "main.ts"), join(release, "types.ts")]);
    expect(await typeCheck(project, "--module", "ESNext", "--moduleResolution", "Bundler", ...files)).toBe("");
  });

  test("the single file runs the page's first undo with no bundler, and its typings catch a mistake", async () => {
    const script = ts.transpile(BOTH_SCRIPTS, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext });
    const mistake = "// @ts-expect-error\nexport const wrong = () => new TransactionManager(5);";
    const pack = plainPack("bedrock-strata", script + mistake);
    await expectFirstUndo(pack);
    expect(await checkJs(pack)).toBe("");
  });

  test("the file of volumes does so too, in under 32 KB", async () => {
    const pack = plainPack(
      "bedrock-strata-volumes",
      `import { CompoundBlockVolume } from "bedrock-strata";
      const volume = new CompoundBlockVolume();
      volume.pushVolume({ volume: { from: { x: 0, y: 0, z: 0 }, to: { x: 2, y: 2, z: 2 } } });
      // @ts-expect-error
      console.log(volume.capacity, volume.nothing);`,
    );
    const game = await Game.start({ packs: [pack] });
    onTestFinished(() => game.dispose());
    expect([game.logs.map(({ text }) => text), await checkJs(pack)]).toEqual([["27 undefined"], ""]);
    expect(readFileSync(join(pack, "scripts", "bedrock-strata-volumes.js")).length).toBeLessThan(32_000);
  });
});

test("a release has every file, each with its checksum", async () => {
  const folder = await released();
  const names = [
    ...["strata.mcpack", "strata.mctemplate", "strata-converter.html", `bedrock-strata-${version}.tgz`],
    ...["bedrock-strata.js", "bedrock-strata.d.ts", "bedrock-strata-volumes.js", "bedrock-strata-volumes.d.ts"],
  ];
  const sumOf = (name: string) =>
    createHash("sha256")
      .update(readFileSync(join(folder, name)))
      .digest("hex");
  expect(readdirSync(folder).sort()).toEqual([...names, "SHA256SUMS"].sort());
  expect(readFileSync(join(folder, "SHA256SUMS"), "utf8")).toBe(
    names.map((name) => `${sumOf(name)}  ${name}\n`).join(""),
  );
});
