/** The shaders. Colours pass through unconverted, and the projection is orthographic. */
// @ts-types="@types/three"
import { DataTexture, DoubleSide, LinearFilter, ShaderMaterial, Vector2 } from "three";
import type { ColorScale } from "./color_scale.ts";

/** A level below 0 keeps the element's own colour. */
const PAINT = `
  uniform sampler2D ramp;
  vec4 paint(vec4 own, float level) {
    float stops = float(textureSize(ramp, 0).x);
    return level < -0.001 ? own : vec4(texture(ramp, vec2((0.5 + level * (stops - 1.0)) / stops, 0.5)).rgb, own.a);
  }`;

const FACET_VERTEX = `
  attribute vec4 front, back;
  attribute vec2 levels;
  flat varying vec4 frontColor, backColor;
  varying vec2 sideLevels;
  varying vec3 direction;
  void main() {
    frontColor = front;
    backColor = back;
    sideLevels = levels;
    direction = normalMatrix * normal;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

const FACET_FRAGMENT = `${PAINT}
  uniform float opacity;
  uniform bool shading, backcull;
  flat varying vec4 frontColor, backColor;
  varying vec2 sideLevels;
  varying vec3 direction;
  const vec3 KEY = normalize(vec3(-0.4, 0.6, 0.7)), FILL = normalize(vec3(0.8, -0.2, 0.5));
  void main() {
    vec4 color = gl_FrontFacing ? paint(frontColor, sideLevels.x) : paint(backColor, sideLevels.y);
    if (color.a == 0.0 || (backcull && !gl_FrontFacing)) discard;
    vec3 facing = normalize(gl_FrontFacing ? direction : -direction);
    vec3 light = vec3(0.33, 0.36, 0.42) + vec3(0.56, 0.53, 0.47) * max(dot(facing, KEY), 0.0) +
      0.13 * max(dot(facing, FILL), 0.0) + 0.1 * facing.z;
    float gleam = 0.1 * pow(max(dot(facing, normalize(KEY + vec3(0.0, 0.0, 1.0))), 0.0), 40.0);
    gl_FragColor = vec4(shading ? color.rgb * light + gleam : color.rgb, color.a * opacity);
  }`;

const GRID_VERTEX = `
  attribute vec4 ink;
  attribute float level;
  varying vec4 lineColor;
  varying float lineLevel, across;
  void main() {
    lineColor = ink;
    lineLevel = level;
    across = 0.0;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

/** Each instance is a rectangle, whose position says which end (x) and which side (y) a corner is on. */
const BOLD_VERTEX = `
  attribute vec3 tail, head;
  attribute vec4 ink;
  attribute vec2 levels;
  uniform vec2 halfWidth;
  uniform float lift;
  varying vec4 lineColor;
  varying float lineLevel, across;
  void main() {
    vec4 from = modelViewMatrix * vec4(tail, 1.0), to = modelViewMatrix * vec4(head, 1.0);
    vec2 along = normalize(to.xy - from.xy + vec2(1e-12, 0.0));
    vec2 outward = 0.5 * (position.x - 0.5) * along + position.y * vec2(-along.y, along.x);
    lineColor = ink;
    across = position.y;
    lineLevel = mix(levels.x, levels.y, position.x);
    gl_Position = projectionMatrix * (mix(from, to, position.x) + vec4(0.0, 0.0, lift, 0.0));
    gl_Position.xy += outward * halfWidth;
  }`;

/** A tube is bright along its middle and dark at its rim, which shows which strand passes in front. */
const LINE_FRAGMENT = `${PAINT}
  uniform float opacity;
  uniform bool isTube;
  varying vec4 lineColor;
  varying float lineLevel, across;
  void main() {
    vec4 color = paint(lineColor, lineLevel);
    float facing = sqrt(max(1.0 - across * across, 0.0));
    vec3 tube = color.rgb * facing * facing + 0.55 * (1.0 - color.rgb) * pow(facing, 8.0);
    gl_FragColor = vec4(isTube ? tube : color.rgb, color.a * opacity);
  }`;

function material(vertexShader: string, fragmentShader: string, values: Record<string, unknown>): ShaderMaterial {
  const entries = Object.entries({ ramp: null, opacity: 1, ...values });
  const uniforms = Object.fromEntries(entries.map(([name, value]) => [name, { value }]));
  return new ShaderMaterial({ vertexShader, fragmentShader, uniforms, side: DoubleSide, forceSinglePass: true });
}

/** Facets are pushed back a little, so that their edges show. */
export function facetMaterial(): ShaderMaterial {
  const made = material(FACET_VERTEX, FACET_FRAGMENT, { shading: true, backcull: false });
  return Object.assign(made, { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 2 });
}

/** Lines one pixel wide. */
export function gridMaterial(): ShaderMaterial {
  return Object.assign(material(GRID_VERTEX, LINE_FRAGMENT, { isTube: false }), {
    transparent: true,
    depthWrite: false,
  });
}

/** Lines of any width. */
export function boldMaterial(): ShaderMaterial {
  return material(BOLD_VERTEX, LINE_FRAGMENT, { halfWidth: new Vector2(), lift: 0, isTube: false });
}

/** A scale's stops as a row of texels. */
export function rampTexture({ stops }: ColorScale): DataTexture {
  const bytes = stops.flatMap((stop) => [...[1, 3, 5].map((at) => parseInt(stop.slice(at, at + 2), 16)), 255]);
  const texture = new DataTexture(Uint8Array.from(bytes), stops.length, 1);
  return Object.assign(texture, { magFilter: LinearFilter, minFilter: LinearFilter, needsUpdate: true });
}
