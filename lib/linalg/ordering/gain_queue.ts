const ABSENT = -1;

/** A binary heap of nodes, highest gain first, whose gains can be changed. */
export class GainQueue {
  private readonly nodes: Int32Array;
  private readonly gains: Int32Array;
  private readonly placeOf: Int32Array;
  size = 0;

  constructor(nodeCount: number) {
    this.nodes = new Int32Array(nodeCount);
    this.gains = new Int32Array(nodeCount);
    this.placeOf = new Int32Array(nodeCount).fill(ABSENT);
  }

  get best(): number {
    return this.nodes[0];
  }

  get bestGain(): number {
    return this.gains[0];
  }

  /** Inserts a node or changes its gain. */
  set(node: number, gain: number): void {
    this.settle(this.placeOf[node] === ABSENT ? this.size++ : this.placeOf[node], node, gain);
  }

  /** Changes the gain of a node, if it is queued. */
  adjust(node: number, change: number): void {
    const place = this.placeOf[node];
    if (place !== ABSENT) this.settle(place, node, this.gains[place] + change);
  }

  remove(node: number): void {
    const place = this.placeOf[node];
    if (place === ABSENT) return;
    this.placeOf[node] = ABSENT;
    if (place !== --this.size) this.settle(place, this.nodes[this.size], this.gains[this.size]);
  }

  clear(): void {
    while (this.size > 0) this.placeOf[this.nodes[--this.size]] = ABSENT;
  }

  /** Moves the hole at `place` up or down until `node` belongs in it. */
  private settle(place: number, node: number, gain: number): void {
    const { nodes, gains, placeOf, size } = this;
    for (;;) {
      let other = (place - 1) >> 1;
      if (place === 0 || gains[other] >= gain) {
        other = 2 * place + 1;
        if (other + 1 < size && gains[other + 1] > gains[other]) other++;
        if (other >= size || gains[other] <= gain) break;
      }
      nodes[place] = nodes[other];
      gains[place] = gains[other];
      placeOf[nodes[place]] = place;
      place = other;
    }
    nodes[place] = node;
    gains[place] = gain;
    placeOf[node] = place;
  }
}
