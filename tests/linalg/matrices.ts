import { MatrixBuilder } from "../../lib/linalg/symmetric_matrix.ts";

/** Repeatable numbers in [0, 1). */
export function randomNumbers(seed: number) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** The Laplacian of a periodic square grid, minus `shift`, with `extraRows` empty rows after it. */
export function gridLaplacian(side: number, shift: number, extraRows = 0) {
  const builder = new MatrixBuilder(side * side + extraRows);
  for (let x = 0; x < side; x++) {
    for (let y = 0; y < side; y++) {
      builder.add(x * side + y, x * side + y, 4 - shift);
      builder.add(x * side + y, x * side + (y + 1) % side, -1);
      builder.add(x * side + y, (x + 1) % side * side + y, -1);
    }
  }
  return builder;
}

/** The eigenvalues of `gridLaplacian(side, 0)`. */
export function gridEigenvalues(side: number) {
  const line = Array.from({ length: side }, (_, k) => 2 - 2 * Math.cos(2 * Math.PI * k / side));
  return line.flatMap((first) => line.map((second) => first + second));
}

/** A grid Laplacian less a shift. A negative shift makes it definite, and a positive one calls for pivoting. */
export function gridMatrix(side: number, shift: number) {
  const builder = new MatrixBuilder(side ** 3);
  for (let node = 0; node < side ** 3; node++) {
    builder.add(node, node, 6 - shift);
    for (const step of [1, side, side * side]) {
      if (Math.floor(node / step) % side < side - 1) builder.add(node, node + step, -1);
    }
  }
  return builder.build();
}
