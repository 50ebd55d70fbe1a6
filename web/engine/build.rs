//! Lays out the module's memory.

/// As much as a statement's thread has in the program.
const STACK: usize = 32 << 20;
const MEMORY: u64 = 2 << 30;

fn main() {
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        println!("cargo::rustc-link-arg=-zstack-size={STACK}");
        println!("cargo::rustc-link-arg=--max-memory={MEMORY}");
        // The stack comes first, so a copy of the session starts where it ends.
        println!("cargo::rustc-link-arg=--export=__stack_high");
    }
}
