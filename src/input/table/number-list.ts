import { concatenate } from "../../arrays.js";

const LARGEST_BLOCK = 1 << 19;

/** A list that grows by adding blocks, so that a long column is never copied while it is read. */
export class NumberList {
  private readonly full: Float64Array[] = [];
  private block = new Float64Array(256);
  private used = 0;
  length = 0;

  push(value: number): void {
    if (this.used === this.block.length) {
      this.full.push(this.block);
      this.block = new Float64Array(Math.min(LARGEST_BLOCK, Math.max(256, this.length >> 1)));
      this.used = 0;
    }
    this.block[this.used++] = value;
    this.length++;
  }

  /** Hands over the values. The list is spent afterwards. */
  take(): Float64Array {
    return concatenate([...this.full.splice(0), this.block.subarray(0, this.used)]);
  }
}
