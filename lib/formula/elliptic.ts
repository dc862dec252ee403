/** Elliptic integrals of parameter m, through Carlson's symmetric forms and their duplication theorem. */

/** Duplication stops at this spread; the fifth-order series then errs by about its sixth power. */
const SPREAD = 1e-3;
const MAX_DUPLICATIONS = 200;

/** R_F(x, y, z) and R_D(x, y, z). */
function carlson(x: number, y: number, z: number): { first: number; second: number } {
  let tail = 0;
  let weight = 1;
  for (let round = 0; round < MAX_DUPLICATIONS; round++) {
    if (!(Math.max(x, y, z) - Math.min(x, y, z) > SPREAD * Math.min(x, y, z))) break;
    const lambda = Math.sqrt(x * y) + Math.sqrt(y * z) + Math.sqrt(z * x);
    tail += weight / (Math.sqrt(z) * (z + lambda));
    weight /= 4;
    [x, y, z] = [(x + lambda) / 4, (y + lambda) / 4, (z + lambda) / 4];
  }
  return { first: firstKindSeries(x, y, z), second: 3 * tail + weight * secondKindSeries(x, y, z) };
}

function firstKindSeries(x: number, y: number, z: number): number {
  const mean = (x + y + z) / 3;
  const [a, b, c] = [1 - x / mean, 1 - y / mean, 1 - z / mean];
  const e2 = a * b - c * c;
  const e3 = a * b * c;
  return (1 - e2 / 10 + e3 / 14 + e2 * e2 / 24 - 3 * e2 * e3 / 44) / Math.sqrt(mean);
}

function secondKindSeries(x: number, y: number, z: number): number {
  const mean = (x + y + 3 * z) / 5;
  const ab = (1 - x / mean) * (1 - y / mean);
  const c = 1 - z / mean;
  const e2 = ab - 6 * c * c;
  const e3 = (3 * ab - 8 * c * c) * c;
  const e4 = 3 * (ab - c * c) * c * c;
  const e5 = ab * c * c * c;
  return (1 - 3 * e2 / 14 + e3 / 6 + 9 * e2 * e2 / 88 - 3 * e4 / 22 - 9 * e2 * e3 / 52 + 3 * e5 / 26) / mean ** 1.5;
}

export function ellipticK(m: number): number {
  return m === 1 ? Infinity : carlson(0, 1 - m, 1).first;
}

export function ellipticE(m: number): number {
  if (m === 1) return 1;
  const { first, second } = carlson(0, 1 - m, 1);
  return first - m * second / 3;
}

export function incompleteEllipticF(phi: number, m: number): number {
  const halfTurns = Math.round(phi / Math.PI);
  const sine = Math.sin(phi - halfTurns * Math.PI);
  const part = sine * carlson(Math.cos(phi) ** 2, 1 - m * sine * sine, 1).first;
  return halfTurns === 0 ? part : part + 2 * halfTurns * ellipticK(m);
}

export function incompleteEllipticE(phi: number, m: number): number {
  const halfTurns = Math.round(phi / Math.PI);
  const sine = Math.sin(phi - halfTurns * Math.PI);
  if (m === 1) return sine + 2 * halfTurns;
  const { first, second } = carlson(Math.cos(phi) ** 2, 1 - m * sine * sine, 1);
  const part = sine * first - m * sine ** 3 * second / 3;
  return halfTurns === 0 ? part : part + 2 * halfTurns * ellipticE(m);
}
