/** The page's end of the socket. */
import type { Frame, FrameArrays, FrameHeader, Notice, PageRequest } from "../protocol.ts";

export type Send = (request: PageRequest) => void;
export type Message = Frame | Notice | { readonly kind: "closed" };

const ARRAY_TYPES: { readonly [Name in keyof FrameArrays]: new (buffer: ArrayBuffer) => FrameArrays[Name] } = {
  positions: Float32Array,
  pointVertices: Int32Array,
  corners: Int32Array,
  facets: Int32Array,
  frontColors: Uint32Array,
  backColors: Uint32Array,
  ends: Int32Array,
  edges: Int32Array,
  lineColors: Uint32Array,
  boldLines: Uint8Array,
  values: Float32Array,
};

function assemble({ arrayNames, ...rest }: FrameHeader, buffers: readonly ArrayBuffer[]): Frame {
  const arrays = Object.fromEntries(arrayNames.map((name, i) => [name, new ARRAY_TYPES[name](buffers[i])]));
  return { ...rest, arrays: arrays as unknown as FrameArrays };
}

/** Connects to the server that the page came from, and asks for a first frame. */
export function connect(receive: (message: Message) => void): Send {
  const socket = new WebSocket(new URL("socket", location.href).href.replace(/^http/, "ws"));
  const send: Send = (request) => void (socket.readyState === WebSocket.OPEN && socket.send(JSON.stringify(request)));
  const buffers: ArrayBuffer[] = [];
  socket.binaryType = "arraybuffer";
  socket.onopen = () => send({ kind: "ready" });
  socket.onclose = () => receive({ kind: "closed" });
  socket.onmessage = ({ data }) => {
    if (typeof data !== "string") return void buffers.push(data);
    const message: FrameHeader | Notice = JSON.parse(data);
    receive(message.kind === "frame" ? assemble(message, buffers.splice(0)) : message);
  };
  return send;
}
