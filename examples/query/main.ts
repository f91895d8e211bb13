import { printable, runCommand } from "../common/command.js";
import { type Table, toSql } from "./sql.js";

const USERS: Table = { name: "USERS", columns: ["id", "name", "age", "email", "city"] };

await runCommand('npm run example:query -- [--inline] "name = A and age = B"', ["inline"], (filter, flags) => {
  const { sql, parameters } = toSql(filter, USERS, { inline: flags.has("inline") });
  console.log(sql);
  if (parameters.length > 0) console.log(`-- parameters: ${printable(JSON.stringify(parameters))}`);
});
