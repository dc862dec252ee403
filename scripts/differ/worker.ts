/** Judges scripts on a thread of its own, which can be ended whatever it is doing. */
import { explain, type Finding, judge } from "./judge.ts";
import type { Subject } from "./subject.ts";

/** A script to judge, or a finding to explain. */
export type Request =
  | { readonly path: string; readonly script: readonly string[] }
  | { readonly subject: Subject; readonly long: Finding };

addEventListener("message", (event) => {
  const request = (event as MessageEvent<Request>).data;
  const finding = "long" in request ? explain(request.subject, request.long) : judge(request.path, request.script);
  (self as unknown as Worker).postMessage(finding);
});
