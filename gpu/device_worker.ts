/** Owns the WebGPU device, whose interface is asynchronous, so that the engine can stay synchronous. */
import {
  type AdapterDescription,
  type Mailbox,
  type Precision,
  type Program,
  type Reply,
  type Request,
  WORKGROUP_SIZE,
  WORKGROUPS_ACROSS,
} from "./protocol.ts";

interface BuiltProgram {
  readonly plan: Program;
  readonly buffers: GPUBuffer[];
  readonly stages: { pipeline: GPUComputePipeline; bindings: GPUBindGroup; workgroups: number }[];
  /** Every output is copied here, so that a run needs one read-back. */
  readonly staging: GPUBuffer;
}

let device: GPUDevice;
const pipelines = new Map<string, GPUComputePipeline>();
const programs = new Map<number, BuiltProgram>();

async function requestDevice(hardwareOnly: boolean, precision: Precision): Promise<AdapterDescription> {
  const adapter = await navigator.gpu?.requestAdapter({ powerPreference: "high-performance" });
  if (!adapter) throw new Error("no WebGPU adapter was found");
  const isSoftware = adapter.info.isFallbackAdapter;
  if (isSoftware && hardwareOnly) throw new Error("the only adapter is a software one");
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  device = await adapter.requestDevice({
    // Vulkan grants doubles although the adapter does not list them.
    requiredFeatures: precision === "f64" ? ["shader-f64" as GPUFeatureName] : [],
    requiredLimits: { maxBufferSize, maxStorageBufferBindingSize },
  });
  return { name: adapter.info.description || adapter.info.device || "unnamed adapter", precision, isSoftware };
}

function open(hardwareOnly: boolean, precision?: Precision): Promise<AdapterDescription> {
  if (precision) return requestDevice(hardwareOnly, precision);
  return requestDevice(hardwareOnly, "f64").catch(() => requestDevice(hardwareOnly, "f32"));
}

function pipelineFor(code: string): GPUComputePipeline {
  if (!pipelines.has(code)) {
    const module = device.createShaderModule({ code });
    pipelines.set(code, device.createComputePipeline({ layout: "auto", compute: { module, entryPoint: "main" } }));
  }
  return pipelines.get(code)!;
}

/** WebGPU takes no shared memory, hence the copy, and Deno panics on an empty array. */
function upload(buffer: GPUBuffer, mirror: Uint8Array): void {
  if (mirror.length > 0) device.queue.writeBuffer(buffer, 0, mirror.slice());
}

function build(plan: Program): BuiltProgram {
  const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC;
  const buffers = plan.buffers.map(({ bytes, mirror, use }) => {
    const buffer = device.createBuffer({ size: Math.max(bytes, 8), usage });
    if (use === "constant") upload(buffer, mirror!);
    return buffer;
  });
  const stages = plan.dispatches.map(({ shader, buffers: bound, threads }) => {
    const pipeline = pipelineFor(shader);
    const entries = bound.map((index, binding) => ({ binding, resource: { buffer: buffers[index] } }));
    const bindings = device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
    return { pipeline, bindings, workgroups: Math.ceil(threads / WORKGROUP_SIZE) };
  });
  const size = plan.buffers.reduce((total, { bytes, use }) => use === "output" ? total + bytes : total, 8);
  const staging = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  return { plan, buffers, stages, staging };
}

async function run({ plan, buffers, stages, staging }: BuiltProgram, changed: readonly number[]): Promise<void> {
  for (const index of changed) upload(buffers[index], plan.buffers[index].mirror!);
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  for (const { pipeline, bindings, workgroups } of stages) {
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, bindings);
    pass.dispatchWorkgroups(Math.min(workgroups, WORKGROUPS_ACROSS), Math.ceil(workgroups / WORKGROUPS_ACROSS));
  }
  pass.end();
  const outputs: [mirror: Uint8Array, offset: number][] = [];
  let offset = 0;
  plan.buffers.forEach(({ use, bytes, mirror }, index) => {
    if (use !== "output") return;
    encoder.copyBufferToBuffer(buffers[index], 0, staging, offset, bytes);
    outputs.push([mirror!, offset]);
    offset += bytes;
  });
  device.queue.submit([encoder.finish()]);
  await staging.mapAsync(GPUMapMode.READ);
  const mapped = staging.getMappedRange();
  for (const [mirror, start] of outputs) mirror.set(new Uint8Array(mapped, start, mirror.length));
  staging.unmap();
}

/** Turns the errors that WebGPU reports on the side into exceptions. */
async function checked(work: () => unknown): Promise<void> {
  device.pushErrorScope("out-of-memory");
  device.pushErrorScope("validation");
  let thrown: unknown;
  try {
    await work();
  } catch (error) {
    thrown = error;
  }
  const errors = [await device.popErrorScope(), await device.popErrorScope()];
  const reported = errors.find((error) => error !== null);
  if (reported || thrown) throw reported ? new Error(reported.message) : thrown;
}

async function answer(request: Request): Promise<Reply> {
  if (request.kind === "open") return { adapter: await open(request.hardwareOnly, request.precision) };
  if (request.kind === "build") await checked(() => programs.set(request.id, build(request.program)));
  else if (request.kind === "run") await checked(() => run(programs.get(request.id)!, request.changed));
  else {
    const program = programs.get(request.id);
    for (const buffer of program ? [...program.buffers, program.staging] : []) buffer.destroy();
    programs.delete(request.id);
  }
  return {};
}

const LONGEST_FAILURE = 600;

addEventListener("message", async (event) => {
  const { request, mailbox } = (event as MessageEvent<{ request: Request; mailbox: Mailbox }>).data;
  const reply = await answer(request).catch((error): Reply => ({
    failure: String(error?.message ?? error).slice(0, LONGEST_FAILURE),
  }));
  const text = new TextEncoder().encode(JSON.stringify(reply));
  mailbox.text.set(text);
  Atomics.store(mailbox.length, 0, text.length);
  Atomics.notify(mailbox.length, 0);
});
