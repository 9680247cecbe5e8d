import {
  buildCommand,
  buildRouteMap,
  type Command as StricliCommand,
  type CommandBuilderArguments,
  type CommandContext,
  type RouteMap,
} from "@stricli/core";
import { alternatives } from "../lib/text/format.ts";
import { UsageError } from "./failure.ts";

interface Context extends CommandContext {
  onError(error: unknown): void;
  /** Loads every command. */
  commands(): Promise<Commands>;
}

/** What a shell needs to complete a command. */
interface Outline {
  readonly brief: string;
  readonly flags?: Flags;
  readonly commands?: Commands;
}

export type Command = (StricliCommand<Context> | RouteMap<Context>) & {
  readonly outline: Outline;
};
export type Commands = Readonly<Record<string, Command>>;

/** A flag whose value has the type `T`. */
export interface Flag<T> {
  readonly alias?: string;
  /** Its values, if they are few. */
  readonly choices?: readonly string[];
  /** Stricli's description of it. */
  readonly parameter: Readonly<Record<string, unknown>>;
  /** Never set: it is here to carry the type. */
  readonly value?: T;
}

type Flags = Readonly<Record<string, Flag<unknown>>>;

/** What a command receives for its flags. */
export type Values<F extends Flags> = {
  readonly [Name in keyof F]: F[Name] extends Flag<infer T> ? T : never;
};

export function toggle(brief: string, alias?: string): Flag<boolean> {
  return { alias, parameter: { kind: "boolean", brief, withNegated: false } };
}

/** A flag with a value. `parse` returns undefined for one that it rejects. */
export function option<T>(
  placeholder: string,
  brief: string,
  parse: (text: string) => T | undefined,
  alias?: string,
): Flag<T | undefined> {
  const parameter = {
    kind: "parsed",
    optional: true,
    placeholder,
    brief: `${placeholder}: ${brief}`,
    parse(text: string): T {
      const value = parse(text);
      if (value === undefined) throw new Error(`expected ${placeholder}`);
      return value;
    },
  };
  return { alias, parameter };
}

export function choice<const T extends string | number>(
  values: readonly T[],
  brief: string,
): Flag<T | undefined> {
  const flag = option(
    alternatives(values),
    brief,
    (text) => values.find((value) => String(value) === text.toLowerCase()),
  );
  return { ...flag, choices: values.map(String) };
}

/** Lets an option be given any number of times. */
export function repeated<T>(flag: Flag<T | undefined>): Flag<T[] | undefined> {
  return {
    ...flag,
    value: undefined,
    parameter: { ...flag.parameter, variadic: true },
  };
}

interface Description {
  readonly brief: string;
  readonly details?: string;
  readonly examples: readonly string[];
}

function describe({ brief, details, examples }: Description): string {
  return [
    `${brief}.`,
    ...details ? [details] : [],
    ["Examples:", ...examples].join("\n  torchdisc "),
  ].join("\n\n");
}

/** A command whose first argument names one of several. */
export function defineGroup(
  group: Description & { readonly commands: Commands },
): Command {
  const routes = buildRouteMap<string, Context>({
    routes: group.commands,
    docs: { brief: group.brief, fullDescription: describe(group) },
  });
  return { ...routes, outline: group };
}

interface Definition<F extends Flags> extends Description {
  /** Such as `IMAGE [NAME...]`. It also sets how many arguments are allowed. */
  readonly usage: string;
  readonly flags: F;
  run(args: string[], flags: Values<F>, context: Context): void | Promise<void>;
}

function checkArguments(usage: string, args: readonly string[]): void {
  const words = usage.split(" ").filter(Boolean);
  const missing = words.filter((word) => !word.startsWith("["))[args.length];
  if (missing) throw new UsageError(`too few arguments for ${usage}`);
  if (args.length > words.length && !usage.includes("...")) {
    throw new UsageError(`${args[words.length]} is one argument too many`);
  }
}

export function defineCommand<F extends Flags>(
  definition: Definition<F>,
): Command {
  const { brief, usage } = definition;
  const flags = Object.entries(definition.flags);
  const builder = {
    async func(
      this: Context,
      values: Values<F>,
      ...args: string[]
    ): Promise<void> {
      try {
        checkArguments(usage, args);
        await definition.run(args, values, this);
      } catch (error) {
        this.onError(error);
      }
    },
    parameters: {
      flags: Object.fromEntries(
        flags.map(([name, flag]) => [name, flag.parameter]),
      ),
      aliases: Object.fromEntries(
        flags.flatMap(([name, { alias }]) => alias ? [[alias, name]] : []),
      ),
      positional: {
        kind: "array",
        parameter: { placeholder: "ARGUMENT", brief: usage, parse: String },
      },
    },
    docs: {
      brief,
      customUsage: [`${usage} [FLAGS]`.trim()],
      fullDescription: describe(definition),
    },
  };
  // Stricli checks flags against a written-out type; here the type is inferred
  // from the flags, which it cannot follow.
  const command = buildCommand(
    builder as unknown as CommandBuilderArguments<
      Record<never, never>,
      string[],
      Context
    >,
  );
  return {
    ...command,
    outline: definition,

    formatUsageLine: ({ prefix }) => `${prefix.join(" ")} ${usage}`,
    // The usage line says it better than Stricli's list of one argument.
    formatHelp: (options) =>
      command.formatHelp(options).replace(/\nARGUMENTS\n.*/s, ""),
  };
}
