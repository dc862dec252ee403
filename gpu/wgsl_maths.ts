/** The maths functions of shaders, on the type `real`. */
import type { Precision } from "./protocol.ts";

/** WGSL has these only in single precision. Each reduces its argument and sums a series, or polishes an f32 result. */
const DOUBLE_PRIMITIVES = `
fn exp_(x: real) -> real {
  let k = round(clamp(x, real(-745.0), real(710.0)) * 1.4426950408889634);
  let r = (clamp(x, real(-745.0), real(710.0)) - k * 0.6931471803691238) - k * 1.9082149292705877e-10;
  var sum = real(1.0);
  for (var n = 14; n > 0; n--) { sum = 1.0 + sum * r / real(n); }
  var base = select(real(2.0), real(0.5), k < 0.0);
  for (var bits = u32(abs(k)); bits > 0u; bits >>= 1u) {
    if (bits & 1u) == 1u { sum *= base; }
    base *= base;
  }
  return sum;
}
fn log_(x: real) -> real {
  if x <= 0.0 { return sqrt(x) - 1.0 / abs(x - x); }
  // Three square roots bring any double within the range of a float.
  var y = 8.0 * real(log(f32(sqrt(sqrt(sqrt(x))))));
  for (var n = 0; n < 2; n++) { let e = exp_(y); y += 2.0 * (x - e) / (x + e); }
  return y;
}
fn quadrant_sine(x: real, shift: i32) -> real {
  let k = round(x * 0.6366197723675814);
  let r = (x - k * 1.5707963267341256) - k * 6.077100506506192e-11;
  let quadrant = (i32(k) + shift) & 3;
  let odd = 1 - (quadrant & 1);
  var sum = real(1.0);
  for (var n = 18 + odd; n > 1; n -= 2) { sum = 1.0 - sum * r * r / real(n * (n - 1)); }
  if odd == 1 { sum *= r; }
  return select(sum, -sum, quadrant > 1);
}
fn sin_(x: real) -> real { return quadrant_sine(x, 0); }
fn cos_(x: real) -> real { return quadrant_sine(x, 1); }
fn atan2_(y: real, x: real) -> real {
  let size = max(abs(x), abs(y));
  if size == 0.0 { return size; }
  var angle = real(atan2(f32(y / size), f32(x / size)));
  for (var n = 0; n < 2; n++) {
    let c = cos_(angle);
    let s = sin_(angle);
    angle += (y * c - x * s) / (x * c + y * s);
  }
  return angle;
}`;

const SINGLE_PRIMITIVES = `
fn exp_(x: real) -> real { return exp(x); }
fn log_(x: real) -> real { return log(x); }
fn sin_(x: real) -> real { return sin(x); }
fn cos_(x: real) -> real { return cos(x); }
fn atan2_(y: real, x: real) -> real { return select(atan2(y, x), 0.0, x == 0.0 && y == 0.0); }`;

const DERIVED = `
fn pow_(x: real, y: real) -> real {
  if y == 0.0 { return real(1.0); }
  if x == 0.0 { return select(1.0 / x, x, y > 0.0); }
  if y != floor(y) { return exp_(y * log_(x)); }
  let size = exp_(y * log_(abs(x)));
  return select(size, -size, x < 0.0 && y != 2.0 * floor(y / 2.0));
}
fn tan_(x: real) -> real { return sin_(x) / cos_(x); }
fn atan_(x: real) -> real { return atan2_(x, real(1.0)); }
fn asin_(x: real) -> real { return atan2_(x, sqrt(max((1.0 - x) * (1.0 + x), real(0.0)))); }
fn acos_(x: real) -> real { return atan2_(sqrt(max((1.0 - x) * (1.0 + x), real(0.0))), x); }
fn sinh_(x: real) -> real { return (exp_(x) - exp_(-x)) / 2.0; }
fn cosh_(x: real) -> real { return (exp_(x) + exp_(-x)) / 2.0; }
fn tanh_(x: real) -> real { return 1.0 - 2.0 / (exp_(2.0 * x) + 1.0); }
fn asinh_(x: real) -> real { return sign(x) * log_(abs(x) + sqrt(x * x + 1.0)); }
fn acosh_(x: real) -> real { return log_(x + sqrt(x * x - 1.0)); }
fn atanh_(x: real) -> real { return log_((1.0 + x) / (1.0 - x)) / 2.0; }`;

/** Defines `exp_`, `sin_` and so on. */
export function mathsLibrary(precision: Precision): string {
  return (precision === "f64" ? DOUBLE_PRIMITIVES : SINGLE_PRIMITIVES) + DERIVED;
}
