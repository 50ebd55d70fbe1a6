// One running copy of the WebAssembly module.

import {
  Ended,
  type EngineEvent,
  type Failure,
  failure,
  type Image,
  type Output,
  type Request,
  type Status,
} from "./protocol";

const PAGE = 65536;

interface Exports {
  memory: WebAssembly.Memory;
  __stack_high: WebAssembly.Global<"i32">;
  reserve(length: number): number;
  answer(): void;
}

/** Nothing unwinds in the module, so all that is left of a failure is the kind of trap. */
function diagnose(trap: unknown): Failure {
  const text = String(trap);
  if (/call stack|recursion|out of bounds/i.test(text)) {
    return failure("this is nested too deeply for the browser's stack", "the installed program has a larger one");
  }
  if (/unreachable|memory|alloc|length/i.test(text)) {
    return failure("out of memory", "the page has at most 2 GB; the installed program can use all that there is");
  }
  return failure(`internal error, a bug in adjoin: ${text}`);
}

/** Half of a surrogate pair would not be valid JSON to the engine. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.toWellFormed() : value;
}

export class Instance {
  readonly #exports: Exports;
  #answer: unknown;
  #lastWords: Failure | undefined;

  constructor(module: WebAssembly.Module, listen: (event: Output | Status) => void) {
    const page = {
      milliseconds: (): number => performance.now(),
      reply: (address: number, length: number): void => {
        this.#answer = this.#read(address, length);
      },
      event: (address: number, length: number): void => {
        const event = this.#read(address, length) as EngineEvent;
        if (event.event === "dying") this.#lastWords = event.failure;
        else listen(event);
      },
    };
    this.#exports = new WebAssembly.Instance(module, { page }).exports as unknown as Exports;
  }

  /** Once this has thrown `Ended`, the instance is of no more use. */
  ask(request: Request): unknown {
    const bytes = new TextEncoder().encode(JSON.stringify(request, wellFormed));
    try {
      const address = this.#exports.reserve(bytes.length);
      new Uint8Array(this.#exports.memory.buffer).set(bytes, address);
      this.#exports.answer();
      return this.#answer;
    } catch (trap) {
      throw new Ended(this.#lastWords ?? diagnose(trap));
    }
  }

  /** The size that a copy would have. */
  get bytes(): number {
    return this.#exports.memory.buffer.byteLength - this.#exports.__stack_high.value;
  }

  copy(): Image {
    return new Uint8Array(this.#exports.memory.buffer, this.#exports.__stack_high.value).slice();
  }

  restore(image: Image): void {
    this.#exports.memory.grow((image.length - this.bytes) / PAGE);
    new Uint8Array(this.#exports.memory.buffer).set(image, this.#exports.__stack_high.value);
  }

  #read(address: number, length: number): unknown {
    return JSON.parse(new TextDecoder().decode(new Uint8Array(this.#exports.memory.buffer, address, length)));
  }
}
