/** Judges scripts on a thread of its own, which can be ended whatever it is doing. */
import { type Finding, judge, shrink } from "./judge.ts";

/** A script to judge, or a finding to shrink. */
export type Request = { readonly path: string } & ({ readonly script: readonly string[] } | { readonly long: Finding });

addEventListener("message", (event) => {
  const request = (event as MessageEvent<Request>).data;
  const finding = "long" in request ? shrink(request.path, request.long) : judge(request.path, request.script);
  (self as unknown as Worker).postMessage(finding);
});
