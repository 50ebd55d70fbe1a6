//! Every script in sessions/ runs, prints what it printed before, and replays.

use crate::run::{Folder, in_repository};

#[test]
fn transcripts_are_unchanged_and_replay() {
    insta::glob!(in_repository("sessions"), "*.adj", |path| {
        let folder = Folder::new();
        let transcript = folder.run(&["--echo", path.to_str().unwrap()]).ok();
        folder.feed(&["--check", "--strict", "--threads", "1"], &transcript).ok();
        let steady = transcript.lines().map(|line| if line.starts_with("# time: ") { "# time: ..." } else { line });
        insta::assert_snapshot!("transcript", steady.collect::<Vec<_>>().join("\n"));
    });
}
