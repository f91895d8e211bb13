/** The table of token types. */
import { DEFAULT_MODE } from "../../grammar/model.js";
import { commandsOf } from "./commands.js";
import { linkTo } from "./highlight.js";
import { markup, type Html } from "./html.js";
import type { RuleEntry, TokenEntry, TokenTable } from "./reference.js";
import { listRules } from "./rule.js";

/** For a token whose rule's entry lists them all. */
const USERS_SHOWN = 3;
/** The rows are in tables of this many, because a browser can skip the layout of a table but not of a row. */
const ROWS = 100;

export function renderTokenTable({ name, anchor, tokens }: TokenTable): Html {
  const head = markup`<thead><tr><th>Type</th><th>Name</th><th>Text</th><th>Lexer</th><th>Used by</th></tr></thead>`;
  const tables = [];
  for (let i = 0; i < tokens.length; i += ROWS) {
    const rows = tokens.slice(i, i + ROWS).map(renderRow);
    tables.push(markup`
      <div class="tokens" id="${anchor}.${i}" style="--rows:${rows.length}"><table>${head}<tbody>${rows}</tbody></table></div>`);
  }
  return markup`<h2 id="${anchor}" data-grammar="${name}">Tokens <small>${name}</small></h2>${tables}`;
}

function renderRow({ anchor, type, name, literal, spelling, entry, usedBy }: TokenEntry): Html {
  const users = [...usedBy];
  const shown = entry && users.length > USERS_SHOWN + 1 ? users.slice(0, USERS_SHOWN) : users;
  const more = users.length - shown.length;
  return markup`
    <tr id="${anchor}">
      <td>${type}</td>
      <td>${entry ? linkTo(entry, name!) : name}</td>
      <td class="literal">${spelling?.startsWith('"') ? spelling : literal}</td>
      <td>${entry && describeLexing(entry)}</td>
      <td>${listRules(shown)}${more > 0 && markup` <a class="more" href="#${entry!.anchor}">${more} more</a>`}</td>
    </tr>`;
}

/** The rule's mode and commands. */
function describeLexing(entry: RuleEntry): string {
  const { mode, fragment } = entry.rule;
  const texts = commandsOf(entry).map(({ name, argument }) => name.text + (argument ? `(${argument.text})` : ""));
  return [...(fragment ? ["fragment"] : []), ...(mode === DEFAULT_MODE ? [] : [`in ${mode}`]), ...new Set(texts)].join(
    ", ",
  );
}
