//! What must hold of any input. The fuzz targets call these, and `cargo test` replays the inputs that once broke them.

use futures::FutureExt;
use sentential_engine::language::{Claim, Comparison, Language};
use sentential_engine::syntax::{self, Edit, FileKind, Reading, Span};
use sentential_engine::{Budget, Refusal, Transformation};

use sentential_ide::{
    self as features, Settings, SlowResults, actions, colours, completion, diagnostics, hover, names,
};

fn budget() -> Budget {
    Budget::steps(20_000)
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
fn edit(text: &str, kind: FileKind) {
    let reading = syntax::read(text, Some(kind));
    let itself = |_: &str| Ok(std::sync::Arc::new(syntax::read(text, Some(kind))));
    // The searches cost a hundred times what reading does, so most inputs go without them.
    let is_thorough = text.len().is_multiple_of(8) || text.starts_with("# @");
    let settings =
        Settings::from_json(&serde_json::json!({"severity": {"regular": if is_thorough { "default" } else { "off" }}}))
            .0;
    let slow =
        if is_thorough { SlowResults::compute(&reading, &settings, &itself, budget) } else { SlowResults::default() };
    let found = diagnostics::all(&reading, &slow, &settings);
    for diagnostic in &found {
        assert!(
            is_within(text, diagnostic.span) && diagnostic.related.iter().all(|place| is_within(text, place.0)),
            "{diagnostic:?}"
        );
    }
    assert!(colours::tokens(&reading).iter().all(|token| is_within(text, token.0)));
    assert!(names::outline(&reading).iter().all(|entry| is_within(text, entry.span)));
    assert!(names::folds(&reading, text).iter().all(|fold| is_within(text, fold.0)));
    if !is_thorough {
        return;
    }
    let cursor = (text.len() / 2..=text.len()).find(|&offset| text.is_char_boundary(offset)).unwrap_or(0);
    assert!(hover::at(&reading, &slow, cursor, &budget()).is_none_or(|(span, _)| is_within(text, span)));
    let before = text[..cursor].rsplit(['\n', '\r']).next().unwrap_or("");
    assert!(completion::at(&reading, Some(kind), before, cursor).1 <= before.len());
    let local = actions::at(&reading, &found, Span::new(cursor, cursor), |kind| !kind.starts_with("refactor.rewrite"));
    let changes = local.iter().map(|action| action.change.edits(&reading, &budget()));
    for edits in changes.chain(names::rename(&reading, cursor, "Z9")).flatten() {
        applied(text, &edits);
    }
}

pub fn grammar(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    edit(&text, FileKind::Grammar);
    // The text before its middle character was typed.
    let earlier: String = text.chars().enumerate().filter(|&(at, _)| at != text.len() / 2).map(|(_, c)| c).collect();
    let again = syntax::reread(&syntax::read(&earlier, None), &text, None);
    assert_eq!(format!("{again:?}"), format!("{:?}", syntax::read(&text, None)));
}

pub fn automaton(bytes: &[u8]) {
    edit(&String::from_utf8_lossy(bytes), FileKind::Automaton);
}

/// Each line is a directive, above one small file of each kind in turn.
pub fn directive(bytes: &[u8]) {
    let lines: String = String::from_utf8_lossy(bytes).lines().map(|line| format!("# @{line}\n")).collect();
    match bytes.len() % 3 {
        0 => edit(&format!("{lines}S -> a S b | A | #\nA -> id $ ;\n"), FileKind::Grammar),
        1 => edit(&format!("{lines}(START) |- p\np a p\np $ q\nq -| (FINAL)\n"), FileKind::Automaton),
        _ => edit(&format!("{lines}(START) |- p\n(p, a, Z0) -> (p, A#)\np b p , A / #\n"), FileKind::Automaton),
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
    let reading = syntax::read(&text, None);
    let Some(language) = reading.language().filter(|_| is_sound(&reading)) else { return };
    let keeping = Transformation::all()
        .filter(|one| !one.is_export() && ![Complement, Map, Reverse, Star, ToRegex].contains(one));
    let edits: Result<_, Refusal> = match keeping.into_iter().nth(usize::from(choice % 20)) {
        Some(transformation) => actions::Change::Transform(transformation).edits(&reading, &budget()),
        None => features::format(&reading),
    };
    let Ok(edits) = edits else { return };
    let result = applied(&text, &edits);
    // The content alone may no longer tell the kind, as a file's name would.
    let readings = [FileKind::Grammar, FileKind::Automaton].map(|kind| syntax::read(&result, Some(kind)));
    let is_automaton = result.contains("(START)") || features::states_of(&reading).is_some() && is_sound(&readings[1]);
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
