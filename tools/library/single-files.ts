// The library as one module with its typings, for a pack that has no bundler.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { build } from "esbuild";
import { writeWhole } from "../files";
import { InputError } from "../input-error";
import { LIB, ROOT, SINGLE_FILES } from "../paths";

function banner(): string {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")) as { version: string };
  return (
    `// bedrock-strata ${version}, with parts of @minecraft/math (Copyright (c) Microsoft Corporation), both under this licence:\n` +
    readFileSync(join(ROOT, "LICENSE"), "utf8").trim().replace(/^/gm, "// ")
  );
}

function typingsConfig(entry: string, output: string): ExtractorConfig {
  return ExtractorConfig.prepare({
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: join(LIB, `${entry}.d.ts`),
      newlineKind: "lf",
      compiler: { tsconfigFilePath: join(ROOT, "tsconfig.lib.json"), skipLibCheck: true },
      dtsRollup: { enabled: true, untrimmedFilePath: `${output}.d.ts` },
    },
    configObjectFullPath: undefined,
    packageJsonFullPath: join(ROOT, "package.json"),
  });
}

/** Writes each single file from lib/. */
export async function writeSingleFiles(): Promise<void> {
  const files = Object.entries(SINGLE_FILES);
  for (const [entry, output] of files) {
    const { outputFiles } = await build({
      entryPoints: [join(LIB, `${entry}.js`)],
      bundle: true,
      minify: true,
      format: "esm",
      target: "es2022",
      external: ["@minecraft/server"],
      banner: { js: banner() },
      lineLimit: 200,
      write: false,
    });
    writeWhole(`${output}.js`, outputFiles[0].contents);
  }
  const configs = files.map(([entry, output]) => typingsConfig(entry, output));
  const compilerState = CompilerState.create(configs[0], {
    additionalEntryPoints: configs.map(({ mainEntryPointFilePath }) => mainEntryPointFilePath),
  });
  for (const config of configs) {
    const errors: string[] = [];
    Extractor.invoke(config, {
      compilerState,
      // Its warnings are for `npm run api` to give.
      messageCallback(message): void {
        message.handled = true;
        if (message.logLevel === "error") errors.push(message.text);
      },
    });
    if (errors.length > 0) throw new InputError(errors.join("\n"));
  }
}
