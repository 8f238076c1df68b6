import js from "@eslint/js";
import minecraft from "eslint-plugin-minecraft-linting";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";
import { circles } from "./tools/eslint-circles.mjs";
import { layers } from "./tools/eslint-layers.mjs";

export default defineConfig(
  globalIgnores(["dist/", "lib/", "out/", "temp/", "test/package/released/*/types.ts"]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: "error" },
    languageOptions: { globals: { URL: "readonly" } },
    rules: {
      eqeqeq: "error",
      "no-throw-literal": "error",
      "@typescript-eslint/no-explicit-any": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["**/*.{ts,mts}"],
    ignores: ["test/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["{src,scripts,examples}/**/*.ts"],
    plugins: { "minecraft-linting": minecraft },
    rules: {
      "minecraft-linting/avoid-unnecessary-command": "error",
      "no-restricted-syntax": [
        "error",
        {
          selector: "ForOfStatement > YieldExpression.right, ForOfStatement > .right YieldExpression",
          message: "QuickJS miscompiles a yield in the head of a for-of loop. Assign it to a constant first.",
        },
        {
          selector: "Literal[regex.flags=/v/]",
          message: "The game refuses a whole file that has a regular expression with the v flag.",
        },
      ],
    },
  },
  {
    files: ["{src,scripts}/**/*.ts"],
    plugins: { strata: { rules: { circles, layers } } },
    rules: { "strata/circles": "error", "strata/layers": "error" },
  },
);
