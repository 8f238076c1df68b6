import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { buildPack } from "../../tools/pack";
import { ROOT } from "../../tools/paths";
import { page, scriptAround, snippets } from "../library/snippets";
import { copyCheckout, run, scratchFolders, shareModules } from "../tools/scratch";

const scratch = scratchFolders();
const INSTALL_TIMEOUT = 900_000;
const QUIET_NPM = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" };

/** The dependencies of Mojang's TypeScript starter, and the options that it compiles with. */
const STARTER = { "@minecraft/math": "^2.2.11", "@minecraft/server": "^2.10.0", "@minecraft/server-ui": "^2.2.0" };
const STARTER_OPTIONS = { target: "es6", module: "ES2020", moduleResolution: "Node", strict: true, noEmit: true };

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
  ["a tarball", tarball],
  ["a git URL", gitUrl],
])("the package, installed from %s", (_name, source) => {
  const project = scratch();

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
    writeFileSync(
      join(project, "package.json"),
      JSON.stringify({ name: "consumer", private: true, type: "module", dependencies: STARTER }),
    );
    cpSync(join(__dirname, "consumer", "main.ts"), join(project, "main.ts"));
    const [program, ...words] = /^npm install .*\.tgz.*?(?= *#|$)/m.exec(page)![0].split(" ");
    const given = await source();
    await run(
      project,
      program,
      words.map((word) => (word.endsWith(".tgz") ? given : word)),
      QUIET_NPM,
    );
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

  test("leaves the starter's dependencies, and compiles the library page and the examples with its options", async () => {
    expect(JSON.parse(readFileSync(join(project, "package.json"), "utf8")).dependencies).toMatchObject(STARTER);
    mkdirSync(join(project, "scripts"));
    for (const [index, code] of snippets.entries())
      writeFileSync(join(project, "scripts", `page-${index}.ts`), index === 0 ? code : scriptAround(code));
    for (const name of ["rooms", "arena", "island"])
      cpSync(join(ROOT, "examples", name, "main.ts"), join(project, "scripts", `${name}.ts`));
    writeFileSync(
      join(project, "starter.json"),
      JSON.stringify({ compilerOptions: STARTER_OPTIONS, include: ["scripts"] }),
    );
    const tsc = join(ROOT, "node_modules", "typescript", "bin", "tsc");
    expect(await run(project, process.execPath, [tsc, "-p", "starter.json"])).toBe("");
  });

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
      writeFileSync(join(project, "mistake.ts"), mistake);
      const options = [
        "--strict",
        "--noEmit",
        "--target",
        "ES2022",
        "--module",
        module,
        "--moduleResolution",
        resolution,
      ];
      const tsc = join(ROOT, "node_modules", "typescript", "bin", "tsc");
      expect(await run(project, process.execPath, [tsc, ...options, "main.ts", "mistake.ts"])).toBe("");
    },
  );

  test("lets a bundled consumer fill a box and undo it in the headless engine", async () => {
    const pack = await buildPack({ entry: join(project, "main.ts"), outDir: join(project, "pack"), alias: {} });
    expect(readFileSync(join(pack, "scripts", "main.js"), "utf8")).toContain("node_modules/bedrock-strata/lib/");

    const look = ["@hash 0 60 0 8 68 8", "@count gold_block 0 60 0 8 68 8"];
    const lines = [...look, "/scriptevent consumer:fill", ...look, "/scriptevent consumer:undo", ...look];
    const scenario = join(project, "fill.play");
    writeFileSync(scenario, lines.join("\n"));
    const output = await run(ROOT, "npm", ["run", "-s", "play", "--", "--json", "--pack", pack, scenario]);

    const values = output
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).value);
    const [before, goldBefore, , , goldFilled, , undone, goldUndone] = values;
    expect([goldBefore, goldFilled, goldUndone]).toEqual([0, 64, 0]);
    expect(undone).toBe(before);
  });

  test("adds at most 19 KB minified for the volumes alone", async () => {
    const code = await minified(`export { BlockVolume, CompoundBlockVolume } from "bedrock-strata";`);
    expect(code).toContain("pushVolume");
    expect(Buffer.byteLength(code)).toBeLessThanOrEqual(19_000);
  });

  test("adds no code when nothing imported is used", async () => {
    expect(await minified(`import { BlockVolume, TransactionManager } from "bedrock-strata";`)).toBe("");
  });
});
