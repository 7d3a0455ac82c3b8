//! What only ISO 14977 has: names with spaces, special sequences, and second spellings of its operators.

use super::outline::{self, Outline, RuleStart};
use crate::syntax::chars::{self, is_space, is_word};
use crate::syntax::grammar::pins::{Note, Pins};
use crate::syntax::grammar::token::{Kind, Token, Tokens};
use crate::syntax::{Assumption, AssumptionKind, Span, assumption, text};

const MAX_WORDS: usize = 10;
/// So many spaced heads are looked for in the other rules.
const MAX_SEARCHES: usize = 16;

fn is_defining(arrow: &str) -> bool {
    matches!(arrow, "=" | "::=" | ":=")
}

/// The two or more words with which the text starts.
fn spaced_name(rest: &str) -> Option<&str> {
    let mut end = 0;
    for words in 0..MAX_WORDS {
        let next = chars::trim_start(&rest[end..]);
        if !next.starts_with(is_word) {
            return (words > 1 && rest.starts_with(char::is_alphabetic)).then(|| &rest[..end]);
        }
        end = rest.len() - next.trim_start_matches(|c| is_word(c) || c == '-').len();
    }
    None
}

/// As [`outline::rule_start`], for `any glyph = …`. The arrow may open the next line.
pub(super) fn spaced_start(text: &str, rest: &str) -> Option<RuleStart> {
    let head = spaced_name(rest)?;
    let after = rest[head.len()..].trim_start();
    let arrow = &after[..outline::arrow_length(after)?];
    let (head, arrow) = (Span::of(text, head), Span::of(text, arrow));
    is_defining(&text[arrow]).then_some(RuleStart { from: head.start, head, arrow })
}

/// Adds the rules whose heads have spaces, unless the lines look more like `set default = 0`. Returns whether there was
/// any line to judge.
pub(super) fn add_spaced_starts(text: &str, starts: &mut Vec<RuleStart>, arrow: &str) -> bool {
    if !starts.is_empty() && !is_defining(arrow) {
        return false;
    }
    let (mut found, mut follows_rule) = (Vec::new(), true);
    for line in outline::content_lines(text) {
        let from = Span::of(text, line).start;
        if (follows_rule || text::line_start(text, from) == from)
            && let Some(start) = spaced_start(text, &text[from..])
            && (starts.is_empty() || text[start.arrow] == *arrow)
        {
            found.push(start);
        }
        follows_rule = line.ends_with([';', '.']) || line.ends_with("*)");
    }
    let is_used = |start: &RuleStart| {
        let name = &text[start.head];
        text.match_indices(name).any(|(at, _)| outline::arrow_length(text[at + name.len()..].trim_start()).is_none())
    };
    let has_iso_signs = || ["\",", "',", "\" ,", "' ,", "\" |", "' |", "= ?"].iter().any(|sign| text.contains(sign));
    if found.is_empty() {
        return false;
    }
    if found.iter().take(MAX_SEARCHES).any(is_used) || has_iso_signs() {
        starts.extend(found);
        starts.sort_by_key(|start| start.from);
    }
    true
}

/// The length of the `? prose ?` at the start. After an operand, `?` is more often the operator.
pub(super) fn special_length(rest: &str, follows_operand: bool, outline: &Outline) -> Option<usize> {
    if !is_defining(outline.arrow) || !outline.bracketed_heads.is_empty() && outline.arrow != "=" {
        return None;
    }
    let inner = rest.strip_prefix('?')?;
    let end = inner.find(['?', '\n', '\r'])?;
    let prose = chars::trim(&inner[..end]);
    let mut words = prose.split(is_space);
    let is_prose = match follows_operand {
        true => {
            prose.contains(' ') && words.all(|word| word.chars().all(char::is_alphabetic) && !outline.is_head(word))
        }
        false => prose.contains(is_word) && !prose.starts_with(chars::is_bar) && !outline.is_head(prose),
    };
    (is_prose && inner[end..].starts_with('?')).then_some(end + 2)
}

pub(super) fn is_special(name: &str) -> bool {
    name.len() > 2 && name.starts_with('?') && name.ends_with('?')
}

/// What a verdict takes the special sequences for.
pub(super) fn assumption<'a>(text: &str, terminals: impl Iterator<Item = &'a Span>) -> Option<Assumption> {
    let spans: Vec<Span> = terminals.copied().filter(|&span| is_special(&text[span])).collect();
    let names = assumption::listed(&spans.iter().map(|&span| chars::excerpt(&text[span], 40)).collect::<Vec<_>>());
    let verb = if spans.len() == 1 { "is taken to be" } else { "are each taken to be" };
    let clause = format!("{names} {verb} one terminal, distinct from all others");
    Some(Assumption::new(AssumptionKind::Approximation, *spans.first()?, clause))
}

/// Makes one token of each spaced name, and of `(/`, `/)`, `(:` and `:)`. Returns whether that changed any.
pub(super) fn join(tokens: &mut Tokens, outline: &Outline) -> bool {
    if !is_defining(outline.arrow) {
        return false;
    }
    let has_commas = Style::of(tokens).is_some_and(|style| style.has_commas);
    let has_brackets = outline.arrow == "=" && tokens.has(Kind::Quoted);
    let has_spaced_heads = outline.bare_heads.iter().any(|head| head.contains(' '));
    let (mut list, mut at) = (Vec::with_capacity(tokens.len()), 0);
    while at < tokens.len() {
        let joined = |last: usize| &tokens.text[tokens.span(at).to(tokens.span(last))];
        let mut last = at;
        if tokens.kind(at) == Kind::Name && (has_commas || has_spaced_heads) {
            let is_word = |at: usize| tokens.kind(at) == Kind::Name && tokens.text_of(at).starts_with(is_word);
            let goes_on = |&next: &usize| tokens.kind(next - 1) == Kind::Space && is_word(at) && is_word(next);
            let later: Vec<usize> = (at + 2..tokens.len()).step_by(2).take(MAX_WORDS).take_while(goes_on).collect();
            let words = || [at].into_iter().chain(later.iter().copied()).map(|word| tokens.text_of(word));
            // With no rule to go by, only commas part two names; but a row of heads or of tokens has lost its commas.
            let is_one = has_commas && !words().all(|word| outline.is_head(word) || !word.contains(char::is_lowercase));
            let head = later.iter().rfind(|&&last| outline.is_head(joined(last)));
            last = *if is_one && head.is_none() { later.last() } else { head }.unwrap_or(&at);
        } else if has_brackets && at + 1 < tokens.len() && matches!(joined(at + 1), "(/" | "/)" | "(:" | ":)") {
            last = at + 1;
        }
        list.push(Token::new(tokens.kind(at), tokens.span(at).start, tokens.span(last).end));
        at = last + 1;
    }
    let has_changed = list.len() < tokens.len();
    if has_changed {
        tokens.replace(list);
    }
    has_changed
}

/// A file in which no quoted terminal stands next to another symbol.
struct Style {
    has_commas: bool,
}

impl Style {
    fn of(tokens: &Tokens) -> Option<Self> {
        let is_literal = |at: usize| tokens.kind(at) == Kind::Quoted || is_special(tokens.text_of(at));
        let significant = tokens.significant(0..tokens.len());
        let (mut has_commas, mut has_literals) = (false, false);
        for (before, after) in significant.clone().zip(significant.skip(1)) {
            if !is_literal(before) && !is_literal(after) {
                continue;
            }
            if [before, after].iter().all(|&at| matches!(tokens.kind(at), Kind::Name | Kind::Quoted)) {
                return None;
            }
            has_literals = true;
            has_commas |= [before, after].iter().any(|&at| tokens.punctuation(at) == Some(","));
        }
        has_literals.then_some(Self { has_commas })
    }
}

/// Marks each `/` or `!` as a bar, in a file that has no other and ends its rules.
pub(super) fn mark_bars(tokens: &mut Tokens, outline: &Outline, pins: &Pins, notes: &mut Vec<Note>) {
    if outline.arrow != "=" || tokens.has(Kind::Bar) || !tokens.has(Kind::Terminator) {
        return;
    }
    let is_bar = |&at: &usize| matches!(tokens.text_of(at), "/" | "!") && !pins.tokens.contains(tokens.text_of(at));
    let bars: Vec<usize> = tokens.of_kind(Kind::Punctuation).filter(is_bar).collect();
    let (Some(&first), Some(style)) = (bars.first(), Style::of(tokens)) else { return };
    let sign = tokens.text_of(first);
    if !style.has_commas {
        let note = Note::new(tokens.span(first), format!("This `{sign}` is read as `|`, as ISO 14977 allows."));
        notes.push(note.choice(format!("Declare `{sign}` a terminal"), format!("@token {sign}")));
    }
    bars.into_iter().for_each(|at| tokens.set_kind(at, Kind::Bar));
}
