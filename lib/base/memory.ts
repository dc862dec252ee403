/** How much memory this process may use. Whatever cannot be found out sets no bound. */

/** Each of Linux's limits on a process, and the line of its status that counts against that limit. */
const PROCESS_LIMITS = [
  [/^Max data size\s+(\d+)/m, /^VmData:\s+(\d+)/m],
  [/^Max address space\s+(\d+)/m, /^VmSize:\s+(\d+)/m],
];

/** V8 reserves half a gigabyte for each worker, and aborts if it cannot. As much again is left for the work. */
const ROOM_FOR_A_WORKER = 2 ** 30;

function ownRecord(name: string): string {
  // Deno guards /proc with all its permissions, and must not stop to ask for them.
  const kinds = ["read", "write", "run", "env", "net", "ffi", "sys"] as const;
  if (kinds.some((name) => Deno.permissions.querySync({ name }).state !== "granted")) return "";
  try {
    return Deno.readTextFileSync(`/proc/self/${name}`);
  } catch {
    return "";
  }
}

/** The bytes that `ulimit` still allows. */
function roomUnderLimits(): number {
  const limits = ownRecord("limits");
  return Math.min(...PROCESS_LIMITS.map(([limit, use]) => {
    const most = limit.exec(limits)?.[1];
    return most === undefined ? Infinity : Number(most) - 1024 * Number(use.exec(ownRecord("status"))?.[1] ?? 0);
  }));
}

/** In bytes: the least of the machine's memory, its container's, and what the limits on the process leave. */
export function usableMemory(): number {
  if (Deno.permissions.querySync({ name: "sys", kind: "systemMemoryInfo" }).state !== "granted") return Infinity;
  const underLimits = Deno.memoryUsage().rss + roomUnderLimits();
  return Math.min(Deno.systemMemoryInfo().total, process.constrainedMemory() || Infinity, underLimits);
}

/** How many more workers can be started. */
export function workersThatFit(): number {
  return Math.max(0, Math.floor(roomUnderLimits() / ROOM_FOR_A_WORKER));
}
