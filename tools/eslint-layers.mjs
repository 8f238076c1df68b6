import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** The folders of src/, lowest first. Each may import only from itself and those before it. */
const LAYERS = [
  "geometry",
  "region",
  "volume",
  "runtime",
  "blocks",
  "world",
  "hands",
  "history",
  "transactions",
  "edit",
  "log",
  "zones",
];
const FIRST_LIVE_LAYER = LAYERS.indexOf("runtime");
const LIVE_OBJECTS = ["world", "system"];
const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Where a path lies: its top folder, its layer (-1 for none), and whether it is one of the library's entries. */
function locate(path) {
  const [top, second = "index", ...deeper] = relative(ROOT, path).split(sep);
  const isRoot = deeper.length === 0 && /^index(\.[jt]s)?$/.test(second);
  const isEntry = top === "src" && (isRoot || second === "entry-points");
  return { top, layer: top === "src" ? LAYERS.indexOf(second) : -1, isEntry };
}

/** Whether an import or re-export can reach `world` or `system`. One with no list of names reaches everything. */
function reachesLiveObject(node) {
  if (node.type === "TSImportType" || node.importKind === "type" || node.exportKind === "type") return false;
  if (!node.specifiers) return true;
  return node.specifiers.some(
    (specifier) =>
      specifier.type === "ImportNamespaceSpecifier" ||
      LIVE_OBJECTS.includes((specifier.imported ?? specifier.local).name),
  );
}

/** The id of the message that an import earns, if it earns one. */
function fault(file, source, node) {
  const from = locate(file);
  if (source === "@minecraft/server") {
    const isPure = from.top === "src" && !from.isEntry && from.layer < FIRST_LIVE_LAYER;
    return isPure && reachesLiveObject(node) ? "pure" : undefined;
  }
  if (source === "bedrock-strata") return from.top === "src" ? "upward" : undefined;
  if (!source.startsWith(".")) return undefined;

  const to = locate(resolve(dirname(file), source));
  if (from.top === "scripts") return to.top === "scripts" || to.isEntry ? undefined : "entry";
  if (to.top !== "src") return "upward";
  return !from.isEntry && (to.isEntry || to.layer > from.layer) ? "upward" : undefined;
}

/** An ESLint rule that holds the direction of imports in src/ and scripts/. */
export const layers = {
  meta: {
    type: "problem",
    schema: [],
    messages: {
      upward: `Imports run one way: ${["scripts", "src/index.ts", ...LAYERS.toReversed()].join(" → ")}.`,
      entry: "scripts/ uses the library only through src/index.ts, as any other add-on would.",
      pure: "Code below src/runtime/ never touches the game, so it may not import `world` or `system`.",
    },
  },
  create(context) {
    const check = (node) => {
      const source = (node.source ?? node.argument?.literal)?.value;
      const messageId = typeof source === "string" ? fault(context.filename, source, node) : undefined;
      if (messageId) context.report({ node, messageId });
    };
    return { "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType": check };
  },
};
