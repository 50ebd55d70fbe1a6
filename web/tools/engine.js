// Compiles the engine to WebAssembly, with whichever Rust toolchain can.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";

const TARGET = "wasm32-unknown-unknown";
const ROOT = resolve(import.meta.dirname, "../..");

/** Debian ships a current compiler, and the source of its library, but not that library built for WebAssembly. */
const DEBIAN = {
  packages: ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "lld-22"],
  files: ["/usr/bin/cargo", "/usr/bin/cargo-clippy", "/usr/bin/wasm-ld-22", "/usr/lib/rustlib/src/rust/library"],
};

/** @typedef {{ cargo: string, flags: string[], environment: Record<string, string> }} Toolchain */

/** @returns {boolean} */
function hasTarget() {
  const { stdout } = spawnSync("rustc", ["--print", "target-libdir", "--target", TARGET], { encoding: "utf8" });
  return Boolean(stdout) && existsSync(stdout.trim());
}

/** @param {string[]} words */
function aptGet(words) {
  const command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...words];
  const [program = "", ...rest] = process.getuid?.() === 0 ? command : ["sudo", ...command];
  execFileSync(program, rest, { stdio: ["inherit", "ignore", "inherit"] });
}

/** @returns {Toolchain} */
function toolchain() {
  const hasDebians = DEBIAN.files.every((file) => existsSync(file));
  if (!hasTarget() && !hasDebians) {
    const hasFallback = existsSync("/etc/debian_version");
    spawnSync("rustup", ["target", "add", TARGET], { stdio: "inherit", timeout: hasFallback ? 30_000 : undefined });
    if (!hasTarget() && !hasFallback) throw new Error(`Rust has no target ${TARGET}, and rustup could not add it`);
  }
  if (hasTarget()) return { cargo: "cargo", flags: [], environment: {} };
  if (!hasDebians) {
    console.log(`rustup could not add the target, so installing Debian's ${DEBIAN.packages.join(", ")}`);
    aptGet(["update"]);
    aptGet(["install", "--no-install-recommends", ...DEBIAN.packages]);
  }
  return {
    cargo: "/usr/bin/cargo",
    flags: ["-Zbuild-std=std,panic_abort"],
    environment: {
      PATH: `/usr/bin:${process.env.PATH ?? ""}`,
      RUSTC: "/usr/bin/rustc",
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-22",
    },
  };
}

/**
 * @param {"build" | "clippy"} command
 * @param {string[]} words
 */
function runCargo(command, words) {
  const { cargo, flags, environment } = toolchain();
  const all = [command, "--locked", "--package", "adjoin-page", "--target", TARGET, ...flags, ...words];
  const vectors = { CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS: "-Ctarget-feature=+simd128" };
  execFileSync(cargo, all, { cwd: ROOT, stdio: "inherit", env: { ...process.env, ...vectors, ...environment } });
}

/**
 * @param {"page" | "page-draft"} profile
 * @returns {string} The path of the module.
 */
export function compileEngine(profile) {
  runCargo("build", ["--profile", profile]);
  return resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", TARGET, profile, "adjoin_page.wasm");
}

/** A native build never sees the code that is only for WebAssembly. */
export function lintEngine() {
  runCargo("clippy", ["--profile", "page-draft", "--", "--deny", "warnings"]);
}
