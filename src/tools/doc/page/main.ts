/** The script of a reference. It only adds to the page, which can be read without it. */
import { enableContents } from "./contents.js";
import { enableFolds } from "./folds.js";
import { enablePosition } from "./position.js";
import { enableSearch } from "./search.js";
import { enableSettings, restoreSettings } from "./settings.js";

// This runs before the body is read, so that the page never shows in the wrong colours.
restoreSettings();
document.addEventListener("DOMContentLoaded", () => {
  enableSettings();
  enableSearch();
  enablePosition();
  enableContents();
  enableFolds();
});
