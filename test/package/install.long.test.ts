import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../../tools/paths";
import { page, scriptAround, snippets } from "../library/snippets";
import { copyCheckout, run, scratch, shareModules } from "../tools/scratch";
import { OLDER, STARTER_PACK, TODAY, writeStarter } from "./starter";

const INSTALL_TIMEOUT = 900_000;
const QUIET_NPM = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" };

/** The first command on the library page that starts in some way, as a program and its arguments. */
function commandOnPage(start: string): [string, string[]] {
  const [program, ...words] = new RegExp(start + "[^`#\\n]*").exec(page)![0].trim().split(" ");
  return [program, words];
}

async function tarball() {
  const destination = scratch();
  await run(shareModules(copyCheckout(scratch())), "npm", ["pack", "--pack-destination", destination]);
  return join(destination, readdirSync(destination)[0]);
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
    const look = ["@hash 0 60 0 11 71 11", "@count gold_block 0 60 0 11 71 11"];
    const lines = [
      "@chest 3 64 3 diamond 7",
      ...look,
      "/scriptevent demo:fill",
      ...look,
      "@restart",
      "/scriptevent demo:undo",
      ...look,
    ];
    writeFileSync(join(project, "undo.play"), lines.join("\n"));
    const output = await run(ROOT, "npm", [
      "run",
      "-s",
      "play",
      "--",
      "--json",
      "--pack",
      pack,
      join(project, "undo.play"),
    ]);
    const values = output
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).value);
    const [, before, goldBefore, , , goldFilled, , , undone, goldUndone] = values;
    expect([goldBefore, goldFilled, goldUndone, undone]).toEqual([0, 512, 0, before]);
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
    for (const [index, code] of snippets.entries())
      writeFileSync(
        join(project, "scripts", index === 0 ? "main.ts" : `page-${index}.ts`),
        index === 0 ? code : scriptAround(code),
      );
    for (const name of ["rooms", "arena", "island"])
      cpSync(join(ROOT, "examples", name, "main.ts"), join(project, "scripts", `${name}.ts`));
  }, INSTALL_TIMEOUT);

  test("holds the compiled library and its docs, with every page and file that they link to", () => {
    const root = join(project, "node_modules", "bedrock-strata");
    expect(readdirSync(root).sort()).toEqual(["LICENSE", "README.md", "docs", "examples", "lib", "package.json"]);
    const links = ["README.md", "docs/library.md", "docs/migration.md", "docs/volumes.md"].flatMap((name) =>
      Array.from(readFileSync(join(root, name), "utf8").matchAll(/\]\(([^):#]+)[)#]/g), ([, to]) =>
        join(dirname(name), to),
      ),
    );
    expect(links).toContain(join("examples", "arena", "main.ts"));
    expect(links.filter((link) => !existsSync(join(root, link)))).toEqual([]);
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
      const options = [
        "--strict",
        "--noEmit",
        "--typeRoots",
        "none",
        "--target",
        "ES2022",
        "--module",
        module,
        "--moduleResolution",
        resolution,
      ];
      const tsc = join(ROOT, "node_modules", "typescript", "bin", "tsc");
      expect(await run(project, process.execPath, [tsc, ...options, "rooms.mts", "mistake.mts"])).toBe("");
    },
  );

  test("adds at most 19 KB minified for the volumes alone", async () => {
    const code = await minified(`export { BlockVolume, CompoundBlockVolume } from "bedrock-strata";`);
    expect(code).toContain("pushVolume");
    expect(Buffer.byteLength(code)).toBeLessThanOrEqual(19_000);
  });

  test("adds no code when nothing imported is used", async () => {
    expect(await minified(`import { BlockVolume, TransactionManager } from "bedrock-strata";`)).toBe("");
  });
});
