//! The first look at a file: which lines start a rule, and what their heads are called.
//!
//! The lexer needs the heads to tell `E'` from a quote and `noun-phrase` from a subtraction.

use std::borrow::Cow;
use std::cell::Cell;

use rustc_hash::FxHashSet;

use super::habits::Habits;
use super::{iso, labels};
use crate::syntax::chars::{self, is_bar, is_makeshift_prime, is_prime, is_quote, is_space, is_word};
use crate::syntax::grammar::names::{bracketed, is_letter_name};
use crate::syntax::grammar::token::{block_closer, indent_width};
use crate::syntax::text::{self, Span};

/// Longest first. The last two are the arrows of the Symbol and Wingdings fonts.
const ARROWS: &[&str] = &[
    "--->",
    "-->",
    "->",
    "::==",
    "::=",
    ":==",
    ":=",
    "==>",
    "=>",
    "→",
    "⟶",
    "⇒",
    "⟹",
    "➔",
    "➝",
    "–>",
    "—>",
    "−>",
    "⩴",
    "≔",
    "∷=",
    "↦",
    "⟼",
    "➞",
    "➜",
    "⇾",
    "⭢",
    "🡪",
    "🡒",
    "―>",
    "‐>",
    "‑>",
    "－>",
    "－＞",
    "：：＝",
    "\u{F0AE}",
    "\u{F0E0}",
];

#[derive(Clone, Copy, Debug)]
pub(super) struct RuleStart {
    /// Where the rule's label starts, or else its head.
    pub from: usize,
    pub head: Span,
    pub arrow: Span,
}

#[derive(Debug)]
pub(super) struct Outline<'t> {
    /// For the lexer. They are left out where only one line is cut again.
    pub starts: Vec<RuleStart>,
    /// The number of starts, and their heads, less repeats in a row.
    pub rules: usize,
    pub heads: Vec<Span>,
    /// Whether nothing in the body of a rule has had a say in it.
    pub follows_from_heads: bool,
    /// The arrow that most rules use.
    pub arrow: &'t str,
    pub bare_heads: FxHashSet<Cow<'t, str>>,
    pub bracketed_heads: FxHashSet<Cow<'t, str>>,
    /// Whether the first head, and each other that could not be a run of symbols, is one letter or digit.
    pub letter_heads: bool,
    /// Whether a first look found sets of characters, so that the doubtful spellings of them count too.
    pub has_sets: bool,
    /// Whether that look found quoted terminals.
    pub quotes: bool,
    pub habits: Habits,
}

/// The length of the arrow at the start.
pub(super) fn arrow_length(text: &str) -> Option<usize> {
    if text.as_bytes().first().is_none_or(|&byte| byte.is_ascii() && !b"-:=".contains(&byte)) {
        return None;
    }
    if text.starts_with("->") {
        return Some(2);
    }
    if let Some(arrow) = ARROWS.iter().find(|arrow| text.starts_with(**arrow)) {
        return Some(arrow.len());
    }
    let operator = ["==", "::", "://"].iter().any(|other| text.starts_with(other));
    (text.starts_with(['=', ':']) && !operator).then_some(1)
}

/// `=` and `:` are also the arrows of prose and of configuration files.
pub(super) fn is_weak(arrow: &str) -> bool {
    arrow.len() == 1
}

pub(super) fn is_comment_line(line: &str) -> bool {
    if line.as_bytes().first().is_some_and(u8::is_ascii_alphanumeric) {
        return false;
    }
    let is_ruler = line.len() > 3 && line.bytes().all(|byte| byte == line.as_bytes()[0] && b"=*_~".contains(&byte));
    let dashes = line.starts_with("--") && arrow_length(line).is_none();
    line.starts_with(['#', ';']) || line.starts_with("//") || line.starts_with("%%") || dashes || is_ruler
}

/// Finds where block comments end. It remembers its last answers, since many openers may wait for one far closer.
#[derive(Default)]
pub(super) struct Closers([Cell<Option<usize>>; 2]);

impl Closers {
    /// The offset of the first `closer` at or after `from`, which must not fall from one call to the next.
    pub fn find(&self, text: &str, closer: &str, from: usize) -> Option<usize> {
        let known = &self.0[usize::from(closer == "*)")];
        let search = || text[from..].find(closer).map_or(usize::MAX, |at| from + at);
        known.set(Some(known.get().filter(|&at| at >= from).unwrap_or_else(search)));
        known.get().filter(|&at| at != usize::MAX)
    }
}

fn head_length(line: &str) -> Option<usize> {
    if let Some((length, _)) = bracketed(line) {
        return Some(length);
    }
    let mut end = 0;
    loop {
        end += chars::word_length(&line[end..]);
        match line[end..].chars().next() {
            None | Some('\n' | '\r') => break,
            Some(c) if is_space(c) || arrow_length(&line[end..]).is_some() => break,
            Some(c)
                if end > 0
                    && is_makeshift_prime(c)
                    && arrow_length(chars::trim_start(&line[end + c.len_utf8()..]))
                        .is_some_and(|length| length > 1) =>
            {
                end += c.len_utf8();
            }
            Some(c) if is_bar(c) || is_quote(c) && (end == 0 || !is_prime(c)) || "[]{}();".contains(c) => return None,
            Some(c) => end += c.len_utf8(),
        }
    }
    (end > 0).then_some(end)
}

fn is_plain_name(head: &str) -> bool {
    bracketed(head).is_some()
        || head.starts_with(is_word)
            && head
                .chars()
                .all(|c| is_word(c) || is_prime(c) || is_makeshift_prime(c) && head.ends_with(c) || "-./".contains(c))
}

/// The head and arrow with which `rest`, a slice of `text`, starts.
pub(super) fn rule_start(text: &str, rest: &str) -> Option<RuleStart> {
    let head = &rest[..head_length(rest)?];
    let after = chars::trim_start(&rest[head.len()..]);
    let arrow = &after[..arrow_length(after)?];
    let (head_span, arrow_span) = (Span::of(text, head), Span::of(text, arrow));
    (!is_weak(arrow) || is_plain_name(head)).then_some(RuleStart {
        from: head_span.start,
        head: head_span,
        arrow: arrow_span,
    })
}

/// As [`rule_start`], with an arrow that prose does not have.
pub(super) fn strong_rule_start(text: &str, rest: &str) -> Option<RuleStart> {
    let start = rule_start(text, rest)?;
    (!is_weak(&text[start.arrow]) && is_plain_name(&text[start.head])).then_some(start)
}

/// Where the line has its first arrow that can define nothing but a rule.
pub(super) fn find_strong_arrow(line: &str) -> Option<usize> {
    let is_strong =
        |&at: &usize| arrow_length(&line[at..]).is_some_and(|length| length > 1 && !line[at..].starts_with(":="));
    line.char_indices().map(|(at, _)| at).find(is_strong)
}

/// Each line, and what is left of it after space and the block comments that open it.
fn uncommented_lines(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let (closers, mut comment_end) = (Closers::default(), 0);
    text::lines(text).map(move |whole| {
        let span = Span::of(text, whole);
        let mut line =
            chars::trim(if comment_end <= span.start { whole } else { &text[comment_end.min(span.end)..span.end] });
        while let Some(closer) = block_closer(line) {
            let Some(end) = closers.find(text, closer, Span::of(text, line).start + 2) else { break };
            comment_end = end + 2;
            line = chars::trim(&text[comment_end.min(span.end)..span.end]);
        }
        (whole, line)
    })
}

/// The lines that are neither blank nor comments, trimmed.
pub(super) fn content_lines(text: &str) -> impl Iterator<Item = &str> {
    uncommented_lines(text).map(|(_, line)| line).filter(|line| !line.is_empty() && !is_comment_line(line))
}

/// The first of them, which tell how the file is written without the cost of a pass over all of it.
pub(super) fn sample(text: &str) -> impl Iterator<Item = &str> {
    content_lines(text).take(48)
}

impl<'t> Outline<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut starts = find_starts(text, usize::MAX);
        let mut had_doubts = labels::drop_named(text, &mut starts);
        let mut arrow = main_arrow(text, &starts);
        if iso::add_spaced_starts(text, &mut starts, arrow) {
            (arrow, had_doubts) = (main_arrow(text, &starts), true);
        }
        had_doubts |= drop_prose(text, &mut starts, arrow);
        let mut heads: Vec<Span> = starts.iter().map(|start| start.head).collect();
        heads.dedup_by_key(|head| &text[*head]);
        let mut outline =
            Self { rules: starts.len(), follows_from_heads: !had_doubts, ..Self::of_heads(text, heads, arrow) };
        let heads = || starts.iter().map(|start| &text[start.head]);
        let could_be_symbols = |head: &str| head.chars().count() <= 4 && head.contains(char::is_uppercase);
        outline.letter_heads = outline.bracketed_heads.is_empty()
            && heads().next().is_some_and(is_letter_name)
            && heads().all(|head| is_letter_name(head) || could_be_symbols(head));
        Self { starts, habits: Habits::of(text), ..outline }
    }

    pub fn of_heads(text: &'t str, heads: Vec<Span>, arrow: &'t str) -> Self {
        let bare_heads = FxHashSet::with_capacity_and_hasher(heads.len(), Default::default());
        let (starts, bracketed_heads) = Default::default();
        let mut outline = Self {
            starts,
            rules: 0,
            heads: Vec::new(),
            follows_from_heads: true,
            arrow,
            bare_heads,
            bracketed_heads,
            letter_heads: false,
            has_sets: false,
            quotes: false,
            habits: Habits::default(),
        };
        outline.add_heads(text, heads.iter().copied());
        Self { heads, ..outline }
    }

    /// Returns whether any of them is new.
    pub fn add_heads(&mut self, text: &'t str, heads: impl Iterator<Item = Span>) -> bool {
        let (mut grown, mut previous) = (false, "");
        for head in heads.map(|span| &text[span]) {
            if head == previous {
                continue;
            }
            previous = head;
            grown |= match bracketed(head) {
                Some((_, name)) => self.bracketed_heads.insert(chars::canonical(name)),
                None => self.bare_heads.insert(chars::canonical(head)),
            };
        }
        grown
    }

    pub fn is_head(&self, name: &str) -> bool {
        self.bare_heads.contains(&chars::canonical(name))
    }
}

/// The first so many.
pub(super) fn find_starts(text: &str, limit: usize) -> Vec<RuleStart> {
    let mut starts: Vec<RuleStart> = Vec::new();
    // A name alone on its line is a head if the next line opens with an arrow.
    let mut lone_name: Option<&str> = None;
    let mut rule_indent: Option<usize> = None;
    // `0 A -> A 0` has no label, but only an ordinary rule can be a file's first.
    let mut bare_numbers = true;
    for (whole, line) in uncommented_lines(text) {
        if starts.len() >= limit {
            break;
        }
        let is_flush = line.as_ptr() == whole.as_ptr();
        let indent = if is_flush { 0 } else { indent_width(&whole[..whole.len() - chars::trim_start(whole).len()]) };
        if line == ";" {
            (lone_name, rule_indent) = (None, None);
        }
        if line.is_empty() || is_comment_line(line) {
            continue;
        }
        let from = Span::of(text, line).start;
        let labelled = || Some(RuleStart { from, ..labels::labelled_start(text, line, bare_numbers)? });
        let is_numbered = line.starts_with(|c: char| c.is_ascii_digit());
        let whole_start = || {
            if is_numbered {
                labelled().or_else(|| rule_start(text, line))
            } else {
                rule_start(text, line).or_else(labelled)
            }
        };
        let split = |head: &str| {
            let (head, arrow) = (Span::of(text, head), Span::new(from, from + arrow_length(line)?));
            Some(RuleStart { from: head.start, head, arrow })
        };
        if let Some(start) = lone_name.take().and_then(split) {
            starts.push(start);
        } else if let Some(start) = whole_start() {
            bare_numbers &= start.from < start.head.start;
            starts.push(start);
            rule_indent = Some(indent);
        } else if rule_indent.is_none_or(|open| indent <= open)
            && let Some(length) = head_length(line)
        {
            let (name, rest) = (&line[..length], chars::trim_start(&line[length..]));
            let alone = rest.is_empty() || rest.starts_with('#') || rest.starts_with("//") || rest.starts_with("/*");
            lone_name = Some(name).filter(|name| alone && is_plain_name(name));
            rule_indent = lone_name.map(|_| indent).or(rule_indent);
        }
        if line.ends_with(';') {
            rule_indent = None;
        }
    }
    starts
}

fn main_arrow<'t>(text: &'t str, starts: &[RuleStart]) -> &'t str {
    let mut votes: Vec<(&str, usize)> = Vec::new();
    let bytes = |start: &RuleStart| &text.as_bytes()[start.arrow.range()];
    for run in starts.chunk_by(|upper, lower| bytes(upper).iter().eq(bytes(lower))) {
        let arrow = &text[run[0].arrow];
        let weight = run.len() * if is_weak(arrow) { 1 } else { 4 };
        match votes.iter_mut().find(|(known, _)| *known == arrow) {
            Some((_, count)) => *count += weight,
            None => votes.push((arrow, weight)),
        }
    }
    votes.into_iter().rev().max_by_key(|&(_, count)| count).map_or("->", |(arrow, _)| arrow)
}

/// `Terminals: a, b` is no rule in a file of other arrows, unless one of its rules uses the name `Terminals`.
/// Returns whether there was any such line to judge.
fn drop_prose(text: &str, starts: &mut Vec<RuleStart>, arrow: &str) -> bool {
    let doubtful = |start: &RuleStart| is_weak(&text[start.arrow]) && text[start.arrow] != *arrow;
    if !starts.iter().any(doubtful) {
        return false;
    }
    let ends = starts.iter().skip(1).map(|next| next.from).chain([text.len()]);
    let bodies =
        starts.iter().zip(ends).filter(|(start, _)| !doubtful(start)).map(|(start, end)| &text[start.arrow.end..end]);
    let lines = bodies.flat_map(text::lines).filter(|line| !is_comment_line(chars::trim_start(line)));
    let used: FxHashSet<&str> = lines.flat_map(|line| line.split(|c| !is_word(c) && c != '-')).collect();
    let mut rule_indent = None;
    starts.retain(|start| {
        let indent = indent_width(&text[text::line_start(text, start.from)..start.from]);
        if !doubtful(start) {
            rule_indent = Some(indent);
            return true;
        }
        let head = &text[start.head];
        let lists_a_set = chars::trim_start(&text[start.arrow.end..]).starts_with('{');
        // Indented under a rule, `id = expr` goes on with that rule.
        used.contains(bracketed(head).map_or(head, |(_, name)| name))
            && !lists_a_set
            && rule_indent.is_none_or(|open| indent <= open)
    });
    true
}
