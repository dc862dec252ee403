#!/usr/bin/env node
// The `lamella` command of the npm package: runs the bundle on the Deno that npm installed beside it.
const { spawn } = require("node:child_process");
const { join } = require("node:path");
const process = require("node:process");

const deno = require("deno/install_api.cjs").runInstall();
const program = join(__dirname, "..", "dist", "bundle", "cli.js");
const args = ["run", "-A", "--no-config", "--no-lock", program, ...process.argv.slice(2)];
const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1" };

// From Node 22.15, Deno can take this process's place. Before that it is a child, and signals are passed on.
if (process.platform !== "win32") process.execve?.(deno, [deno, ...args], env);

const child = spawn(deno, args, { stdio: "inherit", env });
// A terminal's Ctrl-C reaches the child by itself.
process.on("SIGINT", () => require("node:tty").isatty(0) || child.kill("SIGINT"));
for (const signal of ["SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
child.on("exit", (status, signal) => process.exit(status ?? 128 + require("node:os").constants.signals[signal]));
