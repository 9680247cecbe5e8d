#!/usr/bin/env node
// The command that npm installs. It runs the bundle with the Deno that npm
// fetched for this platform, or failing that with the one on the PATH.

const { spawn } = require("node:child_process");
const { join } = require("node:path");
const process = require("node:process");

/** @returns {string} */
function findDeno() {
  const { platform, arch } = process;
  const libc = platform === "linux" ? "-glibc" : "";
  const file = platform === "win32" ? "deno.exe" : "deno";
  try {
    return require.resolve(`@deno/${platform}-${arch}${libc}/${file}`);
  } catch {
    return file;
  }
}

const deno = findDeno();
const bundle = join(__dirname, "../dist/cli/main.js");
const child = spawn(
  deno,
  ["run", "-A", "--no-config", bundle, ...process.argv.slice(2)],
  { stdio: "inherit", env: { ...process.env, DENO_NO_UPDATE_CHECK: "1" } },
);

/** @type {NodeJS.Signals[]} */
const SIGNALS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"];
for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));

child.on("error", ({ message }) => {
  console.error(
    `torchdisc: cannot start Deno (${message}); install it, or reinstall torchdisc with its optional dependencies`,
  );
  process.exit(1);
});

child.on("exit", (code, signal) => {
  process.exitCode = code ?? 1;
  if (!signal) return;
  // Dying the same way is what makes a shell's loop stop at Ctrl-C.
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
});
