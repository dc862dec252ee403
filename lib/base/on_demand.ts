/**
 * Loads a module that most runs never need, so that they do not pay for it at the start. The engine cannot await an
 * import, so this uses `require`. Write the address out as a `new URL` of a literal path, for packaging to find.
 */
export function loadOnDemand<Module>(address: URL): Module {
  const path = process.getBuiltinModule("node:url").fileURLToPath(address);
  return process.getBuiltinModule("node:module").createRequire(path)(path);
}
