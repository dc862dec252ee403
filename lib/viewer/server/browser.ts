/** Starts the user's browser. */

function browserCommand(): string[] | undefined {
  const chosen = Deno.env.get("BROWSER");
  if (chosen) return chosen === "none" ? undefined : [chosen];
  if (Deno.build.os === "windows") return ["rundll32", "url.dll,FileProtocolHandler"];
  if (Deno.build.os === "darwin") return Deno.env.get("SSH_CONNECTION") ? undefined : ["open"];
  return Deno.env.get("DISPLAY") || Deno.env.get("WAYLAND_DISPLAY") ? ["xdg-open"] : undefined;
}

/** Does nothing without a display. */
export function launchBrowser(address: string): void {
  try {
    const [program, ...args] = browserCommand() ?? [];
    if (!program) return;
    const streams = { stdin: "null", stdout: "null", stderr: "null" } as const;
    // Detached, so that Ctrl-C at the prompt does not reach the browser.
    new Deno.Command(program, { args: [...args, address], detached: true, ...streams }).spawn().unref();
  } catch {
    // The user has been given the address, and can open it by hand.
  }
}
