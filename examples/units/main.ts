import { runCommand } from "../common/command.js";
import { spellOut } from "./units.js";

await runCommand('npm run example:units -- "290 mosm/kg"', [], (text) => console.log(spellOut(text)));
