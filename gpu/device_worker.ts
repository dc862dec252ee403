/** Owns the WebGPU device, whose interface is asynchronous, so that the engine can stay synchronous. */
import {
  type AdapterDescription,
  type Mailbox,
  type Precision,
  type Program,
  type Reply,
  type Request,
  type Run,
  WORKGROUP_SIZE,
  WORKGROUPS_ACROSS,
} from "./protocol.ts";

interface BuiltProgram {
  readonly buffers: GPUBuffer[];
  readonly mirrors: (Uint8Array | undefined)[];
  readonly stages: { pipeline: GPUComputePipeline; bindings: GPUBindGroup; workgroups: number }[];
  /** Every download is copied here, so that a run needs one read-back. */
  staging?: GPUBuffer;
}

/** WebGPU binds no empty buffer. */
const LEAST_BYTES = 8;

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
  const name = adapter.info.description || adapter.info.device || "unnamed adapter";
  return { name, precision, isSoftware, largestBinding: Math.min(maxBufferSize, maxStorageBufferBindingSize) };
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
  const buffers = plan.buffers.map(({ bytes, contents }) => {
    const buffer = device.createBuffer({ size: bytes || LEAST_BYTES, usage });
    if (contents) upload(buffer, contents);
    return buffer;
  });
  const stages = plan.dispatches.map(({ shader, buffers: bound, threads }) => {
    const pipeline = pipelineFor(shader);
    const entries = bound.map((index, binding) => ({ binding, resource: { buffer: buffers[index] } }));
    const bindings = device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
    return { pipeline, bindings, workgroups: Math.ceil(threads / WORKGROUP_SIZE) };
  });
  return { buffers, mirrors: plan.buffers.map(({ mirror }) => mirror), stages };
}

function stagingFor(program: BuiltProgram, size: number): GPUBuffer {
  if (program.staging && program.staging.size >= size) return program.staging;
  program.staging?.destroy();
  return program.staging = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
}

async function run(program: BuiltProgram, { uploads, sequence, downloads }: Run): Promise<void> {
  const { buffers, mirrors, stages } = program;
  for (const index of uploads) upload(buffers[index], mirrors[index]!);
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  for (const index of sequence) {
    const { pipeline, bindings, workgroups } = stages[index];
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, bindings);
    pass.dispatchWorkgroups(Math.min(workgroups, WORKGROUPS_ACROSS), Math.ceil(workgroups / WORKGROUPS_ACROSS));
  }
  pass.end();
  const offsets = [0];
  for (const index of downloads) offsets.push(offsets.at(-1)! + mirrors[index]!.length);
  const size = offsets.at(-1)! || LEAST_BYTES;
  const staging = stagingFor(program, size);
  downloads.forEach((index, i) =>
    encoder.copyBufferToBuffer(buffers[index], 0, staging, offsets[i], mirrors[index]!.length)
  );
  device.queue.submit([encoder.finish()]);
  await staging.mapAsync(GPUMapMode.READ, 0, size);
  const mapped = staging.getMappedRange(0, size);
  downloads.forEach((index, i) => mirrors[index]!.set(new Uint8Array(mapped, offsets[i], mirrors[index]!.length)));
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
  else if (request.kind === "run") await checked(() => run(programs.get(request.id)!, request.run));
  else {
    const program = programs.get(request.id);
    for (const buffer of program ? [...program.buffers, program.staging] : []) buffer?.destroy();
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
