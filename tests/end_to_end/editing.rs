//! Any run of edits, sent without waiting, ends with the same answers as opening the final text.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use crate::client::{Client, URI, range};

const FIRST_TEXT: &str = "S → aSb | AB # 😀\r\nA → aA | ε\nB → B+B | 😀\r\n";
const INSERTIONS: &[&str] =
    &["", "", "a", "A", "S", " | ", "ε", "😀", "é", "\r\n", "\n", "\r", "\nC → ", "'", "# ", "👩‍👩‍👧"];

/// The line and column of a byte offset, worked out without the server's rope.
fn position(text: &str, offset: usize, utf8: bool) -> (usize, usize) {
    let before = text[..offset].replace("\r\n", "\n").replace('\r', "\n");
    let line = before.rsplit('\n').next().unwrap();
    (before.matches('\n').count(), if utf8 { line.len() } else { line.encode_utf16().count() })
}

fn answers(client: &mut Client, version: i64) -> (Value, Vec<Value>, Vec<Value>) {
    (client.settled(version), (0..4).map(|line| client.hover(line, 0)).collect(), client.actions(URI, (0, 0), None))
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1968), failure_persistence: None, ..Config::default() })]

    #[test]
    fn edits_end_where_opening_would(edits in vec((any::<Index>(), 0..4usize, select(INSERTIONS)), 1..25), utf8 in any::<bool>()) {
        let capabilities = json!({"general": {"positionEncodings": [if utf8 { "utf-8" } else { "utf-16" }]}});
        let [mut edited, mut fresh] = [(); 2].map(|()| Client::start_with(capabilities.clone(), Value::Null));
        let mut text = FIRST_TEXT.to_string();
        edited.open(&text);
        for (&(place, length, insertion), version) in edits.iter().zip(2..) {
            // No position lies between a CR and its LF.
            let is_position = |&at: &usize| text.is_char_boundary(at) && !(text[..at].ends_with('\r') && text[at..].starts_with('\n'));
            let offsets: Vec<usize> = (0..=text.len()).filter(is_position).collect();
            let first = place.index(offsets.len());
            let (start, end) = (offsets[first], offsets[(first + length).min(offsets.len() - 1)]);
            edited.edit(version, range(position(&text, start, utf8), position(&text, end, utf8)), insertion);
            text.replace_range(start..end, insertion);
        }
        fresh.open(&text);
        prop_assert_eq!(answers(&mut edited, edits.len() as i64 + 1), answers(&mut fresh, 1), "{:?}", text);
    }
}
