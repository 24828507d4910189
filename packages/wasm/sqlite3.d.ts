// The module that join-module writes.

export interface EmscriptenModule {
  asm: WebAssembly.Exports;
}

export function instantiate(settings: {
  wasmBinary: ArrayBuffer | Uint8Array;
}): Promise<EmscriptenModule>;

export function bootstrap(config: { exports: WebAssembly.Exports }): unknown;
