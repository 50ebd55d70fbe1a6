fn main() -> std::process::ExitCode {
    adjoin::__main()
}
