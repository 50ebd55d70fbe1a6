//! Any text is answered or refused. libFuzzer takes every panic for a crash, also one that the session would contain.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};

/// Low limits keep each input short, and leave the time for the paths that refuse.
const PRELUDE: &str = "set degree 60; set dimension 24; set digits 300; set size 10^6; set nesting 100; set timeout 1";

/// It must not lift the limits, nor name a file outside the working folder.
fn is_tame(text: &str) -> bool {
    let from_first_quote = text.find(['"', '\'', '“', '„', '‘']).map_or("", |at| &text[at..]);
    !text.contains("set") && !from_first_quote.contains(['/', '\\'])
}

fuzz_target!(|bytes: &[u8]| -> Corpus {
    let text = String::from_utf8_lossy(bytes);
    if !is_tame(&text) {
        return Corpus::Reject;
    }
    let mut session = adjoin::Session::new();
    session.evaluate(PRELUDE).expect("the prelude is valid");
    // A failure ends only its own paragraph, so that later ones meet the session that it left.
    for paragraph in text.split("\n\n") {
        match session.evaluate(paragraph) {
            Ok(outputs) => outputs.iter().for_each(|output| _ = (output.to_string(), output.latex())),
            Err(error) if error.kind() == adjoin::ErrorKind::TimedOut => return Corpus::Reject,
            Err(error) => assert_ne!(error.kind(), adjoin::ErrorKind::Internal, "{error}"),
        }
    }
    Corpus::Keep
});
