const SIGNAL_NUMBERS = {
  SIGHUP: 1,
  SIGINT: 2,
  SIGQUIT: 3,
  SIGTERM: 15,
} as const;

/** Turns the signals that would end the process into a call of `stop`. */
export function onStopSignal(
  stop: (signal: string, exitCode: number) => void,
): void {
  for (const [signal, number] of Object.entries(SIGNAL_NUMBERS)) {
    if (Deno.build.os === "windows" && signal !== "SIGINT") continue;
    Deno.addSignalListener(
      signal as keyof typeof SIGNAL_NUMBERS,
      () => stop(signal, 128 + number),
    );
  }
}

/** Clean-ups that also run if the process exits early, as it does on a closed pipe. */
export function cleanUpStack(): DisposableStack {
  const stack = new DisposableStack();
  addEventListener("unload", () => stack.dispose());
  return stack;
}
