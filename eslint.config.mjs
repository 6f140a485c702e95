import js from "@eslint/js";
import typescript from "typescript-eslint";

/** The pipeline, in order. A folder imports only from those before it. */
const LAYERS = [
  "support",
  "evm",
  "source",
  "syntax",
  "sema",
  "ir",
  "lower",
  "analysis",
  "optimise",
  "validate",
  "backend",
  "artifacts",
  "driver",
  "rewrite",
  "chain",
  "prove",
  "playground",
  "cli",
];

/** These know nothing of Solidity's syntax or types. */
const LANGUAGE_NEUTRAL = ["ir", "analysis", "optimise", "validate", "backend"];

function importRules(layer, index) {
  const forbidden = [
    ...LAYERS.slice(index + 1),
    ...(LANGUAGE_NEUTRAL.includes(layer) ? ["syntax", "sema", "lower"] : []),
    // The back end uses these, and the validator must not share its faults.
    ...(layer === "validate" ? ["analysis", "optimise"] : []),
  ];
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join("|")})/`, message: "Folders import one way; see ARCHITECTURE.md." },
    { regex: "^node:", message: "The core runs in browsers too." },
  ];
  return { files: [`src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default typescript.config(
  { ignores: ["dist", "clients/*/artifacts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { "no-undef": "off", eqeqeq: "error" } },
  {
    files: ["src/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["test/**", "bench/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  LAYERS.slice(0, -1).map(importRules),
);
