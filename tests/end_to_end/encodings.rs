//! One grammar, saved in every way that people save files.

use std::fs;
use std::path::Path;

use crate::program::{run, run_json};

const TEXT: &str = "Phrase -> 'été' Suite \"là\"\n  | Début\nSuite -> 'où' Suite |\nDébut -> 'ça'\n";

type Encode = fn(&str) -> Vec<u8>;

const ENCODINGS: [(&str, Encode); 7] = [
    ("UTF-8", |text| text.into()),
    ("UTF-8 with a mark", |text| format!("\u{FEFF}{text}").into()),
    ("UTF-16LE with a mark", |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()),
    ("UTF-16BE with a mark", |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect()),
    ("UTF-16LE", |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
    ("UTF-16BE", |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
    ("Windows-1252", |text| text.chars().map(|c| u8::try_from(c).unwrap()).collect()),
];

fn cnf(path: &Path, write: bool) -> crate::program::Output {
    run(&[&["transform", "cnf", path.to_str().unwrap()][..], if write { &["--write"] } else { &[] }].concat())
}

#[test]
fn every_encoding_and_line_end_reads_alike_and_is_kept_by_write() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("grammar.cfg");
    fs::write(&path, TEXT).unwrap();
    let (facts, converted) = (run_json("analyze", &path), cnf(&path, false).stdout);
    assert_ne!(converted, TEXT);
    for (name, encode) in ENCODINGS {
        for newline in ["\n", "\r\n", "\r"] {
            fs::write(&path, encode(&TEXT.replace('\n', newline))).unwrap();
            assert_eq!(run_json("analyze", &path), facts, "{name} {newline:?}");
            assert_eq!(cnf(&path, true).status, 0);
            assert_eq!(fs::read(&path).unwrap(), encode(&converted.replace('\n', newline)), "{name} {newline:?}");
        }
    }
}

#[test]
fn text_from_slides_reads_alike() {
    let variants = [
        TEXT.replace(' ', "\u{A0}"),
        TEXT.replace("-> '", "-> ‘").replace('\'', "’").replace("\"là\"", "“là”"),
        TEXT.replace('é', "e\u{301}").replace('ç', "c\u{327}"),
        TEXT.replacen("Début", "De\u{301}but", 1),
        format!("\n\n{}", TEXT.replace('\n', "  \n\n")),
        format!("# Exercise 3: it's a grammar -> isn't it?\n{TEXT}"),
    ];
    for variant in variants {
        assert_eq!(crate::program::analyze_text(&variant), crate::program::analyze_text(TEXT), "{variant}");
    }
}

#[test]
fn a_guess_at_the_encoding_is_never_silent() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("grammar.cfg");
    let cases: [(&[u8], &str, &str); 2] =
        [(b"S -> '\xC3\xA9' # \xFF", "é", "not valid UTF-8"), (b"S -> '\xE9'", "é", "Windows-1252")];
    for (content, terminal, note) in cases {
        fs::write(&path, content).unwrap();
        let output = run(&["analyze", path.to_str().unwrap(), "--format", "json"]);
        assert!(output.json()["terminals"][0] == terminal && output.stderr.contains(note), "{output:?}");
    }
}

#[test]
fn a_refused_write_leaves_the_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("grammar.cfg");
    for content in [
        &b"S -> a S b | c\nS -> 'oops\n"[..],
        b"\xEF\xBB\xBFS -> a S b | c # \xFF\n",
        b"S -> 'a' S 'b' [0.5] | 'c' [0.5]\n",
    ] {
        fs::write(&path, content).unwrap();
        assert_eq!(cnf(&path, true).status, 2);
        assert_eq!(fs::read(&path).unwrap(), content);
    }
}

#[test]
fn a_legacy_encoding_is_named_and_kept_by_write() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("grammar.cfg", "# 文法\nS → aSb | ε\n", "cnf"),
        ("automaton.aut", "(START) |- 初\n初 a 終\n終 ε 初\n終 -| (FINAL)\n", "star"),
    ];
    for encoding in [encoding_rs::GBK, encoding_rs::SHIFT_JIS, encoding_rs::EUC_KR] {
        for (name, text, transformation) in files {
            let path = folder.path().join(name);
            fs::write(&path, text).unwrap();
            let facts = run_json("analyze", &path);
            fs::write(&path, encoding.encode(text).0).unwrap();
            assert_eq!(run_json("analyze", &path), facts, "{name} {}", encoding.name());
            let output = run(&["transform", transformation, path.to_str().unwrap(), "--write"]);
            assert!(output.status == 0 && output.stderr.contains(encoding.name()), "{output:?}");
            let bytes = fs::read(&path).unwrap();
            let written = encoding.decode_without_bom_handling_and_without_replacement(&bytes).unwrap();
            assert!(written != text && written.contains(['文', '初']), "{written}");
        }
    }
}
