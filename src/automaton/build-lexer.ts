/** Builds a lexer's automaton, whose edges match code points. */
import type { Diagnostics } from "../syntax/diagnostics.js";
import { commandName, DEFAULT_MODE, type Action, type Alternative, type Literal, type Unit } from "../grammar/model.js";
import type { Command as WrittenCommand } from "../grammar/model.js";
import { channelNames } from "../grammar/vocabulary.js";
import { Command, EdgeKind, StateKind } from "../runtime/tables/atn-format.js";
import type { IntervalSet } from "../runtime/interval-set.js";
import { Symbols } from "../runtime/symbols.js";
import { connect, Edge, epsilon, type Automaton } from "./automaton.js";
import { Builder, type Leaf, type Piece } from "./builder.js";
import { CharacterSets, setOfRanges } from "./character-sets.js";
import { mergeSets } from "./merge-sets.js";

const COMMANDS = new Map([
  ["channel", Command.Channel],
  ["mode", Command.Mode],
  ["more", Command.More],
  ["popMode", Command.PopMode],
  ["pushMode", Command.PushMode],
  ["skip", Command.Skip],
  ["type", Command.Type],
]);

/** Reports the faults of literals and sets. It can be run for those alone on a unit that has other errors. */
export function buildLexer(unit: Unit, diagnostics: Diagnostics): Automaton {
  return new LexerBuilder(unit, diagnostics).build();
}

class LexerBuilder extends Builder {
  private readonly sets: CharacterSets;
  private readonly modeNames: string[];
  private readonly actions: Action[] = [];
  private readonly commands: [Command, number, number][] = [];
  private readonly commandIndexes = new Map<string, number>();
  /** Both cases of each letter seen, shared by the thousands of keywords that an SQL lexer has. */
  private readonly caseSets = new Map<number, IntervalSet | undefined>();

  constructor(
    unit: Unit,
    private readonly diagnostics: Diagnostics,
  ) {
    super(unit);
    this.sets = new CharacterSets(unit, diagnostics);
    this.modeNames = [...new Set([DEFAULT_MODE, ...unit.rules.map((rule) => rule.mode)])];
  }

  build(): Automaton {
    const { unit, modeNames, actions, commands } = this;
    const modeStarts = modeNames.map(() => this.decide(this.state(StateKind.TokenStart)));
    this.buildRules();
    unit.rules.forEach(({ fragment, mode }, index) => {
      if (!fragment) epsilon(modeStarts[modeNames.indexOf(mode)], this.ruleStarts[index]);
    });
    for (const decision of this.decisions.slice(modeStarts.length)) {
      mergeSets(decision, unit.rules[decision.rule], this.diagnostics);
    }
    return { ...this.finish(), modeStarts, modeNames, actions, commands };
  }

  protected leaf(element: Leaf): Piece {
    const rule = this.unit.rules[this.rule];
    switch (element.kind) {
      case "token":
      case "rule":
        return element.name === "EOF" ? this.step(new Edge(EdgeKind.Atom, Symbols.EOF)) : this.call(element.name);
      case "literal":
        return this.literal(element);
      case "range": {
        const range = this.sets.bounds(element);
        return this.step(range ? this.range(range[0], range[1]) : new Edge(EdgeKind.Wildcard));
      }
      case "charSet":
        return this.step(Edge.ofSet(this.sets.ofCharSet(element, rule)));
      case "set": {
        const set = this.sets.ofMembers(element, rule);
        return this.step(element.negated ? Edge.ofSet(set, true) : Edge.simplest(set));
      }
      case "wildcard":
        return this.step(new Edge(EdgeKind.Wildcard));
      case "action":
        if (element.command) return this.writtenCommand(element.command);
        return this.command(Command.Custom, this.rule, this.actions.push(element) - 1);
    }
  }

  protected override alternative(alternative: Alternative): Piece {
    const body = super.alternative(alternative);
    if (alternative.commands.length === 0) return body;
    const commands = this.sequence(alternative.commands.map((command) => this.writtenCommand(command)));
    epsilon(body.exit, commands.entry);
    return { ...commands, entry: body.entry, lastIsDirect: body.exitIsDirect, exitIsDirect: body.exitIsDirect };
  }

  private literal({ text, value, span }: Literal): Piece {
    if (text === "''") this.diagnostics.report("EMPTY_STRINGS_AND_SETS_NOT_ALLOWED", span, text);
    const entry = this.state();
    let exit = entry;
    let last;
    const ignoresCase = this.sets.ignoresCase(this.unit.rules[this.rule]);
    for (let at = 0; at < value.length; at++) {
      const codePoint = value.codePointAt(at) ?? 0;
      if (codePoint > 0xffff) at++;
      last = connect(exit, ignoresCase ? this.eitherCase(codePoint) : Edge.ofRange(codePoint, codePoint), this.state());
      exit = last.target;
    }
    return { entry, exit, last, lastIsDirect: true, exitIsDirect: true };
  }

  private eitherCase(codePoint: number): Edge {
    if (!this.caseSets.has(codePoint)) this.caseSets.set(codePoint, this.range(codePoint, codePoint).set);
    const set = this.caseSets.get(codePoint);
    return set ? Edge.ofSet(set) : Edge.ofRange(codePoint, codePoint);
  }

  private range(from: number, to: number): Edge {
    const forms = this.sets.forms(from, to, this.unit.rules[this.rule]);
    return forms.length > 1 ? Edge.ofSet(setOfRanges(forms)) : Edge.ofRange(from, to);
  }

  /**
   * ANTLR also takes `Skip` for `skip` and so on, by pasting target code into a custom action. Here they are the
   * commands themselves, so they work without generated code. Faults in other commands have been reported by the checks.
   */
  private writtenCommand({ name, argument }: WrittenCommand): Piece {
    const kind = COMMANDS.get(commandName(name));
    const value = argument ? this.argumentValue(kind, argument.text) : 0;
    if (kind !== undefined && value !== undefined) return this.command(kind, value, 0);
    if (kind !== undefined && !COMMANDS.has(name.text)) {
      this.diagnostics.report("UNKNOWN_LEXER_CONSTANT", name.span, this.unit.rules[this.rule].name.text);
    }
    return this.step(new Edge(EdgeKind.Epsilon));
  }

  private argumentValue(kind: Command | undefined, text: string): number | undefined {
    if (/^\d/.test(text)) return Number(text);
    if (kind === Command.Type) return this.unit.vocabulary.names.get(text);
    const index = (kind === Command.Channel ? channelNames(this.unit.vocabulary) : this.modeNames).indexOf(text);
    return index < 0 ? undefined : index;
  }

  private command(kind: Command, first: number, second: number): Piece {
    const key = `${kind} ${first} ${second}`;
    const index = this.commandIndexes.get(key) ?? this.commands.push([kind, first, second]) - 1;
    this.commandIndexes.set(key, index);
    return this.step(new Edge(EdgeKind.Action, this.rule, index));
  }
}
