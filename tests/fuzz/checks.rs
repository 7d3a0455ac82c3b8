//! What must hold of any input. The fuzz targets call these, and `cargo test` replays the inputs that once broke them.

use futures::FutureExt;
use sentential_engine::language::{Claim, Comparison, Language};
use sentential_engine::syntax::{self, Edit, FileKind, Reading, Span};
use sentential_engine::{Budget, Refusal, Transformation};
use sentential_ide::{Document, Host, Settings};

fn budget() -> Budget {
    Budget::steps(20_000)
}

/// A host whose searches give up at once, and in which every path leads to the same file.
struct Mirror {
    settings: Settings,
    itself: Document,
}

impl Host for Mirror {
    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn limit(&self, _: u64, _: std::time::Duration) -> Budget {
        budget()
    }

    fn look_up(&self, _: &str) -> Result<Document, String> {
        Ok(self.itself.clone())
    }
}

fn is_sound(reading: &Reading) -> bool {
    reading.language().is_some() && !reading.problems().iter().any(|problem| problem.is_error())
}

/// The edited text, once the edits are seen to be in order and on characters.
fn applied(text: &str, edits: &[Edit]) -> String {
    assert!(edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start), "{edits:?}");
    syntax::apply(text, edits)
}

fn is_within(text: &str, span: Span) -> bool {
    text.get(span.start..span.end).is_some()
}

/// Everything that an editor asks, with the cursor in the middle.
fn edit(text: &str, name: &str) {
    let mut document = Document::new(name, text);
    // The searches cost a hundred times what reading does, so most inputs go without them.
    let is_thorough = text.len().is_multiple_of(8) || text.starts_with("# @");
    let (settings, _) =
        Settings::from_json(&serde_json::json!({"severity": {"regular": if is_thorough { "default" } else { "off" }}}));
    let host = Mirror { settings, itself: document.clone() };
    if is_thorough {
        document.search_all(&host);
    }
    let found = document.diagnostics(&host);
    for diagnostic in &found {
        assert!(
            is_within(text, diagnostic.span) && diagnostic.related.iter().all(|label| is_within(text, label.span)),
            "{diagnostic:?}"
        );
    }
    assert!(document.tokens().iter().all(|token| is_within(text, token.span)));
    assert!(document.outline().iter().all(|entry| is_within(text, entry.span)));
    assert!(document.folds().iter().all(|fold| is_within(text, fold.span)));
    if !is_thorough {
        return;
    }
    let cursor = (text.len() / 2..=text.len()).find(|&offset| text.is_char_boundary(offset)).unwrap_or(0);
    assert!(document.hover(cursor, &host).is_none_or(|hover| is_within(text, hover.span)));
    let before = text[..cursor].rsplit(['\n', '\r']).next().unwrap_or("");
    assert!(before.ends_with(&text[document.completions(cursor, before).replaced]));
    let local = document.actions(&found, Span::new(cursor, cursor), |kind| !kind.starts_with("refactor.rewrite"));
    let changes = local.iter().map(|action| action.edits(&budget()));
    for edits in changes.chain(document.rename(cursor, "Z9")).flatten() {
        applied(text, &edits);
    }
}

pub fn grammar(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    edit(&text, "input.cfg");
    // The text before its middle character was typed.
    let earlier: String = text.chars().enumerate().filter(|&(at, _)| at != text.len() / 2).map(|(_, c)| c).collect();
    let again = syntax::reread(&syntax::read(&earlier, None), &text, None);
    assert_eq!(format!("{again:?}"), format!("{:?}", syntax::read(&text, None)));
}

pub fn automaton(bytes: &[u8]) {
    edit(&String::from_utf8_lossy(bytes), "input.aut");
}

/// Each line is a directive, above one small file of each kind in turn.
pub fn directive(bytes: &[u8]) {
    let lines: String = String::from_utf8_lossy(bytes).lines().map(|line| format!("# @{line}\n")).collect();
    match bytes.len() % 3 {
        0 => edit(&format!("{lines}S -> a S b | A | #\nA -> id $ ;\n"), "input.cfg"),
        1 => edit(&format!("{lines}(START) |- p\np a p\np $ q\nq -| (FINAL)\n"), "input.aut"),
        _ => edit(&format!("{lines}(START) |- p\n(p, a, Z0) -> (p, A#)\np b p , A / #\n"), "input.aut"),
    }
}

fn assert_same(left: Language, right: Language, what: &str) {
    let found = left.compare(right, Claim::Equal, &Budget::steps(4000));
    assert!(!matches!(found, Comparison::Fails { .. }), "{what}\n{found:?}");
}

pub fn regex(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let regex = match syntax::read_regex(&text) {
        Ok(regex) => regex,
        Err(problem) => return assert!(is_within(&text, problem.span)),
    };
    for printed in std::iter::once(regex.to_string())
        .chain(Language::Regex(&regex).to_regex(&budget()).map(|shorter| shorter.to_string()))
    {
        let reread = syntax::read_regex(&printed).unwrap_or_else(|problem| panic!("{printed}\n{problem:?}"));
        assert_same(Language::Regex(&regex), Language::Regex(&reread), &printed);
    }
}

/// The first byte picks a transformation that keeps the language, or formatting. Its result must read back so.
pub fn round_trip(bytes: &[u8]) {
    use Transformation::{Complement, Map, Reverse, Star, ToRegex};
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let text = String::from_utf8_lossy(bytes);
    let document = Document::new("input", &text);
    let (true, Some(language)) = (is_sound(document.reading()), document.reading().language()) else { return };
    let host = Mirror { settings: Settings::default(), itself: document.clone() };
    let keeping = Transformation::all()
        .filter(|one| !one.is_export() && ![Complement, Map, Reverse, Star, ToRegex].contains(one));
    let edits: Result<_, Refusal> = match keeping.into_iter().nth(usize::from(choice % 20)) {
        Some(transformation) => document.transform(transformation, &host),
        None => document.format(),
    };
    let Ok(edits) = edits else { return };
    let result = applied(&text, &edits);
    // The content alone may no longer tell the kind, as a file's name would.
    let readings = [FileKind::Grammar, FileKind::Automaton].map(|kind| syntax::read(&result, Some(kind)));
    let has_states = matches!(document.reading(), Reading::Automaton(_) | Reading::Pushdown(_));
    let is_automaton = result.contains("(START)") || has_states && is_sound(&readings[1]);
    let reread = &readings[usize::from(is_automaton && is_sound(&readings[1]))];
    assert!(is_sound(reread), "{result}\n{:?}", reread.problems());
    reread.language().into_iter().for_each(|other| assert_same(language, other, &result));
}

/// Whatever comes in, only whole frames of JSON-RPC go on.
pub fn frame(bytes: &[u8]) {
    let mut passed = Vec::new();
    assert!(matches!(crate::lsp::frames::relay(bytes, &mut passed).now_or_never(), Some(Ok(()))));
    let mut rest = str::from_utf8(&passed).expect("not UTF-8");
    while let Some((header, after)) = rest.split_once("\r\n\r\n") {
        let length = header.strip_prefix("Content-Length: ").and_then(|length| length.parse().ok()).expect("no header");
        let body: serde_json::Value = serde_json::from_str(&after[..length]).expect("not JSON");
        assert_eq!(body["jsonrpc"], "2.0");
        rest = &after[length..];
    }
    assert_eq!(rest, "");
}

#[test]
fn inputs_that_once_failed_pass() {
    let checks = [
        ("grammar", grammar as fn(&[u8])),
        ("automaton", automaton),
        ("directive", directive),
        ("regex", regex),
        ("round_trip", round_trip),
        ("frame", frame),
    ];
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/fuzz/regressions");
    let files: Vec<_> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!files.is_empty());
    for file in files {
        let target = file.file_name().unwrap().to_str().unwrap().split('-').next().unwrap();
        println!("{}", file.display());
        checks.iter().find(|check| check.0 == target).unwrap().1(&std::fs::read(&file).unwrap());
    }
}
