fn main() -> std::process::ExitCode {
    adjoin::cli::main()
}
