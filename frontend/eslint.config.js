import js from "@eslint/js";
import typescript from "typescript-eslint";
import { importOrder } from "./import-order.js";

// A folder of src/ imports only from those in the rows below its own.
const LAYERS = [
  ["main.tsx"],
  ["accounts", "captions", "gold", "lexicon", "map", "start"],
  ["editor", "projects"],
  ["audit", "export", "import"],
  ["jobs", "saving"],
  ["shell"],
  ["ui"],
  ["api"],
];

export default [
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    files: ["src/**/*.{ts,tsx}"],
    plugins: { anchorline: { rules: { "import-order": importOrder(LAYERS) } } },
    rules: { "anchorline/import-order": "error" },
  },
];
