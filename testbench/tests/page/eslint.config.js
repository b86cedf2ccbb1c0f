import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, process: "readonly" } },
    // A class may be imported for its type alone, which only the comments use.
    rules: { "no-unused-vars": ["error", { varsIgnorePattern: "^(Viewer|Series)$", argsIgnorePattern: "^_" }] },
  },
];
