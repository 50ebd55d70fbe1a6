//! Input as people type and paste it gives the right value, or an error that names the cause.

use serde_json::Value;

use crate::run::{Folder, objects, text, value};

#[test]
fn each_form_is_read_or_explained() {
    for row in include_str!("typed-forms.jsonl").lines() {
        let row: Value = serde_json::from_str(row).unwrap();
        let (form, script) = (&row["form"], row["script"].as_str().unwrap());
        if let Some(expected) = row["equals"].as_str() {
            assert_eq!(value(&format!("{script}\n_ == {expected}")), "true", "{form}");
            assert!(value(script).is_ascii(), "{form}");
        } else {
            let error = objects(script).into_iter().find(|object| object["kind"] == "error");
            assert!(
                error.as_ref().is_some_and(|error| text(error).contains(row["error"].as_str().unwrap())),
                "{form}: {error:?}"
            );
        }
    }
}

#[test]
fn files_and_pipes_in_any_encoding_read_alike() {
    let script = "# Gauß\r\nfield K = Q[i]/<i² + 1>\r\nfactor y² – 2·i\r\n";
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let windows = script.chars().map(|c| if c == '–' { 0x96 } else { c as u8 }).collect();
    let folder = Folder::new();
    for bytes in [utf16(script), utf16(&format!("\u{feff}{script}")), windows, script.replace('\n', "").into()] {
        let expected = "field K = Q[i]/<i^2 + 1>\n# degree 2 over Q\n(y - i - 1) * (y + i + 1)\n";
        assert_eq!(folder.write("script.adj", &bytes).run(&["script.adj"]).ok(), expected);
        assert_eq!(folder.feed(&[], &bytes).ok(), expected);
    }
}
