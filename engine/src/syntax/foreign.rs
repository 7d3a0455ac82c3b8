//! Formats that share our extensions and can be told from their first bytes.

use super::chars;

/// How much of the text is looked at.
const SAMPLE: usize = 8192;

/// What the text is instead of a grammar or an automaton.
pub(super) fn other_format(text: &str) -> Option<&'static str> {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls = sample.iter().filter(|&&byte| byte < b' ' && !b"\t\n\r\x0B\x0C".contains(&byte)).count();
    if sample.contains(&0) || controls > 2 && controls * 50 > sample.len() {
        return Some("it is binary, not text");
    }
    let blank = |c: char| c.is_whitespace() || chars::is_space(c);
    let text = text.trim_start_matches(blank);
    let second = text.get(1..).unwrap_or("").trim_start_matches(blank);
    if text.starts_with('{') && second.starts_with(['"', '}'])
        || text.starts_with('[') && second.starts_with(['{', '"', '['])
    {
        return Some("it is JSON");
    }
    let has_closing_tag =
        || text.trim_end().rsplit('<').next().is_some_and(|last| last.starts_with('/') && last.ends_with('>'));
    let first_line = super::text::lines(text).next().unwrap_or("");
    let is_rule = ["::=", "->", "→"].iter().any(|arrow| first_line.contains(arrow));
    (text.starts_with("<?xml") || text.starts_with('<') && has_closing_tag() && !is_rule).then_some("it is XML")
}
