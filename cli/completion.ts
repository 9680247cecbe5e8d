// Completion scripts, made from the commands' own definitions.

import type { Commands } from "./command.ts";

interface FlagWord {
  readonly name: string;
  readonly alias?: string;
  readonly brief: string;
  readonly takesValue: boolean;
  readonly choices?: readonly string[];
}

/** What may follow some words, such as `transfer send`. */
interface Place {
  readonly words: readonly string[];
  readonly commands: readonly [name: string, brief: string][];
  readonly flags: readonly FlagWord[];
}

const HELP: FlagWord = {
  name: "help",
  brief: "explain the command",
  takesValue: false,
};

/** Every place, each after those that continue it, so the first match is the best. */
function placesIn(commands: Commands, words: readonly string[] = []): Place[] {
  const entries = Object.entries(commands);
  const inner = entries.flatMap(([name, { outline }]): Place[] => {
    if (outline.commands) return placesIn(outline.commands, [...words, name]);
    const flags = Object.entries(outline.flags ?? {}).map((
      [name, { alias, choices, parameter }],
    ) => ({
      name,
      alias,
      choices,
      brief: String(parameter.brief),
      takesValue: parameter.kind !== "boolean",
    }));
    return [{ words: [...words, name], commands: [], flags: [...flags, HELP] }];
  });
  return [...inner, {
    words,
    commands: entries.map(([name, { outline }]) => [name, outline.brief]),
    flags: [HELP],
  }];
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** A `case` pattern for the words typed so far, each followed by a space. */
function patternFor({ words }: Place): string {
  return `"${words.map((word) => `${word} `).join("")}"*`;
}

/** The `case` that bash and zsh share. It sets `offer`, or leaves it empty for a file name. */
function chooser(commands: Commands): string[] {
  const arms = placesIn(commands).flatMap((place) => [
    ...place.flags.flatMap(({ name, choices }) =>
      choices
        ? [
          `${patternFor(place)}"--${name} ") offer=${
            quoted(choices.join(" "))
          } ;;`,
        ]
        : []
    ),
    `${patternFor(place)}) [[ $current == -* ]] && offer=${
      quoted(place.flags.map(({ name }) => `--${name}`).join(" "))
    } || offer=${quoted(place.commands.map(([name]) => name).join(" "))} ;;`,
  ]);
  return ['  case "$typed" in', ...arms.map((arm) => `    ${arm}`), "  esac"];
}

function bash(commands: Commands): string[] {
  return [
    "_torchdisc() {",
    '  local current=${COMP_WORDS[COMP_CWORD]} typed="${COMP_WORDS[*]:1:COMP_CWORD-1} " offer',
    ...chooser(commands),
    '  COMPREPLY=($(compgen -W "$offer" -- "$current"))',
    "}",
    "complete -o default -F _torchdisc torchdisc",
  ];
}

function zsh(commands: Commands): string[] {
  return [
    "#compdef torchdisc",
    "_torchdisc() {",
    '  local current=${words[CURRENT]} typed="${words[2,CURRENT-1]} " offer',
    ...chooser(commands),
    "  if [[ -n $offer ]]; then compadd -- ${=offer}; else _files; fi",
    "}",
    'if [[ $funcstack[1] == _torchdisc ]]; then _torchdisc "$@"; else compdef _torchdisc torchdisc; fi',
  ];
}

function fish(commands: Commands): string[] {
  const lines = placesIn(commands).flatMap(({ words, commands, flags }) => {
    const after = (end: string): string =>
      `complete -c torchdisc -n ${
        quoted(`__torchdisc_typed "${
          words.map((word) => `${word} `).join("")
        }${end}"`)
      }`;
    return [
      ...commands.map(([name, brief]) =>
        `${after("")} -f -a ${name} -d ${quoted(brief)}`
      ),
      ...flags.map(({ name, alias, brief, takesValue, choices }) =>
        [
          `${after("*")} -l ${name}`,
          alias && `-s ${alias}`,
          choices ? `-x -a ${quoted(choices.join(" "))}` : takesValue && "-r",
          `-d ${quoted(brief)}`,
        ].filter(Boolean).join(" ")
      ),
    ];
  });
  return [
    "function __torchdisc_typed",
    '  string match -q -- "torchdisc $argv[1]" (string join -- " " torchdisc (commandline -opc)[2..-1] "")',
    "end",
    ...lines,
  ];
}

export const SHELLS: Readonly<
  Record<string, (commands: Commands) => string[]>
> = { bash, zsh, fish };
